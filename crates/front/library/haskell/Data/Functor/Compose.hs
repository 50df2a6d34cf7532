module Data.Functor.Compose (Compose (..)) where

import Data.Functor.Classes
import Data.Functor.Contravariant
import Data.Type.Equality
import Gadtc.Base (liftA2)
import Gadtc.Monad (Alternative (..))

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f = Compose . fmap (fmap f) . getCompose

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f = foldMap (foldMap f) . getCompose

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f = fmap Compose . traverse (traverse f) . getCompose

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  liftA2 f (Compose one) (Compose other) = Compose (liftA2 (liftA2 f) one other)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose one <|> Compose other = Compose (one <|> other)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f = Compose . fmap (contramap f) . getCompose

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose one) (Compose other) = inner <$> testEquality one other

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose one) (Compose other) = liftEq (liftEq same) one other

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose one) (Compose other) = liftCompare (liftCompare order) one other

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list context = showsUnaryWith nested "Compose" context . getCompose
    where nested = liftShowsPrec (liftShowsPrec one list) (liftShowList one list)

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadsPrec one list = readsData (readsUnaryWith nested "Compose" Compose)
    where nested = liftReadsPrec (liftReadsPrec one list) (liftReadList one list)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readsPrec = readsPrec1
