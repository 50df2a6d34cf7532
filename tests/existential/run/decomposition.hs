{-# LANGUAGE GADTs #-}
-- An equation taken apart under each sort of data type that allows it.
module Main where

data Is a b where
  Is :: Is a a

data Strict a = Strict !Int !Bool !a
data Buried a = Empty | Buried (Char -> Maybe [(Int, a)])
newtype Box a = Box a

list :: Is [a] [b] -> a -> b
list Is x = x

first :: Is (a, c) (b, d) -> a -> b
first Is x = x

right :: Is (Either c a) (Either d b) -> b -> a
right Is x = x

result :: Is (c -> a) (d -> b) -> a -> b
result Is x = x

strict :: Is (Strict a) (Strict b) -> a -> b
strict Is x = x

buried :: Is (Buried a) (Buried b) -> a -> b
buried Is x = x

layers :: Is (Box [Maybe a]) (Box [Maybe b]) -> (a -> a) -> b -> b
layers Is f = f

main :: IO ()
main = do
  putStrLn [list Is 'a', first (Is :: Is (Char, ()) (Char, ())) 'b']
  putStrLn [right (Is :: Is (Either () Char) (Either () Char)) 'c']
  putStrLn [result (Is :: Is (Int -> Char) (Int -> Char)) 'd', strict Is 'e', buried Is 'f']
  putStrLn [layers Is succ 'f']
