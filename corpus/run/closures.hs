{-# LANGUAGE GADTs #-}
-- Closures whose closed code receives either its environment or the whole closure
-- (Remy, "Environment-passing closure conversion" and "Closure-passing closure conversion").
module Main where

data Closure a b = forall env. Closure ((env, a) -> b) env

enter :: Closure a b -> a -> b
enter (Closure code env) x = code (env, x)

adder :: Bool -> Int -> Closure Int Int
adder True y = Closure (\(n, x) -> x + n) y
adder False _ = Closure (\((), x) -> x) ()

data Block env a b = Block ((Block env a b, a) -> b) env
data SelfClosure a b = forall env. SelfClosure (Block env a b)

enterSelf :: SelfClosure a b -> a -> b
enterSelf (SelfClosure block@(Block code _)) x = code (block, x)

powerCode :: (Block Int Int Int, Int) -> Int
powerCode (_, 0) = 1
powerCode (self@(Block _ base), n) = base * enterSelf (SelfClosure self) (n - 1)

main :: IO ()
main = do
  print [enter (adder adds 10) 5 | adds <- [True, False]]
  print (enterSelf (SelfClosure (Block powerCode 3)) 4)
