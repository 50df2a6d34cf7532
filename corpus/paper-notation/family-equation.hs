{-# LANGUAGE GADTs, TypeFamilies #-}
-- Two hidden types that are equal because each equals one family application
-- (Sulzmann and Wang, example 5).
module Main where

type family Element a
type instance Element [b] = b

data Edit a = forall b. (Element a = b) => Edit (b -> b)

andThen :: Edit a -> Edit a -> Edit a
andThen (Edit first) (Edit second) = Edit (second . first)

everywhere :: Edit [b] -> [b] -> [b]
everywhere (Edit change) = map change

main :: IO ()
main = print (everywhere (Edit (+ 1) `andThen` Edit (* 2)) [1, 2, 3 :: Int])
