{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

module Control.Monad.Trans.Maybe (module Control.Monad.Trans.Maybe) where

import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Zip
import Data.Functor.Classes
import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT action) = MaybeT (f action)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT problem = ExceptT . fmap (maybe (Left problem) Right) . runMaybeT

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT = MaybeT . fmap (either (const Nothing) Just) . runExceptT

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC inner body = MaybeT (inner (\escape -> runMaybeT (body (MaybeT . escape . Just))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch inner (MaybeT action) handler = MaybeT (inner action (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen inner = mapMaybeT (liftM (\(result, output) -> fmap (\a -> (a, output)) result) . inner)

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass inner = mapMaybeT (inner . liftM (\result -> (fmap fst result, maybe id snd result)))

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))

instance Foldable f => Foldable (MaybeT f) where
  foldMap f = foldMap (foldMap f) . runMaybeT

instance Traversable f => Traversable (MaybeT f) where
  traverse f = fmap MaybeT . traverse (traverse f) . runMaybeT

instance (Functor m, Monad m) => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  (<*>) = ap
  (*>) = (>>)

instance (Functor m, Monad m) => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT one <|> MaybeT other = MaybeT (one >>= maybe other (return . Just))

instance Monad m => Monad (MaybeT m) where
  MaybeT action >>= next = MaybeT (action >>= maybe (return Nothing) (runMaybeT . next))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe absent id))
    where absent = error "mfix (MaybeT): inner computation returned Nothing"

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT one) (MaybeT other) = MaybeT (mzipWith (liftA2 f) one other)

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))

instance MonadTrans MaybeT where
  lift action = MaybeT (liftM Just action)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (MaybeT m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance MonadError e m => MonadError e (MaybeT m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance MonadCont m => MonadCont (MaybeT m) where
  callCC = liftCallCC Class.callCC

instance MonadRWS r w s m => MonadRWS r w s (MaybeT m)

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  writer = lift . Class.writer
  listen = liftListen Class.listen
  pass = liftPass Class.pass

instance MonadReader r m => MonadReader r (MaybeT m) where
  local change = mapMaybeT (Class.local change)
  reader = lift . Class.reader

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT one) (MaybeT other) = liftEq (liftEq same) one other

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT one) (MaybeT other) = liftCompare (liftCompare order) one other

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one list context = showsUnaryWith inner "MaybeT" context . runMaybeT
    where inner = liftShowsPrec (liftShowsPrec one list) (liftShowList one list)

instance Read1 m => Read1 (MaybeT m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "MaybeT" MaybeT)
    where inner = liftReadsPrec (liftReadsPrec one list) (liftReadList one list)

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (MaybeT m a) where
  compare = compare1

instance (Show1 m, Show a) => Show (MaybeT m a) where
  showsPrec = showsPrec1

instance (Read1 m, Read a) => Read (MaybeT m a) where
  readsPrec = readsPrec1
