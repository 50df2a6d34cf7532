{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality, order, bounds and enumeration of the basic types.
module Gadtc.Enum where

import Gadtc.Base

deriving instance Eq Bool
deriving instance Ord Bool
deriving instance Show Bool
deriving instance Enum Bool
deriving instance Bounded Bool

deriving instance Eq Ordering
deriving instance Ord Ordering
deriving instance Show Ordering
deriving instance Enum Ordering
deriving instance Bounded Ordering

deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance Show a => Show (Maybe a)

deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)
deriving instance (Show a, Show b) => Show (Either a b)

deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
deriving instance Show a => Show (NonEmpty a)

instance Eq a => Eq [a] where
  [] == others = case others of { [] -> True; _ -> False }
  (a : rest) == others = case others of { [] -> False; b : more -> a == b && rest == more }

instance Ord a => Ord [a] where
  compare [] others = case others of { [] -> EQ; _ -> LT }
  compare (a : rest) others = case others of
    [] -> GT
    b : more -> case compare a b of { EQ -> compare rest more; unequal -> unequal }

instance Show a => Show [a] where
  showsPrec _ = showList

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Show () where
  show () = "()"

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = error "Prelude.Enum.().succ: bad argument"
  pred _ = error "Prelude.Enum.().pred: bad argument"
  toEnum n = if n == 0 then () else error "Prelude.Enum.().toEnum: bad argument"
  fromEnum () = 0
  enumFrom () = [()]

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom a = a `seq` (a : enumFrom (a + 1))
  enumFromThen a b = from a
    where
      step = b - a
      from n = n `seq` (n : from (n + step))
  enumFromTo a z = if a > z then [] else a : enumFromTo (a + 1) z
  enumFromThenTo a b z = stepsUpTo a (b - a) z

instance Ord Char where
  compare a b = compare (ord a) (ord b)
  a < b = ord a < ord b
  a <= b = ord a <= ord b
  a > b = ord a > ord b
  a >= b = ord a >= ord b

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then error "Prelude.Enum.Char.succ: bad argument" else chr (ord c + 1)
  pred c = if c == minBound then error "Prelude.Enum.Char.pred: bad argument" else chr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr code
  | 0 <= code && code <= 1114111 = primIntToChar code
  | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")
