module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Gadtc.Natural
import Gadtc.Width

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  popCount :: a -> Int
  shift a by = case compare by 0 of { LT -> shiftR a (negate by); EQ -> a; GT -> shiftL a by }
  rotate a by = case compare by 0 of { LT -> rotateR a (negate by); EQ -> a; GT -> rotateL a by }
  zeroBits = bit 0 `clearBit` 0
  setBit a = (a .|.) . bit
  clearBit a = (a .&.) . complement . bit
  complementBit a = xor a . bit
  bitSize = maybe (error "bitSize is undefined") id . bitSizeMaybe
  shiftL = shift
  unsafeShiftL = shiftL
  shiftR a = shift a . negate
  unsafeShiftR = shiftR
  rotateL = rotate
  rotateR a = rotate a . negate

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros b = length (takeWhile not (reverse (bitsOf b)))
  countTrailingZeros b = length (takeWhile not (bitsOf b))

bitsOf :: FiniteBits b => b -> [Bool]
bitsOf b = map (testBit b) [0 .. finiteBitSize b - 1]

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault place = shiftL 1 place

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault a place = bit place .&. a /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault a = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) a))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized a = if fits then Just result else Nothing
  where
    result = fromIntegral a
    fits = (a >= 0 || isSigned result) && toInteger result == toInteger a

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift a by = a && by == 0
  rotate = const
  bit = (== 0)
  testBit = shift
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor = primIntegerXor
  complement n = negate n - 1
  shift = shifted
  rotate = shifted
  bit = bitDefault
  testBit n place = odd (shiftR n place)
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount n = fromInteger (signum n) * popCountDefault (abs n)

instance Bits Natural where
  (.&.) = bitwise primIntegerAnd
  (.|.) = bitwise primIntegerOr
  xor = bitwise primIntegerXor
  complement _ = error "Bits.complement: Natural complement undefined"
  shift (Natural n) = Natural . shifted n
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  clearBit n place = n - (n .&. bit place)
  testBit (Natural n) = testBit n
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount = popCountDefault

instance Bits Int where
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

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Word where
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

instance FiniteBits Word where
  finiteBitSize _ = 64

instance Bits a => Bits (Identity a) where
  Identity a .&. Identity b = Identity (a .&. b)
  Identity a .|. Identity b = Identity (a .|. b)
  Identity a `xor` Identity b = Identity (a `xor` b)
  complement = Identity . complement . runIdentity
  shift (Identity a) = Identity . shift a
  rotate (Identity a) = Identity . rotate a
  zeroBits = Identity zeroBits
  bit = Identity . bit
  testBit = testBit . runIdentity
  bitSizeMaybe = bitSizeMaybe . runIdentity
  isSigned = isSigned . runIdentity
  popCount = popCount . runIdentity

instance FiniteBits a => FiniteBits (Identity a) where
  finiteBitSize = finiteBitSize . runIdentity

instance Bits a => Bits (Const a b) where
  Const a .&. Const b = Const (a .&. b)
  Const a .|. Const b = Const (a .|. b)
  Const a `xor` Const b = Const (a `xor` b)
  complement = Const . complement . getConst
  shift (Const a) = Const . shift a
  rotate (Const a) = Const . rotate a
  zeroBits = Const zeroBits
  bit = Const . bit
  testBit = testBit . getConst
  bitSizeMaybe = bitSizeMaybe . getConst
  isSigned = isSigned . getConst
  popCount = popCount . getConst

instance FiniteBits a => FiniteBits (Const a b) where
  finiteBitSize = finiteBitSize . getConst

instance Bits a => Bits (Down a) where
  Down a .&. Down b = Down (a .&. b)
  Down a .|. Down b = Down (a .|. b)
  Down a `xor` Down b = Down (a `xor` b)
  complement = Down . complement . getDown
  shift (Down a) = Down . shift a
  rotate (Down a) = Down . rotate a
  zeroBits = Down zeroBits
  bit = Down . bit
  testBit = testBit . getDown
  bitSizeMaybe = bitSizeMaybe . getDown
  isSigned = isSigned . getDown
  popCount = popCount . getDown

instance FiniteBits a => FiniteBits (Down a) where
  finiteBitSize = finiteBitSize . getDown
