module Control.Monad.Writer (module Lazy) where

import Control.Monad.Writer.Lazy as Lazy
