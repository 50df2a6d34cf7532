module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_S, readS_to_Prec
  ) where

import Gadtc.Read (ReadPrec)
import Gadtc.ReadPrec
