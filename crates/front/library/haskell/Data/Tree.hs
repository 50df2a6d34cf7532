{-# LANGUAGE DeriveTraversable #-}

module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, foldTree, flatten, levels
  , drawTree, drawForest
  ) where

import Control.Monad.Zip
import Data.Functor.Classes

data Tree a = Node {rootLabel :: a, subForest :: Forest a}
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure a = Node a []
  functions <*> items = functions >>= (<$> items)

instance Monad Tree where
  Node a below >>= f = case f a of
    Node b own -> Node b (own ++ map (>>= f) below)

instance MonadZip Tree where
  mzipWith f (Node a below) (Node b under) = Node (f a b) (zipWith (mzipWith f) below under)

instance Eq1 Tree where
  liftEq same (Node a below) (Node b under) = same a b && liftEq (liftEq same) below under

instance Ord1 Tree where
  liftCompare order (Node a below) (Node b under) = order a b <> liftCompare (liftCompare order) below under

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = Node (fst grown) (unfoldForest grow (snd grown))
  where
    grown = grow seed

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> fmap (Node label) (unfoldForestM grow seeds)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree combine (Node label below) = combine label (map (foldTree combine) below)

flatten :: Tree a -> [a]
flatten = foldr (:) []

levels :: Tree a -> [[a]]
levels tree = downFrom [tree]
  where
    downFrom [] = []
    downFrom row = map rootLabel row : downFrom (concatMap subForest row)

drawTree :: Tree String -> String
drawTree = unlines . foldTree picture
  where
    picture label below = lines label ++ concat (zipWith branch (margins below) below)
    margins below = map (const ("+- ", "|  ")) (drop 1 below) ++ [("`- ", "   ")]
    branch (first, later) rows = "|" : zipWith (++) (first : repeat later) rows

drawForest :: [Tree String] -> String
drawForest = concatMap (\tree -> drawTree tree ++ "\n")
