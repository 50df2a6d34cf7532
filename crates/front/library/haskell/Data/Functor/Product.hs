module Data.Functor.Product (Product (..)) where

import Control.Monad.Fix
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant
import Gadtc.Base (liftA2)
import Gadtc.Monad (Alternative (..), MonadPlus (..))

data Product f g a = Pair (f a) (g a)

former :: Product f g a -> f a
former (Pair one _) = one

latter :: Product f g a -> g a
latter (Pair _ other) = other

instance (Functor f, Functor g) => Functor (Product f g) where
  fmap f (Pair one other) = Pair (fmap f one) (fmap f other)

instance (Foldable f, Foldable g) => Foldable (Product f g) where
  foldMap f (Pair one other) = foldMap f one <> foldMap f other

instance (Traversable f, Traversable g) => Traversable (Product f g) where
  traverse f (Pair one other) = liftA2 Pair (traverse f one) (traverse f other)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure a = Pair (pure a) (pure a)
  liftA2 f (Pair a b) (Pair c d) = Pair (liftA2 f a c) (liftA2 f b d)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair one other >>= next = Pair (one >>= former . next) (other >>= latter . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g) where
  mzero = Pair mzero mzero
  mplus (Pair a b) (Pair c d) = Pair (mplus a c) (mplus b d)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (former . f)) (mfix (latter . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair a b) (Pair c d) = Pair (mzipWith f a c) (mzipWith f b d)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair one other) = Pair (contramap f one) (contramap f other)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list context (Pair a b) =
    showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" context a b

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadsPrec one list =
    readsData (readsBinaryWith (liftReadsPrec one list) (liftReadsPrec one list) "Pair" Pair)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where
  readsPrec = readsPrec1
