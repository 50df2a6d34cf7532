module Numeric.Natural (Natural) where

import Gadtc.Natural
