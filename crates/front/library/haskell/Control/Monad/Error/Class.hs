module Control.Monad.Error.Class (MonadError (..), liftEither) where

import Gadtc.Failure (catchIOError)

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither outcome = case outcome of { Left problem -> throwError problem; Right a -> return a }

instance MonadError e (Either e) where
  throwError = Left
  catchError outcome handler = either handler Right outcome

instance MonadError () Maybe where
  throwError () = Nothing
  catchError outcome handler = maybe (handler ()) Just outcome

instance MonadError IOError IO where
  throwError = ioError
  catchError = catchIOError
