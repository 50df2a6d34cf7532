{-# LANGUAGE GADTs, PolyKinds, TypeOperators, TypeFamilies #-}
-- The cast is in the library, and the use of it is blamed.
module Refused where

import Data.Type.Equality

element :: [a] :~: [b] -> a :~: b
element proof = inner proof
