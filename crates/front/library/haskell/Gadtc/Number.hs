{-# LANGUAGE NoImplicitPrelude #-}

-- | Exact numbers: whole numbers, words and ratios.
module Gadtc.Number where

import Gadtc.Base
import Gadtc.Enum
import Gadtc.List

infixr 8 ^, ^^
infixl 7 `quot`, `rem`, `div`, `mod`, %

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot a b = fst (quotRem a b)
  rem a b = snd (quotRem a b)
  div a b = fst (divMod a b)
  mod a b = snd (divMod a b)
  divMod a b =
    let parts = quotRem a b
     in if signum (snd parts) == negate (signum b) then (fst parts - 1, snd parts + b) else parts

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  round a = case properFraction a of
    (whole, part)
      | twice < 1 || (twice == 1 && even whole) -> whole
      | part < 0 -> whole - 1
      | otherwise -> whole + 1
      where twice = abs (part + part)
  ceiling a = case properFraction a of (whole, part) -> if part > 0 then whole + 1 else whole
  floor a = case properFraction a of (whole, part) -> if part < 0 then whole - 1 else whole

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot = primIntQuot
  rem = primIntRem
  div = primIntDiv
  mod = primIntMod
  quotRem a b = let q = quot a b in q `seq` (q, rem a b)
  divMod a b = let q = div a b in q `seq` (q, mod a b)
  toInteger = primIntToInteger

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primIntegerQuot
  rem = primIntegerRem
  div = primIntegerDiv
  mod = primIntegerMod
  quotRem a b = let q = quot a b in q `seq` (q, rem a b)
  divMod a b = let q = div a b in q `seq` (q, mod a b)
  toInteger n = n

subtract :: Num a => a -> a -> a
subtract amount a = a - amount

even, odd :: Integral a => a -> Bool
even n = rem n 2 == 0
odd n = rem n 2 /= 0

gcd, lcm :: Integral a => a -> a -> a
gcd a b = if b == 0 then abs a else gcd b (rem a b)
lcm a b = if b == 0 || a == 0 then 0 else abs (quot a (gcd a b) * b)

(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power < 0 = error "Negative exponent"
  | power == 0 = 1
  | otherwise = repeatedly (*) base power

-- | Combines a positive number of copies by squaring. The grouping decides how a Double rounds.
repeatedly :: Integral b => (a -> a -> a) -> a -> b -> a
repeatedly combine = go Nothing
  where
    go saved a count
      | even count = go saved (combine a a) (quot count 2)
      | count == 1 = with saved a
      | otherwise = go (Just (with saved a)) (combine a a) (quot count 2)
    with saved a = maybe a (combine a) saved

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ power = if power < 0 then recip (base ^ negate power) else base ^ power

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac a = fromRational (toRational a)

-- | The bits of the Int, read without a sign.
newtype Word = Word Int

instance Eq Word where
  Word a == Word b = a == b

instance Ord Word where
  compare (Word a) (Word b) = compare (a + minBound) (b + minBound)

instance Show Word where
  showsPrec context word = showsPrec context (toInteger word)

instance Bounded Word where
  minBound = Word 0
  maxBound = Word (negate 1)

instance Num Word where
  Word a + Word b = Word (a + b)
  Word a - Word b = Word (a - b)
  Word a * Word b = Word (a * b)
  abs word = word
  signum word = if word == 0 then 0 else 1
  fromInteger n = Word (fromInteger n)

instance Enum Word where
  succ word
    | word == maxBound = error "Enum.succ{Word}: tried to take `succ' of maxBound"
    | otherwise = word + 1
  pred word
    | word == minBound = error "Enum.pred{Word}: tried to take `pred' of minBound"
    | otherwise = word - 1
  toEnum n
    | n >= 0 = Word n
    | otherwise = error ("Enum.toEnum{Word}: tag (" ++ shows n ") is outside of bounds " ++ bounds)
    where bounds = "(0,18446744073709551615)"
  fromEnum word@(Word n)
    | n >= 0 = n
    | otherwise = error ("Enum.fromEnum{Word}: value (" ++ shows word ") is outside of " ++ bounds)
    where bounds = "Int's bounds (-9223372036854775808,9223372036854775807)"
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)
  enumFromTo a z = map fromInteger (enumFromTo (toInteger a) (toInteger z))
  enumFromThenTo a b z = map fromInteger (enumFromThenTo (toInteger a) (toInteger b) (toInteger z))

instance Real Word where
  toRational word = toInteger word :% 1

instance Integral Word where
  quotRem a b = case quotRem (toInteger a) (toInteger b) of (q, r) -> (fromInteger q, fromInteger r)
  divMod = quotRem
  toInteger (Word n) = mod (toInteger n) 18446744073709551616

(%) :: Integral a => a -> a -> Ratio a
above % below
  | below == 0 = error "Ratio has zero denominator"
  | otherwise = quot above common :% quot below common
  where common = gcd above below * signum below

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Show a => Show (Ratio a) where
  showsPrec context (a :% b) =
    showParen (context > 7) (\after -> showsPrec 8 a (" % " ++ showsPrec 8 b after))

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = (a * d + c * b) % (b * d)
  (a :% b) * (c :% d) = (a * c) % (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = (fromIntegral (quot a b), rem a b :% b)

instance Integral a => Enum (Ratio a) where
  succ a = a + 1
  pred a = a - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom a = fractionalSteps a 1
  enumFromThen a b = fractionalSteps a (b - a)
  enumFromTo a z = fractionalStepsUpTo a 1 z
  enumFromThenTo a b z = fractionalStepsUpTo a (b - a) z

-- | Multiplies the step, since adding it again and again would pile up rounding errors.
fractionalSteps :: Fractional a => a -> a -> [a]
fractionalSteps start step = from 0
  where from count = let a = start + count * step in a `seq` (a : from (count + 1))

-- | A fractional range may pass its limit by half a step.
fractionalStepsUpTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalStepsUpTo start step limit = takeWhile within (fractionalSteps start step)
  where
    edge = limit + step / 2
    within a = if step >= 0 then a <= edge else a >= edge
