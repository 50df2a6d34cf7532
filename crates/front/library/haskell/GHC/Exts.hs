module GHC.Exts
  ( Constraint, Any, Int, Double, Float, Char, type (~~), Coercible, coerce, seq
  , IsString (..), IsList (..), Down (..), groupWith, sortWith, the, build, augment, inline, lazy, oneShot
  ) where

import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Data.String
import Gadtc.Any
import Gadtc.Builtin
import Gadtc.Coerce
import Gadtc.Heterogeneous
import Gadtc.IsList

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key items = groupBy (\a b -> key a == key b) (sortWith key items)

the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (first : rest)
  | all (== first) rest = first
  | otherwise = errorWithoutStackTrace "GHC.Exts.the: non-identical list"

build :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

inline, lazy :: a -> a
inline value = value
lazy value = value

oneShot :: (a -> b) -> a -> b
oneShot function = function
