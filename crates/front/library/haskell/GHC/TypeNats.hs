{-# LANGUAGE NoStarIsType #-}

module GHC.TypeNats
  ( Nat, KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2
  ) where

import Gadtc.Builtin
import Gadtc.Natural
import Gadtc.TypeLits hiding (natVal)

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = Natural (natValue @n)

someNatVal :: Natural -> SomeNat
someNatVal (Natural n) = hideNat n
