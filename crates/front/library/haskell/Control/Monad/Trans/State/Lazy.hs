{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

-- | No step is run until its result is needed. The strict twin differs only in its patterns.
module Control.Monad.Trans.State.Lazy (module Control.Monad.Trans.State.Lazy) where

import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\old -> return (step old))

runState :: State s a -> s -> (a, s)
runState action start = runIdentity (runStateT action start)

evalState :: State s a -> s -> a
evalState action = fst . runState action

execState :: State s a -> s -> s
execState action = snd . runState action

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT (StateT run) start = run start >>= \ ~(a, _) -> return a

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT (StateT run) start = run start >>= \ ~(_, end) -> return end

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f (StateT run) = StateT (\old -> f (run old))

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT change (StateT run) = StateT (\old -> run (change old))

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

get :: Monad m => StateT s m s
get = gets id

gets :: Monad m => (s -> a) -> StateT s m a
gets view = state (\current -> (view current, current))

put :: Monad m => s -> StateT s m ()
put new = state (const ((), new))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify = Class.modify
modify' = Class.modify'

-- | A jump goes back to the state of the call, or with the prime keeps its own.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC inner body = StateT $ \old ->
  liftCallCC' inner (\escape -> body (withStateT (const old) . escape)) `runStateT` old
liftCallCC' inner body = StateT $ \old ->
  inner (\escape -> body (StateT . curry escape) `runStateT` old)

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch inner (StateT run) handler = StateT $ \old ->
  inner (run old) (\problem -> runStateT (handler problem) old)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen inner = mapStateT $ \action ->
  inner action >>= \ ~((a, new), output) -> return ((a, output), new)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass inner = mapStateT $ \action ->
  inner (action >>= \ ~((a, change), new) -> return ((a, new), change))

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\ ~(a, new) -> (f a, new)))

instance (Functor m, Monad m) => Applicative (StateT s m) where
  pure a = StateT (\current -> return (a, current))
  (<*>) = ap
  (*>) = (>>)

instance (Functor m, MonadPlus m) => Alternative (StateT s m) where
  empty = StateT (const mzero)
  StateT one <|> StateT other = StateT (liftA2 mplus one other)

instance Monad m => Monad (StateT s m) where
  StateT run >>= next = StateT (\old -> run old >>= \ ~(a, new) -> runStateT (next a) new)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\old -> mfix (\result -> runStateT (f (fst result)) old))

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\ ~(a, new) -> (f a, new)))

instance MonadTrans (StateT s) where
  lift action = StateT (\current -> action >>= \a -> return (a, current))

instance Monad m => MonadState s (StateT s m) where
  get = get
  put = put
  state = state

instance MonadFail m => MonadFail (StateT s m) where
  fail = lift . fail

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance MonadError e m => MonadError e (StateT s m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance MonadCont m => MonadCont (StateT s m) where
  callCC = liftCallCC' Class.callCC

instance MonadWriter w m => MonadWriter w (StateT s m) where
  writer = lift . Class.writer
  listen = liftListen Class.listen
  pass = liftPass Class.pass

instance MonadReader r m => MonadReader r (StateT s m) where
  local change = mapStateT (Class.local change)
  reader = lift . Class.reader
