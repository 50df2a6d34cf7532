{-# LANGUAGE GADTs #-}
-- Lists as a tag beside a payload whose type the tag gives, with a field that is read without
-- looking at the tag (Remy, "Encoding sum types" and its exercise).
module Main where

data Tag payload a where
  Empty :: Tag () a
  More :: Tag (a, List a) a

data List a where
  Cell :: Tag payload a -> payload -> Int -> List a

size :: List a -> Int
size (Cell _ _ n) = n

fromList :: [a] -> List a
fromList [] = Cell Empty () 0
fromList (x : xs) = let rest = fromList xs in Cell More (x, rest) (size rest + 1)

toList :: List a -> [a]
toList (Cell tag payload _) = case tag of
  Empty -> []
  More -> fst payload : toList (snd payload)

main :: IO ()
main = do
  let letters = fromList "tags"
  print (size letters, toList letters)
