{-# LANGUAGE GADTs #-}
-- A generic printer over an ordinary existential type that holds proofs, and a type that is a
-- GADT by one of its two constructors
-- (Remy, "Reducing GADTs to type equality" and "What are they?").
module Main where

import Data.List (intercalate)

data Equal a b where
  Refl :: Equal a a

data Ty a
  = IntTy (Equal a Int)
  | forall b. ListTy (Equal a [b]) (Ty b)
  | forall b c. PairTy (Equal a (b, c)) (Ty b) (Ty c)

render :: Ty a -> a -> String
render (IntTy proof) n = case proof of Refl -> show n
render (ListTy Refl element) xs = "[" ++ intercalate "; " (map (render element) xs) ++ "]"
render (PairTy Refl l r) pair = "(" ++ render l (fst pair) ++ ", " ++ render r (snd pair) ++ ")"

data Perhaps a b where
  Known :: Perhaps a a
  Unknown :: Perhaps a b

convert :: Perhaps a b -> a -> Maybe b
convert Known x = Just x
convert Unknown _ = Nothing

main :: IO ()
main = do
  putStrLn (render (PairTy Refl (ListTy Refl (IntTy Refl)) (IntTy Refl)) ([4, 5, 6], 7))
  print (convert Known 'k', convert Unknown 'u' :: Maybe Bool)
