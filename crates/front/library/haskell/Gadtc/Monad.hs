{-# LANGUAGE NoImplicitPrelude #-}

-- | Semigroups, monoids and choice, and the basic types as functors and monads.
module Gadtc.Monad where

import Gadtc.Base
import Gadtc.List
import Gadtc.Number

infixr 6 <>
infixl 3 <|>
infixr 1 =<<

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  a <> b = sconcat (a :| [b])
  sconcat (a :| rest) = case rest of { [] -> a; b : more -> a <> sconcat (b :| more) }
  stimes count a
    | count > 0 = repeatedly (<>) a count
    | otherwise = error "stimes: positive multiplier expected"

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat list = foldrList mappend mempty list

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let several = liftA2 (:) item (several <|> pure []) in several
  many item = let others = liftA2 (:) item others <|> pure [] in others

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

ap :: Monad m => m (a -> b) -> m a -> m b
ap left right = left >>= \f -> right >>= \a -> return (f a)

liftM :: Monad m => (a1 -> r) -> m a1 -> m r
liftM f action = action >>= \a -> return (f a)

instance Semigroup [a] where
  (<>) = (++)

instance Monoid [a] where
  mempty = []

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure a = [a]
  functions <*> list = concatMapList (\f -> map f list) functions

instance Monad [] where
  list >>= next = concatMapList next list

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Semigroup (NonEmpty a) where
  (a :| rest) <> ~(b :| more) = a :| (rest ++ b : more)

instance Functor NonEmpty where
  fmap f ~(a :| rest) = f a :| map f rest

instance Applicative NonEmpty where
  pure a = a :| []
  (<*>) = ap

instance Monad NonEmpty where
  ~(a :| rest) >>= next = sconcat (next a :| map next rest)

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  Just a <> other = case other of { Nothing -> Just a; Just b -> Just (a <> b) }

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap f value = case value of { Nothing -> Nothing; Just a -> Just (f a) }

instance Applicative Maybe where
  pure = Just
  left <*> right = case left of { Nothing -> Nothing; Just f -> fmap f right }
  (*>) = (>>)

instance Monad Maybe where
  value >>= next = case value of { Nothing -> Nothing; Just a -> next a }

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  first <|> second = case first of { Nothing -> second; _ -> first }

instance MonadPlus Maybe

instance Semigroup (Either a b) where
  first <> second = case first of { Left _ -> second; _ -> first }

instance Functor (Either a) where
  fmap f value = case value of { Left e -> Left e; Right a -> Right (f a) }

instance Applicative (Either e) where
  pure = Right
  left <*> right = case left of { Left e -> Left e; Right f -> fmap f right }
  (*>) = (>>)

instance Monad (Either e) where
  value >>= next = case value of { Left e -> Left e; Right a -> next a }

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \a -> f a <> g a

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  left <*> right = \r -> left r (right r)

instance Monad ((->) r) where
  reader >>= next = \r -> next (reader r) r

instance Semigroup () where
  _ <> _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance Semigroup Ordering where
  first <> second = case first of { EQ -> second; _ -> first }

instance Monoid Ordering where
  mempty = EQ
