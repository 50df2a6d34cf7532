{-# LANGUAGE RoleAnnotations #-}

-- | The balanced tree behind maps and sets, and the few operations that know its shape.
--
-- It is an AVL tree: the heights of a node's children differ by at most one. Each node also knows
-- its size, so that an entry can be found by its position.
module Gadtc.Map where

import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Data.Bifoldable
import Gadtc.Base (liftA2)
import qualified Gadtc.IsList as IsList

type role Map nominal representational

-- | A node has its size, its height, the lesser entries, its own, and the greater.
data Map k a = Leaf | Node !Int !Int !(Map k a) !k a !(Map k a)

-- | A value that has been chosen, though perhaps not evaluated.
data Box a = Box a

size, height :: Map k a -> Int
size tree = case tree of { Leaf -> 0; Node count _ _ _ _ _ -> count }
height tree = case tree of { Leaf -> 0; Node _ levels _ _ _ _ -> levels }

singleton :: k -> a -> Map k a
singleton key value = Node 1 1 Leaf key value Leaf

-- | Three ways to put an entry between two trees, whose heights differ by at most one, by at most
-- two, and by any amount.
node, rebalance, link :: Map k a -> k -> a -> Map k a -> Map k a
node low key value high = Node (size low + size high + 1) (taller + 1) low key value high
  where taller = if height low < height high then height high else height low
rebalance low key value high
  | height low > height high + 1, Node _ _ outer k a inner <- low = case inner of
      Node _ levels x k' a' y | levels > height outer ->
        node (node outer k a x) k' a' (node y key value high)
      _ -> node outer k a (node inner key value high)
  | height high > height low + 1, Node _ _ inner k a outer <- high = case inner of
      Node _ levels x k' a' y | levels > height outer ->
        node (node low key value x) k' a' (node y k a outer)
      _ -> node (node low key value inner) k a outer
  | otherwise = node low key value high
link low key value high
  | height low > height high + 1, Node _ _ outer k a inner <- low =
      rebalance outer k a (link inner key value high)
  | height high > height low + 1, Node _ _ inner k a outer <- high =
      rebalance (link low key value inner) k a outer
  | otherwise = node low key value high

-- | Two trees as one. The keys of the first are the lesser.
append :: Map k a -> Map k a -> Map k a
append low high = case lookupMin high of
  Nothing -> low
  Just (key, value) -> link low key value (deleteMin high)

linkMaybe :: Map k a -> k -> Maybe a -> Map k a -> Map k a
linkMaybe low key value high = case value of
  Nothing -> append low high
  Just a -> link low key a high

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin Leaf = Nothing
lookupMin (Node _ _ low key value _) = case low of { Leaf -> Just (key, value); _ -> lookupMin low }
lookupMax Leaf = Nothing
lookupMax (Node _ _ _ key value high) =
  case high of { Leaf -> Just (key, value); _ -> lookupMax high }

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin Leaf = Leaf
deleteMin (Node _ _ low key value high) =
  case low of { Leaf -> high; _ -> rebalance (deleteMin low) key value high }
deleteMax Leaf = Leaf
deleteMax (Node _ _ low key value high) =
  case high of { Leaf -> low; _ -> rebalance low key value (deleteMax high) }

search :: Ord k => k -> Map k a -> Maybe a
search !_ Leaf = Nothing
search wanted (Node _ _ low key value high) = case compare wanted key of
  LT -> search wanted low
  EQ -> Just value
  GT -> search wanted high

-- | Stores a key in place of any equal one, with a value that may depend on the old.
store :: Ord k => k -> (Maybe a -> Box a) -> Map k a -> Map k a
store !new choose Leaf = case choose Nothing of Box a -> singleton new a
store new choose (Node count levels low key value high) = case compare new key of
  LT -> rebalance (store new choose low) key value high
  EQ -> case choose (Just value) of Box a -> Node count levels low new a high
  GT -> rebalance low key value (store new choose high)

-- | Adds, changes or removes the entry of a key. A key that is there stays, and is passed on.
edit :: Ord k => k -> (k -> Maybe a -> Maybe a) -> Map k a -> Map k a
edit !wanted change Leaf = maybe Leaf (singleton wanted) (change wanted Nothing)
edit wanted change (Node _ _ low key value high) = case compare wanted key of
  LT -> rebalance (edit wanted change low) key value high
  EQ -> linkMaybe low key (change key (Just value)) high
  GT -> rebalance low key value (edit wanted change high)

-- | Changes or removes the entry at a position, or blames the named function.
editAt :: String -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
editAt function _ !_ Leaf = error (function ++ ": index out of range")
editAt function change index (Node _ _ low key value high) = case compare index (size low) of
  LT -> rebalance (editAt function change index low) key value high
  EQ -> linkMaybe low key (change key value) high
  GT -> rebalance low key value (editAt function change (index - size low - 1) high)

entryAt :: String -> Int -> Map k a -> (k, a)
entryAt function !_ Leaf = error (function ++ ": index out of range")
entryAt function index (Node _ _ low key value high) = case compare index (size low) of
  LT -> entryAt function index low
  EQ -> (key, value)
  GT -> entryAt function (index - size low - 1) high

-- | How many keys pass a test that holds up to some key and not after it.
countWhile :: (k -> Bool) -> Map k a -> Int
countWhile _ Leaf = 0
countWhile test (Node _ _ low key _ high) =
  if test key then size low + 1 + countWhile test high else countWhile test low

-- | The entries on either side of the point where such a test stops holding.
around :: (k -> Bool) -> Map k a -> (Maybe (k, a), Maybe (k, a))
around test = go Nothing Nothing
  where
    go before after Leaf = (before, after)
    go before after (Node _ _ low key value high) =
      if test key then go (Just (key, value)) after high else go before (Just (key, value)) low

prefix, suffix :: Int -> Map k a -> Map k a
prefix _ Leaf = Leaf
prefix count (Node _ _ low key value high)
  | count <= size low = prefix count low
  | otherwise = link low key value (prefix (count - size low - 1) high)
-- The count is of the entries that are left out.
suffix _ Leaf = Leaf
suffix count (Node _ _ low key value high)
  | count <= size low = link (suffix count low) key value high
  | otherwise = suffix (count - size low - 1) high

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup !_ Leaf = (Leaf, Nothing, Leaf)
splitLookup cut (Node _ _ low key value high) = case compare cut key of
  EQ -> (low, Just value, high)
  LT | (less, found, more) <- splitLookup cut low, !rest <- link more key value high ->
    (less, found, rest)
  _ | (less, found, more) <- splitLookup cut high, !rest <- link low key value less ->
    (rest, found, more)

splitRoot :: Map k b -> [Map k b]
splitRoot Leaf = []
splitRoot (Node _ _ low key value high) = [low, singleton key value, high]

-- | Merges by cutting the second tree at each key of the first. The last two functions take the
-- subtrees that only one side has.
combine ::
  Ord k => (k -> a -> Maybe b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
combine each onlyFirst onlySecond = go
  where
    go Leaf Leaf = Leaf
    go Leaf second = onlySecond second
    go first Leaf = onlyFirst first
    go (Node _ _ low key value high) second = case splitLookup key second of
      (less, found, more) -> linkMaybe (go low less) key (each key value found) (go high more)

union :: Ord k => Map k a -> Map k a -> Map k a
union = combine (\_ value _ -> Just value) id id

difference, intersection :: Ord k => Map k a -> Map k b -> Map k a
difference = combine (\_ value -> maybe (Just value) (const Nothing)) id (const Leaf)
intersection = combine (\_ value other -> value <$ other) (const Leaf) (const Leaf)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count levels low key value high) =
  Node count levels (mapWithKey f low) key (f key value) (mapWithKey f high)

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node count levels low key value high) =
  Node count levels (mapKeysMonotonic f low) (f key) value (mapKeysMonotonic f high)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Leaf = Leaf
