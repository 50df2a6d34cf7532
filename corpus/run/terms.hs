{-# LANGUAGE GADTs, RankNTypes #-}
-- Term with a build that takes a seed, and its form with only equality and hidden types
-- (Johann and Ghani, section 7, example 2). The paper's `Fst a b` is not equal to `a`, so
-- application hides its argument's type instead, as in the footnote to section 6.4.
module Main where

data Term a where
  Value :: a -> Term a
  Both :: Term a -> Term b -> Term (a, b)
  Call :: Term (a -> b) -> Term a -> Term b

data Algebra f = Algebra
  { value :: forall a. a -> f a
  , both :: forall a b. f a -> f b -> f (a, b)
  , call :: forall a b. f (a -> b) -> f a -> f b
  }

foldTerm :: Algebra f -> Term a -> f a
foldTerm algebra (Value x) = value algebra x
foldTerm algebra (Both l r) = both algebra (foldTerm algebra l) (foldTerm algebra r)
foldTerm algebra (Call f x) = call algebra (foldTerm algebra f) (foldTerm algebra x)

buildTerm :: (forall f. Algebra f -> c a -> f a) -> c a -> Term a
buildTerm make = make (Algebra Value Both Call)

data Equal a b where
  Refl :: Equal a a

-- A left Kan extension along a type constructor of two arguments.
data Lan2 h g c = forall a b. Lan2 (Equal (h a b) c) (g a b)
data Components f a b = Components (f a) (f b)

data PlainTerm a
  = PlainValue a
  | PlainBoth (Lan2 (,) (Components PlainTerm) a)
  | forall b. PlainCall (PlainTerm (b -> a)) (PlainTerm b)

toPlain :: Term a -> PlainTerm a
toPlain = foldTerm (Algebra PlainValue (\l r -> PlainBoth (Lan2 Refl (Components l r))) PlainCall)

foldPlain :: Algebra f -> PlainTerm a -> f a
foldPlain algebra (PlainValue x) = value algebra x
foldPlain algebra (PlainBoth (Lan2 Refl (Components l r))) =
  both algebra (foldPlain algebra l) (foldPlain algebra r)
foldPlain algebra (PlainCall f x) = call algebra (foldPlain algebra f) (foldPlain algebra x)

newtype Result a = Result { result :: a }

evaluation :: Algebra Result
evaluation = Algebra
  { value = Result
  , both = \l r -> Result (result l, result r)
  , call = \f x -> Result (result f (result x))
  }

data Seed a where
  Counting :: Int -> Seed Int
  Doubled :: Seed a -> Seed (a, a)

grow :: Algebra f -> Seed a -> f a
grow algebra (Counting 0) = value algebra 0
grow algebra (Counting n) = call algebra (value algebra (+ n)) (grow algebra (Counting (n - 1)))
grow algebra (Doubled seed) = both algebra (grow algebra seed) (grow algebra seed)

main :: IO ()
main = do
  let seed = Doubled (Counting 4)
  -- The two sides of the fold/build rule.
  print (result (foldTerm evaluation (buildTerm grow seed)))
  print (result (grow evaluation seed))
  print (result (foldPlain evaluation (toPlain (buildTerm grow (Doubled seed)))))
