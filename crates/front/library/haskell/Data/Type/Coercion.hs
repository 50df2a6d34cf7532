{-# LANGUAGE TypeInType #-}

module Data.Type.Coercion (Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)) where

import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import Gadtc.Coerce
import Gadtc.Read (afterToken)

data Coercion a b where
  Coercion :: Coercible a b => Coercion a b

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion value = coerce value

gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion value = value

sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

repr :: (a :~: b) -> Coercion a b
repr Refl = Coercion

class TestCoercion f where
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion Coercion Coercion = Just Coercion

instance Eq (Coercion a b) where
  Coercion == Coercion = True

instance Ord (Coercion a b) where
  compare Coercion Coercion = EQ

instance Show (Coercion a b) where
  show Coercion = "Coercion"

instance Coercible a b => Read (Coercion a b) where
  readsPrec _ = readParen False (\text -> map ((,) Coercion) (afterToken "Coercion" text))

instance Coercible a b => Bounded (Coercion a b) where
  minBound = Coercion
  maxBound = Coercion

instance Coercible a b => Enum (Coercion a b) where
  toEnum n = if n == 0 then Coercion else error "Data.Type.Coercion.toEnum: bad argument"
  fromEnum Coercion = 0
