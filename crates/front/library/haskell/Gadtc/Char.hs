{-# LANGUAGE NoImplicitPrelude #-}

-- | Classes of characters, and how characters and strings are shown.
module Gadtc.Char where

import Gadtc.Base
import Gadtc.Enum
import Gadtc.Foldable
import Gadtc.List

-- | Whether the general category of a character is in a range, by the numbers of its Enum instance.
inCategories :: Int -> Int -> Char -> Bool
inCategories low high c = let category = primCharCategory c in low <= category && category <= high

isSpace, isDigit, isOctDigit, isHexDigit, isAlpha, isAlphaNum :: Char -> Bool
isSpace c = c == ' ' || ('\t' <= c && c <= '\r') || (c > '\DEL' && inCategories 22 22 c)
isDigit c = '0' <= c && c <= '9'
isOctDigit c = '0' <= c && c <= '7'
isHexDigit c = isDigit c || ('a' <= c && c <= 'f') || ('A' <= c && c <= 'F')
isAlpha c = inCategories 0 4 c
isAlphaNum c = isAlpha c || inCategories 8 10 c

isPunctuation, isSymbol :: Char -> Bool
isPunctuation c = inCategories 11 17 c
isSymbol c = inCategories 18 21 c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = ord (primCharLower c) - ord 'a' + 10
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

words :: String -> [String]
words text = case break isSpace (dropWhile isSpace text) of
  ([], _) -> []
  (word, rest) -> word : words rest

-- | The names of the characters from 0 to 32.
controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE"
    ++ words "DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- | The letters that stand for the characters from 7 to 13.
escapeLetters :: String
escapeLetters = "abtnvfr"

showLitChar :: Char -> ShowS
showLitChar c after
  | c == '\\' = '\\' : '\\' : after
  | ' ' <= c && c <= '~' = c : after
  | c == '\DEL' = "\\DEL" ++ after
  | c > '\DEL' = '\\' : shows (ord c) (apartFrom isDigit)
  | '\a' <= c && c <= '\r' = '\\' : escapeLetters !! (ord c - 7) : after
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H')
  | otherwise = '\\' : controlNames !! ord c ++ after
  where
    apartFrom continues = if any continues (take 1 after) then "\\&" ++ after else after

instance Show Char where
  showsPrec _ c after = '\'' : if c == '\'' then "\\''" ++ after else showLitChar c ('\'' : after)
  showList text after = '"' : foldrList quoted ('"' : after) text
    where quoted c rest = if c == '"' then '\\' : '"' : rest else showLitChar c rest
