{-# LANGUAGE NoImplicitPrelude #-}

module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), ZipList (..), WrappedMonad (..)
  , WrappedArrow (..), (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Data.Functor.Const
import Gadtc.Base (Applicative (..), Type)
import Gadtc.Monad
import Prelude

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
arguments <**> functions = liftA2 (flip id) arguments functions

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f action = pure f <*> action

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f first second third = liftA2 f first second <*> third

optional :: Alternative f => f a -> f (Maybe a)
optional action = fmap Just action <|> pure Nothing

newtype ZipList a = ZipList {getZipList :: [a]} deriving (Eq, Ord, Show, Read)

instance Functor ZipList where
  fmap f (ZipList list) = ZipList (map f list)

instance Applicative ZipList where
  pure a = ZipList (repeat a)
  ZipList functions <*> ZipList list = ZipList (zipWith id functions list)

instance Alternative ZipList where
  empty = ZipList []
  ZipList first <|> ZipList second = ZipList (first ++ drop (length first) second)

instance Foldable ZipList where
  foldr f end (ZipList list) = foldr f end list

instance Traversable ZipList where
  traverse f (ZipList list) = fmap ZipList (traverse f list)

newtype WrappedMonad m (a :: Type) = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad action) = WrapMonad (liftM f action)

instance Monad m => Applicative (WrappedMonad m) where
  pure a = WrapMonad (return a)
  WrapMonad left <*> WrapMonad right = WrapMonad (ap left right)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= \a -> unwrapMonad (next a))

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad first <|> WrapMonad second = WrapMonad (mplus first second)

-- | It has no instances, since they need the class Arrow.
newtype WrappedArrow a (b :: Type) (c :: Type) = WrapArrow {unwrapArrow :: a b c}
