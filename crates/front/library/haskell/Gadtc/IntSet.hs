module Gadtc.IntSet where

import Gadtc.Set (Set)
import qualified Gadtc.IsList as IsList

type Key = Int

newtype IntSet = IntSet (Set Key) deriving (Eq, Ord)

outer :: (a -> b) -> (a, found, a) -> (b, found, b)
outer f (less, found, more) = (f less, found, f more)

instance Show IntSet where
  showsPrec context (IntSet set) = showsPrec context set

instance Read IntSet where
  readsPrec context text = [(IntSet set, rest) | (set, rest) <- readsPrec context text]

instance Semigroup IntSet where
  IntSet one <> IntSet other = IntSet (one <> other)

instance Monoid IntSet where
  mempty = IntSet mempty

instance IsList.IsList IntSet where
  type Item IntSet = Key
  fromList = IntSet . IsList.fromList
  toList = \(IntSet set) -> IsList.toList set
