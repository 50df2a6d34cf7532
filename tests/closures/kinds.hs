{-# LANGUAGE GADTs, DataKinds, PolyKinds, RankNTypes, TypeFamilies, ScopedTypeVariables #-}
-- Arrows in kinds stay, beside arrows in types that do not.
module Main where

import Data.Kind (Type)
import Data.Proxy

-- Used for values, and promoted.
data Wrap a = Wrap (a -> a)
data Outer = Outer (Wrap Type)

type family Unwrap (w :: Outer) (a :: Type) :: Type where
  Unwrap ('Outer ('Wrap f)) a = f a

data Some = forall k (a :: k). Some (Proxy a) Int

label :: forall k (a :: k). Proxy a -> Int -> Int -> Some
label proxy n = \m -> Some proxy (n + m)

held :: Unwrap ('Outer ('Wrap Maybe)) (Int -> Int)
held = Just (+ 1)

-- Here a kind is a type too.
type family KindOf (a :: k) :: Type where
  KindOf (a :: k) = k

kindOf :: Proxy (KindOf Maybe) -> Proxy (Type -> Type)
kindOf proxy = proxy

main :: IO ()
main = do
  print [n | Some _ n <- [label (Proxy :: Proxy Maybe) 1 2, label (Proxy :: Proxy (->)) 3 4]]
  print (case label (Proxy :: Proxy '[Maybe, (->) Int]) 5 6 of Some _ n -> n)
  print (fmap ($ 1) held, case Wrap not of Wrap f -> f True)
