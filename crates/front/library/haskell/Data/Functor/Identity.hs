{-# LANGUAGE NoImplicitPrelude #-}

module Data.Functor.Identity (Identity (..)) where

import Gadtc.Read (afterToken)
import Prelude

newtype Identity a = Identity {runIdentity :: a}

instance Functor Identity where
  fmap f (Identity a) = Identity (f a)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity a = Identity (f a)

instance Monad Identity where
  Identity a >>= next = next a

instance Foldable Identity where
  foldMap f (Identity a) = f a

instance Traversable Identity where
  traverse f (Identity a) = fmap Identity (f a)

instance Eq a => Eq (Identity a) where
  Identity a == Identity b = a == b

deriving instance Ord a => Ord (Identity a)

instance Show a => Show (Identity a) where
  showsPrec context (Identity a) =
    showParen (context > 10) (showString "Identity " . showsPrec 11 a)

instance Read a => Read (Identity a) where
  readsPrec context = readParen (context > 10) $ \text ->
    [(Identity a, rest) | (a, rest) <- afterToken "Identity" text >>= readsPrec 11]

instance Bounded a => Bounded (Identity a) where
  minBound = Identity minBound
  maxBound = Identity maxBound

instance Enum a => Enum (Identity a) where
  succ (Identity a) = Identity (succ a)
  pred (Identity a) = Identity (pred a)
  toEnum n = Identity (toEnum n)
  fromEnum (Identity a) = fromEnum a
  enumFrom (Identity a) = map Identity (enumFrom a)
  enumFromThen (Identity a) (Identity b) = map Identity (enumFromThen a b)
  enumFromTo (Identity a) (Identity z) = map Identity (enumFromTo a z)
  enumFromThenTo (Identity a) (Identity b) (Identity z) = map Identity (enumFromThenTo a b z)

instance Semigroup a => Semigroup (Identity a) where
  Identity a <> Identity b = Identity (a <> b)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Num a => Num (Identity a) where
  Identity a + Identity b = Identity (a + b)
  Identity a - Identity b = Identity (a - b)
  Identity a * Identity b = Identity (a * b)
  negate (Identity a) = Identity (negate a)
  abs (Identity a) = Identity (abs a)
  signum (Identity a) = Identity (signum a)
  fromInteger n = Identity (fromInteger n)

instance Real a => Real (Identity a) where
  toRational (Identity a) = toRational a

instance Integral a => Integral (Identity a) where
  quotRem (Identity a) (Identity b) = case quotRem a b of (q, r) -> (Identity q, Identity r)
  divMod (Identity a) (Identity b) = case divMod a b of (q, r) -> (Identity q, Identity r)
  toInteger (Identity a) = toInteger a

instance Fractional a => Fractional (Identity a) where
  Identity a / Identity b = Identity (a / b)
  fromRational ratio = Identity (fromRational ratio)

instance RealFrac a => RealFrac (Identity a) where
  properFraction (Identity a) = fmap Identity (properFraction a)

instance Floating a => Floating (Identity a) where
  pi = Identity pi
  Identity a ** Identity b = Identity (a ** b)
  exp (Identity a) = Identity (exp a)
  log (Identity a) = Identity (log a)
  sqrt (Identity a) = Identity (sqrt a)
  sin (Identity a) = Identity (sin a)
  cos (Identity a) = Identity (cos a)
  tan (Identity a) = Identity (tan a)
  asin (Identity a) = Identity (asin a)
  acos (Identity a) = Identity (acos a)
  atan (Identity a) = Identity (atan a)
  sinh (Identity a) = Identity (sinh a)
  cosh (Identity a) = Identity (cosh a)
  tanh (Identity a) = Identity (tanh a)
  asinh (Identity a) = Identity (asinh a)
  acosh (Identity a) = Identity (acosh a)
  atanh (Identity a) = Identity (atanh a)

instance RealFloat a => RealFloat (Identity a) where
  floatRadix (Identity a) = floatRadix a
  floatDigits (Identity a) = floatDigits a
  floatRange (Identity a) = floatRange a
  decodeFloat (Identity a) = decodeFloat a
  encodeFloat digits power = Identity (encodeFloat digits power)
  isNaN (Identity a) = isNaN a
  isInfinite (Identity a) = isInfinite a
  isDenormalized (Identity a) = isDenormalized a
  isNegativeZero (Identity a) = isNegativeZero a
  isIEEE (Identity a) = isIEEE a
