-- | All that the instances of a transformer need. The classes come before the transformers, so
-- that a program loads only the transformers that it imports.
module Gadtc.Transformer (module Everything) where

import Control.Monad as Everything (MonadPlus (..), ap, liftM)
import Control.Monad.Cont.Class as Everything (MonadCont)
import Control.Monad.Error.Class as Everything (MonadError)
import Control.Monad.Fix as Everything
import Control.Monad.RWS.Class as Everything (MonadRWS, MonadReader, MonadState, MonadWriter)
import Control.Monad.Signatures as Everything
import Control.Monad.Trans as Everything
import Data.Functor.Contravariant as Everything (Contravariant (..))
import Data.Functor.Identity as Everything
import Gadtc.Base as Everything (liftA2)
import Gadtc.Monad as Everything (Alternative (..))
