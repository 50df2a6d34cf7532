{-# LANGUAGE GADTs #-}
-- Higher-order syntax with pairs, its translation to named variables, and the two ways to stage
-- the power function (Xi, Chen and Chen, sections 1 and 4.2).
module Main where

data Code a where
  Lift :: String -> a -> Code a
  Named :: String -> Code a
  Pair :: Code a -> Code b -> Code (a, b)
  Lam :: (Code a -> Code b) -> Code (a -> b)
  App :: Code (a -> b) -> Code a -> Code b
  Fix :: (Code a -> Code a) -> Code a
  If :: Code Bool -> Code a -> Code a -> Code a

data Syntax
  = Variable String
  | forall a. Constant String a
  | Tuple Syntax Syntax
  | Function String Syntax
  | Call Syntax Syntax
  | Recursive String Syntax
  | Conditional Syntax Syntax Syntax

-- A variable is named after the number of binders around it.
lower :: Int -> Code a -> Syntax
lower _ (Lift label v) = Constant label v
lower _ (Named x) = Variable x
lower depth (Pair l r) = Tuple (lower depth l) (lower depth r)
lower depth (Lam body) = binder Function depth body
lower depth (App f x) = Call (lower depth f) (lower depth x)
lower depth (Fix body) = binder Recursive depth body
lower depth (If c t e) = Conditional (lower depth c) (lower depth t) (lower depth e)

binder :: (String -> Syntax -> Syntax) -> Int -> (Code a -> Code b) -> Syntax
binder make depth body = make x (lower (depth + 1) (body (Named x)))
  where x = 'x' : show depth

text :: Syntax -> String
text (Variable x) = x
text (Constant label _) = label
text (Tuple l r) = "(" ++ text l ++ ", " ++ text r ++ ")"
text (Function x body) = "(fn " ++ x ++ " => " ++ text body ++ ")"
text (Call f x) = text f ++ " " ++ text x
text (Recursive x body) = "(fix " ++ x ++ " => " ++ text body ++ ")"
text (Conditional c t e) = unwords ["if", text c, "then", text t, "else", text e]

run :: Code a -> a
run (Lift _ v) = v
run (Named x) = error ("open code: " ++ x)
run (Pair l r) = (run l, run r)
run (Lam body) = run . body . Lift "_"
run (App f x) = run f (run x)
run whole@(Fix body) = run (body whole)
run (If c t e) = if run c then run t else run e

times :: Code Int -> Code Int -> Code Int
times l r = App (Lift "mul" (uncurry (*))) (Pair l r)

-- This leaves a redex for each factor.
powerFunction :: Int -> Code (Int -> Int)
powerFunction 0 = Lam (\_ -> Lift "1" 1)
powerFunction n = Lam (\x -> times x (App (powerFunction (n - 1)) x))

powerBody :: Int -> Code Int -> Code Int
powerBody 0 _ = Lift "1" 1
powerBody n x = times x (powerBody (n - 1) x)

countdown :: Code (Int -> Int)
countdown = Fix $ \self -> Lam $ \n ->
  If (App (Lift "small" (< 3)) n) n (App self (App (Lift "pred" pred) n))

main :: IO ()
main = mapM_ report [powerFunction 2, Lam (powerBody 2), countdown]
  where report code = putStrLn (text (lower 0 code) ++ " gives " ++ show (run code 9))
