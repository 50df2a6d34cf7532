module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<), Predicate (..), Comparison (..)
  , defaultComparison, Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Const
import Data.Monoid (Alt (..))
import Data.Proxy
import Gadtc.Base (liftA2)

infixl 4 >$, $<, >$<, >$$<

class Contravariant f where
  contramap :: (a' -> a) -> f a -> f a'
  (>$) :: b -> f b -> f a
  value >$ consumer = contramap (\_ -> value) consumer

phantom :: (Functor f, Contravariant f) => f a -> f b
phantom items = () >$ (() <$ items)

($<) :: Contravariant f => f b -> b -> f a
consumer $< value = value >$ consumer

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
f >$< consumer = contramap f consumer

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
consumer >$$< f = contramap f consumer

instance Contravariant (Const a) where
  contramap _ = Const . getConst

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f = Alt . contramap f . getAlt

newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate test) = Predicate (test . f)

instance Semigroup (Predicate a) where
  Predicate one <> Predicate other = Predicate (liftA2 (&&) one other)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

instance Semigroup (Comparison a) where
  Comparison one <> Comparison other = Comparison (one <> other)

instance Monoid (Comparison a) where
  mempty = Comparison mempty

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence one <> Equivalence other = Equivalence (\a b -> one a b && other a b)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\a b -> order a b == EQ)

newtype Op a b = Op {getOp :: b -> a}

instance Category.Category Op where
  id = Op id
  Op earlier . Op later = Op (later . earlier)

instance Contravariant (Op a) where
  contramap f (Op run) = Op (run . f)

instance Semigroup a => Semigroup (Op a b) where
  Op one <> Op other = Op (one <> other)

instance Monoid a => Monoid (Op a b) where
  mempty = Op mempty

instance Num a => Num (Op a b) where
  Op one + Op other = Op (liftA2 (+) one other)
  Op one - Op other = Op (liftA2 (-) one other)
  Op one * Op other = Op (liftA2 (*) one other)
  abs = Op . fmap abs . getOp
  signum = Op . fmap signum . getOp
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  Op one / Op other = Op (liftA2 (/) one other)
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  Op one ** Op other = Op (liftA2 (**) one other)
  exp = Op . fmap exp . getOp
  log = Op . fmap log . getOp
  sqrt = Op . fmap sqrt . getOp
  sin = Op . fmap sin . getOp
  cos = Op . fmap cos . getOp
  tan = Op . fmap tan . getOp
  asin = Op . fmap asin . getOp
  acos = Op . fmap acos . getOp
  atan = Op . fmap atan . getOp
  sinh = Op . fmap sinh . getOp
  cosh = Op . fmap cosh . getOp
  tanh = Op . fmap tanh . getOp
  asinh = Op . fmap asinh . getOp
  acosh = Op . fmap acosh . getOp
  atanh = Op . fmap atanh . getOp
