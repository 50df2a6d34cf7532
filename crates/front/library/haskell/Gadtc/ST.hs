{-# LANGUAGE NoPolyKinds, RoleAnnotations #-}

-- | State that the types keep private. Underneath, these are ordinary actions.
module Gadtc.ST where

import Control.Monad (ap, liftM)
import Control.Monad.Fix
import Data.IORef
import Gadtc.Base (liftA2)
import Gadtc.Perform

type role ST nominal representational
type role STRef nominal representational

newtype ST s a = ST (IO a)

newtype STRef s a = STRef (IORef a) deriving Eq

data RealWorld

action :: ST s a -> IO a
action (ST inner) = inner

runST :: (forall s. ST s a) -> a
runST computation = primIOPerform (action computation)

stToIO :: ST RealWorld a -> IO a
stToIO = action

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (mfix (action . f))

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure a = ST (pure a)
  (<*>) = ap
  ST one *> ST other = ST (one >> other)

instance Monad (ST s) where
  ST one >>= next = ST (one >>= \a -> action (next a))
  (>>) = (*>)

instance MonadFail (ST s) where
  fail = error

instance MonadFix (ST s) where
  mfix = fixST

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"
