module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showCommaSpace, showSpace
  , showLitChar, showLitString, intToDigit, appPrec, appPrec1
  ) where

import Data.Char (intToDigit, showLitChar)
import Text.Show

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

showLitString :: String -> ShowS
showLitString text after = foldr each after text
  where each c = if c == '"' then showString "\\\"" else showLitChar c

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
