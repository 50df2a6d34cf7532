module GHC.Read
  ( Read (..), ReadS, lex, lexLitChar, readLitChar, lexDigits, lexP, expectP, paren, parens, list
  , choose, readListDefault, readListPrecDefault, readField, readParen
  ) where

import Control.Monad (guard)
import Data.Char (lexLitChar, readLitChar)
import Gadtc.ReadPrec (listOf, paren, token)
import Numeric (lexDigits)
import Text.Read

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= guard . (== wanted)

list :: ReadPrec a -> ReadPrec [a]
list = listOf

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose options = choice [token name *> parser | (name, parser) <- options]

readField :: String -> ReadPrec a -> ReadPrec a
readField name value = token name *> token "=" *> value
