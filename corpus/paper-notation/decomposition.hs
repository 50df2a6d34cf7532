{-# LANGUAGE GADTs #-}
-- An equation between function types, with no parentheses around its sides
-- (Sulzmann and Wang, example 2).
module Main where

data Odd a = (Int -> Int = a -> Int) => Odd a

next :: Odd a -> a
next (Odd n) = n + 1

main :: IO ()
main = print (next (Odd 41))
