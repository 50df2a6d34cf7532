{-# LANGUAGE NoImplicitPrelude #-}

module Data.List
  ( -- Shared with the Prelude
    (++), (!!), head, last, tail, init, null, length, map, reverse, filter, lookup
  , foldl, foldl1, foldr, foldr1, concat, concatMap, and, or, any, all, elem, notElem
  , sum, product, maximum, minimum, scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
    -- Building and folding
  , uncons, singleton, intersperse, intercalate, transpose, subsequences, permutations
  , foldl', foldl1', scanl', iterate', mapAccumL, mapAccumR, unfoldr, maximumBy, minimumBy
    -- Parts and searching
  , dropWhileEnd, stripPrefix, group, groupBy, inits, tails, partition
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , find, elemIndex, elemIndices, findIndex, findIndices
    -- Sets and order
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
    -- Any kind of count
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
    -- Many lists
  , zip4, zip5, zip6, zip7, zipWith4, zipWith5, zipWith6, zipWith7, unzip4, unzip5, unzip6, unzip7
  ) where

import Data.Maybe
import Gadtc.Foldable
import Gadtc.List (emptyListError)
import Gadtc.Zip
import Prelude

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons list = case list of { [] -> Nothing; a : rest -> Just (a, rest) }

singleton :: a -> [a]
singleton a = [a]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse between (first : rest) = first : foldr (\a later -> between : a : later) [] rest

intercalate :: [a] -> [[a]] -> [a]
intercalate between lists = concat (intersperse between lists)

transpose :: [[a]] -> [[a]]
transpose rows = case filter (not . null) rows of
  [] -> []
  filled -> map head filled : transpose (map tail filled)

subsequences, permutations, inits, tails :: [a] -> [[a]]
subsequences list = [] : filled list
  where
    filled [] = []
    filled (a : rest) = [a] : concatMap (\later -> [later, a : later]) (filled rest)
-- Each round moves one more element forward and leaves those after it alone.
permutations list = list : rounds [] list
  where
    rounds _ [] = []
    rounds seen (a : rest) = concatMap (placed a rest) (permutations seen) ++ rounds (a : seen) rest
    placed _ _ [] = []
    placed a rest front@(b : more) = (a : front ++ rest) : map (b :) (placed a rest more)
inits list = [] : zipWith (\count _ -> take count list) [1 ..] list
tails list = list : case list of { [] -> []; _ : rest -> tails rest }

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyListError "foldl1'"
foldl1' f (a : rest) = foldl' f a rest

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f total list =
  total `seq` (total : case list of { [] -> []; a : rest -> scanl' f (f total a) rest })

iterate' :: (a -> a) -> a -> [a]
iterate' step a = let next = step a in next `seq` (a : iterate' step next)

-- | Passes a state along: from the left when told True, and otherwise from the right.
newtype Accumulating s a = Accumulating (Bool -> s -> (s, a))

instance Functor (Accumulating s) where
  fmap f (Accumulating run) = Accumulating $ \forward state ->
    let result = run forward state in (fst result, f (snd result))

instance Applicative (Accumulating s) where
  pure a = Accumulating (\_ state -> (state, a))
  Accumulating runLeft <*> Accumulating runRight = Accumulating $ \forward state ->
    let left = runLeft forward (if forward then state else fst right)
        right = runRight forward (if forward then fst left else state)
     in (if forward then fst right else fst left, snd left (snd right))

accumulate :: Traversable t => Bool -> (s -> a -> (s, b)) -> s -> t a -> (s, t b)
accumulate forward step start items =
  case traverse (\a -> Accumulating (\_ state -> step state a)) items of
    Accumulating run -> run forward start

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL = accumulate True
mapAccumR = accumulate False

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of { Nothing -> []; Just (a, next) -> a : unfoldr step next }

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items =
  withElements "maximumBy" items (foldl' (\a b -> case order a b of { GT -> a; _ -> b }))
minimumBy order items =
  withElements "minimumBy" items (foldl' (\a b -> case order a b of { GT -> b; _ -> a }))

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (a : rest) =
  let kept = dropWhileEnd skip rest in if skip a && null kept then [] else a : kept

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix _ [] = Nothing
stripPrefix (a : more) (b : rest) = if a == b then stripPrefix more rest else Nothing

group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (a : rest) =
  let parts = span (same a) rest in (a : fst parts) : groupBy same (snd parts)

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition test (a : rest) =
  let later = partition test rest
   in if test a then (a : fst later, snd later) else (fst later, a : snd later)

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf part list = isJust (stripPrefix part list)
-- Walking the part along the list keeps an endless part from hanging the test.
isSuffixOf part list = ahead part list
  where
    ahead [] lead = part == foldl' (\behind _ -> tail behind) list lead
    ahead _ [] = False
    ahead (_ : more) (_ : lead) = ahead more lead
isInfixOf part list = any (isPrefixOf part) (tails list)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf part@(a : more) (b : rest) = isSubsequenceOf (if a == b then more else part) rest

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test items = listToMaybe (filter test (toList items))

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted list = findIndex (wanted ==) list

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted list = findIndices (wanted ==) list

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test list = listToMaybe (findIndices test list)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test list = map fst (filter (test . snd) (zip [0 ..] list))

nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = fresh [] list
  where
    fresh _ [] = []
    fresh seen (a : rest) =
      if any (`same` a) seen then fresh seen rest else a : fresh (a : seen) rest

delete :: Eq a => a -> [a] -> [a]
delete unwanted list = deleteBy (==) unwanted list

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (a : rest) =
  if same unwanted a then rest else a : deleteBy same unwanted rest

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)
union = unionBy (==)
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same list unwanted = foldl (\kept a -> deleteBy same a kept) list unwanted
unionBy same first second = first ++ deleteFirstsBy same (nubBy same second) first
intersectBy same first second
  | null first || null second = []
  | otherwise = filter (\a -> any (same a) second) first

sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

-- | A stable merge sort that merges neighbours until one run is left.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = finish (map singleton list)
  where
    finish [] = []
    finish [run] = run
    finish runs = finish (halve runs)
    halve (first : second : rest) = merge first second : halve rest
    halve runs = runs
    merge [] second = second
    merge first [] = first
    merge first@(a : as) second@(b : bs) = case order a b of
      GT -> b : merge first bs
      _ -> a : merge as second

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list = map snd (sortBy (\a b -> compare (fst a) (fst b)) (map keyed list))
  where keyed a = let k = key a in k `seq` (k, a)

insert :: Ord a => a -> [a] -> [a]
insert new list = insertBy compare new list

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (a : rest) | GT <- order new a = a : insertBy order new rest
insertBy _ new list = new : list

genericLength :: Num i => [a] -> i
genericLength list = foldr (\_ count -> 1 + count) 0 list

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake count list
  | count > 0, a : rest <- list = a : genericTake (count - 1) rest
  | otherwise = []
genericDrop count list
  | count > 0, _ : rest <- list = genericDrop (count - 1) rest
  | otherwise = list

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt count list = (genericTake count list, genericDrop count list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex list index
  | index < 0 = error "List.genericIndex: negative argument."
  | a : _ <- genericDrop index list = a
  | otherwise = error "List.genericIndex: index too large."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate count a = genericTake count (repeat a)
