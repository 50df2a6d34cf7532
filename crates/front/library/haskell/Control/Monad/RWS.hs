module Control.Monad.RWS (module Lazy) where

import Control.Monad.RWS.Lazy as Lazy
