{-# LANGUAGE GADTs #-}
-- A branch that assumes `Bool ~ Int`, and so never runs (Sulzmann and Wang, section 3).
module Main where

data Exp a
  = (a ~ Int) => Zero
  | (a ~ Bool) => Truth

describe :: Exp Bool -> String
describe Zero = "a number"
describe Truth = "a truth value"

main :: IO ()
main = putStrLn (describe Truth)
