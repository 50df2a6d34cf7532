module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Gadtc.Base (liftA2)
import Gadtc.Read (afterToken)

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing view one other = compare (view one) (view other)

newtype Down a = Down {getDown :: a} deriving (Eq, Functor)

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a

instance Show a => Show (Down a) where
  showsPrec context (Down a) = showParen (context > 10) (showString "Down " . showsPrec 11 a)

instance Read a => Read (Down a) where
  readsPrec context = readParen (context > 10) $ \text ->
    [(Down a, rest) | (a, rest) <- afterToken "Down" text >>= readsPrec 11]

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Applicative Down where
  pure = Down
  Down f <*> Down a = Down (f a)

instance Monad Down where
  Down a >>= next = next a

instance Foldable Down where
  foldMap f (Down a) = f a

instance Traversable Down where
  traverse f (Down a) = fmap Down (f a)

instance Semigroup a => Semigroup (Down a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Down a) where
  mempty = Down mempty

instance Num a => Num (Down a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Down . fromInteger

instance Real a => Real (Down a) where
  toRational = toRational . getDown

instance Fractional a => Fractional (Down a) where
  (/) = liftA2 (/)
  fromRational = Down . fromRational

instance RealFrac a => RealFrac (Down a) where
  properFraction = fmap Down . properFraction . getDown

instance Floating a => Floating (Down a) where
  pi = Down pi
  (**) = liftA2 (**)
  exp = fmap exp
  log = fmap log
  sqrt = fmap sqrt
  sin = fmap sin
  cos = fmap cos
  tan = fmap tan
  asin = fmap asin
  acos = fmap acos
  atan = fmap atan
  sinh = fmap sinh
  cosh = fmap cosh
  tanh = fmap tanh
  asinh = fmap asinh
  acosh = fmap acosh
  atanh = fmap atanh

instance RealFloat a => RealFloat (Down a) where
  encodeFloat digits = Down . encodeFloat digits
  atan2 = liftA2 atan2
  floatRadix = floatRadix . getDown
  floatDigits = floatDigits . getDown
  floatRange = floatRange . getDown
  decodeFloat = decodeFloat . getDown
  isNaN = isNaN . getDown
  isInfinite = isInfinite . getDown
  isDenormalized = isDenormalized . getDown
  isNegativeZero = isNegativeZero . getDown
  isIEEE = isIEEE . getDown
