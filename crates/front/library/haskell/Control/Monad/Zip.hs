module Control.Monad.Zip (MonadZip (..)) where

import Control.Monad (liftM, liftM2)
import Data.Functor.Identity
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy
import Gadtc.Base (NonEmpty (..))

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
  mzip = mzipWith (,)
  mzipWith f one other = uncurry f `liftM` mzip one other
  munzip pairs = (fst `liftM` pairs, snd `liftM` pairs)

instance MonadZip [] where
  mzipWith = zipWith

instance MonadZip NonEmpty where
  mzipWith f ~(a :| as) ~(b :| bs) = f a b :| zipWith f as bs

instance MonadZip f => MonadZip (Alt f) where
  mzipWith f (Alt one) (Alt other) = Alt (mzipWith f one other)

instance MonadZip Maybe where
  mzipWith = liftM2

instance MonadZip Identity where
  mzipWith = liftM2

instance MonadZip Proxy where
  mzipWith = liftM2

instance MonadZip Down where
  mzipWith = liftM2

instance MonadZip Dual where
  mzipWith = liftM2

instance MonadZip Sum where
  mzipWith = liftM2

instance MonadZip Product where
  mzipWith = liftM2

instance MonadZip First where
  mzipWith = liftM2

instance MonadZip Last where
  mzipWith = liftM2
