-- | The same maps, with operations that evaluate each value before they store it.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map) where

import qualified Data.Foldable as Foldable
import Data.Map hiding
  ( adjust, adjustWithKey, alter, alterF, differenceWith, differenceWithKey, fromAscList
  , fromAscListWith, fromAscListWithKey, fromDescList, fromDescListWith, fromDescListWithKey
  , fromDistinctAscList, fromDistinctDescList, fromList, fromListWith, fromListWithKey, fromSet
  , insert, insertLookupWithKey, insertWith, insertWithKey, intersectionWith, intersectionWithKey
  , map, mapAccum, mapAccumRWithKey, mapAccumWithKey, mapEither, mapEitherWithKey, mapKeysWith
  , mapMaybe, mapMaybeWithKey, mapWithKey, mergeWithKey, singleton, traverseMaybeWithKey
  , traverseWithKey, unionWith, unionWithKey, unionsWith, update, updateAt, updateLookupWithKey
  , updateMax, updateMaxWithKey, updateMin, updateMinWithKey, updateWithKey )
import qualified Data.Map as Lazy
import Gadtc.Map (Box (..), evaluated, evaluatedAll, squash, store)
import Gadtc.Set (Set)
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

singleton :: k -> a -> Map k a
singleton key !value = Lazy.singleton key value

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = evaluatedAll . Lazy.fromSet f

fromList :: Ord k => [(k, a)] -> Map k a
fromList = fromListWith const

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . squash (\key new old -> Box $! f key new old)
fromDescListWithKey f = fromDistinctDescList . squash (\key new old -> Box $! f key new old)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = evaluatedAll . Lazy.fromDistinctAscList
fromDistinctDescList = evaluatedAll . Lazy.fromDistinctDescList

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !value = Lazy.insert key value

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f = insertWithKey (const f)

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key value = store key (\old -> Box $! maybe value (f key value) old)

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key value tree = (,) (lookup key tree) $! insertWithKey f key value tree

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Lazy.updateWithKey (\key value -> Just $! f key value)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = Lazy.update (evaluated . f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Lazy.updateWithKey (\key -> evaluated . f key)

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f = Lazy.updateLookupWithKey (\key -> evaluated . f key)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Lazy.alter (evaluated . f)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f = Lazy.alterF (fmap evaluated . f)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\key one other -> Just (f key one other)) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = Lazy.differenceWithKey (\key one -> evaluated . f key one)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f one = evaluatedAll . Lazy.intersectionWithKey f one

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey f = Lazy.mergeWithKey (\key one -> evaluated . f key one)

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (const f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = evaluatedAll . Lazy.mapWithKey f

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f = fmap evaluatedAll . Lazy.traverseWithKey f

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap evaluatedAll . Lazy.traverseMaybeWithKey f

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\total _ -> f total)

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start = fmap evaluatedAll . Lazy.mapAccumWithKey f start
mapAccumRWithKey f start = fmap evaluatedAll . Lazy.mapAccumRWithKey f start

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith merge f tree = fromListWith merge [(f key, value) | (key, value) <- assocs tree]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = evaluatedAll . Lazy.mapMaybeWithKey f

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = Lazy.mapEitherWithKey (\key -> either (Left $!) (Right $!) . f key)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = Lazy.updateAt (\key -> evaluated . f key)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = Lazy.updateMin (evaluated . f)
updateMax f = Lazy.updateMax (evaluated . f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f = Lazy.updateMinWithKey (\key -> evaluated . f key)
updateMaxWithKey f = Lazy.updateMaxWithKey (\key -> evaluated . f key)
