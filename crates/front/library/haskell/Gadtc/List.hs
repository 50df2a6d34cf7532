{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's functions that work on lists alone.
module Gadtc.List where

import Gadtc.Base

infixl 9 !!

emptyListError :: String -> a
emptyListError function = error ("Prelude." ++ function ++ ": empty list")

head, last :: [a] -> a
head [] = emptyListError "head"
head (a : _) = a
last [] = emptyListError "last"
last (a : rest) = case rest of { [] -> a; _ -> last rest }

tail, init, reverse, cycle :: [a] -> [a]
tail [] = emptyListError "tail"
tail (_ : rest) = rest
init [] = emptyListError "init"
init (a : rest) = case rest of { [] -> []; _ -> a : init rest }
reverse list = onto [] list
  where
    onto done [] = done
    onto done (a : rest) = onto (a : done) rest
cycle [] = emptyListError "cycle"
cycle list = let ring = list ++ ring in ring

(!!) :: [a] -> Int -> a
list !! index
  | index < 0 = error "Prelude.!!: negative index"
  | otherwise = case drop index list of
      [] -> error "Prelude.!!: index too large"
      a : _ -> a

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ end [] = end
foldrList f end (a : rest) = f a (foldrList f end rest)

foldlList, foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList _ total [] = total
foldlList f total (a : rest) = foldlList f (f total a) rest
foldlList' f total list = total `seq` case list of
  [] -> total
  a : rest -> let next = f total a in next `seq` foldlList' f next rest

filter, takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (a : rest) = if keep a then a : filter keep rest else filter keep rest
takeWhile _ [] = []
takeWhile keep (a : rest) = if keep a then a : takeWhile keep rest else []
dropWhile _ [] = []
dropWhile skip list@(a : rest) = if skip a then dropWhile skip rest else list

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span keep list@(a : rest)
  | keep a = let parts = span keep rest in (a : fst parts, snd parts)
  | otherwise = ([], list)
break stop list = span (\a -> not (stop a)) list

take, drop :: Int -> [a] -> [a]
take count list
  | count <= 0 = []
  | otherwise = case list of { [] -> []; a : rest -> a : take (count - 1) rest }
drop count list
  | count <= 0 = list
  | otherwise = case list of { [] -> []; _ : rest -> drop (count - 1) rest }

splitAt :: Int -> [a] -> ([a], [a])
splitAt count list
  | count <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      a : rest -> let parts = splitAt (count - 1) rest in (a : fst parts, snd parts)

iterate :: (a -> a) -> a -> [a]
iterate step a = a : iterate step (step a)

repeat :: a -> [a]
repeat a = let ring = a : ring in ring

replicate :: Int -> a -> [a]
replicate count a = if count <= 0 then [] else a : replicate (count - 1) a

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total list = total : case list of { [] -> []; a : rest -> scanl f (f total a) rest }

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (a : rest) = let later = scanr f end rest in f a (head later) : later

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (a : rest) = scanl f a rest
scanr1 _ [] = []
scanr1 _ [a] = [a]
scanr1 f (a : rest) = let later = scanr1 f rest in f a (head later) : later

zip :: [a] -> [b] -> [(a, b)]
zip (a : as) (b : bs) = (a, b) : zip as bs
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (a : as) (b : bs) = f a b : zipWith f as bs
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f as bs cs = zipWith id (zipWith f as bs) cs

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let columns = unzip rest in (a : fst columns, b : snd columns)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)

lines :: String -> [String]
lines [] = []
lines text = let parts = break (== '\n') text in fst parts : lines (drop 1 (snd parts))

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (word : rest) = word ++ concatMapList (' ' :) rest
