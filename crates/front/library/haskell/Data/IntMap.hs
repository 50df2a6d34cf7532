-- | Maps from Int, which are those of Data.Map under another name.
module Data.IntMap (module Data.IntMap, IntMap, Key) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import qualified Data.Map as Map
import Gadtc.IntMap
import Gadtc.IntSet
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

infixl 9 !, !?, \\

(!) :: IntMap a -> Key -> a
tree ! key = findWithDefault (error absent) key tree
  where absent = "IntMap.!: key " ++ show key ++ " is not an element of the map"

(!?) :: IntMap a -> Key -> Maybe a
(!?) (IntMap tree) key = (Map.!?) tree key

(\\) :: IntMap a -> IntMap b -> IntMap a
(\\) (IntMap one) (IntMap other) = IntMap ((Map.\\) one other)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap tree) = IntMap (Map.adjust f key tree)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap tree) = IntMap (Map.adjustWithKey f key tree)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap tree) = IntMap (Map.alter f key tree)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap tree) = fmap IntMap (Map.alterF f key tree)

assocs :: IntMap a -> [(Key, a)]
assocs (IntMap tree) = Map.assocs tree

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap one) (IntMap other) = IntMap (Map.compose one other)

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap tree) = IntMap (Map.delete key tree)

deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax (IntMap tree) = fmap IntMap (Map.deleteFindMax tree)

deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin (IntMap tree) = fmap IntMap (Map.deleteFindMin tree)

deleteMax :: IntMap a -> IntMap a
deleteMax (IntMap tree) = IntMap (Map.deleteMax tree)

deleteMin :: IntMap a -> IntMap a
deleteMin (IntMap tree) = IntMap (Map.deleteMin tree)

difference :: IntMap a -> IntMap b -> IntMap a
difference (IntMap one) (IntMap other) = IntMap (Map.difference one other)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap one) (IntMap other) = IntMap (Map.differenceWith f one other)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap one) (IntMap other) = IntMap (Map.differenceWithKey f one other)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap one) (IntMap other) = Map.disjoint one other

elems :: IntMap a -> [a]
elems (IntMap tree) = Map.elems tree

empty :: IntMap a
empty = IntMap Map.empty

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap tree) = IntMap (Map.filter f tree)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap tree) = IntMap (Map.filterWithKey f tree)

findMax :: IntMap a -> (Key, a)
findMax = maybe (error "findMax: empty map has no maximal element") id . lookupMax

findMin :: IntMap a -> (Key, a)
findMin = maybe (error "findMin: empty map has no minimal element") id . lookupMin

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault value key (IntMap tree) = Map.findWithDefault value key tree

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap tree) = Map.foldMapWithKey f tree

foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldl f value (IntMap tree) = Map.foldl f value tree

foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl' f value (IntMap tree) = Map.foldl' f value tree

foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f value (IntMap tree) = Map.foldlWithKey f value tree

foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey' f value (IntMap tree) = Map.foldlWithKey' f value tree

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr f value (IntMap tree) = Map.foldr f value tree

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' f value (IntMap tree) = Map.foldr' f value tree

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f value (IntMap tree) = Map.foldrWithKey f value tree

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f value (IntMap tree) = Map.foldrWithKey' f value tree

fromAscList :: [(Key, a)] -> IntMap a
fromAscList items = IntMap (Map.fromAscList items)

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f items = IntMap (Map.fromAscListWith f items)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f items = IntMap (Map.fromAscListWithKey f items)

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList items = IntMap (Map.fromDistinctAscList items)

fromList :: [(Key, a)] -> IntMap a
fromList items = IntMap (Map.fromList items)

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f items = IntMap (Map.fromListWith f items)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f items = IntMap (Map.fromListWithKey f items)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet tree) = IntMap (Map.fromSet f tree)

insert :: Key -> a -> IntMap a -> IntMap a
insert key value (IntMap tree) = IntMap (Map.insert key value tree)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value (IntMap tree) =
  fmap IntMap (Map.insertLookupWithKey f key value tree)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key value (IntMap tree) = IntMap (Map.insertWith f key value tree)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key value (IntMap tree) = IntMap (Map.insertWithKey f key value tree)

intersection :: IntMap a -> IntMap b -> IntMap a
intersection (IntMap one) (IntMap other) = IntMap (Map.intersection one other)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap one) (IntMap other) = IntMap (Map.intersectionWith f one other)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap one) (IntMap other) = IntMap (Map.intersectionWithKey f one other)

isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf (IntMap one) (IntMap other) = Map.isProperSubmapOf one other

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy f (IntMap one) (IntMap other) = Map.isProperSubmapOfBy f one other

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap one) (IntMap other) = Map.isSubmapOf one other

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap one) (IntMap other) = Map.isSubmapOfBy f one other

keys :: IntMap a -> [Key]
keys (IntMap tree) = Map.keys tree

keysSet :: IntMap a -> IntSet
keysSet (IntMap tree) = IntSet (Map.keysSet tree)

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap tree) = Map.lookup key tree

lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupGE key (IntMap tree) = Map.lookupGE key tree

lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupGT key (IntMap tree) = Map.lookupGT key tree

lookupLE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE key (IntMap tree) = Map.lookupLE key tree

lookupLT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap tree) = Map.lookupLT key tree

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (IntMap tree) = Map.lookupMax tree

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap tree) = Map.lookupMin tree

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap tree) = IntMap (Map.map f tree)

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f value (IntMap tree) = fmap IntMap (Map.mapAccum f value tree)

mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumRWithKey f value (IntMap tree) = fmap IntMap (Map.mapAccumRWithKey f value tree)

mapAccumWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f value (IntMap tree) = fmap IntMap (Map.mapAccumWithKey f value tree)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap tree) = bimap IntMap IntMap (Map.mapEither f tree)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap tree) = bimap IntMap IntMap (Map.mapEitherWithKey f tree)

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap tree) = IntMap (Map.mapKeys f tree)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f (IntMap tree) = IntMap (Map.mapKeysMonotonic f tree)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap tree) = IntMap (Map.mapKeysWith f g tree)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap tree) = IntMap (Map.mapMaybe f tree)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap tree) = IntMap (Map.mapMaybeWithKey f tree)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap tree) = IntMap (Map.mapWithKey f tree)

maxView :: IntMap a -> Maybe (a, IntMap a)
maxView (IntMap tree) = fmap (fmap IntMap) (Map.maxView tree)

maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey (IntMap tree) = fmap (fmap IntMap) (Map.maxViewWithKey tree)

member :: Key -> IntMap a -> Bool
member key (IntMap tree) = Map.member key tree

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a ->
  IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap one) (IntMap other) =
  IntMap (Map.mergeWithKey f (within onlyFirst) (within onlySecond) one other)

minView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap tree) = fmap (fmap IntMap) (Map.minView tree)

minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap tree) = fmap (fmap IntMap) (Map.minViewWithKey tree)

notMember :: Key -> IntMap a -> Bool
notMember key (IntMap tree) = Map.notMember key tree

null :: IntMap a -> Bool
null (IntMap tree) = Map.null tree

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap tree) = bimap IntMap IntMap (Map.partition f tree)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap tree) = bimap IntMap IntMap (Map.partitionWithKey f tree)

restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap one) (IntSet other) = IntMap (Map.restrictKeys one other)

singleton :: Key -> a -> IntMap a
singleton key value = IntMap (Map.singleton key value)

size :: IntMap a -> Int
size (IntMap tree) = Map.size tree

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap tree) = bimap IntMap IntMap (Map.split key tree)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap tree) = outer IntMap (Map.splitLookup key tree)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap tree) = fmap IntMap (Map.splitRoot tree)

toAscList :: IntMap a -> [(Key, a)]
toAscList (IntMap tree) = Map.toAscList tree

toDescList :: IntMap a -> [(Key, a)]
toDescList (IntMap tree) = Map.toDescList tree

toList :: IntMap a -> [(Key, a)]
toList (IntMap tree) = Map.toList tree

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = fmap IntMap (Map.traverseMaybeWithKey f tree)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap tree) = fmap IntMap (Map.traverseWithKey f tree)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap one) (IntMap other) = IntMap (Map.union one other)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap one) (IntMap other) = IntMap (Map.unionWith f one other)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap one) (IntMap other) = IntMap (Map.unionWithKey f one other)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap tree) = IntMap (Map.update f key tree)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key tree = (,) (lookup key tree) $! updateWithKey f key tree

updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax f (IntMap tree) = IntMap (Map.updateMax f tree)

updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey f (IntMap tree) = IntMap (Map.updateMaxWithKey f tree)

updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (IntMap tree) = IntMap (Map.updateMin f tree)

updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap tree) = IntMap (Map.updateMinWithKey f tree)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap tree) = IntMap (Map.updateWithKey f key tree)

withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys (IntMap one) (IntSet other) = IntMap (Map.withoutKeys one other)
