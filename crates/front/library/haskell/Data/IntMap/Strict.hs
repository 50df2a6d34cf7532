-- | The same maps, with operations that evaluate each value before they store it.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import Data.IntMap hiding
  ( adjust, adjustWithKey, alter, alterF, differenceWith, differenceWithKey, fromAscList
  , fromAscListWith, fromAscListWithKey, fromDistinctAscList, fromList, fromListWith
  , fromListWithKey, fromSet, insert, insertLookupWithKey, insertWith, insertWithKey
  , intersectionWith, intersectionWithKey, map, mapAccum, mapAccumRWithKey, mapAccumWithKey
  , mapEither, mapEitherWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapWithKey
  , mergeWithKey, singleton, traverseMaybeWithKey, traverseWithKey, unionWith, unionWithKey
  , unionsWith, update, updateLookupWithKey, updateMax, updateMaxWithKey, updateMin
  , updateMinWithKey, updateWithKey )
import qualified Data.Map.Strict as Map
import Gadtc.IntMap
import Gadtc.IntSet
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap tree) = IntMap (Map.adjust f key tree)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap tree) = IntMap (Map.adjustWithKey f key tree)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap tree) = IntMap (Map.alter f key tree)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap tree) = fmap IntMap (Map.alterF f key tree)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap one) (IntMap other) = IntMap (Map.differenceWith f one other)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap one) (IntMap other) = IntMap (Map.differenceWithKey f one other)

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

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap one) (IntMap other) = IntMap (Map.intersectionWith f one other)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap one) (IntMap other) = IntMap (Map.intersectionWithKey f one other)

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

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap tree) = IntMap (Map.mapKeysWith f g tree)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap tree) = IntMap (Map.mapMaybe f tree)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap tree) = IntMap (Map.mapMaybeWithKey f tree)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap tree) = IntMap (Map.mapWithKey f tree)

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a ->
  IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap one) (IntMap other) =
  IntMap (Map.mergeWithKey f (within onlyFirst) (within onlySecond) one other)

singleton :: Key -> a -> IntMap a
singleton key value = IntMap (Map.singleton key value)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = fmap IntMap (Map.traverseMaybeWithKey f tree)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap tree) = fmap IntMap (Map.traverseWithKey f tree)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap one) (IntMap other) = IntMap (Map.unionWith f one other)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap one) (IntMap other) = IntMap (Map.unionWithKey f one other)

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
