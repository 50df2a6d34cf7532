module GHC.Enum (Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen) where

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom start = map toEnum [fromEnum start .. fromEnum (maxBound `asTypeOf` start)]

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen start next = map toEnum [fromEnum start, fromEnum next .. fromEnum end]
  where end = (if fromEnum start <= fromEnum next then maxBound else minBound) `asTypeOf` start
