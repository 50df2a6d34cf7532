{-# LANGUAGE GADTs, DataKinds, PolyKinds, TypeFamilies, TypeOperators, RankNTypes #-}
-- Promoted types, families, sharing, literals, and names that need care.
module Main where

import Data.Kind (Type)
import Prelude hiding (lookup)
import qualified Prelude

data Nat = Z | S Nat

data Never

type family Plus (m :: Nat) (n :: Nat) :: Nat where
  Plus 'Z n = n
  Plus ('S m) n = 'S (Plus m n)

infixr 5 :>
data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  (:>) :: !a -> Vec n a -> Vec ('S n) a

append :: Vec m a -> Vec n a -> Vec (Plus m n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

elements :: Vec n a -> [a]
elements Nil = []
elements (x :> xs) = x : elements xs

data Row (ts :: [Type]) where
  Empty :: Row '[]
  Cell :: t -> Row ts -> Row (t ': ts)

first :: Row (t ': ts) -> t
first (Cell x _) = x

data Equal (a :: k) (b :: k) where
  Refl :: Equal a a

inside :: Equal (f a) (g b) -> Equal f g
inside Refl = Refl

newtype Always a = Always (forall b. b -> a)

twice :: a -> (a, a)
twice x = (x, x)

lookup :: Integer -> Maybe Char
lookup key = Prelude.lookup key [(18446744073709551616, '\955'), (-1, '\'')]

café :: Int -> Char -> String
café 0 'x' = "tab\t, return\r, \"quotes\", \\ and a line\n that is too long to be printed in one piece, since it goes on and on and on"
café (-1) _ = "minus one"
café _ _ = "other"

end :: Int -> Bool
end = isEven
  where
    isEven 0 = True
    isEven n = isOdd (n - 1)
    isOdd 0 = False
    isOdd n = isEven (n - 1)

main :: IO ()
main = do
  print (elements (append ('a' :> 'b' :> Nil) ('c' :> Nil)), first (Cell True Empty))
  print (fst (fst (twice (twice (twice (twice (twice (twice (twice ())))))))) == twice (twice (twice (twice (twice ())))))
  print (lookup (2 ^ 64), lookup (-1), [0.5, 1e100, 1e999 :: Double], end 10)
  putStrLn (café 0 'x')
  print (case Always (const 'k') of Always f -> f ())
