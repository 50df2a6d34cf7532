{-# LANGUAGE NoPolyKinds, UndecidableInstances #-}

-- | Each step takes the result of the one before it apart at once.
module Control.Monad.Trans.Writer.Strict (module Control.Monad.Trans.Writer.Strict) where

import Control.Monad.Zip
import Data.Functor.Classes
import qualified Gadtc.Methods as Class
import Gadtc.Transformer

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

type Writer w = WriterT w Identity

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

runWriter :: Writer w a -> (a, w)
runWriter (WriterT action) = runIdentity action

execWriter :: Writer w a -> w
execWriter = snd . runWriter

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT (WriterT action) = action >>= \(_, output) -> return output

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f (WriterT action) = WriterT (f action)

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

tell :: Monad m => w -> WriterT w m ()
tell output = WriterT (return ((), output))

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens view = mapWriterT (>>= \(a, output) -> return ((a, view output), output))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (>>= \((a, change), output) -> return (a, change output))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor change = mapWriterT (>>= \(a, output) -> return (a, change output))

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC inner body =
  WriterT (inner (\escape -> runWriterT (body (\a -> WriterT (escape (a, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch inner (WriterT action) handler = WriterT (inner action (runWriterT . handler))

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(a, output) -> (f a, output)))

instance Foldable f => Foldable (WriterT w f) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable f => Traversable (WriterT w f) where
  traverse f = fmap WriterT . traverse (\(a, output) -> fmap (\b -> (b, output)) (f a)) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  WriterT one <*> WriterT other =
    WriterT (liftA2 (\(f, earlier) (a, later) -> (f a, mappend earlier later)) one other)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT one <|> WriterT other = WriterT (one <|> other)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT action >>= next = WriterT $ action >>= \(a, earlier) ->
    runWriterT (censor (mappend earlier) (next a))

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus (WriterT one) (WriterT other) = WriterT (mplus one other)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT one) (WriterT other) =
    WriterT (mzipWith (\(a, earlier) (b, later) -> (f a b, mappend earlier later)) one other)

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\(a, output) -> (f a, output)))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \a -> return (a, mempty))

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = lift . fail

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance (Monoid w, MonadCont m) => MonadCont (WriterT w m) where
  callCC = liftCallCC Class.callCC

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  local change = mapWriterT (Class.local change)
  reader = lift . Class.reader

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT one) (WriterT other) = liftEq (liftEq2 same (==)) one other

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT a) (WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list context = showsUnaryWith inner "WriterT" context . runWriterT
    where
      inner = liftShowsPrec
        (liftShowsPrec2 one list showsPrec showList) (liftShowList2 one list showsPrec showList)

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "WriterT" WriterT)
    where
      inner = liftReadsPrec
        (liftReadsPrec2 one list readsPrec readList) (liftReadList2 one list readsPrec readList)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where
  (==) = eq1

instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where
  compare = compare1

instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where
  showsPrec = showsPrec1

instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where
  readsPrec = readsPrec1
