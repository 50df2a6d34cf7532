{-# LANGUAGE NoImplicitPrelude #-}

module Prelude
  ( -- Types
    Bool (..), Char, Double, Either (..), FilePath, Float, IO, IOError, Int, Integer, Maybe (..)
  , Ordering (..), Rational, ReadS, ShowS, String, Word
    -- Classes
  , Eq (..), Ord (..), Show (..), Read (readsPrec, readList), Enum (..), Bounded (..)
  , Num (..), Real (..), Integral (..), Fractional (..), RealFrac (..), RealFloat (..)
  , Floating
      ( pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan
      , sinh, cosh, tanh, asinh, acosh, atanh )
  , Semigroup ((<>)), Monoid (..), Functor (..), Applicative (pure, (<*>), (*>), (<*))
  , Monad (..), MonadFail (..), Traversable (..)
  , Foldable
      (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
    -- Functions, truth values, pairs and choices
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined
  , (&&), (||), not, otherwise, fst, snd, curry, uncurry, maybe, either
    -- Numbers
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
    -- Functors and folds
  , (<$>), (=<<), mapM_, sequence_, and, or, any, all, notElem, concat, concatMap
    -- Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, scanl, scanl1, scanr, scanr1
  , iterate, repeat, replicate, cycle, take, drop, takeWhile, dropWhile, span, break, splitAt
  , lookup, zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
    -- Text
  , shows, showChar, showString, showParen, reads, read, readParen, lex
    -- Input and output
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn, ioError, userError
  ) where

import Gadtc.Base
import Gadtc.Char
import Gadtc.Floating
import Gadtc.Foldable
import Gadtc.IO
import Gadtc.List
import Gadtc.Monad
import Gadtc.Number
import Gadtc.Read
import Gadtc.Tuple ()
