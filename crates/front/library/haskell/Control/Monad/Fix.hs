module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Data.Functor.Identity
import Data.Maybe (fromMaybe)
import Data.Monoid
import Data.Ord (Down (..))
import Gadtc.Base (NonEmpty (..))
import Gadtc.Knot (fixIO)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

-- | Ties the knot of a monad whose actions have one result, given the way to it.
through :: (m a -> a) -> (a -> m a) -> m a
through result f = fix (f . result)

instance MonadFix Maybe where
  mfix = through (fromMaybe (error "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix = through (either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  -- Each element is tied on its own, for as long as there is one in its place.
  mfix f = map head (takeWhile (not . null) [through head (drop index . f) | index <- [0 ..]])

instance MonadFix NonEmpty where
  mfix f = head results :| tail results
    where results = mfix (foldr (:) [] . f)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix ((->) r) where
  mfix f input = fix (`f` input)

instance MonadFix Identity where
  mfix = through runIdentity

instance MonadFix Down where
  mfix = through getDown

instance MonadFix Dual where
  mfix = through getDual

instance MonadFix Sum where
  mfix = through getSum

instance MonadFix Product where
  mfix = through getProduct

instance MonadFix First where
  mfix f = First (mfix (getFirst . f))

instance MonadFix Last where
  mfix f = Last (mfix (getLast . f))

instance MonadFix f => MonadFix (Alt f) where
  mfix f = Alt (mfix (getAlt . f))

instance MonadFix f => MonadFix (Ap f) where
  mfix f = Ap (mfix (getAp . f))
