-- | Parsers that know the precedence around them. Each gives all its results as a list.
module Gadtc.ReadPrec where

import Control.Monad (ap, liftM)
import Gadtc.Monad (Alternative (..), MonadPlus)
import Gadtc.Read (ReadPrec (..), afterToken)

type Prec = Int

minPrec :: Prec
minPrec = 0

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec run) = run

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

plainly :: ReadS a -> ReadPrec a
plainly run = ReadPrec (const run)

atTop :: ReadPrec a -> ReadS a
atTop parser text = readPrec_to_S parser minPrec text

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure a = plainly (\text -> [(a, text)])
  (<*>) = ap

instance Monad ReadPrec where
  parser >>= next = ReadPrec $ \context text ->
    readPrec_to_S parser context text >>= \(a, rest) -> readPrec_to_S (next a) context rest

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

pfail :: ReadPrec a
pfail = plainly (const [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
-- Results come in the order of how much they have read.
one +++ other = ReadPrec $ \context text ->
  merge (readPrec_to_S one context text) (readPrec_to_S other context text)
  where
    merge as@(a : moreAs) bs@(b : moreBs)
      | length (snd a) >= length (snd b) = a : merge moreAs bs
      | otherwise = b : merge as moreBs
    merge as bs = as ++ bs
one <++ other = ReadPrec $ \context text -> case readPrec_to_S one context text of
  [] -> readPrec_to_S other context text
  results -> results

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

get :: ReadPrec Char
get = plainly (\text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = plainly (\text -> [(text, text)])

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own parser =
  ReadPrec (\context text -> if context > own then [] else readPrec_to_S parser own text)

step, reset, paren, parens :: ReadPrec a -> ReadPrec a
step parser = ReadPrec (\context -> readPrec_to_S parser (context + 1))
reset parser = plainly (atTop parser)
paren parser = token "(" *> reset parser <* token ")"
parens parser = parser +++ paren (parens parser)

token :: String -> ReadPrec ()
token wanted = plainly (map ((,) ()) . afterToken wanted)

listOf :: ReadPrec a -> ReadPrec [a]
listOf item = parens (token "[" *> (([] <$ token "]") +++ items))
  where items = reset item >>= \a -> (a :) <$> (([] <$ token "]") +++ (token "," *> items))
