{-# LANGUAGE TypeInType #-}

module Control.Category (Category (..), (<<<), (>>>)) where

import Data.Type.Coercion (Coercion (..))
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import Prelude ()

infixr 9 .
infixr 1 <<<, >>>

class Category cat where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c

(<<<) :: Category cat => cat b c -> cat a b -> cat a c
later <<< earlier = later . earlier

(>>>) :: Category cat => cat a b -> cat b c -> cat a c
earlier >>> later = later . earlier

instance Category (->) where
  id a = a
  later . earlier = \a -> later (earlier a)

instance Category (:~:) where
  id = Refl
  Refl . Refl = Refl

instance Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

instance Category Coercion where
  id = Coercion
  Coercion . Coercion = Coercion
