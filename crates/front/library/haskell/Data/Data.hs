-- | The class `Data` may be derived, and nothing else of it is here.
module Data.Data (module Data.Typeable) where

import Data.Typeable
