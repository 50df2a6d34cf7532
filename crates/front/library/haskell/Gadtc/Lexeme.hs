-- | The words of Haskell, as Text.Read offers them.
module Gadtc.Lexeme where

import Data.Char (isAlpha, isDigit)
import Gadtc.Read (Read (..), ReadPrec)
import Gadtc.ReadPrec (plainly)

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number
  | EOF
  deriving (Eq, Show)

-- | A number as it was written.
newtype Number = MkNumber String deriving Eq

instance Show Number where
  showsPrec context (MkNumber digits) = showParen (context > 10) (("MkNumber " ++ digits) ++)

instance Read Lexeme where
  readPrec = lexP

lexP :: ReadPrec Lexeme
lexP = classify <$> plainly lex
  where
    classify [] = EOF
    classify word@(c : _)
      | c == '\'' = Char (read word)
      | c == '"' = String (read word)
      | isDigit c = Number (MkNumber word)
      | isAlpha c || c == '_' = Ident word
      | word `elem` words ", ; ( ) [ ] { } ` .. :: = \\ | <- -> @ ~ =>" = Punc word
      | otherwise = Symbol word
