{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- The other field is strict, and there is no value to put in it.
module Refused where

data Is a b where
  Is :: Is a a

data Both a b = Both a !b

first :: Is (Both a c) (Both b c) -> a -> b
first Is x = x
