module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Dual (..), Endo (..), All (..)
  , Any (..), Sum (..), Product (..), Option (..), option, diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Data.Monoid hiding (First (..), Last (..))
import Gadtc.Monad (Semigroup (..))
import Gadtc.Semigroups
