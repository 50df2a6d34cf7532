{-# LANGUAGE NoImplicitPrelude #-}

module Data.Functor.Const (Const (..)) where

import Gadtc.Read (afterToken)
import Prelude

newtype Const a b = Const {getConst :: a}

instance Functor (Const m) where
  fmap _ (Const a) = Const a

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const a <*> Const b = Const (mappend a b)

instance Foldable (Const m) where
  foldr _ end _ = end

instance Traversable (Const m) where
  traverse _ (Const a) = pure (Const a)

instance Eq a => Eq (Const a b) where
  Const a == Const b = a == b

deriving instance Ord a => Ord (Const a b)

instance Show a => Show (Const a b) where
  showsPrec context (Const a) = showParen (context > 10) (showString "Const " . showsPrec 11 a)

instance Read a => Read (Const a b) where
  readsPrec context = readParen (context > 10) $ \text ->
    [(Const a, rest) | (a, rest) <- afterToken "Const" text >>= readsPrec 11]

instance Bounded a => Bounded (Const a b) where
  minBound = Const minBound
  maxBound = Const maxBound

instance Enum a => Enum (Const a b) where
  succ (Const a) = Const (succ a)
  pred (Const a) = Const (pred a)
  toEnum n = Const (toEnum n)
  fromEnum (Const a) = fromEnum a
  enumFrom (Const a) = map Const (enumFrom a)
  enumFromThen (Const a) (Const b) = map Const (enumFromThen a b)
  enumFromTo (Const a) (Const z) = map Const (enumFromTo a z)
  enumFromThenTo (Const a) (Const b) (Const z) = map Const (enumFromThenTo a b z)

instance Semigroup a => Semigroup (Const a b) where
  Const a <> Const b = Const (a <> b)

instance Monoid a => Monoid (Const a b) where
  mempty = Const mempty

instance Num a => Num (Const a b) where
  Const a + Const b = Const (a + b)
  Const a - Const b = Const (a - b)
  Const a * Const b = Const (a * b)
  negate (Const a) = Const (negate a)
  abs (Const a) = Const (abs a)
  signum (Const a) = Const (signum a)
  fromInteger n = Const (fromInteger n)

instance Real a => Real (Const a b) where
  toRational (Const a) = toRational a

instance Integral a => Integral (Const a b) where
  quotRem (Const a) (Const b) = case quotRem a b of (q, r) -> (Const q, Const r)
  divMod (Const a) (Const b) = case divMod a b of (q, r) -> (Const q, Const r)
  toInteger (Const a) = toInteger a

instance Fractional a => Fractional (Const a b) where
  Const a / Const b = Const (a / b)
  fromRational ratio = Const (fromRational ratio)

instance RealFrac a => RealFrac (Const a b) where
  properFraction (Const a) = fmap Const (properFraction a)

instance Floating a => Floating (Const a b) where
  pi = Const pi
  Const a ** Const b = Const (a ** b)
  exp (Const a) = Const (exp a)
  log (Const a) = Const (log a)
  sqrt (Const a) = Const (sqrt a)
  sin (Const a) = Const (sin a)
  cos (Const a) = Const (cos a)
  tan (Const a) = Const (tan a)
  asin (Const a) = Const (asin a)
  acos (Const a) = Const (acos a)
  atan (Const a) = Const (atan a)
  sinh (Const a) = Const (sinh a)
  cosh (Const a) = Const (cosh a)
  tanh (Const a) = Const (tanh a)
  asinh (Const a) = Const (asinh a)
  acosh (Const a) = Const (acosh a)
  atanh (Const a) = Const (atanh a)

instance RealFloat a => RealFloat (Const a b) where
  floatRadix (Const a) = floatRadix a
  floatDigits (Const a) = floatDigits a
  floatRange (Const a) = floatRange a
  decodeFloat (Const a) = decodeFloat a
  encodeFloat digits power = Const (encodeFloat digits power)
  isNaN (Const a) = isNaN a
  isInfinite (Const a) = isInfinite a
  isDenormalized (Const a) = isDenormalized a
  isNegativeZero (Const a) = isNegativeZero a
  isIEEE (Const a) = isIEEE a
