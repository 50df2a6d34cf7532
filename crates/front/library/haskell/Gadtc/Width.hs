-- | What whole numbers of every fixed width share. Each operation goes by way of Integer.
module Gadtc.Width where

import Gadtc.Natural (primArithmeticError)

foreign import prim primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim primIntegerOr :: Integer -> Integer -> Integer
foreign import prim primIntegerXor :: Integer -> Integer -> Integer

powerOfTwo :: Int -> Integer
powerOfTwo 0 = 1
powerOfTwo power = let root = powerOfTwo (quot power 2) in root * root * toInteger (1 + rem power 2)

-- | To the left, or by a negative amount to the right.
shifted :: Integer -> Int -> Integer
shifted n by = if by < 0 then div n (powerOfTwo (negate by)) else n * powerOfTwo by

-- | The number in a range that differs from the given one by a multiple of the range's size.
wrapped :: Integer -> Integer -> Integer -> Integer
wrapped least size n = mod (n - least) size + least

bitwise :: Integral a => (Integer -> Integer -> Integer) -> a -> a -> a
bitwise operation a b = fromInteger (operation (toInteger a) (toInteger b))

-- | A shift at a width, in the direction of a sign.
shiftedWithin :: Integral a => Int -> Int -> a -> Int -> a
shiftedWithin width sign a by
  | by < 0 = primArithmeticError "arithmetic overflow"
  | otherwise = fromInteger (shifted (toInteger a) (sign * min width by))

unsigned :: Integral a => Int -> a -> Integer
unsigned width a = mod (toInteger a) (powerOfTwo width)

rotatedWithin :: Integral a => Int -> a -> Int -> a
rotatedWithin width a by = fromInteger (shifted bits turn + shifted bits (turn - width))
  where
    bits = unsigned width a
    turn = mod by width

-- | The digits of a number, so many of them and each so many bits wide, in the opposite order.
reversed :: Integral a => Int -> Int -> a -> a
reversed count width a = fromInteger (foldl push 0 (take count (iterate (`div` base) (toInteger a))))
  where
    base = powerOfTwo width
    push done rest = done * base + mod rest base

divided :: Integral a => (Integer -> Integer -> Integer) -> a -> a -> a
divided operation a b = if toInteger result == exact then result else overflow
  where
    exact = operation (toInteger a) (toInteger b)
    result = fromInteger exact
    overflow = primArithmeticError "arithmetic overflow"

successor, predecessor :: (Integral a, Bounded a) => String -> a -> a
successor name a
  | a == maxBound = error ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")
  | otherwise = a + 1
predecessor name a
  | a == minBound = error ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")
  | otherwise = a - 1

fromTag :: (Integral a, Bounded a) => String -> Int -> a
fromTag name tag = if toInteger result == toInteger tag then result else error outside
  where
    result = fromIntegral tag
    bounds = (toInteger (minBound `asTypeOf` result), toInteger (maxBound `asTypeOf` result))
    outside = "Enum.toEnum{" ++ name ++ "}: tag (" ++ shows tag ") is outside of bounds " ++ show bounds

toTag :: Integral a => String -> a -> Int
toTag name a
  | toInteger a <= toInteger (maxBound :: Int) = fromIntegral a
  | otherwise = error ("Enum.fromEnum{" ++ name ++ "}: value (" ++ shows (toInteger a) outside)
  where outside = ") is outside of Int's bounds " ++ show (minBound :: Int, maxBound :: Int)

upTo :: Integral a => a -> a -> [a]
upTo a z = map fromInteger [toInteger a .. toInteger z]

stepsTo :: Integral a => a -> a -> a -> [a]
stepsTo a b z = map fromInteger [toInteger a, toInteger b .. toInteger z]

stepsToBound :: (Integral a, Bounded a) => a -> a -> [a]
stepsToBound a b = stepsTo a b (if a <= b then maxBound else minBound)

readsWhole :: Num a => Int -> ReadS a
readsWhole context text = [(fromInteger n, rest) | (n, rest) <- readsPrec context text]
