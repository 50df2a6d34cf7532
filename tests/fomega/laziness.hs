{-# LANGUAGE GADTs, TypeFamilies, RankNTypes, DataKinds, KindSignatures #-}
-- What is evaluated, and when, and the proofs that need each sort of assumption.
module Main where

import Data.Kind (Type)

data Lazy = Lazy Int Int
data Strict = Strict !Int Int
newtype Wrapped = Wrapped Int
data Stream = More Int Stream

data Equal a b where
  Refl :: Equal a a

data Shade = Shade | Dark
data Tagged (s :: Shade) where
  Plain :: Int -> Tagged 'Shade
  Other :: Tagged 'Dark

type family Same a b where
  Same a a = Int
  Same a b = Bool

from :: Int -> Stream
from n = More n (from (n + 1))

second :: Stream -> Int
second (More _ (More n _)) = n

argument :: Equal (f a) (g b) -> Equal a b
argument Refl = Refl

under :: Equal a b -> (forall c. c -> a) -> b
under Refl f = f ()

doubled :: Int -> Equal a b -> Equal a b
doubled 0 proof = proof
doubled n proof = both again again where again = doubled (n - 1) proof

both :: Equal a b -> Equal a b -> Equal a b
both Refl Refl = Refl

differ :: Same Int Char
differ = True

plain :: Tagged 'Shade -> Int
plain (Plain n) = n

main :: IO ()
main = do
  print (Lazy undefined undefined `seq` 1 :: Int)
  print (Strict 1 undefined `seq` 2 :: Int)
  print (Strict undefined `seq` 3 :: Int)
  print (case undefined of Wrapped _ -> 4 :: Int)
  print (second (from 4))
  print (under (argument (Refl :: Equal [Int] [Int])) (const 6))
  print (under (doubled 100 Refl) (const 'x'))
  print differ
  print (map plain (map Plain [7, 8]))
