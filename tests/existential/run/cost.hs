{-# LANGUAGE GADTs #-}
-- Each step casts the rest of the list, so the conversions pile up.
module Main where

data IsInt a where
  IsInt :: IsInt Int

drain :: IsInt a -> [a] -> Int
drain proof@IsInt xs = case xs :: [Int] of
  [] -> 0
  n : rest -> n + drain proof rest

main :: IO ()
main = print (drain IsInt [1 .. 1000])
