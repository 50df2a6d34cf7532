-- | Maps that leave their values unevaluated.
module Data.Map
  ( module Data.Map, Map, singleton, fromList, fromDistinctAscList, size, union, difference
  , intersection, mapWithKey, traverseWithKey, mapKeysMonotonic, foldrWithKey, foldlWithKey
  , foldMapWithKey, foldrWithKey', foldlWithKey', keys, assocs, filterWithKey, partitionWithKey
  , mapMaybeWithKey, splitLookup, splitRoot, lookupIndex, lookupMin, lookupMax, deleteMin
  , deleteMax, valid
  ) where

import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe, isJust)
import Data.Traversable (mapAccumL, mapAccumR)
import Gadtc.Map
import Gadtc.Set (Set (..))
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

infixl 9 !, !?, \\

empty :: Map k a
empty = Leaf

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromDistinctAscList (squash (\_ new _ -> Box new) entries)
fromDescList entries = fromDistinctDescList (squash (\_ new _ -> Box new) entries)

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . squash (\key new old -> Box (f key new old))
fromDescListWithKey f = fromDistinctDescList . squash (\key new old -> Box (f key new old))

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key value = store key (\_ -> Box value)

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f = insertWithKey (const f)

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key value = store key (maybe (Box value) (Box . f key value))

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key value tree = (,) (lookup key tree) $! insertWithKey f key value tree

delete :: Ord k => k -> Map k a -> Map k a
delete key = edit key (\_ _ -> Nothing)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\key value -> Just (f key value))

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (const f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key = edit key (\stored value -> value >>= f stored)

-- | Gives the new value, or the old one if it was removed.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = (maybe (lookup key tree) Just (lookup key changed), changed)
  where !changed = updateWithKey f key tree

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key = edit key (const f)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = fmap (\value -> alter (const value) key tree) (f (lookup key tree))

lookup :: Ord k => k -> Map k a -> Maybe a
lookup = search

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: Ord k => Map k a -> k -> a
tree ! key = findWithDefault (error "Map.!: given key is not an element in the map") key tree

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent key tree = fromMaybe absent (lookup key tree)

member, notMember :: Ord k => k -> Map k a -> Bool
member key tree = isJust (lookup key tree)
notMember key tree = not (member key tree)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT key = fst . around (< key)
lookupLE key = fst . around (<= key)
lookupGT key = snd . around (<= key)
lookupGE key = snd . around (< key)

null :: Map k a -> Bool
null tree = size tree == 0

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = combine (\key value -> maybe (Just value) (Just . f key value)) id id

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = Foldable.foldl' union empty

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) empty

(\\) :: Ord k => Map k a -> Map k b -> Map k a
(\\) = difference

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = combine (\key value -> maybe (Just value) (f key value)) id (const empty)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = combine (\key value -> fmap (f key value)) (const empty) (const empty)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint one other = null (intersection one other)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose second = mapMaybe (second !?)

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst = combine each onlyFirst
  where each key value = maybe (snd <$> lookupMin (onlyFirst (singleton key value))) (both key value)

map :: (a -> b) -> Map k a -> Map k b
map = fmap

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f tree = mapMaybe id <$> traverseWithKey f tree

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum = mapAccumL

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start = mapAccumL (uncurry . f) start . mapWithKey (,)
mapAccumRWithKey f start = mapAccumR (uncurry . f) start . mapWithKey (,)

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f tree = fromList [(f key, value) | (key, value) <- assocs tree]

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith merge f tree = fromListWith merge [(f key, value) | (key, value) <- assocs tree]

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

elems :: Map k a -> [a]
elems = foldr (:) []

keysSet :: Map k a -> Set k
keysSet tree = Set (() <$ tree)

toList, toAscList, toDescList :: Map k a -> [(k, a)]
toList = assocs
toAscList = assocs
toDescList = foldlWithKey (\rest key value -> (key, value) : rest) []

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (const keep)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted
withoutKeys tree (Set unwanted) = difference tree unwanted

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition test = partitionWithKey (const test)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone test = fst . spanAntitone test
dropWhileAntitone test = snd . spanAntitone test

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone test tree = splitAt (countWhile test tree) tree

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = separate (mapWithKey f tree)

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split cut tree = case splitLookup cut tree of (less, _, more) -> (less, more)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy agree part whole =
  size part <= size whole && and [any (agree value) (whole !? key) | (key, value) <- assocs part]
isProperSubmapOfBy agree part whole = size part < size whole && isSubmapOfBy agree part whole

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (error "Map.findIndex: element is not in the map") . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt = entryAt "Map.elemAt"

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = editAt "Map.updateAt"

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt = editAt "Map.deleteAt" (\_ _ -> Nothing)
take = prefix
drop = suffix

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = (take count tree, drop count tree)

findMin, findMax :: Map k a -> (k, a)
findMin = fromMaybe (error "Map.findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "Map.findMax: empty map has no maximal element") . lookupMax

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin tree = (fromMaybe (noExtreme "Map" "Min") (lookupMin tree), deleteMin tree)
deleteFindMax tree = (fromMaybe (noExtreme "Map" "Max") (lookupMax tree), deleteMax tree)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if null tree then tree else updateAt f 0 tree
updateMaxWithKey f tree = if null tree then tree else updateAt f (size tree - 1) tree

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView tree = (\(_, value) -> (value, deleteMin tree)) <$> lookupMin tree
maxView tree = (\(_, value) -> (value, deleteMax tree)) <$> lookupMax tree

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = (\entry -> (entry, deleteMin tree)) <$> lookupMin tree
maxViewWithKey tree = (\entry -> (entry, deleteMax tree)) <$> lookupMax tree
