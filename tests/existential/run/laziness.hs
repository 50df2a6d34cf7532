{-# LANGUAGE GADTs #-}
-- A conversion evaluates no more than the cast that it stands for.
module Main where

data Is a b where
  Is :: Is a a

newtype Box a = Box a

lists :: Is a b -> [a] -> [b]
lists Is x = x

pairs :: Is a b -> (a, a) -> (b, b)
pairs Is x = x

functions :: Is a b -> (a -> a) -> b -> b
functions Is f = f

boxes :: Is a b -> Box a -> Box b
boxes Is x = x

element :: Is [a] [b] -> a -> b
element Is x = x

main :: IO ()
main = do
  putStrLn (take 5 (lists Is (cycle "ab")))
  print (length (lists Is [undefined, undefined :: Char]))
  print (fst (pairs Is ('a', undefined)))
  print (functions Is (const 'k') undefined)
  case boxes Is (undefined :: Box Char) of Box _ -> putStrLn "unopened"
  print (fst (element Is ('e', undefined :: Char)))
  let knot = 'x' : lists Is knot
  putStrLn (take 3 knot)
