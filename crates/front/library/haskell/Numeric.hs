module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat
  , showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits, readSigned, readInt, readDec
  , readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Data.Char
import Gadtc.Digits
import Gadtc.Floating (Floating (..))
import Gadtc.Read (afterToken, lexNumber)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned context a
  | a < 0 = showParen (context > 6) (showChar '-' . unsigned (negate a))
  | otherwise = unsigned a

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | otherwise = showString (map digit (wholeDigits (toInteger base) (toInteger n)))

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt ::
  RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showsFloating (scientific places)
showFFloat places = showsFloating (positional False places)
showGFloat places = showsFloating (general False places)
showFFloatAlt places = showsFloating (positional True places)
showGFloatAlt places = showsFloating (general True places)

showFloat, showHFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing
showHFloat = showsFinite $ \a -> case floatToDigits 2 a of
  (1 : fraction, power) ->
    "0x1" ++ ['.' | not (null fraction)] ++ nibbles fraction ++ "p" ++ show (power - 1)
  _ -> "0x0p+0"
  where
    nibbles [] = []
    nibbles bits =
      intToDigit (sum (zipWith (*) [8, 4, 2, 1] bits)) : nibbles (drop 4 bits)

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False $ \text ->
  whole text ++ [(negate a, rest) | (a, rest) <- afterToken "-" text >>= whole]
  where whole text = [(a, rest) | (token, rest) <- lex text, (a, "") <- unsigned token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isOwn value text = case span isOwn text of
  ([], _) -> []
  (digits, rest) -> [(foldl (\n d -> n * base + fromIntegral (value d)) 0 digits, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text = case lex text of
  [(c : _, _)] | isDigit c, (token, rest) <- lexNumber (dropWhile isSpace text) ->
    [(fromRational (exactly token), rest)]
  _ -> []
  where
    exactly token@('0' : letter : _) | letter `elem` "xXoO" = fromInteger (read token)
    exactly token = fromInteger (read (filter isDigit digits)) * 10 ^^ (scale - length places)
      where
        (digits, power) = break (`elem` "eE") token
        places = drop 1 (dropWhile isDigit digits)
        scale = if null power then 0 else read (filter (/= '+') (tail power))

lexDigits :: ReadS String
lexDigits text = [parts | parts@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
