{-# LANGUAGE GADTs, RankNTypes, TypeOperators, KindSignatures #-}
import Data.Kind (Type)
import Data.Type.Equality

data Ty a where
  Number :: Ty Int
  Truth :: Ty Bool
  Function :: Ty a -> Ty b -> Ty (a -> b)
  Both :: Ty a -> Ty b -> Ty (a, b)

-- Constructors that are passed on before they have their fields or their equations.
data Same a b = (a ~ b) => Same

sames :: (forall (a :: Type) b. (a ~ b) => Same a b) -> [Same Int Int]
sames make = [make, make]

pairs :: [Ty (Int, Bool)]
pairs = zipWith Both [Number] [Truth] ++ map (Both Number) [Truth]

-- The first clause has equations that cannot hold, and applies a function under them.
twice :: Ty a -> Ty a -> a -> Int
twice (Function Number Number) Truth f = f (f 1)
twice (Function Number Number) _ f = f (f 2)
twice _ _ _ = 0

-- A guard, and definitions of the library that hold casts.
successor :: (a ~ Int) => a -> a
successor n = n + 1

element :: [a] :~: [Int] -> a -> Int
element proof x = gcastWith (inner proof) (successor x)

main :: IO ()
main = do
  print (length (sames Same), length pairs)
  print (twice (Function Number Number) (Function Number Number) (* 3))
  print (element Refl 41, castWith (sym Refl) 'x')
  print (length [])
