{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

-- | No step is run until its result is needed. The strict twin differs only in its patterns.
module Control.Monad.Trans.RWS.Lazy (module Control.Monad.Trans.RWS.Lazy) where

import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws run = RWST (\setting -> Identity . run setting)

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS (RWST run) setting = runIdentity . run setting

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action setting start = case runRWS action setting start of (a, _, output) -> (a, output)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action setting start = case runRWS action setting start of (_, end, output) -> (end, output)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST (RWST run) setting start = run setting start >>= \ ~(a, _, output) -> return (a, output)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST (RWST run) setting old = run setting old >>= \ ~(_, new, output) -> return (new, output)

mapRWST :: (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f (RWST run) = RWST (\setting -> f . run setting)

mapRWS :: ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS = mapRWST . fmap

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST change (RWST run) = RWST (\setting -> uncurry run . change setting)

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader view = RWST (\setting current -> return (view setting, current, mempty))
asks = reader

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change (RWST run) = RWST (run . change)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, output) = RWST (\_ current -> return (a, current, output))

tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens view = mapRWST (>>= \ ~(a, new, output) -> return ((a, view output), new, output))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (>>= \ ~((a, change), new, output) -> return (a, new, change output))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor change = mapRWST (>>= \ ~(a, new, output) -> return (a, new, change output))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ old -> case step old of (a, new) -> return (a, new, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets view = state (\current -> (view current, current))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put new = modify (const new)

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify = Class.modify

-- | A jump goes back to the state of the call, or with the prime keeps its own.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC inner body = RWST $ \setting old ->
  let undoing escape = body (withRWST (\there _ -> (there, old)) . escape)
   in runRWST (liftCallCC' inner undoing) setting old
liftCallCC' inner body = RWST $ \setting old ->
  inner (\escape -> runRWST (body (\a -> RWST (\_ new -> escape (a, new, mempty)))) setting old)

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch inner (RWST run) handler = RWST $ \setting old ->
  inner (run setting old) (\problem -> runRWST (handler problem) setting old)

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ ~(a, new, output) -> (f a, new, output)))

instance (Monoid w, Functor m, Monad m) => Applicative (RWST r w s m) where
  pure a = writer (a, mempty)
  (<*>) = ap
  (*>) = (>>)

instance (Monoid w, Functor m, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  RWST one <|> RWST other = RWST (\setting old -> mplus (one setting old) (other setting old))

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  RWST run >>= next = RWST $ \setting old -> run setting old >>= \ ~(a, new, earlier) ->
    runRWST (censor (mappend earlier) (next a)) setting new

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\setting old -> mfix (\result -> runRWST (f (value result)) setting old))
    where value (a, _, _) = a

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\ ~(a, new, output) -> (f a, new, output)))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ current -> action >>= \a -> return (a, current, mempty))

instance (Monad m, Monoid w) => MonadReader r (RWST r w s m) where
  local = local
  reader = reader

instance (Monoid w, Monad m) => MonadWriter w (RWST r w s m) where
  writer = writer
  listen = listen
  pass = pass

instance (Monad m, Monoid w) => MonadState s (RWST r w s m) where
  state = state

instance (Monoid w, Monad m) => MonadRWS r w s (RWST r w s m)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail = lift . fail

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadError e m) => MonadError e (RWST r w s m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance (Monoid w, MonadCont m) => MonadCont (RWST r w s m) where
  callCC = liftCallCC' Class.callCC
