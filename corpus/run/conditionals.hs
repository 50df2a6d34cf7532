{-# LANGUAGE GADTs #-}
-- An evaluator with no failing case, whose conditional works at every type
-- (Remy, "Typed evaluator").
module Main where

data Expr a where
  Number :: Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool
  Choose :: Expr Bool -> Expr a -> Expr a -> Expr a

value :: Expr a -> a
value expr = case expr of
  Number n -> n
  IsZero operand -> value operand == 0
  Choose test yes no -> if value test then value yes else value no

main :: IO ()
main = do
  print (value (Choose (IsZero (Number 0)) (Number 1) (Number 2)))
  print (value (Choose (IsZero (Number 7)) (IsZero (Number 0)) (IsZero (Number 3))))
