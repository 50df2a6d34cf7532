-- A turnstile whose states, events and moves are abstract types and their equations, in the
-- notation of Sulzmann and Wang's examples 3 and 5.
module Main where

type Locked; type Free
type Pay; type Push
type Move Locked Pay = Free
type Move Free Push = Locked

data Plan p q
  = forall r. Then (Plan p r) (Plan r q)
  | (p = q) => Twice (Plan p q)
  | (Move p Pay = q) => Coin
  | (Move p Push = q) => Walk

type Fare a
type Fare Locked = Int

data Rule a = forall b. (Fare a = b) => Rule (b -> b)

both :: Rule a -> Rule a -> Rule a
both (Rule first) (Rule second) = Rule (second . first)

price :: Rule Locked -> Int -> Int
price (Rule change) = change

coins :: Plan p q -> Int
coins (Then first second) = coins first + coins second
coins (Twice plan) = 2 * coins plan
coins Coin = 1
coins Walk = 0

main :: IO ()
main = print (price (both (Rule (* 3)) (Rule (+ 1))) (coins (Twice (Then Coin Walk) :: Plan Locked Locked)))
