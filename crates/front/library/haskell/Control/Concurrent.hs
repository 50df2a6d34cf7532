-- | There are no threads, and so this has only the boxes that they share.
module Control.Concurrent (module Control.Concurrent.MVar) where

import Control.Concurrent.MVar
