{-# LANGUAGE GADTs, RankNTypes #-}
-- A GADT as its own `case`, with a result that is indexed too; once as a single function and
-- once as a sum of encoded branches (Mandelbaum and Stump, sections 4 and 5).
module Main where

data Ty a where
  IntTy :: Ty Int
  ArrowTy :: Ty a -> Ty b -> Ty (a -> b)

data Cases r = Cases
  { onInt :: r Int
  , onArrow :: forall a b. Scott a -> Scott b -> r (a -> b)
  }

newtype Scott a = Scott { match :: forall r. Cases r -> r a }

encode :: Ty a -> Scott a
encode IntTy = Scott onInt
encode (ArrowTy from to) = Scott (\cases -> onArrow cases (encode from) (encode to))

newtype Sample a = Sample { sampled :: a }
newtype Probe a = Probe { probed :: a -> Int }

sample :: Scott a -> a
sample ty = sampled (match ty (Cases (Sample 1) (\_ to -> Sample (const (sample to)))))

probe :: Scott a -> a -> Int
probe ty =
  probed (match ty (Cases (Probe id) (\from to -> Probe (\f -> probe to (f (sample from))))))

data Branch a
  = IntBranch (forall r. r Int -> r a)
  | ArrowBranch (forall r. (forall b c. Branch b -> Branch c -> r (b -> c)) -> r a)

branches :: Ty a -> Branch a
branches IntTy = IntBranch id
branches (ArrowTy from to) = ArrowBranch (\continue -> continue (branches from) (branches to))

constant :: Branch a -> a
constant (IntBranch open) = sampled (open (Sample 7))
constant (ArrowBranch open) = sampled (open (\_ to -> Sample (const (constant to))))

main :: IO ()
main = do
  let higher = ArrowTy (ArrowTy IntTy IntTy) (ArrowTy IntTy IntTy)
  print (probe (encode higher) (\f x -> f x + x + 40))
  print (constant (branches higher) negate 0)
