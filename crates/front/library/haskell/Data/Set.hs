module Data.Set (module Data.Set, Set, fromList, findMin, findMax) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import Data.Maybe (isJust)
import qualified Gadtc.Map as Map
import Gadtc.Set
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

empty :: Set a
empty = Set Map.Leaf

singleton :: a -> Set a
singleton a = Set (Map.singleton a ())

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList items = fromDistinctAscList (Map.distinct items)
fromDescList items = fromDistinctDescList (Map.distinct items)

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList items = Set (Map.fromDistinctAscList [(a, ()) | a <- items])
fromDistinctDescList items = fromDistinctAscList (reverse items)

powerSet :: Set a -> Set (Set a)
powerSet set = fromDistinctAscList (from empty (toList set) [])
  where
    -- The sets that begin with the chosen elements, in order.
    from chosen later after = chosen : next chosen later after
    next _ [] after = after
    next chosen@(Set tree) (a : rest) after =
      from (Set (Map.link tree a () Map.Leaf)) rest (next chosen rest after)

insert, delete :: Ord a => a -> Set a -> Set a
insert a (Set tree) = Set (Map.store a (\_ -> Map.Box ()) tree)
delete a (Set tree) = Set (Map.edit a (\_ _ -> Nothing) tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF change a set = fmap apply (change was)
  where
    was = member a set
    apply is = if is == was then set else if is then insert a set else delete a set

member, notMember :: Ord a => a -> Set a -> Bool
member a (Set tree) = isJust (Map.search a tree)
notMember a set = not (member a set)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT a (Set tree) = fst <$> fst (Map.around (< a) tree)
lookupLE a (Set tree) = fst <$> fst (Map.around (<= a) tree)
lookupGT a (Set tree) = fst <$> snd (Map.around (<= a) tree)
lookupGE a (Set tree) = fst <$> snd (Map.around (< a) tree)

null :: Set a -> Bool
null set = size set == 0

size :: Set a -> Int
size (Set tree) = Map.size tree

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf part whole = size part <= size whole && all (`member` whole) part
isProperSubsetOf part whole = size part < size whole && isSubsetOf part whole
disjoint one other = null (intersection one other)

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union = (<>)
difference (Set one) (Set other) = Set (Map.difference one other)
(\\) = difference
intersection (Set one) (Set other) = Set (Map.intersection one other)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct one other = fromDistinctAscList [(a, b) | a <- toList one, b <- toList other]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set one) (Set other) =
  Set (Map.append (Map.mapKeysMonotonic Left one) (Map.mapKeysMonotonic Right other))

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep (Set tree) = Set (Map.filterWithKey (\a _ -> keep a) tree)
takeWhileAntitone test set = fst (spanAntitone test set)
dropWhileAntitone test set = snd (spanAntitone test set)

spanAntitone, partition :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone test set@(Set tree) = splitAt (Map.countWhile test tree) set
partition test (Set tree) = bimap Set Set (Map.partitionWithKey (\a _ -> test a) tree)

split :: Ord a => a -> Set a -> (Set a, Set a)
split cut set = case splitMember cut set of (less, _, more) -> (less, more)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember cut (Set tree) = case Map.splitLookup cut tree of
  (less, found, more) -> (Set less, isJust found, Set more)

splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = fmap Set (Map.splitRoot tree)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex a (Set tree) = Map.lookupIndex a tree

findIndex :: Ord a => a -> Set a -> Int
findIndex a set = maybe (error "Set.findIndex: element is not in the set") id (lookupIndex a set)

elemAt :: Int -> Set a -> a
elemAt index (Set tree) = fst (Map.entryAt "Set.elemAt" index tree)

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt index (Set tree) = Set (Map.editAt "Set.deleteAt" (\_ _ -> Nothing) index tree)
take count (Set tree) = Set (Map.prefix count tree)
drop count (Set tree) = Set (Map.suffix count tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count set = (take count set, drop count set)

map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList (fmap f (toList set))

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold = foldr
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set tree) = fst <$> Map.lookupMin tree
lookupMax (Set tree) = fst <$> Map.lookupMax tree

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)
deleteMax (Set tree) = Set (Map.deleteMax tree)

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = (\a -> (a, deleteMin set)) <$> lookupMin set
maxView set = (\a -> (a, deleteMax set)) <$> lookupMax set

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set = (maybe (Map.noExtreme "Set" "Min") id (lookupMin set), deleteMin set)
deleteFindMax set = (maybe (Map.noExtreme "Set" "Max") id (lookupMax set), deleteMax set)

elems, toList, toAscList, toDescList :: Set a -> [a]
elems = toList
toList (Set tree) = Map.keys tree
toAscList = toList
toDescList = foldl (flip (:)) []

valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree
