{-# LANGUAGE NoImplicitPrelude #-}

module Data.Either
  (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

import Prelude

lefts :: [Either a b] -> [a]
lefts values = concatMap (either (: []) (const [])) values

rights :: [Either a b] -> [b]
rights values = concatMap (either (const []) (: [])) values

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (value : rest) = case value of
  Left a -> (a : fst later, snd later)
  Right b -> (fst later, b : snd later)
  where later = partitionEithers rest

isLeft, isRight :: Either a b -> Bool
isLeft value = case value of { Left _ -> True; Right _ -> False }
isRight value = not (isLeft value)

fromLeft :: a -> Either a b -> a
fromLeft absent value = case value of { Left a -> a; Right _ -> absent }

fromRight :: b -> Either a b -> b
fromRight absent value = case value of { Left _ -> absent; Right b -> b }
