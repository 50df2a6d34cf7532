-- | The methods of mtl's classes, for a transformer that has functions of the same names.
module Gadtc.Methods (module Classes) where

import Control.Monad.Cont.Class as Classes
import Control.Monad.Error.Class as Classes
import Control.Monad.RWS.Class as Classes
