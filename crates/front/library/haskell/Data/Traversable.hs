module Data.Traversable
  (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Control.Monad (forM)
import Data.Functor.Const
import Data.Functor.Identity
import Data.List (mapAccumL, mapAccumR)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items f = traverse f items

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = runIdentity (for items (Identity . f))

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = getConst (for items (Const . f))
