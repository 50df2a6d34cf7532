module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64, bitReverse8
  , bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Gadtc.Width

newtype Word8 = Word8 Integer deriving (Eq, Ord)

instance Show Word8 where
  showsPrec context = showsPrec context . toInteger

instance Read Word8 where
  readsPrec = readsWhole

instance Bounded Word8 where
  minBound = Word8 0
  maxBound = Word8 0xff

instance Num Word8 where
  Word8 a + Word8 b = fromInteger (a + b)
  Word8 a - Word8 b = fromInteger (a - b)
  Word8 a * Word8 b = fromInteger (a * b)
  abs (Word8 a) = fromInteger (abs a)
  signum (Word8 a) = Word8 (signum a)
  fromInteger n = Word8 (wrapped 0 0x100 n)

instance Enum Word8 where
  succ = successor "Word8"
  pred = predecessor "Word8"
  toEnum = fromTag "Word8"
  fromEnum = toTag "Word8"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Word8 where
  toRational = toRational . toInteger

instance Integral Word8 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Word8 n) = n

instance Bits Word8 where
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
  isSigned _ = False
  popCount = popCountDefault

instance FiniteBits Word8 where
  finiteBitSize _ = 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reversed 8 1

newtype Word16 = Word16 Integer deriving (Eq, Ord)

instance Show Word16 where
  showsPrec context = showsPrec context . toInteger

instance Read Word16 where
  readsPrec = readsWhole

instance Bounded Word16 where
  minBound = Word16 0
  maxBound = Word16 0xffff

instance Num Word16 where
  Word16 a + Word16 b = fromInteger (a + b)
  Word16 a - Word16 b = fromInteger (a - b)
  Word16 a * Word16 b = fromInteger (a * b)
  abs (Word16 a) = fromInteger (abs a)
  signum (Word16 a) = Word16 (signum a)
  fromInteger n = Word16 (wrapped 0 0x10000 n)

instance Enum Word16 where
  succ = successor "Word16"
  pred = predecessor "Word16"
  toEnum = fromTag "Word16"
  fromEnum = toTag "Word16"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Word16 where
  toRational = toRational . toInteger

instance Integral Word16 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Word16 n) = n

instance Bits Word16 where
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
  isSigned _ = False
  popCount = popCountDefault

instance FiniteBits Word16 where
  finiteBitSize _ = 16

bitReverse16 :: Word16 -> Word16
bitReverse16 = reversed 16 1

byteSwap16 :: Word16 -> Word16
byteSwap16 = reversed 2 8

newtype Word32 = Word32 Integer deriving (Eq, Ord)

instance Show Word32 where
  showsPrec context = showsPrec context . toInteger

instance Read Word32 where
  readsPrec = readsWhole

instance Bounded Word32 where
  minBound = Word32 0
  maxBound = Word32 0xffffffff

instance Num Word32 where
  Word32 a + Word32 b = fromInteger (a + b)
  Word32 a - Word32 b = fromInteger (a - b)
  Word32 a * Word32 b = fromInteger (a * b)
  abs (Word32 a) = fromInteger (abs a)
  signum (Word32 a) = Word32 (signum a)
  fromInteger n = Word32 (wrapped 0 0x100000000 n)

instance Enum Word32 where
  succ = successor "Word32"
  pred = predecessor "Word32"
  toEnum = fromTag "Word32"
  fromEnum = toTag "Word32"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Word32 where
  toRational = toRational . toInteger

instance Integral Word32 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Word32 n) = n

instance Bits Word32 where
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
  isSigned _ = False
  popCount = popCountDefault

instance FiniteBits Word32 where
  finiteBitSize _ = 32

bitReverse32 :: Word32 -> Word32
bitReverse32 = reversed 32 1

byteSwap32 :: Word32 -> Word32
byteSwap32 = reversed 4 8

newtype Word64 = Word64 Integer deriving (Eq, Ord)

instance Show Word64 where
  showsPrec context = showsPrec context . toInteger

instance Read Word64 where
  readsPrec = readsWhole

instance Bounded Word64 where
  minBound = Word64 0
  maxBound = Word64 0xffffffffffffffff

instance Num Word64 where
  Word64 a + Word64 b = fromInteger (a + b)
  Word64 a - Word64 b = fromInteger (a - b)
  Word64 a * Word64 b = fromInteger (a * b)
  abs (Word64 a) = fromInteger (abs a)
  signum (Word64 a) = Word64 (signum a)
  fromInteger n = Word64 (wrapped 0 0x10000000000000000 n)

instance Enum Word64 where
  succ = successor "Word64"
  pred = predecessor "Word64"
  toEnum = fromTag "Word64"
  fromEnum = toTag "Word64"
  enumFrom a = upTo a maxBound
  enumFromThen = stepsToBound
  enumFromTo = upTo
  enumFromThenTo = stepsTo

instance Real Word64 where
  toRational = toRational . toInteger

instance Integral Word64 where
  quotRem a b = (divided quot a b, divided rem a b)
  divMod a b = (divided div a b, divided mod a b)
  toInteger (Word64 n) = n

instance Bits Word64 where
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
  isSigned _ = False
  popCount = popCountDefault

instance FiniteBits Word64 where
  finiteBitSize _ = 64

bitReverse64 :: Word64 -> Word64
bitReverse64 = reversed 64 1

byteSwap64 :: Word64 -> Word64
byteSwap64 = reversed 8 8
