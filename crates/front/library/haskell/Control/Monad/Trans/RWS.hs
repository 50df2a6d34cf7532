module Control.Monad.Trans.RWS (module Lazy) where

import Control.Monad.Trans.RWS.Lazy as Lazy
