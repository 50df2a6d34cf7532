module Control.Monad.Trans.Writer (module Lazy) where

import Control.Monad.Trans.Writer.Lazy as Lazy
