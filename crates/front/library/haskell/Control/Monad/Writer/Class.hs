module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer result = tell (snd result) >> return (fst result)
  tell output = writer ((), output)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens view action = listen action >>= \result -> return (fst result, view (snd result))

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor change action = pass (action >>= \a -> return (a, change))

instance Monoid w => MonadWriter w ((,) w) where
  writer result = (snd result, fst result)
  listen action = (fst action, (snd action, fst action))
  pass ~(output, (a, change)) = (change output, a)
