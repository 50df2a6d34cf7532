module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c
  bimap f g both = first f (second g both)
  first f = bimap f id
  second g = bimap id g

instance Bifunctor Either where
  bimap f g = either (Left . f) (Right . g)

instance Bifunctor Const where
  bimap f _ = Const . f . getConst

instance Bifunctor (,) where
  bimap f g ~(y, z) = (f y, g z)

instance Bifunctor ((,,) a) where
  bimap f g ~(a, y, z) = (a, f y, g z)

instance Bifunctor ((,,,) a b) where
  bimap f g ~(a, b, y, z) = (a, b, f y, g z)

instance Bifunctor ((,,,,) a b c) where
  bimap f g ~(a, b, c, y, z) = (a, b, c, f y, g z)

instance Bifunctor ((,,,,,) a b c d) where
  bimap f g ~(a, b, c, d, y, z) = (a, b, c, d, f y, g z)

instance Bifunctor ((,,,,,,) a b c d e) where
  bimap f g ~(a, b, c, d, e, y, z) = (a, b, c, d, e, f y, g z)
