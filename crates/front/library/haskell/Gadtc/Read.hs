{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading values back from the text that shows them.
module Gadtc.Read where

import Gadtc.Base
import Gadtc.Char
import Gadtc.Enum
import Gadtc.Floating
import Gadtc.Foldable
import Gadtc.List
import Gadtc.Monad
import Gadtc.Number

type ReadS a = String -> [(a, String)]

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec = case readPrec of ReadPrec reader -> reader
  readList = readParen False readBracketed
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

-- | The value that is the whole text, or why there is none.
readWhole :: Read a => String -> Either String a
readWhole text = case [a | (a, rest) <- reads text, all isSpace rest] of
  [a] -> Right a
  [] -> Left "no parse"
  _ -> Left "ambiguous parse"

read :: Read a => String -> a
read text = either (\reason -> error ("Prelude.read: " ++ reason)) id (readWhole text)

-- | What follows a token, if the text starts with it.
afterToken :: String -> String -> [String]
afterToken wanted text = [rest | (token, rest) <- lex text, equalStrings token wanted]

-- | A value after a token.
readAfter :: Read a => String -> ReadS a
readAfter token text = concatMapList reads (afterToken token text)

readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader text = if needed then enclosed else reader text ++ enclosed
  where
    enclosed = do
      (a, rest) <- concatMapList (readParen False reader) (afterToken "(" text)
      map ((,) a) (afterToken ")" rest)

readBracketed :: Read a => ReadS [a]
readBracketed text = map ((,) []) (afterToken "[" text >>= afterToken "]") ++ items "[" [] text
  where
    items token earlier input = do
      (a, rest) <- readAfter token input
      map ((,) (reverse (a : earlier))) (afterToken "]" rest) ++ items "," (a : earlier) rest

lex :: ReadS String
lex input = case dropWhile isSpace input of
  [] -> [([], [])]
  text@(c : rest)
    | c == '\'' -> [splitAt (size + 2) text | (_, size, _) <- quotedChar rest]
    | c == '"' -> [splitAt (size + 1) text | (_, size) <- quotedString rest]
    | elem c ",;()[]{}`" -> [([c], rest)]
    | isDigit c -> [lexNumber text]
    | isAlpha c || c == '_' -> [span (\d -> isAlphaNum d || d == '_' || d == '\'') text]
    | symbolic c -> [span symbolic text]
    | otherwise -> []
  where
    symbolic c = (isSymbol c || inCategories 11 12 c || inCategories 17 17 c) && notElem c ",;`_'\""

-- | The base that a letter announces, and the test for its digits.
radixOf :: Char -> Maybe (Integer, Char -> Bool)
radixOf letter
  | elem letter "xX" = Just (16, isHexDigit)
  | elem letter "oO" = Just (8, isOctDigit)
  | otherwise = Nothing

digitsValue :: Integer -> String -> Integer
digitsValue radix digits = foldlList' (\n d -> n * radix + toInteger (digitToInt d)) 0 digits

lexNumber :: String -> (String, String)
lexNumber ('0' : letter : text@(d : _))
  | Just (_, digit) <- radixOf letter, digit d =
      case span digit text of (digits, rest) -> ('0' : letter : digits, rest)
lexNumber text = extend ["e", "E", "e+", "E+", "e-", "E-"] (extend ["."] (span isDigit text))
  where
    extend :: [String] -> (String, String) -> (String, String)
    extend [] done = done
    extend (mark : marks) (token, rest) = case splitAt (length mark) rest of
      (found, more@(d : _)) | found == mark && isDigit d ->
        case span isDigit more of (digits, after) -> (token ++ mark ++ digits, after)
      _ -> extend marks (token, rest)

-- | One character of a literal, the length of its spelling, and what follows.
literalChar :: String -> [(Char, Int, String)]
literalChar [] = []
literalChar ('\\' : text) = take 1 [(c, size + 1, drop size text) | (c, size) <- escapes text]
  where
    escapes :: String -> [(Char, Int)]
    escapes ('^' : c : _) = [(chr (ord c - 64), 2) | '@' <= c && c <= '_']
    escapes (c : rest)
      | isDigit c = code 0 10 (takeWhile isDigit text)
      | Just (radix, digit) <- radixOf c = code 1 radix (takeWhile digit rest)
    escapes _ = [(c, length name) | (name, c) <- names, take (length name) text == name]
    code :: Int -> Integer -> String -> [(Char, Int)]
    code prefix radix digits =
      let n = digitsValue radix digits
       in [(chr (fromInteger n), prefix + length digits) | not (null digits), n <= 1114111]
    -- SOH comes before SO, so the longer name wins.
    names =
      ("DEL", '\DEL') : zip controlNames ['\0' ..]
        ++ zip (map (: []) (escapeLetters ++ "\\\"'")) "\a\b\t\n\v\f\r\\\"'"
literalChar (c : rest) = [(c, 1, rest)]

-- | Like literalChar, from after an opening quote to the closing one.
quotedChar :: String -> [(Char, Int, String)]
quotedChar ('\'' : _) = []
quotedChar text = [(c, size, rest) | (c, size, '\'' : rest) <- literalChar text]

-- | The string after an opening quote, and the length of its spelling with the closing quote.
quotedString :: String -> [(String, Int)]
quotedString = go [] 0
  where
    go :: String -> Int -> String -> [(String, Int)]
    go done size ('"' : _) = [(reverse done, size + 1)]
    go done size ('\\' : '&' : rest) = go done (size + 2) rest
    go done size ('\\' : text@(c : _)) | isSpace c = case span isSpace text of
      (gap, '\\' : rest) -> go done (size + 2 + length gap) rest
      _ -> []
    go done size text = literalChar text >>= \(c, more, rest) -> go (c : done) (size + more) rest

-- | A number, perhaps after a minus sign, given the values that a token can have.
readSigned :: Num a => (String -> [a]) -> Int -> ReadS a
readSigned value _ = readParen False signed
  where
    signed text =
      unsigned text ++ [(negate a, rest) | (a, rest) <- afterToken "-" text >>= unsigned]
    unsigned text = [(a, rest) | (token, rest) <- lex text, a <- value token]

wholeToken :: Num a => String -> [a]
wholeToken ('0' : letter : digits)
  | Just (radix, _) <- radixOf letter = [fromInteger (digitsValue radix digits)]
wholeToken token = [fromInteger (digitsValue 10 token) | not (null token), all isDigit token]

fractionalToken :: Fractional a => String -> [a]
fractionalToken "NaN" = [0 / 0]
fractionalToken "Infinity" = [1 / 0]
fractionalToken token = case span isDigit token of
  ([], _) -> []
  (whole, '.' : rest) -> case span isDigit rest of (part, power) -> scaled whole part (drop 1 power)
  (whole, letter : power) | elem letter "eE" -> scaled whole [] power
  _ -> map (\n -> fromRational (n :% 1)) (wholeToken token)
  where
    scaled whole part power =
      let size = digitsValue 10 (filter isDigit power)
          -- Any greater power gives zero or infinity too.
          bounded = min size (toInteger (length token) + 400)
          shift =
            (if take 1 power == "-" then negate bounded else bounded) - toInteger (length part)
       in [fromRational ((digitsValue 10 (whole ++ part) :% 1) * 10 ^^ shift)]

instance Read Int where
  readsPrec = readSigned wholeToken

instance Read Integer where
  readsPrec = readSigned wholeToken

instance Read Word where
  readsPrec = readSigned wholeToken

instance Read Double where
  readsPrec = readSigned fractionalToken

instance Read Float where
  readsPrec = readSigned fractionalToken

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec context = readParen (context > 7) $ \text ->
    [(a % b, end) | (a, rest) <- readsPrec 8 text, (b, end) <- afterToken "%" rest >>= readsPrec 8]

instance Read Char where
  readsPrec _ = readParen False $ \text ->
    [(c, rest) | '\'' : body <- [dropWhile isSpace text], (c, _, rest) <- quotedChar body]
  readList = readParen False (\text -> quoted (dropWhile isSpace text) ++ readBracketed text)
    where
      quoted ('"' : body) = [(string, drop size body) | (string, size) <- quotedString body]
      quoted _ = []

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read () where
  readsPrec _ = readParen False (\text -> map ((,) ()) (afterToken "(" text >>= afterToken ")"))

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read a => Read (Maybe a)
deriving instance (Read a, Read b) => Read (Either a b)
deriving instance Read a => Read (NonEmpty a)
