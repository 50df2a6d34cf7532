module Data.Coerce (Coercible, coerce) where

import Gadtc.Coerce
