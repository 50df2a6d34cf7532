{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- An empty type holds no value of its argument.
module Refused where

data Is a b where
  Is :: Is a a

data Succ n

predecessor :: Is (Succ a) (Succ b) -> a -> b
predecessor Is x = x
