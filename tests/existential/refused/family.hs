{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- An equation of a family is used.
module Refused where

type family Element c
type instance Element [a] = a

first :: [a] -> Element [a]
first xs = head xs
