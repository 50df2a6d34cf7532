{-# LANGUAGE GADTs, DataKinds, KindSignatures, TypeOperators #-}
-- Names that OCaml reserves, and types that depend on each other.
module Main where

data Level = Low | Above Level

data Object (val :: Level) end a' where
  Method :: Sig end -> Object 'Low end Int
  Val :: String -> Maybe (a', Double) -> Object val end a'
  (:|:) :: Object val end a' -> (a' -> b) -> Object ('Above val) end b
  Begin :: Struct -> Object val end ()
  BEGIN :: Object val end Bool

data Sig a = Done | Mutable (a, a) [Object 'Low a Char]

data Struct where
  Struct :: Object val Int a -> Struct

main :: IO ()
main = return ()
