-- | Conversion between types of one representation. The compiler gives both names their meaning.
module Gadtc.Coerce where

class Coercible (a :: k) (b :: k)

foreign import prim coerce :: forall a b. Coercible a b => a -> b
