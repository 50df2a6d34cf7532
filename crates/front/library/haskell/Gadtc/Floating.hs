{-# LANGUAGE NoImplicitPrelude #-}

-- | Floating-point numbers.
module Gadtc.Floating where

import Gadtc.Base
import Gadtc.Enum
import Gadtc.Number

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt a = a ** fromRational (1 :% 2)
  base ** power = exp (log base * power)
  logBase base a = log a / log base
  tan a = sin a / cos a
  tanh a = sinh a / cosh a
  log1p a = log (1 + a)
  expm1 a = exp a - 1
  log1pexp a = log1p (exp a)
  log1mexp a = log1p (negate (exp a))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent a = case decodeFloat a of
    (digits, power) -> if digits == 0 then 0 else power + floatDigits a
  significand a = encodeFloat (fst (decodeFloat a)) (negate (floatDigits a))
  scaleFloat shift a
    | a == 0 || isNaN a || isInfinite a = a
    | otherwise = case decodeFloat a of
        (digits, power) -> encodeFloat digits (power + withinScale shift)
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

-- | Past these powers of two, every result is zero or infinite.
withinScale :: Int -> Int
withinScale power = max (negate 100000) (min 100000 power)

-- | Hands the exact value of digits times a power of two to a function that rounds ratios.
encodeWith :: (Integer -> Integer -> Double) -> Integer -> Int -> Double
encodeWith rounded digits power
  | power < 0 = rounded digits (2 ^ negate (withinScale power))
  | otherwise = rounded (digits * 2 ^ withinScale power) 1

-- | A whole number with only the 53 binary digits that its conversion to a Double keeps.
leadingDigits :: Integer -> Integer
leadingDigits n
  | isInfinite converted = leadingDigits (quot n (2 ^ 900)) * 2 ^ 900
  | otherwise = primDoubleTruncate converted
  where converted = primIntegerToDouble n

exactRatio :: RealFloat a => a -> Rational
exactRatio a = case decodeFloat a of
  (digits, power) -> if power < 0 then digits % 2 ^ negate power else (digits * 2 ^ power) :% 1

showsSigned :: (Double -> String) -> Int -> Double -> ShowS
showsSigned text context a = showParen (context > 6 && (a < 0 || isNegativeZero a)) (text a ++)

instance Eq Double where
  (==) = primDoubleEqual

instance Ord Double where
  compare a b = if a < b then LT else if a == b then EQ else GT
  (<) = primDoubleLess
  (<=) = primDoubleAtMost
  a > b = primDoubleLess b a
  a >= b = primDoubleAtMost b a

instance Show Double where
  showsPrec = showsSigned primDoubleShow

instance Num Double where
  (+) = primDoubleAdd
  (-) = primDoubleSubtract
  (*) = primDoubleMultiply
  negate = primDoubleNegate
  abs a = if a <= 0 then 0 - a else a
  signum a = if a > 0 then 1 else if a < 0 then negate 1 else a
  fromInteger = primIntegerToDouble

instance Fractional Double where
  (/) = primDoubleDivide
  fromRational (a :% b) = primDoubleFromRatio a b

instance Real Double where
  toRational = exactRatio

instance RealFrac Double where
  -- An infinity or a NaN counts as the whole number that its bits spell.
  properFraction a = (fromInteger whole, if a /= 0 && a - a == 0 then a - fromInteger whole else 0)
    where whole = primDoubleTruncate a
  truncate a = fromInteger (primDoubleTruncate a)

instance Floating Double where
  pi = 3.141592653589793
  (**) = primDoublePower
  exp = primDoubleExp
  log = primDoubleLog
  sqrt = primDoubleSqrt
  sin = primDoubleSin
  cos = primDoubleCos
  tan = primDoubleTan
  asin = primDoubleAsin
  acos = primDoubleAcos
  atan = primDoubleAtan
  sinh = primDoubleSinh
  cosh = primDoubleCosh
  tanh = primDoubleTanh
  asinh = primDoubleAsinh
  acosh = primDoubleAcosh
  atanh = primDoubleAtanh
  log1p = primDoubleLog1p
  expm1 = primDoubleExpm1

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (negate 1021, 1024)
  decodeFloat = primDoubleDecode
  encodeFloat digits = encodeWith primDoubleFromRatio (leadingDigits digits)
  isNaN a = a /= a
  isInfinite a = abs a == 1 / 0
  isDenormalized a = a /= 0 && exponent a < negate 1021
  isNegativeZero a = a == 0 && 1 / a < 0
  isIEEE _ = True

instance Enum Double where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a z = fractionalStepsUpTo a 1 z
  enumFromThenTo a b z = fractionalStepsUpTo a (b - a) z

-- | Holds only those Doubles that single precision can express.
newtype Float = Float Double

nearestFloat :: Double -> Float
nearestFloat a = Float (primFloatRound a)

throughDouble :: (Double -> Double) -> Float -> Float
throughDouble f (Float a) = nearestFloat (f a)

instance Eq Float where
  Float a == Float b = a == b

instance Ord Float where
  compare (Float a) (Float b) = compare a b
  Float a < Float b = a < b
  Float a <= Float b = a <= b
  Float a > Float b = a > b
  Float a >= Float b = a >= b

instance Show Float where
  showsPrec context (Float a) = showsSigned primFloatShow context a

instance Num Float where
  Float a + Float b = nearestFloat (a + b)
  Float a - Float b = nearestFloat (a - b)
  Float a * Float b = nearestFloat (a * b)
  negate = throughDouble negate
  abs = throughDouble primFloatAbs
  signum = throughDouble signum
  -- GHC 9.0 rounds twice here and in encodeFloat, but once for a literal and in toEnum.
  fromInteger n = nearestFloat (fromInteger n)

instance Fractional Float where
  Float a / Float b = nearestFloat (a / b)
  fromRational (a :% b) = Float (primFloatFromRatio a b)

instance Real Float where
  toRational = exactRatio

instance RealFrac Float where
  properFraction number@(Float a)
    | a - a == 0 = case properFraction a of (whole, part) -> (whole, Float part)
    | otherwise = (truncate (toRational number), 0)

instance Floating Float where
  pi = nearestFloat pi
  Float a ** Float b = Float (primFloatPower a b)
  exp = throughDouble primFloatExp
  log = throughDouble primFloatLog
  sqrt = throughDouble sqrt
  sin = throughDouble primFloatSin
  cos = throughDouble primFloatCos
  tan = throughDouble primFloatTan
  asin = throughDouble primFloatAsin
  acos = throughDouble primFloatAcos
  atan = throughDouble primFloatAtan
  sinh = throughDouble primFloatSinh
  cosh = throughDouble primFloatCosh
  tanh = throughDouble primFloatTanh
  asinh = throughDouble primFloatAsinh
  acosh = throughDouble primFloatAcosh
  atanh = throughDouble primFloatAtanh
  log1p = throughDouble primFloatLog1p
  expm1 = throughDouble primFloatExpm1

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (negate 125, 128)
  -- A Double has 29 more binary digits, and infinity has the exponent 105.
  decodeFloat (Float a) = case decodeFloat a of
    (digits, power) -> if digits == 0 then (0, 0) else (quot digits 536870912, min 105 (power + 29))
  encodeFloat digits power = nearestFloat (encodeFloat digits power)
  isNaN (Float a) = isNaN a
  isInfinite (Float a) = isInfinite a
  isDenormalized (Float a) = a /= 0 && exponent a < negate 125
  isNegativeZero (Float a) = isNegativeZero a
  isIEEE _ = True

instance Enum Float where
  succ a = a + 1
  pred a = a - 1
  toEnum n = fromRational (toRational n)
  fromEnum = truncate
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a z = fractionalStepsUpTo a 1 z
  enumFromThenTo a b z = fractionalStepsUpTo a (b - a) z
