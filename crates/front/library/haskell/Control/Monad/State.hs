module Control.Monad.State (module Lazy) where

import Control.Monad.State.Lazy as Lazy
