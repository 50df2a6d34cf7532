{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- The reference is inside a data type, so its uses cannot be converted instead.
module Refused where

import Data.IORef

data Is a b where
  Is :: Is a a

data Counter a = Counter Int (IORef a)

counter :: Is a b -> Counter a -> Counter b
counter Is x = x
