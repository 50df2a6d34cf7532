-- The program before defunctionalisation; steps-defunctionalised.hs is the program after
-- (Remy, "Defunctionalization").
module Main where

plus :: (Int, Int) -> Int
plus (x, y) = x + y

invert :: Bool -> Bool
invert flag = if flag then False else True

twoSteps :: Bool -> Int
twoSteps long = step (step 0)
  where
    step :: Int -> Int
    step position = plus (position, if invert long then 1 else 2)

main :: IO ()
main = print (twoSteps True, twoSteps False)
