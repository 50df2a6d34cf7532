module Gadtc.IntMap where

import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Gadtc.IntSet (Key)
import Gadtc.Map (Map)
import qualified Gadtc.IsList as IsList

newtype IntMap a = IntMap (Map Key a) deriving (Eq, Ord, Functor)

within :: (IntMap a -> IntMap b) -> Map Key a -> Map Key b
within f tree = case f (IntMap tree) of IntMap result -> result

instance Show a => Show (IntMap a) where
  showsPrec = showsPrec1

instance Read a => Read (IntMap a) where
  readsPrec = readsPrec1

instance Eq1 IntMap where
  liftEq same (IntMap one) (IntMap other) = liftEq same one other

instance Ord1 IntMap where
  liftCompare order (IntMap one) (IntMap other) = liftCompare order one other

instance Show1 IntMap where
  liftShowsPrec one list context (IntMap tree) = liftShowsPrec one list context tree

instance Read1 IntMap where
  liftReadsPrec one list context text =
    [(IntMap tree, rest) | (tree, rest) <- liftReadsPrec one list context text]

instance Semigroup (IntMap a) where
  IntMap one <> IntMap other = IntMap (one <> other)

instance Monoid (IntMap a) where
  mempty = IntMap mempty

instance Foldable IntMap where
  foldr f end (IntMap tree) = foldr f end tree
  foldl f start (IntMap tree) = foldl f start tree
  foldl' f start (IntMap tree) = foldl' f start tree
  length (IntMap tree) = length tree

instance Traversable IntMap where
  traverse f (IntMap tree) = fmap IntMap (traverse f tree)

instance IsList.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = IntMap . IsList.fromList
  toList = \(IntMap tree) -> IsList.toList tree
