-- | A type of every kind, of which nothing is known.
module Gadtc.Any where

type family Any :: k where {}
