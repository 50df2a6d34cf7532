#!/usr/bin/env runghc
{-# language GADTs, {- both -} DataKinds -- and more
  , TypeFamilies #-}
{-# OPTIONS_GHC -Wall -XLambdaCase #-}
module Every.Form (module Data.List, T(..), R(R, one), type (+), C(type F, method), (<+>),) where

import Data.Kind (Type, Constraint)
import Data.List hiding (sort,)
import qualified Data.Maybe as M
import Prelude

infixr 5 :+, `Pair`; infix <+>
default (Int, Double)

data T a = A | B !Int [a] | a :+ T a | !Int `Pair` Maybe a | (:*) a a | forall b. Show b => H b
data R = R { one, two :: {-# UNPACK #-} !Int, (%%) :: forall a. a -> a } | None {}
newtype N f a = N { unN :: f a }
data Nat = Z | S Nat deriving (Eq, Ord)
data V :: * -> Nat -> Type where
  Nil, Nil' :: V a 'Z
  (:>) :: forall a n. Eq a => !a -> (V a n -> V a ('S n))
  Rec :: { field :: a } -> V a Z
data U where { U :: U } deriving Show
data W where
  W :: W
  deriving Eq
data (f :. g) a = O (f (g a))
deriving instance Show a => Show (V a n)

type P :: forall k -> k -> Type
data P k (a :: k)
type L = '[ '(Int, Bool), '(Char, ())] :: [(Type, Type)]
type Both a = ((Eq a, Show a) :: Constraint)
type Odd = ((->) Int ((,) [Int] ([] ())), P [Type] (Int ': [Bool, Char]))
type family (a :: Nat) + b :: Nat where
  Z + b = b
  forall a b. S a + b = S (a + b)
type family Open a
type instance Open [_] = Int
data family D a :: Type
newtype instance D Int = DInt Int
data instance forall a. D [a] where DList :: a -> D [a]

class (Eq a, Show b) => C a b | a -> b, b -> a where
  type F a :: Type
  type F a = Int
  data G a
  infixl 3 `method`
  method, other :: a -> b -> Bool
  x `method` _ = x == x
instance {-# OVERLAPPING #-} C Int Bool where
  type instance F Int = Bool
  data G Int = G1 | G2
  other :: Int -> Bool -> Bool
  other _ = id

(<+>) :: ∀ a. Num a ⇒ a → a → a
a <+> b = a + b
(f `after` g) x = f (g x)
xs ! i = xs !! i
(first, second) | True = (1 :: Int, 'x')
typed :: Int = 3
as = qualified where qualified = hiding; hiding = family; family = forall; forall = ()
λ名前 = M.fromMaybe 0 Nothing Prelude.+ 1

patterns !a ~(b, _) c@(Just (-1)) [d :: Int, _] R {one, two = 2} ((:) 'e' "f") () = [d]!0
sections = ((+ 1), (1 +), (`div` 2), (- 1), (-), (, 1), (1, , 2), (,,), (!), (. id), subtract 1 . negate)
ranges = ([1 ..], [1, 3 ..], [1 .. 9], [1, 3 .. 9], [x | Just x <- [], let y = x, y])
records r one = (r {one = 1} {two = 2}, R {one, two = 2}, None {})
choices x = if | x > 1, Just y <- Nothing -> y
               | otherwise -> if | x < 0 -> 1
                                 | True -> 2
               | False -> (\case { 0 -> 1; _ -> 2 }) (read @Int "1")
statements = do
  x :: Int <- pure 1
  let y = x
      z = y
  let in pure ()
  if z > 0
  then pure ()
  else do
  print ('\'', '\^A', "\SOH\SO\&H\x41\o101\65 \
     \gap", 0xFF, 0o17, 1.5e-3, 2E4)
  where
empty v = case v of {}
a --> b = a --| b where (--|) = const
