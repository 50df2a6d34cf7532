{-# LANGUAGE GADTs, RankNTypes, BangPatterns #-}
-- A consumer and a producer of a large term, which fusion joins (Johann and Ghani, section 7).
module Main where

data Term a where
  Number :: Int -> Term Int
  Both :: Term a -> Term b -> Term (a, b)
  Add :: Term (Int, Int) -> Term Int

foldTerm
  :: (Int -> f Int)
  -> (forall a b. f a -> f b -> f (a, b))
  -> (f (Int, Int) -> f Int)
  -> Term t -> f t
foldTerm number _ _ (Number n) = number n
foldTerm number both add (Both l r) = both (foldTerm number both add l) (foldTerm number both add r)
foldTerm number both add (Add pair) = add (foldTerm number both add pair)

buildTerm
  :: (forall f. (Int -> f Int) -> (forall a b. f a -> f b -> f (a, b)) -> (f (Int, Int) -> f Int) -> f t)
  -> Term t
buildTerm make = make Number Both Add

-- The sum of the numbers in a range, as a balanced tree.
sumOf :: Int -> Int -> Term Int
sumOf from to = buildTerm (\number both add ->
  let go !low high
        | low == high = number low
        | otherwise = add (both (go low middle) (go (middle + 1) high))
        where middle = (low + high) `div` 2
  in go from to)

newtype Value a = Value { value :: a }

evaluate :: Term a -> a
evaluate = value . foldTerm Value (\l r -> Value (value l, value r)) (Value . uncurry (+) . value)

triangle :: Int -> Int
triangle = evaluate . sumOf 1

main :: IO ()
main = print (triangle 2000)
