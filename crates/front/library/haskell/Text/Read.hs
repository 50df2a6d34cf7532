module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Data.Char (isAlpha, isDigit, isSpace)
import Gadtc.Read (Read (..), readWhole)
import Gadtc.ReadPrec (atTop, listOf, parens, plainly)
import Text.ParserCombinators.ReadPrec

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number
  | EOF
  deriving (Eq, Show)

-- | A number as it was written.
newtype Number = MkNumber String deriving Eq

instance Show Number where
  showsPrec context (MkNumber digits) = showParen (context > 10) (("MkNumber " ++ digits) ++)

instance Read Lexeme where
  readPrec = lexP
  readListPrec = readListPrecDefault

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

readListDefault :: Read a => ReadS [a]
readListDefault = atTop readListPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = listOf readPrec

readEither :: Read a => String -> Either String a
readEither text = either (Left . ("Prelude.read: " ++)) Right (readWhole text)

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readWhole text)
