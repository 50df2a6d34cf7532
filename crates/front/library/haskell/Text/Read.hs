module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Gadtc.Lexeme
import Gadtc.Read (Read (..), readWhole)
import Gadtc.ReadPrec (atTop, listOf, parens)
import Text.ParserCombinators.ReadPrec

readListDefault :: Read a => ReadS [a]
readListDefault = atTop readListPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = listOf readPrec

readEither :: Read a => String -> Either String a
readEither text = either (Left . ("Prelude.read: " ++)) Right (readWhole text)

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readWhole text)