mapMaybeWithKey f (Node _ _ low key value high) =
  linkMaybe (mapMaybeWithKey f low) key (f key value) (mapMaybeWithKey f high)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = mapMaybeWithKey (\key value -> if keep key value then Just value else Nothing)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Leaf = pure Leaf
traverseWithKey f (Node count levels low key value high) =
  liftA2 (\done -> Node count levels done key) (traverseWithKey f low) (f key value)
    <*> traverseWithKey f high

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ end Leaf = end
foldrWithKey f end (Node _ _ low key value high) =
  foldrWithKey f (f key value (foldrWithKey f end high)) low
foldrWithKey' _ !total Leaf = total
foldrWithKey' f total (Node _ _ low key value high) =
  foldrWithKey' f (f key value $! foldrWithKey' f total high) low

foldlWithKey, foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey _ start Leaf = start
foldlWithKey f start (Node _ _ low key value high) =
  foldlWithKey f (f (foldlWithKey f start low) key value) high
foldlWithKey' _ !total Leaf = total
foldlWithKey' f total (Node _ _ low key value high) =
  let !before = foldlWithKey' f total low in foldlWithKey' f (f before key value) high

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = foldrWithKey (\key value rest -> f key value <> rest) mempty

assocs :: Map k a -> [(k, a)]
assocs = foldrWithKey (\key value rest -> (key, value) : rest) []

