{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

module Control.Monad.Trans.Reader (module Control.Monad.Trans.Reader) where

import Control.Monad.Zip
import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action setting = runIdentity (runReaderT action setting)

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader view = ReaderT (\setting -> return (view setting))
asks = reader

ask :: Monad m => ReaderT r m r
ask = reader id

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f (ReaderT run) = ReaderT (\setting -> f (run setting))

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT change (ReaderT run) = ReaderT (\setting -> run (change setting))

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC inner body = ReaderT $ \setting ->
  inner (\escape -> runReaderT (body (\a -> ReaderT (\_ -> escape a))) setting)

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch inner (ReaderT run) handler = ReaderT $ \setting ->
  inner (run setting) (\problem -> runReaderT (handler problem) setting)

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure a = ReaderT (\_ -> pure a)
  ReaderT one <*> ReaderT other = ReaderT (liftA2 (<*>) one other)
  ReaderT one *> ReaderT other = ReaderT (liftA2 (*>) one other)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  ReaderT one <|> ReaderT other = ReaderT (liftA2 (<|>) one other)

instance Monad m => Monad (ReaderT r m) where
  ReaderT run >>= next = ReaderT (\setting -> run setting >>= \a -> runReaderT (next a) setting)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus (ReaderT one) (ReaderT other) = ReaderT (liftA2 mplus one other)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\setting -> mfix (\a -> runReaderT (f a) setting))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f (ReaderT one) (ReaderT other) = ReaderT (liftA2 (mzipWith f) one other)

instance Contravariant m => Contravariant (ReaderT r m) where
  contramap f = mapReaderT (contramap f)

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ask
  local = local
  reader = reader

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ReaderT r m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance MonadCont m => MonadCont (ReaderT r m) where
  callCC = liftCallCC Class.callCC

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer = lift . Class.writer
  listen = mapReaderT Class.listen
  pass = mapReaderT Class.pass
