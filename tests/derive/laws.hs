{-# LANGUAGE GADTs, RankNTypes #-}
-- The three examples of Johann and Ghani, and a type that recurs under other types.
-- `laws.checks` follows the code that is derived for them.
module Main where

data Z
data S n

data Fin n where
  Fz :: Fin (S n)
  Fs :: Fin n -> Fin (S n)

data Term a where
  Const :: a -> Term a
  Pair :: Term b -> Term c -> Term (b, c)
  App :: Term (b -> a) -> Term b -> Term a

data Expr a b where
  Var :: a -> Expr a b
  IConst :: Int -> Expr a Int
  RConst :: Float -> Expr a Float
  PProd :: Expr a b -> Expr a b -> Expr a b
  SIMul :: Expr a b -> Int -> Expr a b
  SRMul :: Expr a b -> Float -> Expr a Float

data Tree a where
  Leaf :: Int -> Tree Int
  Node :: [Tree a] -> Maybe (Tree a, Tree Int) -> Tree a
  Fork :: (Bool -> Tree a) -> Tree a

main :: IO ()
main = return ()
