{-# LANGUAGE ConstraintKinds, GADTs, TypeFamilies #-}
module Constraints where

import Data.Kind (Constraint)

type family Fine a :: Constraint where
  Fine Int = ()
  Fine Bool = (Show Bool, Eq Bool)

data Pack where Pack :: Fine a => a -> Pack

one, truth :: Pack
one = Pack (1 :: Int)
truth = Pack True

data Holds c where Holds :: c => Holds c
data Same (c :: Constraint) d where Same :: Same c c

carry :: c => Same c d -> Holds d
carry Same = Holds

-- The same unit type, as that of a value.
type family Result a where Result Int = ()

done :: Result Int
done = ()
