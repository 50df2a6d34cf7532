module Control.Monad.State.Class (MonadState (..), modify, modify', gets) where

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
  get = state (\current -> (current, current))
  put new = state (const ((), new))
  state step = get >>= \old -> let result = step old in put (snd result) >> return (fst result)

modify, modify' :: MonadState s m => (s -> s) -> m ()
modify change = state (\old -> ((), change old))
modify' change = get >>= \old -> put $! change old

gets :: MonadState s m => (s -> a) -> m a
gets view = get >>= \current -> return (view current)
