module Text.Printf
  ( printf, hPrintf, PrintfArg (..), FieldFormatter, FieldFormat (..), FormatAdjustment (..)
  , FormatSign (..), vFmt, ModifierParser, FormatParse (..), formatString, formatChar, formatInt
  , formatInteger, formatRealFloat, errorBadFormat, errorShortFormat, errorMissingArgument
  , errorBadArgument, perror, PrintfType, HPrintfType, IsChar (..)
  ) where

import Data.Char
import Data.Int
import Data.List (stripPrefix)
import Data.Maybe
import Data.Word
import Gadtc.Digits
import Numeric.Natural
import System.IO

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth, fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS
type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = afterModifiers []

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

data Argument = Argument ModifierParser FieldFormatter

-- | The arguments that have been gathered are in a list from the last one back.
class PrintfType t where
  gathered :: String -> [Argument] -> t

class HPrintfType t where
  gatheredFor :: Handle -> String -> [Argument] -> t

printf :: PrintfType r => String -> r
printf format = gathered format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = gatheredFor handle format []

argument :: PrintfArg a => a -> Argument
argument a = Argument (parseFormat a) (formatArg a)

instance IsChar c => PrintfType [c] where
  gathered format arguments = map fromChar (render format (reverse arguments))

instance (a ~ ()) => PrintfType (IO a) where
  gathered format arguments = putStr (gathered format arguments)

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  gathered format arguments a = gathered format (argument a : arguments)

instance (a ~ ()) => HPrintfType (IO a) where
  gatheredFor handle format arguments = hPutStr handle (gathered format arguments)

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  gatheredFor handle format arguments a = gatheredFor handle format (argument a : arguments)

render :: String -> [Argument] -> String
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : text) arguments = case afterPrecision of
  (_, []) -> errorMissingArgument
  (letters, Argument parse write : others) -> case parse letters of
    FormatParse modifiers letter rest ->
      write (FieldFormat (fmap abs width) precision adjust sign (flag '#') modifiers letter)
        (render rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ #0") text
    flag c = c `elem` flags
    (width, afterWidth) = number (afterFlags, arguments)
    (precision, afterPrecision) = case afterWidth of
      ('.' : more, left) | (given, after) <- number (more, left) -> (Just (fromMaybe 0 given), after)
      _ -> (Nothing, afterWidth)
    adjust = listToMaybe $
      [LeftAdjust | flag '-' || any (< 0) width || any (< 0) precision] ++ [ZeroPad | flag '0']
    sign = listToMaybe ([SignPlus | flag '+'] ++ [SignSpace | flag ' '])
render (c : rest) arguments = c : render rest arguments
render [] arguments = if null arguments then [] else errorShortFormat

-- | A width or a precision, which a star takes from the arguments.
number :: (String, [Argument]) -> (Maybe Int, (String, [Argument]))
number ('*' : _, []) = errorMissingArgument
number ('*' : rest, Argument _ write : others) =
  (Just (read (write (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")), (rest, others))
number (text, arguments) = case span isDigit text of
  (digits, rest) -> (if null digits then Nothing else Just (read digits), (rest, arguments))

afterModifiers :: [String] -> ModifierParser
afterModifiers known text =
  case [FormatParse m c rest | m <- known ++ [""], Just (c : rest) <- [stripPrefix m text]] of
    found : _ -> found
    [] -> errorShortFormat

-- | How many bits each modifier gives a whole number.
sizes :: [(String, Int)]
sizes = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt usual format = if fmtChar format == 'v' then format {fmtChar = usual} else format

-- | Fills the field. Zeros go between the sign and the digits.
fill :: FieldFormat -> String -> String -> ShowS
fill format sign body = showString $ case fmtAdjust format of
  Just LeftAdjust -> sign ++ body ++ room ' '
  Just ZeroPad -> sign ++ room '0' ++ body
  Nothing -> room ' ' ++ sign ++ body
  where room = replicate (fromMaybe 0 (fmtWidth format) - length sign - length body)

fillSigned :: FieldFormat -> String -> ShowS
fillSigned format ('-' : body) = fill format "-" body
fillSigned format body = fill format sign body
  where sign = case fmtSign format of { Just SignPlus -> "+"; Just SignSpace -> " "; Nothing -> "" }

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> fill format "" (map toChar (maybe id take (fmtPrecision format) text))
  other -> errorBadFormat other

formatChar :: Char -> FieldFormatter
formatChar c = formatWhole (Just 0) (toInteger (ord c)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just least) (toInteger n) . vFmt (if least == 0 then 'u' else 'd')
  where least = toInteger (minBound `asTypeOf` n)

formatInteger :: Integer -> FieldFormatter
formatInteger n = formatWhole Nothing n . vFmt 'd'

-- | The least number of the type, if there is one, says how to write a negative one with no sign.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n given = case fmtChar format of
  letter | letter `elem` "di" -> fillSigned format (['-' | n < 0] ++ widened (show (abs n)))
  'u' -> unsigned 10 "" id
  'o' -> unsigned 8 "0" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'b' -> unsigned 2 "0b" id
  'c' | n < 0 || n > 0x10ffff -> perror "illegal char conversion"
      | isJust (fmtPrecision format) || fmtModifiers format /= "" -> perror "illegal char conversion"
      | otherwise -> fill format "" [chr (fromInteger n)]
  other -> errorBadFormat other
  where
    format = case given of
      FieldFormat {fmtPrecision = Just _, fmtAdjust = Just ZeroPad} -> given {fmtAdjust = Nothing}
      _ -> given
    widened digits = case fmtPrecision format of
      Just 0 | n == 0 -> ""
      least -> padded (fromMaybe 0 least) digits
    range = maybe (fmap (* (-2)) least) (Just . (2 ^)) (lookup (fmtModifiers format) sizes)
    bits = if n >= 0 then n else maybe errorBadArgument (+ n) range
    isPrefixed = fmtAlternate format && n /= 0
    unsigned base prefix letterCase = fill format (if isPrefixed then prefix else "") $
      widened (map (letterCase . intToDigit) (wholeDigits base bits))

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat a format = fillSigned format (map letterCase (showsFloating layOut a ""))
  where
    letter = fmtChar (vFmt 'g' format)
    letterCase = if isUpper letter then toUpper else id
    places = fmtPrecision format
    layOut = case toLower letter of
      'e' -> scientific places
      'f' -> positional (fmtAlternate format) places
      'g' -> general (fmtAlternate format) places
      _ -> errorBadFormat letter

perror :: String -> a
perror message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = afterModifiers (map fst sizes)
