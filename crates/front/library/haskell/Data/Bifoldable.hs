module Data.Bifoldable (module Data.Bifoldable) where

import Data.Foldable
import Data.Functor.Const
import Gadtc.Foldable (Dual (..), Endo (..))
import Gadtc.Monad (Alternative)

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (\a rest -> f a <> rest) (\b rest -> g b <> rest) mempty
  bifoldr f g end items = bifoldMap (Endo . f) (Endo . g) items `appEndo` end
  bifoldl f g start items = getDual (bifoldMap (step f) (step g) items) `appEndo` start
    where step h item = Dual (Endo (`h` item))

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

instance Bifoldable (,) where
  bifoldMap f g ~(y, z) = f y <> g z

instance Bifoldable ((,,) a) where
  bifoldMap f g ~(_, y, z) = f y <> g z

instance Bifoldable ((,,,) a b) where
  bifoldMap f g ~(_, _, y, z) = f y <> g z

instance Bifoldable ((,,,,) a b c) where
  bifoldMap f g ~(_, _, _, y, z) = f y <> g z

instance Bifoldable ((,,,,,) a b c d) where
  bifoldMap f g ~(_, _, _, _, y, z) = f y <> g z

instance Bifoldable ((,,,,,,) a b c d e) where
  bifoldMap f g ~(_, _, _, _, _, y, z) = f y <> g z

biList :: Bifoldable t => t a a -> [a]
biList = bifoldr (:) (:) []

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end = foldr' id end . biconcatMap (pure . f) (pure . g)

bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start = foldl' (flip id) start . biconcatMap (pure . flip f) (pure . flip g)

bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . biList
bifoldl1 f = foldl1 f . biList

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end = foldrM id end . biconcatMap (pure . f) (pure . g)

bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start = foldlM (flip id) start . biconcatMap (pure . flip f) (pure . flip g)

bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr (\a rest -> f a *> rest) (\b rest -> g b *> rest) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

binull :: Bifoldable t => t a b -> Bool
binull = not . biany (const True) (const True)

bilength :: Bifoldable t => t a b -> Int
bilength = length . biconcatMap (const [()]) (const [()])

bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem a = elem a . biList
binotElem a = not . bielem a

bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = maximum . biList
biminimum = minimum . biList

bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = maximumBy order . biList
biminimumBy order = minimumBy order . biList

bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = or . biconcatMap (pure . f) (pure . g)
biall f g = and . biconcatMap (pure . f) (pure . g)

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind test = find test . biList
