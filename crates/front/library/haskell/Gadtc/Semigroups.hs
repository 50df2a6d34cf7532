-- | What Data.Semigroup declares. In Fc, `Semigroup.First` already names an instance.
module Gadtc.Semigroups where

import Control.Monad.Fix
import Data.Bifoldable
import Data.Bifunctor
import Data.Monoid (Endo (..))
import Gadtc.Base (liftA2)
import Gadtc.Monad (Alternative (..), MonadPlus, Semigroup (..))
import Gadtc.Number (repeatedly)

stimesMonoid, stimesIdempotentMonoid, mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count a
  | count < 0 = error "stimesMonoid: negative multiplier"
  | otherwise = if count == 0 then mempty else repeatedly mappend a count
stimesIdempotentMonoid count a
  | count < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if count == 0 then mempty else a
mtimesDefault count a = if count == 0 then mempty else unwrapMonoid (stimes count (WrapMonoid a))

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count a =
  if count > 0 then a else error "stimesIdempotent: positive multiplier expected"

diff :: Semigroup m => m -> Endo m
diff front = Endo (front <>)

cycle1 :: Semigroup m => m -> m
cycle1 part = fix (part <>)

newtype Min a = Min {getMin :: a} deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Ord a => Semigroup (Min a) where
  (<>) = liftA2 min
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Enum a => Enum (Min a) where
  succ = fmap succ
  pred = fmap pred
  toEnum = Min . toEnum
  fromEnum = fromEnum . getMin
  enumFrom = traverse enumFrom
  enumFromThen (Min a) = traverse (enumFromThen a)
  enumFromTo (Min a) = traverse (enumFromTo a)
  enumFromThenTo (Min a) (Min b) = traverse (enumFromThenTo a b)

instance Num a => Num (Min a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Min . fromInteger

instance Applicative Min where
  pure = Min
  (<*>) = fmap . getMin

instance Monad Min where
  Min a >>= next = next a

instance MonadFix Min where
  mfix f = fix (f . getMin)

instance Foldable Min where
  foldMap f = f . getMin

instance Traversable Min where
  traverse f = fmap Min . f . getMin

newtype Max a = Max {getMax :: a} deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Ord a => Semigroup (Max a) where
  (<>) = liftA2 max
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Enum a => Enum (Max a) where
  succ = fmap succ
  pred = fmap pred
  toEnum = Max . toEnum
  fromEnum = fromEnum . getMax
  enumFrom = traverse enumFrom
  enumFromThen (Max a) = traverse (enumFromThen a)
  enumFromTo (Max a) = traverse (enumFromTo a)
  enumFromThenTo (Max a) (Max b) = traverse (enumFromThenTo a b)

instance Num a => Num (Max a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Max . fromInteger

instance Applicative Max where
  pure = Max
  (<*>) = fmap . getMax

instance Monad Max where
  Max a >>= next = next a

instance MonadFix Max where
  mfix f = fix (f . getMax)

instance Foldable Max where
  foldMap f = f . getMax

instance Traversable Max where
  traverse f = fmap Max . f . getMax

newtype First a = First {getFirst :: a} deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Semigroup (First a) where
  earlier <> _ = earlier
  stimes = stimesIdempotent

instance Enum a => Enum (First a) where
  succ = fmap succ
  pred = fmap pred
  toEnum = First . toEnum
  fromEnum = fromEnum . getFirst
  enumFrom = traverse enumFrom
  enumFromThen (First a) = traverse (enumFromThen a)
  enumFromTo (First a) = traverse (enumFromTo a)
  enumFromThenTo (First a) (First b) = traverse (enumFromThenTo a b)

instance Applicative First where
  pure = First
  (<*>) = fmap . getFirst

instance Monad First where
  First a >>= next = next a

instance MonadFix First where
  mfix f = fix (f . getFirst)

instance Foldable First where
  foldMap f = f . getFirst

instance Traversable First where
  traverse f = fmap First . f . getFirst

newtype Last a = Last {getLast :: a} deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Semigroup (Last a) where
  _ <> later = later
  stimes = stimesIdempotent

instance Enum a => Enum (Last a) where
  succ = fmap succ
  pred = fmap pred
  toEnum = Last . toEnum
  fromEnum = fromEnum . getLast
  enumFrom = traverse enumFrom
  enumFromThen (Last a) = traverse (enumFromThen a)
  enumFromTo (Last a) = traverse (enumFromTo a)
  enumFromThenTo (Last a) (Last b) = traverse (enumFromThenTo a b)

instance Applicative Last where
  pure = Last
  (<*>) = fmap . getLast

instance Monad Last where
  Last a >>= next = next a

instance MonadFix Last where
  mfix f = fix (f . getLast)

instance Foldable Last where
  foldMap f = f . getLast

instance Traversable Last where
  traverse f = fmap Last . f . getLast

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m} deriving (Eq, Ord, Show, Read, Bounded)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid one <> WrapMonoid other = WrapMonoid (mappend one other)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

instance Enum a => Enum (WrappedMonoid a) where
  toEnum = WrapMonoid . toEnum
  fromEnum = fromEnum . unwrapMonoid

newtype Option a = Option {getOption :: Maybe a} deriving (Eq, Ord, Show, Read, Functor)

option :: b -> (a -> b) -> Option a -> b
option absent present = maybe absent present . getOption

instance Semigroup a => Semigroup (Option a) where
  Option one <> Option other = Option (one <> other)

instance Semigroup a => Monoid (Option a) where
  mempty = empty

instance Applicative Option where
  pure = Option . Just
  Option one <*> Option other = Option (one <*> other)

instance Monad Option where
  value >>= next = option empty next value

instance Alternative Option where
  empty = Option Nothing
  one <|> other = option other pure one

instance MonadPlus Option

instance MonadFix Option where
  mfix f = Option (mfix (getOption . f))

instance Foldable Option where
  foldMap = option mempty

instance Traversable Option where
  traverse f = fmap Option . traverse f . getOption

-- | Compared by its first field alone.
data Arg a b = Arg a b deriving (Show, Read, Functor)

type ArgMin a b = Min (Arg a b)
type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg one _ == Arg other _ = one == other

instance Ord a => Ord (Arg a b) where
  compare (Arg one _) (Arg other _) = compare one other
  max one other = if one >= other then one else other

instance Foldable (Arg a) where
  foldMap f (Arg _ b) = f b

instance Traversable (Arg a) where
  traverse f (Arg a b) = fmap (Arg a) (f b)

instance Bifunctor Arg where
  bimap f g (Arg a b) = Arg (f a) (g b)

instance Bifoldable Arg where
  bifoldMap f g (Arg a b) = f a <> g b
