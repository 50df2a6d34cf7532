{-# LANGUAGE RoleAnnotations #-}

-- | A set is a map whose values say nothing.
module Gadtc.Set where

import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Gadtc.Map (Map)
import qualified Gadtc.IsList as IsList
import qualified Gadtc.Map as Map

type role Set nominal

newtype Set a = Set (Map a ())

fromList :: Ord a => [a] -> Set a
fromList items = Set (Map.fromList [(a, ()) | a <- items])

instance Eq a => Eq (Set a) where
  (==) = eq1

instance Ord a => Ord (Set a) where
  compare = compare1

instance Show a => Show (Set a) where
  showsPrec = showsPrec1

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = readsData (readsUnaryWith readsPrec "fromList" fromList)

instance Eq1 Set where
  liftEq same one other = length one == length other && liftEq same (toList one) (toList other)

instance Ord1 Set where
  liftCompare order one other = liftCompare order (toList one) (toList other)

instance Show1 Set where
  liftShowsPrec _ list context = showsUnaryWith (const list) "fromList" context . toList

instance Ord a => Semigroup (Set a) where
  Set one <> Set other = Set (Map.union one other)

instance Ord a => Monoid (Set a) where
  mempty = Set Map.Leaf

instance Foldable Set where
  foldr f end (Set tree) = Map.foldrWithKey (\a _ -> f a) end tree
  foldr' f end (Set tree) = Map.foldrWithKey' (\a _ -> f a) end tree
  foldl f start (Set tree) = Map.foldlWithKey (\total a _ -> f total a) start tree
  foldl' f start (Set tree) = Map.foldlWithKey' (\total a _ -> f total a) start tree
  length (Set tree) = Map.size tree
  null set = length set == 0
  minimum = findMin
  maximum = findMax

findMin, findMax :: Set a -> a
findMin (Set tree) =
  maybe (error "Set.findMin: empty set has no minimal element") fst (Map.lookupMin tree)
findMax (Set tree) =
  maybe (error "Set.findMax: empty set has no maximal element") fst (Map.lookupMax tree)

instance Ord a => IsList.IsList (Set a) where
  type Item (Set a) = a
  fromList = fromList
  toList = toList
