module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Gadtc.Width

newtype Int8 = Int8 Integer deriving (Eq, Ord)

instance Show Int8 where
  showsPrec context = showsPrec context . toInteger

instance Read Int8 where
  readsPrec = readsWhole

instance Bounded Int8 where
  minBound = Int8 (-0x80)
  maxBound = Int8 0x7f

instance Num Int8 where
  Int8 a + Int8 b = fromInteger (a + b)
  Int8 a - Int8 b = fromInteger (a - b)
  Int8 a * Int8 b = fromInteger (a * b)
  abs (Int8 a) = fromInteger (abs a)
  signum (Int8 a) = Int8 (signum a)
  fromInteger n = Int8 (wrapped (-0x80) 0x100 n)

instance Enum Int8 where
  succ = successor "Int8"
  pred = predecessor "Int8"
  toEnum = fromTag "Int8"
  fromEnum = toTag "Int8"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Int8 where
  toRational = toRational . toInteger

instance Integral Int8 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Int8 n) = n

instance Bits Int8 where
  (.&.) = bitwise primIntegerAnd
  (.|.) = bitwise primIntegerOr
  xor = bitwise primIntegerXor
  complement n = negate n - 1
  shiftL = shiftedWithin 8 1
  shiftR = shiftedWithin 8 (-1)
  rotate = rotatedWithin 8
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = True
  popCount = popCountDefault

instance FiniteBits Int8 where
  finiteBitSize _ = 8

newtype Int16 = Int16 Integer deriving (Eq, Ord)

instance Show Int16 where
  showsPrec context = showsPrec context . toInteger

instance Read Int16 where
  readsPrec = readsWhole

instance Bounded Int16 where
  minBound = Int16 (-0x8000)
  maxBound = Int16 0x7fff

instance Num Int16 where
  Int16 a + Int16 b = fromInteger (a + b)
  Int16 a - Int16 b = fromInteger (a - b)
  Int16 a * Int16 b = fromInteger (a * b)
  abs (Int16 a) = fromInteger (abs a)
  signum (Int16 a) = Int16 (signum a)
  fromInteger n = Int16 (wrapped (-0x8000) 0x10000 n)

instance Enum Int16 where
  succ = successor "Int16"
  pred = predecessor "Int16"
  toEnum = fromTag "Int16"
  fromEnum = toTag "Int16"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Int16 where
  toRational = toRational . toInteger

instance Integral Int16 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Int16 n) = n

instance Bits Int16 where
  (.&.) = bitwise primIntegerAnd
  (.|.) = bitwise primIntegerOr
  xor = bitwise primIntegerXor
  complement n = negate n - 1
  shiftL = shiftedWithin 16 1
  shiftR = shiftedWithin 16 (-1)
  rotate = rotatedWithin 16
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = True
  popCount = popCountDefault

instance FiniteBits Int16 where
  finiteBitSize _ = 16

newtype Int32 = Int32 Integer deriving (Eq, Ord)

instance Show Int32 where
  showsPrec context = showsPrec context . toInteger

instance Read Int32 where
  readsPrec = readsWhole

instance Bounded Int32 where
  minBound = Int32 (-0x80000000)
  maxBound = Int32 0x7fffffff

instance Num Int32 where
  Int32 a + Int32 b = fromInteger (a + b)
  Int32 a - Int32 b = fromInteger (a - b)
  Int32 a * Int32 b = fromInteger (a * b)
  abs (Int32 a) = fromInteger (abs a)
  signum (Int32 a) = Int32 (signum a)
  fromInteger n = Int32 (wrapped (-0x80000000) 0x100000000 n)

instance Enum Int32 where
  succ = successor "Int32"
  pred = predecessor "Int32"
  toEnum = fromTag "Int32"
  fromEnum = toTag "Int32"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Int32 where
  toRational = toRational . toInteger

instance Integral Int32 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Int32 n) = n

instance Bits Int32 where
  (.&.) = bitwise primIntegerAnd
  (.|.) = bitwise primIntegerOr
  xor = bitwise primIntegerXor
  complement n = negate n - 1
  shiftL = shiftedWithin 32 1
  shiftR = shiftedWithin 32 (-1)
  rotate = rotatedWithin 32
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = True
  popCount = popCountDefault

instance FiniteBits Int32 where
  finiteBitSize _ = 32

newtype Int64 = Int64 Integer deriving (Eq, Ord)

instance Show Int64 where
  showsPrec context = showsPrec context . toInteger

instance Read Int64 where
  readsPrec = readsWhole

instance Bounded Int64 where
  minBound = Int64 (-0x8000000000000000)
  maxBound = Int64 0x7fffffffffffffff

instance Num Int64 where
  Int64 a + Int64 b = fromInteger (a + b)
  Int64 a - Int64 b = fromInteger (a - b)
  Int64 a * Int64 b = fromInteger (a * b)
  abs (Int64 a) = fromInteger (abs a)
  signum (Int64 a) = Int64 (signum a)
  fromInteger n = Int64 (wrapped (-0x8000000000000000) 0x10000000000000000 n)

instance Enum Int64 where
  succ = successor "Int64"
  pred = predecessor "Int64"
  toEnum = fromTag "Int64"
  fromEnum = toTag "Int64"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Int64 where
  toRational = toRational . toInteger

instance Integral Int64 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Int64 n) = n

instance Bits Int64 where
  (.&.) = bitwise primIntegerAnd
  (.|.) = bitwise primIntegerOr
  xor = bitwise primIntegerXor
  complement n = negate n - 1
  shiftL = shiftedWithin 64 1
  shiftR = shiftedWithin 64 (-1)
  rotate = rotatedWithin 64
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = True
  popCount = popCountDefault

instance FiniteBits Int64 where
  finiteBitSize _ = 64