keys :: Map k a -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

fromList :: Ord k => [(k, a)] -> Map k a
fromList = foldl' (\tree (key, value) -> store key (\_ -> Box value) tree) Leaf

-- | Halves the count, and so takes linear time.
fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = fst (build (length entries) entries)
  where
    build :: Int -> [(k, a)] -> (Map k a, [(k, a)])
    build count list
      | count > 0
      , (low, (key, value) : rest) <- build (quot count 2) list
      , (high, after) <- build (count - quot count 2 - 1) rest
      , !tree <- node low key value high = (tree, after)
      | otherwise = (Leaf, list)

-- | Makes one entry of each run of equal keys. The function takes the later entry first.
squash :: Eq k => (k -> a -> a -> Box a) -> [(k, a)] -> [(k, a)]
squash merge ((key, old) : (next, new) : rest)
  | key == next = case merge next new old of Box value -> squash merge ((next, value) : rest)
  | otherwise = (key, old) : squash merge ((next, new) : rest)
squash _ short = short

distinct :: Eq k => [k] -> [k]
distinct (key : next : rest) =
  if key == next then distinct (key : rest) else key : distinct (next : rest)
distinct short = short

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key tree = countWhile (< key) tree <$ search key tree

separate :: Map k (Either a b) -> (Map k a, Map k b)
separate tree = (lefts, rights)
  where
    !lefts = mapMaybeWithKey (\_ -> either Just (const Nothing)) tree
    !rights = mapMaybeWithKey (\_ -> either (const Nothing) Just) tree

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey test =
  separate . mapWithKey (\key value -> if test key value then Left value else Right value)

evaluated :: Maybe a -> Maybe a
evaluated value = foldr seq value value

evaluatedAll :: Map k a -> Map k a
evaluatedAll tree = foldr seq tree tree

-- | The error for an end, "Min" or "Max", of an empty "Map" or "Set".
noExtreme :: String -> String -> a
noExtreme collection end =
  error (collection ++ ".deleteFind" ++ end ++ ": can not return the " ++ which ++ noun)
  where
    which = if end == "Min" then "minimal" else "maximal"
    noun = " element of an empty " ++ if collection == "Map" then "map" else "set"

-- | Whether the keys ascend, and every node is balanced and knows its size and height.
valid :: Ord k => Map k a -> Bool
valid whole = and (zipWith (<) (keys whole) (drop 1 (keys whole))) && isSound whole
  where
    isSound Leaf = True
    isSound (Node count levels low _ _ high) =
      count == size low + size high + 1 && levels == max (height low) (height high) + 1
        && abs (height low - height high) <= 1 && isSound low && isSound high

instance (Eq k, Eq a) => Eq (Map k a) where
  (==) = eq2

instance (Ord k, Ord a) => Ord (Map k a) where
  compare = compare2

instance (Show k, Show a) => Show (Map k a) where
  showsPrec = showsPrec2

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readsPrec1

instance Eq2 Map where
  liftEq2 onKeys onValues one other =
    size one == size other && liftEq (liftEq2 onKeys onValues) (assocs one) (assocs other)

instance Ord2 Map where
  liftCompare2 onKeys onValues one other =
    liftCompare (liftCompare2 onKeys onValues) (assocs one) (assocs other)

instance Show2 Map where
  liftShowsPrec2 key keyList value valueList context =
    showsUnaryWith (const (liftShowList2 key keyList value valueList)) "fromList" context . assocs

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec value list =
    readsData (readsUnaryWith (const (liftReadList value list)) "fromList" fromList)

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = Leaf

instance Functor (Map k) where
  fmap f = mapWithKey (const f)

instance Foldable (Map k) where
  foldr f = foldrWithKey (const f)
  foldr' f = foldrWithKey' (const f)
  foldl f = foldlWithKey (\total _ -> f total)
  foldl' f = foldlWithKey' (\total _ -> f total)
  length = size
  null tree = size tree == 0

instance Traversable (Map k) where
  traverse f = traverseWithKey (const f)

instance Bifoldable Map where
  bifoldr onKey onValue = foldrWithKey (\key value -> onKey key . onValue value)

instance Ord k => IsList.IsList (Map k a) where
  type Item (Map k a) = (k, a)
  fromList = fromList
  toList = assocs
