{-# LANGUAGE GADTs, DataKinds, PolyKinds, TypeFamilies, RankNTypes, TypeOperators #-}
-- Each kind of origin, and each form of type.
module Notation where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality

data Sorted k (a :: k) = Sorted

kinds :: a :~: Int -> (Proxy a, Sorted Type a, Proxy '[a, Bool], Proxy '(a, 'True)) ->
  (Proxy Int, Sorted Type Int, Proxy '[Int, Bool], Proxy '(Int, 'True))
kinds Refl x = x

ranked :: a :~: Int -> ((forall b. Show b => b -> a) -> ()) -> (forall b. Show b => b -> Int) -> ()
ranked Refl f = f

constrained :: (a ~ Int) => a -> Int
constrained x = x

caller :: a :~: Int -> a -> Int
caller Refl = constrained

shadow :: a :~: Int -> a -> Int
shadow Refl x = inner Refl x
  where
    inner :: a :~: Int -> a -> Int
    inner Refl y = y

class Sized a where
  measure :: a -> Int

instance (a ~ Int) => Sized [a] where
  measure xs = head xs

data family Store a
data instance Store Int = Count Int

count :: Store Int -> Int
count (Count n) = n

data Tag a where
  Number :: { number :: a } -> Tag [a]
  Flag :: Tag Bool

deriving instance Eq (Flagged a)
data Flagged a where
  Flagged :: Int -> Flagged Int

parts :: Either a b :~: Either Int Bool -> a -> Int
parts Refl x = x
