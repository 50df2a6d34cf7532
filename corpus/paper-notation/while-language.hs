{-# LANGUAGE GADTs, TypeFamilies #-}
-- Commands that keep to a file protocol through conditionals and loops
-- (Sulzmann and Wang, example 3).
module Main where

data Shut
data Ready
data Open
data Write
data Close

type family After state action
type instance After Shut Open = Ready
type instance After Ready Write = Ready
type instance After Ready Close = Shut

-- A test on the number of lines written so far.
type Test = Int -> Bool

data Command p q
  = forall r. Then (Command p r) (Command r q)
  | Branch Test (Command p q) (Command p q)
  | (p = q) => While Test (Command p q)
  | (After p Open = q) => OpenFile
  | (After p Write = q) => WriteLine
  | (After p Close = q) => CloseFile

perform :: Command p q -> [String] -> [String]
perform (Then first second) done = perform second (perform first done)
perform (Branch test yes no) done = perform (if holds test done then yes else no) done
perform loop@(While test body) done
  | holds test done = perform (Then body loop) done
  | otherwise = done
perform OpenFile done = "open" : done
perform WriteLine done = "write" : done
perform CloseFile done = "close" : done

holds :: Test -> [String] -> Bool
holds test = test . length . filter (== "write")

job :: Command Shut Shut
job = OpenFile `Then` (While (< 3) WriteLine `Then` finish)
  where finish = Branch even CloseFile (WriteLine `Then` CloseFile)

main :: IO ()
main = putStrLn (unwords (reverse (perform job [])))
