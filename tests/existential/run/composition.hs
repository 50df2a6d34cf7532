{-# LANGUAGE GADTs, RankNTypes, KindSignatures #-}
-- A cast under each sort of data type.
module Main where

import Data.Proxy

data Is a b where
  Is :: Is a a

data Rose a = Rose a [Rose a] deriving Show
data Perfect a = Leaf a | Deeper (Perfect (a, a)) deriving Show
data Even a b = Stop | Even a (Odd a b) deriving Show
data Odd a b = Odd b (Even a b) deriving Show
data Swap a b = Here a | Swap (Swap b a) deriving Show
newtype Continuation r a = Continuation ((a -> r) -> r)
data Stream a = forall s. Stream s (s -> (a, s))
newtype Church a = Church (forall r. (a -> r -> r) -> r -> r)
data Shown a = Show a => Shown a
newtype Given a = Given (forall b. (a ~ [b]) => b -> a)
data Wrap f a = Wrap (f a) (f (f a))
newtype Fix f = In (f (Fix f))
data Cell a r = Nil | Cell !a r
data Witness a where
  AnInt :: Witness Int
  AList :: Witness a -> Witness [a]

rose :: Is a b -> Rose a -> Rose b
rose Is x = x

perfect :: Is a b -> Perfect a -> Perfect b
perfect Is x = x

mutual :: Is a b -> Even c a -> Even c b
mutual Is x = x

swap :: Is a b -> Swap a c -> Swap b c
swap Is x = x

continuation :: Is a b -> Is r s -> Continuation r a -> Continuation s b
continuation Is Is x = x

stream :: Is a b -> Stream a -> Stream b
stream Is x = x

church :: Is a b -> Church a -> Church b
church Is x = x

shown :: Is a b -> Shown a -> Shown b
shown Is x = x

given :: Is a b -> Given a -> Given b
given Is x = x

wrap :: Is a b -> Wrap Maybe a -> Wrap Maybe b
wrap Is x = x

fixed :: Is a b -> Fix (Cell a) -> Fix (Cell b)
fixed Is x = x

witness :: Is a b -> Witness a -> Witness b
witness Is x = x

action :: Is a b -> IO a -> IO b
action Is x = x

-- The argument of an arrow cannot be had, but a phantom does not need it.
phantom :: Is (a -> c) (b -> c) -> Proxy a -> Proxy b
phantom Is x = x

sample :: Witness a -> a
sample AnInt = 7
sample (AList inner) = [sample inner]

total :: Fix (Cell Int) -> Int
total (In Nil) = 0
total (In (Cell n rest)) = n + total rest

main :: IO ()
main = do
  print (rose Is (Rose 'a' [Rose 'b' [], Rose 'c' [Rose 'd' []]]))
  print (perfect Is (Deeper (Deeper (Leaf (('a', 'b'), ('c', 'd'))))))
  print (mutual Is (Even True (Odd 'x' (Even False (Odd 'y' Stop)))))
  print (swap Is (Swap (Swap (Here 'a'))) :: Swap Char Bool)
  case continuation Is Is (Continuation (\k -> k 'a' ++ k 'b')) of
    Continuation run -> putStrLn (run (replicate 2))
  case stream Is (Stream 'a' (\c -> ([c], succ c))) of
    Stream seed next -> putStrLn (fst (next (snd (next seed))))
  case church Is (Church (\cons nil -> cons 'o' (cons 'k' nil))) of
    Church fold -> putStrLn (fold (:) [])
  case shown Is (Shown (Just True)) of Shown x -> print [x]
  case given Is (Given (\x -> [x, x]) :: Given String) of Given twice -> putStrLn (twice 'z')
  case wrap Is (Wrap (Just 'a') (Just (Just 'b'))) of Wrap x y -> print (x, y)
  print (total (fixed Is (In (Cell 1 (In (Cell 2 (In Nil)))))))
  print (sample (witness Is (AList (AList AnInt))))
  action Is (putStrLn "effect" >> return 'r') >>= print
  print (phantom (Is :: Is (Int -> ()) (Int -> ())) Proxy)
