{-# LANGUAGE GADTs, DataKinds, PolyKinds, KindSignatures, TypeOperators, TypeFamilies #-}
-- Equations between indices and between type constructors, and types that nothing decides.
module Main where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality

data Nat = Z | S Nat

type family Unused a

data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  Cons :: a -> Vec n a -> Vec ('S n) a

data Container (f :: Type -> Type) where
  AList :: Container []
  AMaybe :: Container Maybe

zipped :: Vec n a -> Vec n b -> [(a, b)]
zipped Nil Nil = []
zipped (Cons x xs) (Cons y ys) = (x, y) : zipped xs ys

sameLength :: Vec m a -> Vec n b -> Maybe (m :~: n)
sameLength Nil Nil = Just Refl
sameLength (Cons _ xs) (Cons _ ys) = case sameLength xs ys of
  Just Refl -> Just Refl
  Nothing -> Nothing
sameLength _ _ = Nothing

lengthOf :: Vec n a -> Proxy n
lengthOf _ = Proxy

contents :: Container f -> a :~: Char -> f a -> String
contents AList Refl xs = xs
contents AMaybe Refl x = maybe "" (: []) x

ignore :: Proxy (f :: Type -> Type) -> Proxy (n :: Nat) -> Int
ignore _ _ = length []

main :: IO ()
main = do
  let (xs, ys) = (Cons 'a' (Cons 'b' Nil), Cons True (Cons False Nil))
  print (fmap sym (sameLength xs ys), zipped xs ys, lengthOf xs)
  putStrLn (contents AList Refl "li" ++ contents AMaybe Refl (Just 'm'))
  print (castWith Refl (ignore Proxy Proxy))
