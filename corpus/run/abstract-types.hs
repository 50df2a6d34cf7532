{-# LANGUAGE GADTs, RankNTypes #-}
-- Hidden types: a map over frozen calls, a stack whose representation is unknown, and the
-- encoding of a package by a polymorphic continuation (Remy, "Existential types").
module Main where

data Frozen a = forall b. Frozen (b -> a) b

afterwards :: (a -> b) -> [Frozen a] -> [Frozen b]
afterwards g = map (\(Frozen f x) -> Frozen (g . f) x)

newtype Encoded a = Encoded (forall r. (forall b. (b -> a) -> b -> r) -> r)

encode :: Frozen a -> Encoded a
encode (Frozen f x) = Encoded (\continue -> continue f x)

force :: Encoded a -> a
force (Encoded open) = open (\f x -> f x)

data Stacks where
  Stacks :: s -> (Int -> s -> s) -> (s -> Maybe (Int, s)) -> Stacks

linked, decimal :: Stacks
linked = Stacks [] (:) (\s -> if null s then Nothing else Just (head s, tail s))
decimal = Stacks 0 (\n s -> 10 * s + n) pop
  where pop s = if s == 0 then Nothing else Just (mod s 10, div s 10)

throughStack :: [Int] -> Stacks -> [Int]
throughStack digits (Stacks empty push pop) = drain (foldl (flip push) empty digits)
  where
    drain s = case pop s of
      Nothing -> []
      Just (n, rest) -> n : drain rest

main :: IO ()
main = do
  print (map (force . encode) (afterwards even [Frozen length "ice", Frozen fromEnum 'b']))
  print (map (throughStack [1, 2, 3]) [linked, decimal])
