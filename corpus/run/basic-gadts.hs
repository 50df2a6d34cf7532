{-# LANGUAGE GADTs, RankNTypes, KindSignatures #-}
-- One fold and one build for every GADT with a single constructor, and the same GADT as the
-- fixed point of a left Kan extension (Johann and Ghani, sections 3 and 5).
module Main where

import Data.Kind (Type)

type Natural g h = forall a. g a -> h a

class HFunctor f where
  hmap :: Natural g h -> Natural (f g) (f h)

data Basic f h a where
  Basic :: f (Basic f h) a -> Basic f h (h a)

foldBasic :: HFunctor f => (forall a. f x a -> x (h a)) -> Basic f h b -> x b
foldBasic step (Basic layer) = step (hmap (foldBasic step) layer)

buildBasic :: (forall x. (forall a. f x a -> x (h a)) -> c b -> x b) -> c b -> Basic f h b
buildBasic make = make Basic

data Equal a b where
  Refl :: Equal a a

data Kan f h (g :: Type -> Type) a = forall b. Kan (Equal (h b) a) (f g b)

instance HFunctor f => HFunctor (Kan f h) where
  hmap change (Kan proof layer) = Kan proof (hmap change layer)

outOfKan :: (forall b. f g b -> k (h b)) -> Kan f h g a -> k a
outOfKan step (Kan Refl layer) = step layer

intoKan :: (forall b. Kan f h g b -> k b) -> f g a -> k (h a)
intoKan step layer = step (Kan Refl layer)

newtype Fixed f a = Fixed (f (Fixed f) a)

foldFixed :: HFunctor f => Natural (f x) x -> Fixed f a -> x a
foldFixed step (Fixed layer) = step (hmap (foldFixed step) layer)

normalise :: HFunctor f => Basic f h a -> Fixed (Kan f h) a
normalise = foldBasic (intoKan Fixed)

restore :: HFunctor f => Fixed (Kan f h) a -> Basic f h a
restore = foldFixed (outOfKan Basic)

-- `Basic Optional S` is the paper's finite sets with one constructor.
data Z
data S n
newtype Optional g a = Optional (Maybe (g a))

instance HFunctor Optional where
  hmap change (Optional inner) = Optional (fmap change inner)

newtype Count a = Count { count :: Int }

number :: Basic Optional S n -> Int
number = count . foldBasic (\(Optional inner) -> Count (maybe 0 (succ . count) inner))

data Seed a = Seed

main :: IO ()
main = print (number two, number (restore (normalise two)))
  where
    two :: Basic Optional S (S (S (S Z)))
    two = buildBasic (\layer Seed -> layer (above (layer (above (layer (Optional Nothing)))))) Seed
    above :: g a -> Optional g a
    above = Optional . Just
