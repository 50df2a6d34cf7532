{-# LANGUAGE NoImplicitPrelude, UndecidableInstances #-}

module Data.Type.Equality
  ( (:~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)
  , (:~~:) (..), type (~~)
  ) where

import Gadtc.Heterogeneous
import Gadtc.Read (afterToken)
import Prelude

infix 4 :~:, ==

data a :~: b where
  Refl :: a :~: a

sym :: (a :~: b) -> (b :~: a)
sym Refl = Refl

trans :: (a :~: b) -> (b :~: c) -> (a :~: c)
trans Refl Refl = Refl

castWith :: (a :~: b) -> a -> b
castWith Refl value = value

gcastWith :: (a :~: b) -> ((a ~ b) => r) -> r
gcastWith Refl value = value

apply :: (f :~: g) -> (a :~: b) -> (f a :~: g b)
apply Refl Refl = Refl

inner :: (f a :~: g b) -> (a :~: b)
inner Refl = Refl

outer :: (f a :~: g b) -> (f :~: g)
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

instance Eq (a :~: b) where
  Refl == Refl = True

instance Ord (a :~: b) where
  compare Refl Refl = EQ

instance Show (a :~: b) where
  show Refl = "Refl"

instance (a ~ b) => Read (a :~: b) where
  readsPrec _ = readParen False (\text -> map ((,) Refl) (afterToken "Refl" text))

instance (a ~ b) => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance (a ~ b) => Enum (a :~: b) where
  toEnum n = if n == 0 then Refl else error "Data.Type.Equality.toEnum: bad argument"
  fromEnum Refl = 0

type family (a :: k) == (b :: k) :: Bool where
  f a == g b = BothTrue (f == g) (a == b)
  a == a = 'True
  a == b = 'False

type family BothTrue (a :: Bool) (b :: Bool) :: Bool where
  BothTrue 'True b = b
  BothTrue 'False b = 'False
  BothTrue a 'True = a
  BothTrue a 'False = 'False
  BothTrue a a = a
