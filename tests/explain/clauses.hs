{-# LANGUAGE GADTs #-}
-- Clauses that share a branch, and statements whose equations hold in more than one stretch.
module Clauses where

data Rep a where
  RInt :: Rep Int
  RList :: Rep a -> Rep [a]

data Equal a b where
  Refl :: Equal a a

size :: Rep a -> a -> Int
size (RList _) [] = 0
size (RList r) (x : _) = size r x
size RInt 0 = 1
size RInt n = n

pick :: Rep a -> Bool -> Rep b -> a -> b -> Int
pick RInt True RInt x y = x + y
pick RInt _ _ x _ = x
pick _ _ _ _ _ = 0

collect :: [Equal a Int] -> a -> [Int]
collect proofs x =
  [ x
  | Refl <- proofs
  , x > 0
  ]

guarded :: Maybe (Equal a Int) -> a -> Int
guarded proof x
  | Just Refl <- proof = x
  | otherwise = other
  where other = 0
