{-# LANGUAGE RankNTypes #-}
-- Every way to make, capture and call a function.
module Main where

import Data.IORef

data Perfect a = Leaf a | Deeper (Perfect (a, a))

newtype Church = Church (forall a. (a -> a) -> a -> a)

data Strict = Strict !Int Int

-- These take the names that the passes would like.
data Closure = Closure | Self
data Arrow = Arrow | Witness

apply :: (a -> b) -> a -> b
apply f arg = f arg

parity :: Int -> (Bool, Bool)
parity limit = (even' 0, odd' 0)
  where
    even' n = n == limit || odd' (n + 1)
    odd' n = n /= limit && even' (n + 1)

leaves :: Int -> Perfect b -> Int
leaves weight = go (const weight)
  where
    go :: (a -> Int) -> Perfect a -> Int
    go count (Leaf x) = count x
    go count (Deeper t) = go (\(l, r) -> count l + count r) t

twice :: Church -> Church
twice (Church n) = Church (\s -> n s . n s)

main :: IO ()
main = do
  print (parity 7, leaves 3 (Deeper (Deeper (Leaf (('a', 'b'), ('c', 'd'))))))
  print (case twice (twice (Church id)) of Church n -> (n (+ 1) (0 :: Int), n ('x' :) ""))
  print (map Just "ab", zipWith (,) "ab" [True, False], foldr (:) [] "cd")
  print [y | Strict _ y <- map (Strict 1) [2, 3]]
  -- A partial application is a value, whatever its argument and its body are.
  print (Strict undefined `seq` (\_ -> undefined) `seq` const undefined `seq` True)
  print (seq () (apply not) False, take 3 (let ones = apply (1 :) ones in ones :: [Int]))
  cell <- newIORef (+ (1 :: Int))
  modifyIORef cell (. (* 2))
  readIORef cell >>= \f -> print (f 20)
