{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- Nothing is known about the outer type.
module Refused where

data Is a b where
  Is :: Is a a

under :: Is a b -> f a -> f b
under Is x = x
