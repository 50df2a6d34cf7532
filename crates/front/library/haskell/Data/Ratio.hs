module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Gadtc.Base (Ratio (..))
import Gadtc.Number ((%))

numerator, denominator :: Ratio a -> a
numerator (above :% _) = above
denominator (_ :% below) = below

-- | The simplest ratio within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational centre distance = between (min one other) (max one other)
  where
    one = toRational centre - toRational distance
    other = toRational centre + toRational distance
    -- The continued fractions of the bounds agree up to a point, where a whole number fits between.
    between :: Rational -> Rational -> Rational
    between low high
      | high < 0 = negate (between (negate high) (negate low))
      | low <= 0 = 0
      | whole <= high = whole
      | otherwise = whole - 1 + recip (between (recip (high - whole + 1)) (recip (low - whole + 1)))
      where whole = fromInteger (ceiling low)
