{-# LANGUAGE GADTs #-}
-- Appending indexed lists where addition is an uninterpreted type, so that each branch converts
-- its result by a law of arithmetic (Mandelbaum and Stump, section 7.3).
module Main where

data Zero
data Succ n
data Plus m n

-- The paper leaves these proofs abstract.
data SameLength m n where
  ZeroPlus :: SameLength n (Plus Zero n)
  SuccPlus :: SameLength (Succ (Plus m n)) (Plus (Succ m) n)
  UnderPlus :: SameLength l m -> SameLength (Plus l n) (Plus m n)

data List a n where
  Nil :: List a Zero
  Cons :: a -> List a n -> List a (Succ n)
  Convert :: SameLength m n -> List a m -> List a n

append :: List a m -> List a n -> List a (Plus m n)
append Nil ys = Convert ZeroPlus ys
append (Cons x xs) ys = Convert SuccPlus (Cons x (append xs ys))
append (Convert law xs) ys = Convert (UnderPlus law) (append xs ys)

elements :: List a n -> [a]
elements Nil = []
elements (Cons x xs) = x : elements xs
elements (Convert _ xs) = elements xs

main :: IO ()
main = print (elements (append (append two two) (Cons 'c' Nil)))
  where two = Cons 'a' (Cons 'b' Nil)
