{-# LANGUAGE GADTs, RankNTypes, DataKinds, PolyKinds, TypeOperators, TypeFamilies, ConstraintKinds #-}
-- Declarations with something awkward about them. Every one is covariant.
module Main where

import Data.Kind
import Data.Proxy
import qualified Data.Functor.Identity as I
import Prelude hiding (map)

data Nat = Z | S Nat

data HList (ts :: [Type]) where
  HNil :: HList '[]
  (:&) :: t -> HList ts -> HList (t ': ts)

data Member (x :: k) (xs :: [k]) where
  Here :: Member x (x ': xs)
  There :: Member x xs -> Member x (y ': xs)

data Grid (p :: (Nat, Bool)) (n :: Nat) a where
  Corner :: Grid '( 'Z, 'True) 'Z Int
  Step :: !(Grid '(n, b) m a) -> Grid '( 'S n, b) m [a]

data SomeProxy where
  SomeProxy :: forall k (a :: k). Proxy a -> SomeProxy

data a :+: b where
  (:<) :: a -> a :+: b
  (:=:) :: a :+: b -> b :+: a -> a :+: a

data Shown c a where
  Shown :: (Show a, c a) => a -> Shown c a
  Same :: Eq b => Shown c b -> Shown c b -> Shown c Bool

type Forest a = [Rose a]
data Rose a = Rose { label :: a, children :: Forest a }

data Bush a = Twig | Bush a (Bush (Bush a))

newtype Fix f = In (f (Fix f))

data Two a b = One a | Other b (Two a b)

data Keyword a where
  If :: Maybe (Keyword Bool) -> Either (Keyword a) (Keyword Int) -> Keyword a
  Let :: (Int -> (Keyword a, [Keyword b])) -> Keyword (a, b)
  Then :: ((Keyword a -> Int) -> Int) -> Keyword a
  Type :: Two (Keyword a) (Keyword a) -> Keyword [a]
  Map :: (forall b. Show b => b -> Keyword b) -> Keyword ()
  X :: I.Identity (Keyword a) -> IO (Keyword a) -> Keyword (I.Identity a)

data Never a

-- These names are the ones that would be derived.
data NormalRose = Equal | Refl
type ChurchRose = Int

foldRose :: Int
foldRose = 0

main :: IO ()
main = print foldRose
