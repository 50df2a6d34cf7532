{-# LANGUAGE NoImplicitPrelude #-}

module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList
  , catMaybes, mapMaybe
  ) where

import Prelude

isJust, isNothing :: Maybe a -> Bool
isJust value = case value of { Nothing -> False; Just _ -> True }
isNothing value = not (isJust value)

fromJust :: Maybe a -> a
fromJust value = fromMaybe (error "Maybe.fromJust: Nothing") value

fromMaybe :: a -> Maybe a -> a
fromMaybe absent value = case value of { Nothing -> absent; Just a -> a }

listToMaybe :: [a] -> Maybe a
listToMaybe list = case list of { [] -> Nothing; a : _ -> Just a }

maybeToList :: Maybe a -> [a]
maybeToList value = case value of { Nothing -> []; Just a -> [a] }

catMaybes :: [Maybe a] -> [a]
catMaybes values = mapMaybe id values

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ [] = []
mapMaybe f (a : rest) = case f a of { Nothing -> mapMaybe f rest; Just b -> b : mapMaybe f rest }
