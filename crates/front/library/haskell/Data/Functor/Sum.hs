module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes
import Data.Functor.Contravariant

data Sum f g a = InL (f a) | InR (g a)

sides :: Sum f g a -> Either (f a) (g a)
sides choice = case choice of { InL one -> Left one; InR other -> Right other }

instance (Functor f, Functor g) => Functor (Sum f g) where
  fmap f = either (InL . fmap f) (InR . fmap f) . sides

instance (Foldable f, Foldable g) => Foldable (Sum f g) where
  foldMap f = either (foldMap f) (foldMap f) . sides

instance (Traversable f, Traversable g) => Traversable (Sum f g) where
  traverse f = either (fmap InL . traverse f) (fmap InR . traverse f) . sides

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f = either (InL . contramap f) (InR . contramap f) . sides

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same one other = liftEq2 (liftEq same) (liftEq same) (sides one) (sides other)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order one other =
    liftCompare2 (liftCompare order) (liftCompare order) (sides one) (sides other)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list context choice = case choice of
    InL side -> showsUnaryWith (liftShowsPrec one list) "InL" context side
    InR side -> showsUnaryWith (liftShowsPrec one list) "InR" context side

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadsPrec one list = readsData $
    readsUnaryWith (liftReadsPrec one list) "InL" InL
      <> readsUnaryWith (liftReadsPrec one list) "InR" InR

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readsPrec = readsPrec1
