{-# LANGUAGE UndecidableInstances #-}

module Control.Monad.Trans.Identity (module Control.Monad.Trans.Identity) where

import Control.Monad.Zip
import Data.Functor.Classes
import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype IdentityT f a = IdentityT {runIdentityT :: f a}

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f (IdentityT action) = IdentityT (f action)

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC inner body = IdentityT (inner (\escape -> runIdentityT (body (IdentityT . escape))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch inner (IdentityT action) handler = IdentityT (inner action (runIdentityT . handler))

instance Functor m => Functor (IdentityT m) where
  fmap f = mapIdentityT (fmap f)

instance Foldable f => Foldable (IdentityT f) where
  foldMap f = foldMap f . runIdentityT

instance Traversable f => Traversable (IdentityT f) where
  traverse f = fmap IdentityT . traverse f . runIdentityT

instance Applicative m => Applicative (IdentityT m) where
  pure = IdentityT . pure
  IdentityT one <*> IdentityT other = IdentityT (one <*> other)
  IdentityT one *> IdentityT other = IdentityT (one *> other)

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  IdentityT one <|> IdentityT other = IdentityT (one <|> other)

instance Monad m => Monad (IdentityT m) where
  IdentityT action >>= next = IdentityT (action >>= runIdentityT . next)

instance MonadPlus m => MonadPlus (IdentityT m) where
  mzero = IdentityT mzero
  mplus (IdentityT one) (IdentityT other) = IdentityT (mplus one other)

instance MonadFix m => MonadFix (IdentityT m) where
  mfix f = IdentityT (mfix (runIdentityT . f))

instance MonadZip m => MonadZip (IdentityT m) where
  mzipWith f (IdentityT one) (IdentityT other) = IdentityT (mzipWith f one other)

instance Contravariant f => Contravariant (IdentityT f) where
  contramap f = mapIdentityT (contramap f)

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadFail m => MonadFail (IdentityT m) where
  fail = lift . fail

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (IdentityT m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance MonadError e m => MonadError e (IdentityT m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance MonadCont m => MonadCont (IdentityT m) where
  callCC = liftCallCC Class.callCC

instance MonadRWS r w s m => MonadRWS r w s (IdentityT m)

instance MonadReader r m => MonadReader r (IdentityT m) where
  local change = mapIdentityT (Class.local change)
  reader = lift . Class.reader

instance MonadWriter w m => MonadWriter w (IdentityT m) where
  writer = lift . Class.writer
  listen = mapIdentityT Class.listen
  pass = mapIdentityT Class.pass

instance Eq1 f => Eq1 (IdentityT f) where
  liftEq same (IdentityT one) (IdentityT other) = liftEq same one other

instance Ord1 f => Ord1 (IdentityT f) where
  liftCompare order (IdentityT one) (IdentityT other) = liftCompare order one other

instance Show1 f => Show1 (IdentityT f) where
  liftShowsPrec one list context =
    showsUnaryWith (liftShowsPrec one list) "IdentityT" context . runIdentityT

instance Read1 f => Read1 (IdentityT f) where
  liftReadsPrec one list = readsData (readsUnaryWith (liftReadsPrec one list) "IdentityT" IdentityT)

instance (Eq1 f, Eq a) => Eq (IdentityT f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (IdentityT f a) where
  compare = compare1

instance (Show1 f, Show a) => Show (IdentityT f a) where
  showsPrec = showsPrec1

instance (Read1 f, Read a) => Read (IdentityT f a) where
  readsPrec = readsPrec1
