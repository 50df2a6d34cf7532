{-# LANGUAGE GADTs, RankNTypes, KindSignatures #-}
-- Fin with its fold, its build and its form with only equality and hidden types
-- (Johann and Ghani, section 7, example 1).
module Main where

import Data.Kind (Type)

data Z
data S (n :: Type)

data Fin n where
  First :: Fin (S n)
  Next :: Fin n -> Fin (S n)

foldFin :: (forall n. f (S n)) -> (forall n. f n -> f (S n)) -> Fin m -> f m
foldFin first _ First = first
foldFin first next (Next i) = next (foldFin first next i)

buildFin
  :: (forall f. (forall n. f (S n)) -> (forall n. f n -> f (S n)) -> c m -> f m)
  -> c m -> Fin m
buildFin make = make First Next

data Size n where
  One :: Size (S Z)
  Larger :: Size n -> Size (S n)

greatest :: (forall n. f (S n)) -> (forall n. f n -> f (S n)) -> Size m -> f m
greatest first _ One = first
greatest first next (Larger size) = next (greatest first next size)

data Equal a b where
  Refl :: Equal a a

data Lan h g c = forall b. Lan (Equal (h b) c) (g b)
data Unit a = Unit

data PlainFin n = PlainFirst (Lan S Unit n) | PlainNext (Lan S PlainFin n)

toPlain :: Fin n -> PlainFin n
toPlain = foldFin (PlainFirst (Lan Refl Unit)) (PlainNext . Lan Refl)

foldPlain :: (forall n. Lan S Unit n -> f n) -> (forall n. Lan S f n -> f n) -> PlainFin m -> f m
foldPlain first _ (PlainFirst layer) = first layer
foldPlain first next (PlainNext (Lan proof i)) = next (Lan proof (foldPlain first next i))

fromPlain :: PlainFin n -> Fin n
fromPlain = foldPlain (\(Lan Refl Unit) -> First) (\(Lan Refl i) -> Next i)

newtype Count n = Count { count :: Int }

successor :: Count n -> Count (S n)
successor (Count k) = Count (k + 1)

main :: IO ()
main = do
  let three = Larger (Larger One)
  -- The two sides of the fold/build rule.
  print (count (foldFin (Count 0) successor (buildFin greatest three)))
  print (count (greatest (Count 0) successor three))
  let rebuilt = fromPlain (toPlain (buildFin greatest (Larger three)))
  print (count (foldFin (Count 0) successor rebuilt))
