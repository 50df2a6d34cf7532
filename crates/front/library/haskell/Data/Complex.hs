module Data.Complex
  (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Control.Monad.Fix
import Control.Monad.Zip
import Gadtc.Base (liftA2)

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read, Functor)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = fmap (radius *) (cis angle)

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The power of two that brings the parts near one, so that their squares do not overflow.
scale :: RealFloat a => Complex a -> Int
scale (x :+ y) = max (exponent x) (exponent y)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z = case fmap (scaleFloat (negate (scale z))) z of
  x :+ y -> scaleFloat (scale z) (sqrt (x * x + y * y))
phase z@(x :+ y) = if z == 0 then 0 else atan2 y x

-- | A quarter turn to the left, and to the right.
timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance RealFloat a => Num (Complex a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  above / below = fmap (/ realPart (below * partner)) (above * partner)
    where partner = conjugate (fmap (scaleFloat (negate (scale below))) below)
  fromRational ratio = fromRational ratio :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base ** power
    | power == 0 = 1
    | base == 0 || any isInfinite base = case compare (realPart power) 0 of
        EQ -> pure (0 / 0)
        side -> if (side == GT) == (base == 0) then 0 else 1 / 0 :+ 0
    | otherwise = exp (log base * power)
  -- The larger part is found first, since that sum cannot cancel.
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = lesser :+ signed larger
    | otherwise = larger :+ signed lesser
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      lesser = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part
  sin z = overI (sinh (timesI z))
  cos z = cosh (timesI z)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z = overI (log ((1 + timesI z) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = log ((1 + z) / (1 - z)) / 2

instance Applicative Complex where
  pure a = a :+ a
  liftA2 f (a :+ b) (c :+ d) = f a c :+ f b d

instance Monad Complex where
  (x :+ y) >>= next = realPart (next x) :+ imagPart (next y)

instance MonadZip Complex where
  mzipWith = liftA2

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

instance Foldable Complex where
  foldMap f (x :+ y) = f x <> f y

instance Traversable Complex where
  traverse f (x :+ y) = liftA2 (:+) (f x) (f y)
