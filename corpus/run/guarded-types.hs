{-# LANGUAGE GADTs #-}
-- Types under a guard, the type of all values, and lists with a guard on each constructor
-- (Xi, Chen and Chen, section 2.2).
module Main where

-- Empty unless `a` is a pair, and then two values of its first component's type.
data Firsts a = forall b c. ((b, c) ~ a) => Firsts b b

total :: Firsts (Int, Bool) -> Int
total (Firsts x y) = x + y

data Top = forall a. Top a

data List a
  = forall b. (b ~ a) => Nil
  | forall b. (b ~ a) => Cons b (List b)

toList :: List a -> [a]
toList Nil = []
toList (Cons x rest) = x : toList rest

main :: IO ()
main = do
  print (total (Firsts 20 22))
  print (length (toList (Cons (Top 'x') (Cons (Top not) Nil))))
  print (toList (Cons 'o' (Cons 'k' Nil)))
