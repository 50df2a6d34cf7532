{-# LANGUAGE UndecidableInstances #-}

module Control.Monad.Trans.Cont (module Control.Monad.Trans.Cont) where

import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont run = ContT (\after -> Identity (run (\a -> runIdentity (after a))))

runCont :: Cont r a -> (a -> r) -> r
runCont (ContT run) after = runIdentity (run (\a -> Identity (after a)))

evalContT :: Monad m => ContT r m r -> m r
evalContT (ContT run) = run return

evalCont :: Cont r r -> r
evalCont action = runCont action id

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f (ContT run) = ContT (\after -> f (run after))

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT change (ContT run) = ContT (\after -> run (change after))

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont change action = cont (\after -> runCont action (change after))

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\after -> body (ContT . const . after) `runContT` after)

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT action = lift (evalContT action)

reset :: Cont r r -> Cont r' r
reset = resetT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (\after -> evalContT (body after))

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (\after -> evalCont (body after))

liftLocal ::
  Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal current within change (ContT run) = ContT $ \after ->
  current >>= \outside -> within change (run (\a -> within (\_ -> outside) (after a)))

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure a = ContT (\after -> after a)
  (<*>) = ap
  (*>) = (>>)

instance Monad (ContT r m) where
  action >>= next = withContT (\after a -> runContT (next a) after) action

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadCont (ContT r m) where
  callCC = callCC

instance MonadFail m => MonadFail (ContT r m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ContT r m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance MonadReader r' m => MonadReader r' (ContT r m) where
  local = liftLocal Class.ask Class.local
  reader = lift . Class.reader
