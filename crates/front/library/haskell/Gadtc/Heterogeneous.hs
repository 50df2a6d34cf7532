{-# LANGUAGE TypeInType #-}

-- | Equality between types whose kinds may differ. The compiler gives the class its meaning.
module Gadtc.Heterogeneous where

import Gadtc.Read (afterToken)

infix 4 ~~, :~~:

class (a :: j) ~~ (b :: k)

data (a :: j) :~~: (b :: k) where
  HRefl :: a :~~: a

instance Eq (a :~~: b) where
  HRefl == HRefl = True

instance Ord (a :~~: b) where
  compare HRefl HRefl = EQ

instance Show (a :~~: b) where
  show HRefl = "HRefl"

instance (a ~~ b) => Read (a :~~: b) where
  readsPrec _ = readParen False (\text -> map ((,) HRefl) (afterToken "HRefl" text))

instance (a ~~ b) => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance (a ~~ b) => Enum (a :~~: b) where
  toEnum n = if n == 0 then HRefl else error "Data.Type.Equality.toEnum: bad argument"
  fromEnum HRefl = 0
