-- | The digits of numbers, and the ways to lay out those of a floating-point one.
module Gadtc.Digits where

wholeDigits :: Integer -> Integer -> [Int]
wholeDigits base = onto []
  where
    onto later n = case quotRem n base of
      (0, digit) -> fromInteger digit : later
      (rest, digit) -> onto (fromInteger digit : later) rest

-- | Digits after a point, and the power of the base by which to multiply them.
type Digits = ([Int], Int)

-- | The fewest digits that are nearer to a number than to its neighbours, after Steele and White,
-- "How to Print Floating-Point Numbers Accurately". All is in whole multiples of one small unit.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base a
  | a == 0 = ([0], 0)
  | otherwise = (digits (4 * mantissa * scale) (below * scale) (2 * scale), power)
  where
    radix = floatRadix a
    (decoded, stated) = decodeFloat a
    least = fst (floatRange a) - floatDigits a
    place = max least stated
    mantissa = quot decoded (radix ^ (place - stated))
    -- Just below a power of the radix, the numbers are closer together.
    below = if place > least && mantissa == radix ^ (floatDigits a - 1) then 1 else 2
    -- The number is 4 * mantissa * scale / one, once it is divided by this power of the base.
    ratioAt p = (radix ^ max 0 place * base ^ max 0 (-p), 4 * radix ^ max 0 (-place) * base ^ max 0 p)
    isEnough p = case ratioAt p of (above, under) -> (4 * mantissa + 2) * above <= under
    guess = fromIntegral (stated + floatDigits a) * logBase (fromInteger base) (fromInteger radix)
    power = until isEnough (+ 1) (floor (guess :: Double) - 2)
    (scale, one) = ratioAt power
    digits value low high = case quotRem (value * base) one of
      (digit, rest)
        | canStop && (not canRoundUp || 2 * rest < one) -> [fromInteger digit]
        | canRoundUp -> [fromInteger digit + 1]
        | otherwise -> fromInteger digit : digits rest (low * base) (high * base)
        where
          canStop = rest < low * base
          canRoundUp = rest + high * base > one

-- | The first so many decimal digits as a number, rounded to the nearest and a half to the even.
leading :: Int -> [Int] -> Integer
leading count digits = round (fromInteger whole * 10 ^^ (count - length digits) :: Rational)
  where whole = foldl (\n digit -> 10 * n + toInteger digit) 0 digits

padded :: Int -> String -> String
padded width text = replicate (width - length text) '0' ++ text

-- | With an exponent, and with so many places after the point or else all that are needed.
scientific :: Maybe Int -> Digits -> String
scientific places (digits, power) = case splitAt 1 (take count text) of
  (front, back) -> front ++ ['.' | count > 1] ++ back ++ "e" ++ show scale
  where
    count = 1 + maybe (max 1 (length digits - 1)) (max 0) places
    text = padded count (show (leading count digits))
    scale = if digits == [0] then 0 else power - 1 + length text - count

-- | With no exponent. The flag asks for a point even if no place follows it.
positional :: Bool -> Maybe Int -> Digits -> String
positional keepsPoint places (digits, power) = case splitAt (length text - count) text of
  (front, back) -> front ++ ['.' | count > 0 || keepsPoint] ++ back
  where
    count = maybe (max 1 (length digits - power)) (max 0) places
    text = padded (count + 1) (show (leading (count + power) digits))

general :: Bool -> Maybe Int -> Digits -> String
general keepsPoint places number
  | 0 <= snd number && snd number <= 7 = positional keepsPoint places number
  | otherwise = scientific places number

-- | Given the way to write a number that is finite and has no sign.
showsFinite :: RealFloat a => (a -> String) -> a -> ShowS
showsFinite write a
  | isNaN a = showString "NaN"
  | a < 0 || isNegativeZero a = showChar '-' . showsFinite write (negate a)
  | isInfinite a = showString "Infinity"
  | otherwise = showString (write a)

showsFloating :: RealFloat a => (Digits -> String) -> a -> ShowS
showsFloating layOut = showsFinite (layOut . floatToDigits 10)
