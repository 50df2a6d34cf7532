module Control.Monad.Trans.State (module Lazy) where

import Control.Monad.Trans.State.Lazy as Lazy
