module Control.Monad.RWS.Class (MonadRWS, module Classes) where

import Control.Monad.Reader.Class as Classes
import Control.Monad.State.Class as Classes
import Control.Monad.Writer.Class as Classes

class (Monoid w, MonadReader r m, MonadWriter w m, MonadState s m) => MonadRWS r w s m
  | m -> r, m -> w, m -> s
