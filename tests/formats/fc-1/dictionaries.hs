{-# LANGUAGE GADTs, DeriveFunctor #-}
-- An instance of every class of the library, so that the text builds each kind of dictionary.
module Main where

import Control.Applicative
import Control.Monad
import Data.Type.Equality

data Suit = Clubs | Hearts | Spades deriving (Eq, Ord, Show, Read, Enum, Bounded)

newtype Count = Count Int deriving (Eq, Ord, Show)

instance Semigroup Count where (<>) = (+)
instance Monoid Count where mempty = 0
instance Num Count where
  Count a + Count b = Count (a + b)
  Count a * Count b = Count (a * b)
  negate (Count a) = Count (negate a)
  abs (Count a) = Count (abs a)
  signum (Count a) = Count (signum a)
  fromInteger = Count . fromInteger
instance Real Count where toRational (Count a) = toRational a
instance Enum Count where
  toEnum = Count
  fromEnum (Count a) = a
instance Integral Count where
  quotRem (Count a) (Count b) = (Count (quot a b), Count (rem a b))
  toInteger (Count a) = toInteger a

newtype Metres = Metres Double deriving (Eq, Ord, Show)

lift :: (Double -> Double) -> Metres -> Metres
lift f (Metres a) = Metres (f a)

instance Num Metres where
  Metres a + b = lift (a +) b
  Metres a * b = lift (a *) b
  negate = lift negate; abs = lift abs; signum = lift signum
  fromInteger = Metres . fromInteger
instance Real Metres where toRational (Metres a) = toRational a
instance Fractional Metres where
  recip = lift recip
  fromRational = Metres . fromRational
instance RealFrac Metres where
  properFraction (Metres a) = fmap Metres (properFraction a)
instance Floating Metres where
  pi = Metres pi
  exp = lift exp; log = lift log; sqrt = lift sqrt
  sin = lift sin; cos = lift cos; asin = lift asin; acos = lift acos; atan = lift atan
  sinh = lift sinh; cosh = lift cosh; asinh = lift asinh; acosh = lift acosh; atanh = lift atanh
instance RealFloat Metres where
  floatRadix _ = 2; floatDigits _ = 53; floatRange _ = (-1021, 1024); isIEEE _ = True
  decodeFloat (Metres a) = decodeFloat a
  encodeFloat m e = Metres (encodeFloat m e)
  isNaN (Metres a) = isNaN a
  isInfinite (Metres a) = isInfinite a
  isDenormalized (Metres a) = isDenormalized a
  isNegativeZero (Metres a) = isNegativeZero a

data Option a = None | Some a deriving (Show, Functor)

instance Applicative Option where
  pure = Some
  (<*>) = ap
instance Monad Option where
  None >>= _ = None
  Some a >>= f = f a
instance MonadFail Option where fail _ = None
instance Alternative Option where
  empty = None
  None <|> b = b
  a <|> _ = a
instance MonadPlus Option
instance Foldable Option where
  foldr _ z None = z
  foldr f z (Some a) = f a z
instance Traversable Option where
  traverse _ None = pure None
  traverse f (Some a) = fmap Some (f a)

data Rep a where
  Number :: Rep Int
  Truth :: Rep Bool

instance TestEquality Rep where
  testEquality Number Number = Just Refl
  testEquality Truth Truth = Just Refl
  testEquality _ _ = Nothing

main :: IO ()
main = do
  print ([minBound .. maxBound :: Suit], read "Hearts" < Spades, succ Clubs /= Hearts)
  print (mconcat [1, 2, 3 :: Count], divMod (-7) (2 :: Count), 2 ^ Count 5 :: Integer)
  print (sqrt (9 / 4 :: Metres), round (2.5 :: Metres) :: Int, exponent (8 :: Metres))
  print (do { 'a' <- Some 'b'; pure 'c' } `mplus` Some 'd', sum (Some 4), mapM show (Some 12))
  print (testEquality Number Number, testEquality Number Truth)
