{-# LANGUAGE GADTs #-}
-- steps-higher-order.hs with a constructor for each function, which holds its free variables
-- (Remy, "Defunctionalization").
module Main where

data Function a b where
  Plus :: Function (Int, Int) Int
  Invert :: Function Bool Bool
  TwoSteps :: Function Bool Int
  Step :: Bool -> Function Int Int

call :: Function a b -> a -> b
call Plus (x, y) = x + y
call Invert flag = if flag then False else True
call TwoSteps long = call (Step long) (call (Step long) 0)
call (Step long) position = call Plus (position, if call Invert long then 1 else 2)

main :: IO ()
main = print (call TwoSteps True, call TwoSteps False)
