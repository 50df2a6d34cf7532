{-# LANGUAGE GADTs, TypeFamilies #-}
-- A type function that goes under lists, so that its axiom takes a type argument
-- (Sulzmann and Wang, section 6).
module Main where

type family Tested a
type instance Tested Int = Bool
type instance Tested [a] = [Tested a]

data Depth a where
  Flat :: Depth Int
  Nested :: Depth a -> Depth [a]

positive :: Depth a -> a -> Tested a
positive Flat n = n > 0
positive (Nested inner) xs = map (positive inner) xs

main :: IO ()
main = print (positive (Nested (Nested Flat)) [[1, -1], [], [0]])
