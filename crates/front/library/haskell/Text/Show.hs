module Text.Show (ShowS, Show (..), shows, showChar, showString, showParen, showListWith) where

import Gadtc.Base (showCommas)

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith each items after = '[' : showCommas (map each items) (']' : after)
