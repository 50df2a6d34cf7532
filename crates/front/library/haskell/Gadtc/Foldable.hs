{-# LANGUAGE NoImplicitPrelude #-}

-- | Folding and traversing.
module Gadtc.Foldable where

import Gadtc.Base
import Gadtc.List
import Gadtc.Monad

infix 4 `elem`, `notElem`

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)

instance Monoid (Endo a) where
  mempty = Endo id

newtype Dual a = Dual {getDual :: a}

instance Semigroup a => Semigroup (Dual a) where
  Dual a <> Dual b = Dual (b <> a)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold items = foldMap id items
  foldMap f items = foldr (\a rest -> mappend (f a) rest) mempty items
  foldMap' f items = foldl' (\total a -> total <> f a) mempty items
  foldr f end items = appEndo (foldMap (\a -> Endo (f a)) items) end
  foldr' f end items = foldlList' (flip f) end (foldl (flip (:)) [] items)
  foldl f start items = appEndo (getDual (foldMap (\a -> Dual (Endo (`f` a))) items)) start
  foldl' f start items = foldlList' f start (toList items)
  foldr1 f items = withElements "foldr1" items (\a rest -> foldr1 f (a : rest))
  foldl1 f items = withElements "foldl1" items (foldlList f)
  toList items = foldr (:) [] items
  null items = null (toList items)
  length items = length (toList items)
  elem wanted items = any (wanted ==) items
  maximum items = withElements "maximum" items (foldlList' (\a b -> if a >= b then a else b))
  minimum items = withElements "minimum" items (foldlList' (\a b -> if a <= b then a else b))
  sum items = foldl' (+) 0 items
  product items = foldl' (*) 1 items

-- | Passes on the first element and the others, or blames the named function.
withElements :: Foldable t => String -> t a -> (a -> [a] -> b) -> b
withElements function items use = case toList items of
  [] -> error (function ++ ": empty structure")
  a : rest -> use a rest

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f items = sequenceA (fmap f items)
  sequenceA actions = traverse id actions
  mapM f items = traverse f items
  sequence actions = sequenceA actions

instance Foldable [] where
  foldr = foldrList
  foldl = foldlList
  foldl' = foldlList'
  foldr1 _ [] = emptyListError "foldr1"
  foldr1 f (a : rest) = case rest of { [] -> a; _ -> f a (foldr1 f rest) }
  foldl1 _ [] = emptyListError "foldl1"
  foldl1 f (a : rest) = foldlList f a rest
  toList list = list
  null list = case list of { [] -> True; _ -> False }
  length list = count 0 list
    where
      count :: Int -> [b] -> Int
      count total [] = total
      count total (_ : rest) = total `seq` count (total + 1) rest
  elem _ [] = False
  elem wanted (a : rest) = wanted == a || elem wanted rest
  maximum [] = emptyListError "maximum"
  maximum (a : rest) = foldlList' max a rest
  minimum [] = emptyListError "minimum"
  minimum (a : rest) = foldlList' min a rest

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (a : rest) = liftA2 (:) (f a) (traverse f rest)

instance Foldable NonEmpty where
  foldr f end ~(a :| rest) = f a (foldrList f end rest)

instance Traversable NonEmpty where
  traverse f ~(a :| rest) = liftA2 (:|) (f a) (traverse f rest)

instance Foldable Maybe where
  foldMap f = maybe mempty f
  foldr f end = maybe end (`f` end)

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (\a -> fmap Just (f a))

instance Foldable (Either a) where
  foldMap f = either (\_ -> mempty) f
  foldr f end = either (\_ -> end) (`f` end)

instance Traversable (Either a) where
  traverse f = either (\e -> pure (Left e)) (\a -> fmap Right (f a))

and, or :: Foldable t => t Bool -> Bool
and items = all id items
or items = any id items

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any test items = not (null (filter test (toList items)))
all test items = null (dropWhile test (toList items))

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem unwanted items = not (elem unwanted items)

concat :: Foldable t => t [a] -> [a]
concat lists = foldr (++) [] lists

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f items = concatMapList f (toList items)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f items = each (toList items)
  where
    each [] = return ()
    each (a : rest) = f a >> each rest

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapM_ id actions
