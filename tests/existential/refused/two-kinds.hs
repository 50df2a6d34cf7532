{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- One type of proofs is used between type constructors.
module Refused where

data Is a b where
  Is :: Is a a

lists :: Is [] []
lists = Is
