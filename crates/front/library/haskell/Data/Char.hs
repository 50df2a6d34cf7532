{-# LANGUAGE NoImplicitPrelude #-}

module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit
  , isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, toUpper, toLower, toTitle
  , digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import Gadtc.Char
import Gadtc.Enum
import Gadtc.Primitive
import Gadtc.Read (literalChar)
import Prelude

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCharCategory c)

isControl, isLower, isUpper, isLetter, isPrint, isMark, isNumber, isSeparator :: Char -> Bool
isControl c = inCategories 25 25 c
isLower c = inCategories 1 1 c
isUpper c = inCategories 0 0 c || inCategories 2 2 c
isLetter = isAlpha
isPrint c = inCategories 0 22 c
isMark c = inCategories 5 7 c
isNumber c = inCategories 8 10 c
isSeparator c = inCategories 22 24 c

isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool
isAscii c = ord c < 128
isLatin1 c = ord c < 256
isAsciiUpper c = 'A' <= c && c <= 'Z'
isAsciiLower c = 'a' <= c && c <= 'z'

toUpper, toLower, toTitle :: Char -> Char
toUpper = primCharUpper
toLower = primCharLower
-- Four Latin digraphs have a title case of their own, and Georgian letters are theirs.
toTitle c
  | '\x1c4' <= c && c <= '\x1cc' = chr (0x1c5 + 3 * div (ord c - 0x1c4) 3)
  | '\x1f1' <= c && c <= '\x1f3' = '\x1f2'
  | '\x10d0' <= c && c <= '\x10ff' = c
  | otherwise = toUpper c

intToDigit :: Int -> Char
intToDigit n
  | 0 <= n && n < 16 = "0123456789abcdef" !! n
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

lexLitChar :: ReadS String
lexLitChar text = [(take size text, pastEmptyEscapes rest) | (_, size, rest) <- literalChar text]

readLitChar :: ReadS Char
readLitChar text = [(c, pastEmptyEscapes rest) | (c, _, rest) <- literalChar text]

pastEmptyEscapes :: String -> String
pastEmptyEscapes ('\\' : '&' : rest) = pastEmptyEscapes rest
pastEmptyEscapes text = text
