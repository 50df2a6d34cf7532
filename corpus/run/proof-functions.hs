{-# LANGUAGE ExistentialQuantification #-}
-- The evaluator without equations: each constructor holds a pair of conversions, and a proof
-- about lists walks the list (Sulzmann and Wang, sections 4.2 and 5).
module Main where

data Proof a b = Proof { forwards :: a -> b, backwards :: b -> a }

reflexive :: Proof a a
reflexive = Proof id id

symmetric :: Proof a b -> Proof b a
symmetric (Proof f g) = Proof g f

transitive :: Proof a b -> Proof b c -> Proof a c
transitive (Proof f g) (Proof h k) = Proof (h . f) (g . k)

underList :: Proof a b -> Proof [a] [b]
underList (Proof f g) = Proof (map f) (map g)

data Exp a
  = Zero (Proof a Int)
  | Succ (Proof a Int) (Exp Int)
  | forall b c. Pair (Proof a (b, c)) (Exp b) (Exp c)

eval :: Exp a -> a
eval (Zero proof) = backwards proof 0
eval (Succ proof e) = backwards proof (eval e + 1)
eval (Pair proof l r) = backwards proof (eval l, eval r)

between :: Exp a -> Exp b -> Maybe (Proof [a] [b])
between (Zero p) (Zero q) = Just (underList (transitive p (symmetric q)))
between _ _ = Nothing

main :: IO ()
main = do
  let zero = Zero reflexive
  print (eval (Pair reflexive (Succ reflexive zero) zero))
  print (fmap (\proof -> forwards proof [1, 2]) (between zero zero))
