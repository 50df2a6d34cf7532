{-# LANGUAGE GADTs #-}
-- Equations on constructors, written with `=` (Sulzmann and Wang, example 1).
module Main where

data Exp a
  = (a = Int) => Zero
  | (a = Int) => Succ (Exp Int)
  | forall b c. (a = (b, c)) => Pair (Exp b) (Exp c)

eval :: Exp a -> a
eval term = case term of
  Zero -> 0
  Succ inner -> 1 + eval inner
  Pair l r -> (eval l, eval r)

main :: IO ()
main = print (eval (Pair (Succ Zero) Zero))
