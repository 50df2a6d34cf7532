-- | Sets of Int, which are those of Data.Set under another name.
module Data.IntSet (module Data.IntSet, IntSet, Key) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import qualified Data.Set as Set
import Gadtc.IntSet
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

(\\) :: IntSet -> IntSet -> IntSet
(\\) (IntSet one) (IntSet other) = IntSet ((Set.\\) one other)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet set) = fmap IntSet (Set.alterF f key set)

delete :: Key -> IntSet -> IntSet
delete key (IntSet set) = IntSet (Set.delete key set)

deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax (IntSet set) = fmap IntSet (Set.deleteFindMax set)

deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin (IntSet set) = fmap IntSet (Set.deleteFindMin set)

deleteMax :: IntSet -> IntSet
deleteMax (IntSet set) = IntSet (Set.deleteMax set)

deleteMin :: IntSet -> IntSet
deleteMin (IntSet set) = IntSet (Set.deleteMin set)

difference :: IntSet -> IntSet -> IntSet
difference (IntSet one) (IntSet other) = IntSet (Set.difference one other)

disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet one) (IntSet other) = Set.disjoint one other

elems :: IntSet -> [Key]
elems (IntSet set) = Set.elems set

empty :: IntSet
empty = IntSet Set.empty

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet set) = IntSet (Set.filter f set)

findMax :: IntSet -> Key
findMax = maybe (error "findMax: empty set has no maximal element") fst . maxView

findMin :: IntSet -> Key
findMin = maybe (error "findMin: empty set has no minimal element") fst . minView

fold :: (Key -> b -> b) -> b -> IntSet -> b
fold f value (IntSet set) = Set.fold f value set

foldl :: (a -> Key -> a) -> a -> IntSet -> a
foldl f value (IntSet set) = Set.foldl f value set

foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl' f value (IntSet set) = Set.foldl' f value set

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f value (IntSet set) = Set.foldr f value set

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f value (IntSet set) = Set.foldr' f value set

fromAscList :: [Key] -> IntSet
fromAscList items = IntSet (Set.fromAscList items)

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList items = IntSet (Set.fromDistinctAscList items)

fromList :: [Key] -> IntSet
fromList items = IntSet (Set.fromList items)

insert :: Key -> IntSet -> IntSet
insert key (IntSet set) = IntSet (Set.insert key set)

intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet one) (IntSet other) = IntSet (Set.intersection one other)

isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf (IntSet one) (IntSet other) = Set.isProperSubsetOf one other

isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet one) (IntSet other) = Set.isSubsetOf one other

lookupGE :: Key -> IntSet -> Maybe Key
lookupGE key (IntSet set) = Set.lookupGE key set

lookupGT :: Key -> IntSet -> Maybe Key
lookupGT key (IntSet set) = Set.lookupGT key set

lookupLE :: Key -> IntSet -> Maybe Key
lookupLE key (IntSet set) = Set.lookupLE key set

lookupLT :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet set) = Set.lookupLT key set

map :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet set) = IntSet (Set.map f set)

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f (IntSet set) = IntSet (Set.mapMonotonic f set)

maxView :: IntSet -> Maybe (Key, IntSet)
maxView (IntSet set) = fmap (fmap IntSet) (Set.maxView set)

member :: Key -> IntSet -> Bool
member key (IntSet set) = Set.member key set

minView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet set) = fmap (fmap IntSet) (Set.minView set)

notMember :: Key -> IntSet -> Bool
notMember key (IntSet set) = Set.notMember key set

null :: IntSet -> Bool
null (IntSet set) = Set.null set

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet set) = bimap IntSet IntSet (Set.partition f set)

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

size :: IntSet -> Int
size (IntSet set) = Set.size set

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet set) = bimap IntSet IntSet (Set.split key set)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet set) = outer IntSet (Set.splitMember key set)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet set) = fmap IntSet (Set.splitRoot set)

toAscList :: IntSet -> [Key]
toAscList (IntSet set) = Set.toAscList set

toDescList :: IntSet -> [Key]
toDescList (IntSet set) = Set.toDescList set

toList :: IntSet -> [Key]
toList (IntSet set) = Set.toList set

union :: IntSet -> IntSet -> IntSet
union (IntSet one) (IntSet other) = IntSet (Set.union one other)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty
