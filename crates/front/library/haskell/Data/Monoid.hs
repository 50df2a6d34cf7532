{-# LANGUAGE NoImplicitPrelude #-}

module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Gadtc.Base (liftA2)
import Gadtc.Foldable (Dual (..), Endo (..))
import Gadtc.Monad (Alternative (..), MonadPlus)
import Prelude

deriving instance Eq a => Eq (Dual a)
deriving instance Ord a => Ord (Dual a)
deriving instance Show a => Show (Dual a)
deriving instance Read a => Read (Dual a)
deriving instance Bounded a => Bounded (Dual a)

instance Functor Dual where
  fmap f (Dual a) = Dual (f a)

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual a = Dual (f a)

instance Monad Dual where
  Dual a >>= next = next a

instance Foldable Dual where
  foldMap f (Dual a) = f a

instance Traversable Dual where
  traverse f (Dual a) = fmap Dual (f a)

newtype All = All {getAll :: Bool} deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All a <> All b = All (a && b)

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool} deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any a <> Any b = Any (a || b)

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum {getSum :: a} deriving (Eq, Ord, Show, Read, Bounded)

instance Num a => Semigroup (Sum a) where
  Sum a <> Sum b = Sum (a + b)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Num a => Num (Sum a) where
  Sum a + Sum b = Sum (a + b)
  Sum a - Sum b = Sum (a - b)
  Sum a * Sum b = Sum (a * b)
  negate (Sum a) = Sum (negate a)
  abs (Sum a) = Sum (abs a)
  signum (Sum a) = Sum (signum a)
  fromInteger n = Sum (fromInteger n)

instance Functor Sum where
  fmap f (Sum a) = Sum (f a)

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum a = Sum (f a)

instance Monad Sum where
  Sum a >>= next = next a

instance Foldable Sum where
  foldMap f (Sum a) = f a

instance Traversable Sum where
  traverse f (Sum a) = fmap Sum (f a)

newtype Product a = Product {getProduct :: a} deriving (Eq, Ord, Show, Read, Bounded)

instance Num a => Semigroup (Product a) where
  Product a <> Product b = Product (a * b)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Num a => Num (Product a) where
  Product a + Product b = Product (a + b)
  Product a - Product b = Product (a - b)
  Product a * Product b = Product (a * b)
  negate (Product a) = Product (negate a)
  abs (Product a) = Product (abs a)
  signum (Product a) = Product (signum a)
  fromInteger n = Product (fromInteger n)

instance Functor Product where
  fmap f (Product a) = Product (f a)

instance Applicative Product where
  pure = Product
  Product f <*> Product a = Product (f a)

instance Monad Product where
  Product a >>= next = next a

instance Foldable Product where
  foldMap f (Product a) = f a

instance Traversable Product where
  traverse f (Product a) = fmap Product (f a)

newtype First a = First {getFirst :: Maybe a} deriving (Eq, Ord, Show, Read)

instance Semigroup (First a) where
  First a <> First b = First (a <|> b)

instance Monoid (First a) where
  mempty = First Nothing

instance Functor First where
  fmap f (First items) = First (fmap f items)

instance Applicative First where
  pure a = First (pure a)
  First left <*> First right = First (left <*> right)

instance Monad First where
  First action >>= next = First (action >>= \a -> getFirst (next a))

instance Foldable First where
  foldMap f (First items) = foldMap f items

instance Traversable First where
  traverse f (First items) = fmap First (traverse f items)

newtype Last a = Last {getLast :: Maybe a} deriving (Eq, Ord, Show, Read)

instance Semigroup (Last a) where
  Last a <> Last b = Last (b <|> a)

instance Monoid (Last a) where
  mempty = Last Nothing

instance Functor Last where
  fmap f (Last items) = Last (fmap f items)

instance Applicative Last where
  pure a = Last (pure a)
  Last left <*> Last right = Last (left <*> right)

instance Monad Last where
  Last action >>= next = Last (action >>= \a -> getLast (next a))

instance Foldable Last where
  foldMap f (Last items) = foldMap f items

instance Traversable Last where
  traverse f (Last items) = fmap Last (traverse f items)

newtype Alt f a = Alt {getAlt :: f a}

deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Show (f a) => Show (Alt f a)
deriving instance Read (f a) => Read (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  Alt a <> Alt b = Alt (a <|> b)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

instance Num (f a) => Num (Alt f a) where
  Alt a + Alt b = Alt (a + b)
  Alt a - Alt b = Alt (a - b)
  Alt a * Alt b = Alt (a * b)
  negate (Alt a) = Alt (negate a)
  abs (Alt a) = Alt (abs a)
  signum (Alt a) = Alt (signum a)
  fromInteger n = Alt (fromInteger n)

instance Functor f => Functor (Alt f) where
  fmap f (Alt items) = Alt (fmap f items)

instance Applicative f => Applicative (Alt f) where
  pure a = Alt (pure a)
  Alt left <*> Alt right = Alt (left <*> right)

instance Monad f => Monad (Alt f) where
  Alt action >>= next = Alt (action >>= \a -> getAlt (next a))

instance Foldable f => Foldable (Alt f) where
  foldMap f (Alt items) = foldMap f items

instance Traversable f => Traversable (Alt f) where
  traverse f (Alt items) = fmap Alt (traverse f items)

instance Alternative f => Alternative (Alt f) where
  empty = Alt empty
  Alt first <|> Alt second = Alt (first <|> second)

instance MonadPlus f => MonadPlus (Alt f)

instance Enum (f a) => Enum (Alt f a) where
  toEnum n = Alt (toEnum n)
  fromEnum (Alt a) = fromEnum a

newtype Ap f a = Ap {getAp :: f a}

deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Show (f a) => Show (Ap f a)
deriving instance Read (f a) => Read (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap a <> Ap b = Ap (liftA2 (<>) a b)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

instance Functor f => Functor (Ap f) where
  fmap f (Ap items) = Ap (fmap f items)

instance Applicative f => Applicative (Ap f) where
  pure a = Ap (pure a)
  Ap left <*> Ap right = Ap (left <*> right)

instance Monad f => Monad (Ap f) where
  Ap action >>= next = Ap (action >>= \a -> getAp (next a))

instance Foldable f => Foldable (Ap f) where
  foldMap f (Ap items) = foldMap f items

instance Traversable f => Traversable (Ap f) where
  traverse f (Ap items) = fmap Ap (traverse f items)

instance Alternative f => Alternative (Ap f) where
  empty = Ap empty
  Ap first <|> Ap second = Ap (first <|> second)

instance MonadPlus f => MonadPlus (Ap f)

instance Enum (f a) => Enum (Ap f a) where
  toEnum n = Ap (toEnum n)
  fromEnum (Ap a) = fromEnum a

instance MonadFail f => MonadFail (Ap f) where
  fail reason = Ap (fail reason)

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger n = pure (fromInteger n)
