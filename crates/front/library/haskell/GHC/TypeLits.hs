{-# LANGUAGE NoStarIsType #-}

module GHC.TypeLits
  ( Nat, Symbol, KnownNat, natVal, KnownSymbol, symbolVal, SomeNat (..), SomeSymbol (..)
  , someNatVal, someSymbolVal, sameNat, sameSymbol
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2
  , AppendSymbol, CmpNat, CmpSymbol, TypeError, ErrorMessage (..)
  ) where

import Gadtc.Builtin
import Gadtc.TypeLits

someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n >= 0 then Just (hideNat n) else Nothing
