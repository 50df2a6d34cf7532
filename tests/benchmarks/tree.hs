{-# LANGUAGE GADTs, DataKinds #-}
-- A 2-3 tree whose type keeps it balanced.
import Data.List (foldl')

data Nat = Z | S Nat

data Tree n where
  Leaf :: Tree 'Z
  Two :: Tree n -> Int -> Tree n -> Tree ('S n)
  Three :: Tree n -> Int -> Tree n -> Int -> Tree n -> Tree ('S n)

data Grown n = Same (Tree n) | Split (Tree n) Int (Tree n)
data Root = forall n. Root (Tree n)

place :: Int -> Tree n -> Grown n
place x Leaf = Split Leaf x Leaf
place x (Two l a r)
  | x < a = case place x l of { Same t -> Same (Two t a r); Split p b q -> Same (Three p b q a r) }
  | otherwise = case place x r of { Same t -> Same (Two l a t); Split p b q -> Same (Three l a p b q) }
place x (Three l a m b r)
  | x < a = case place x l of { Same t -> Same (Three t a m b r); Split p c q -> Split (Two p c q) a (Two m b r) }
  | x < b = case place x m of { Same t -> Same (Three l a t b r); Split p c q -> Split (Two l a p) c (Two q b r) }
  | otherwise = case place x r of { Same t -> Same (Three l a m b t); Split p c q -> Split (Two l a m) b (Two p c q) }

insert :: Root -> Int -> Root
insert (Root t) x = case place x t of { Same u -> Root u; Split l a r -> Root (Two l a r) }

total :: Tree n -> Int
total Leaf = 0
total (Two l a r) = total l + a + total r
total (Three l a m b r) = total l + a + total m + b + total r

main :: IO ()
main = case foldl' insert (Root Leaf) [n * 7919 `mod` 1000003 | n <- [1 .. 200000]] of
  Root t -> print (total t)
