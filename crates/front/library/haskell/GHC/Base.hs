module GHC.Base
  ( module GHC.Types, coerce, build, augment, inline, lazy, oneShot, seq, String, Maybe (..)
  , Eq (..), Ord (..), Semigroup (..), Monoid (..), Functor (..), Applicative (..), Monad (..)
  , Alternative (..), MonadPlus (..), NonEmpty (..), liftA, liftA3, (<**>), liftM, liftM2, liftM3, ap, join, when
  , (=<<), mapM, sequence, foldr, map, (++), id, const, (.), flip, ($), ($!), until, asTypeOf
  , (&&), (||), not, otherwise, ord, error, errorWithoutStackTrace, undefined
  ) where

import Control.Applicative
import Control.Monad hiding (mapM, sequence)
import Data.Char (ord)
import Data.List.NonEmpty (NonEmpty (..))
import GHC.Exts
import GHC.Types
import Prelude hiding (foldr, mapM, sequence)
import qualified Prelude

-- Here these three are for lists alone.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = Prelude.foldr

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM = Prelude.mapM

sequence :: Monad m => [m a] -> m [a]
sequence = Prelude.sequence
