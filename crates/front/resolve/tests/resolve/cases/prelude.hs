module Prelude (module Prelude, Int, Bool (..)) where

import Gadtc.Builtin

infixl 6 +, -
infixl 7 *
infixr 5 ++
infixr 9 .
infix 4 ==

data Maybe a = Nothing | Just a

class Eq a where
  (==) :: a -> a -> Bool

foreign import prim (+) :: Int -> Int -> Int
foreign import prim (-) :: Int -> Int -> Int
foreign import prim (*) :: Int -> Int -> Int
foreign import prim (++) :: [a] -> [a] -> [a]
foreign import prim filter :: (a -> Bool) -> [a] -> [a]

(f . g) x = f (g x)
