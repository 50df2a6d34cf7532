{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

module Control.Monad.Trans.Except (module Control.Monad.Trans.Except) where

import Control.Monad.Zip
import Data.Functor.Classes
import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f (ExceptT action) = ExceptT (f action)

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept = mapExceptT . fmap

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT change (ExceptT action) = ExceptT (either (Left . change) Right <$> action)

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

throwE :: Monad m => e -> ExceptT e m a
throwE problem = except (Left problem)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE (ExceptT action) handler = ExceptT (action >>= runExceptT . either handler pure)

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC inner body = ExceptT (inner (\escape -> runExceptT (body (ExceptT . escape . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen inner = mapExceptT (liftM (\(result, output) -> fmap (\a -> (a, output)) result) . inner)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass inner =
  mapExceptT (inner . liftM (\result -> (fmap fst result, either (const id) snd result)))

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Foldable f => Foldable (ExceptT e f) where
  foldMap f = foldMap (foldMap f) . runExceptT

instance Traversable f => Traversable (ExceptT e f) where
  traverse f = fmap ExceptT . traverse (traverse f) . runExceptT

instance (Functor m, Monad m) => Applicative (ExceptT e m) where
  pure a = except (Right a)
  (<*>) = ap
  (*>) = (>>)

instance (Functor m, Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  one <|> other = catchE one (\problem -> withExceptT (mappend problem) other)

instance Monad m => Monad (ExceptT e m) where
  ExceptT action >>= next = ExceptT (action >>= runExceptT . either throwE next)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either absent id))
    where absent _ = error "mfix (ExceptT): inner computation returned Left value"

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT one) (ExceptT other) = ExceptT (mzipWith (liftA2 f) one other)

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (liftM Right action)

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ExceptT e m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance MonadCont m => MonadCont (ExceptT e m) where
  callCC = liftCallCC Class.callCC

instance MonadRWS r w s m => MonadRWS r w s (ExceptT e m)

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer = lift . Class.writer
  listen = liftListen Class.listen
  pass = liftPass Class.pass

instance MonadReader r m => MonadReader r (ExceptT e m) where
  local change = mapExceptT (Class.local change)
  reader = lift . Class.reader

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT one) (ExceptT other) = liftEq (liftEq same) one other

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT one) (ExceptT other) = liftCompare (liftCompare order) one other

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list context = showsUnaryWith inner "ExceptT" context . runExceptT
    where inner = liftShowsPrec (liftShowsPrec one list) (liftShowList one list)

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "ExceptT" ExceptT)
    where inner = liftReadsPrec (liftReadsPrec one list) (liftReadList one list)

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where
  (==) = eq1

instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where
  compare = compare1

instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where
  showsPrec = showsPrec1

instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where
  readsPrec = readsPrec1
