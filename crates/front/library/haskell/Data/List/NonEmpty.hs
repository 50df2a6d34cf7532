module Data.List.NonEmpty (module Data.List.NonEmpty, NonEmpty (..)) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Gadtc.Base (NonEmpty (..), liftA2)
import Gadtc.Monad (Alternative (..))
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!) )

infixr 5 <|
infixl 9 !!

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty list = case list of { [] -> Nothing; a : rest -> Just (a :| rest) }

fromList :: [a] -> NonEmpty a
fromList list = maybe (error "NonEmpty.fromList: empty list") id (nonEmpty list)

toList, tail, init :: NonEmpty a -> [a]
toList items = head items : tail items
tail (_ :| rest) = rest
init = List.init . toList

head, last :: NonEmpty a -> a
head (a :| _) = a
last = List.last . toList

singleton, repeat :: a -> NonEmpty a
singleton a = a :| []
repeat = fromList . List.repeat

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
a <| items = a :| toList items
cons = (<|)
intersperse between = fromList . List.intersperse between . toList

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons items = (head items, nonEmpty (tail items))

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (b, next) -> b :| List.unfoldr (fmap step) next
unfold = unfoldr

iterate :: (a -> a) -> a -> NonEmpty a
iterate step = fromList . List.iterate step

length :: NonEmpty a -> Int
length = List.length . toList

(!!) :: NonEmpty a -> Int -> a
items !! index
  | index < 0 = error "NonEmpty.!! negative argument"
  | otherwise = toList items List.!! index

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = fromList . List.reverse . toList
cycle = fromList . List.cycle . toList

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = fromList . List.scanl f start . Foldable.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = fromList . List.scanr f end . Foldable.toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = fromList . List.scanl1 f . toList
scanr1 f = fromList . List.scanr1 f . toList

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = fromList (fromList <$> List.transpose (toList <$> toList rows))

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert a = fromList . List.insert a . Foldable.toList

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = fromList . List.sortBy order . toList

sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (\a b -> compare (key a) (key b))

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = fmap fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy (\a b -> key a == key b)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = fromList . group

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = fromList . groupAllWith key . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf part = List.isPrefixOf part . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = fromList . List.nubBy same . toList

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f one other = f (head one) (head other) :| List.zipWith f (tail one) (tail other)

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

xor :: NonEmpty Bool -> Bool
xor = odd . List.length . filter id
