{-# LANGUAGE NoImplicitPrelude #-}

module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_
  , replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

import Data.Functor (void)
import Gadtc.Base (liftA2)
import Gadtc.Foldable (toList)
import Gadtc.Monad
import Prelude

infixl 4 <$!>
infixr 1 >=>, <=<

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items f = mapM f items

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items f = mapM_ f items

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) first second a = first a >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second

forever :: Applicative f => f a -> f b
forever action = again where again = action *> again

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = foldr (<|>) empty choices

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \a -> if keep a then return a else mzero

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ [] = pure []
filterM test (a : rest) =
  liftA2 (\keep kept -> if keep then a : kept else kept) (test a) (filterM test rest)

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f list = fmap unzip (traverse f list)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f as bs = traverse (uncurry f) (zip as bs)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f as bs = foldr (*>) (pure ()) (zipWith f as bs)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM step start items = go (toList items) start
  where
    go [] total = return total
    go (a : rest) total = step total a >>= go rest

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start items = foldM step start items >> return ()

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = sequenceA (replicate count action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = if count <= 0 then pure () else action *> replicateM_ (count - 1) action

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty

when, unless :: Applicative f => Bool -> f () -> f ()
when holds action = if holds then action else pure ()
unless holds action = if holds then pure () else action

liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
liftM2 f first second = first >>= \a -> liftM (f a) second

liftM3 :: Monad m => (a1 -> a2 -> a3 -> r) -> m a1 -> m a2 -> m a3 -> m r
liftM3 f first second third = first >>= \a -> liftM2 (f a) second third

liftM4 :: Monad m => (a1 -> a2 -> a3 -> a4 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m r
liftM4 f first second third fourth = first >>= \a -> liftM3 (f a) second third fourth

liftM5 ::
  Monad m => (a1 -> a2 -> a3 -> a4 -> a5 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m a5 -> m r
liftM5 f first second third fourth fifth = first >>= \a -> liftM4 (f a) second third fourth fifth

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \a -> return $! f a
