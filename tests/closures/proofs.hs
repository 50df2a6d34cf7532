{-# LANGUAGE GADTs, RankNTypes, TypeFamilies, TypeOperators, ScopedTypeVariables #-}
-- Functions that capture or take proofs, and proofs about functions.
module Main where

import Data.Type.Equality

data Rep a where
  Number :: Rep Int
  Function :: Rep a -> Rep b -> Rep (a -> b)

data Guarded a = Guarded ((a ~ Int) => a -> Int)

data Applied f a where
  Applied :: (f ~ (->) Int) => f a -> Applied f a

type family Result f where
  Result (a -> b) = Result b
  Result a = a

sample :: Rep a -> a
sample Number = 7
sample (Function _ result) = \_ -> sample result

domain :: (a -> b) :~: (c -> d) -> a -> c
domain Refl = \x -> x

finish :: (Int -> Bool -> Char) -> Result (Int -> Bool -> Char)
finish f = f 1 True

use :: Rep a -> Guarded a -> [a] -> [Int]
use Number (Guarded f) = map (\x -> f x + x)
use _ _ = const []

run :: Applied f a -> a
run (Applied f) = f 4

main :: IO ()
main = do
  print (sample (Function Number (Function Number Number)) 1 2)
  print (domain (Refl :: (Int -> ()) :~: (Int -> ())) 3, finish (\_ _ -> 'r'))
  print (use Number (Guarded (* 2)) [1, 2], map (run . Applied) [negate, (+ 1)])
  print (((+) <$> (* 2) <*> (+ 1)) (5 :: Int))
