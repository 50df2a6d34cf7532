module GHC.Types
  ( Bool (..), Char, Int, Double, Float, Ordering (..), IO, Nat, Symbol, Any, Type, Constraint
  , type (~~), Coercible
  ) where

import Gadtc.Any
import Gadtc.Builtin
import Gadtc.Coerce
import Gadtc.Heterogeneous
