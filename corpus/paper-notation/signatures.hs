{-# LANGUAGE GADTs #-}
-- Equations in the type of a function, which then takes proofs
-- (Sulzmann and Wang, section 4.3, the rules for variables and generalisation).
module Main where

increment :: (a = Int) => a -> a
increment n = n + 1

incrementAll :: (b = [a], a = Int) => b -> [Int]
incrementAll xs = map increment xs

main :: IO ()
main = print (incrementAll [1, 2, 3])
