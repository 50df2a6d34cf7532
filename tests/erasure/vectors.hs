-- Family axioms, hidden types, local definitions and polymorphic arguments.
data Nat = Z | S Nat

type family Plus (m :: Nat) (n :: Nat) :: Nat where
  Plus 'Z n = n
  Plus ('S m) n = 'S (Plus m n)

data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  Cons :: a -> Vec n a -> Vec ('S n) a

append :: Vec m a -> Vec n a -> Vec (Plus m n) a
append xs ys = case xs of
  Nil -> ys
  Cons x rest -> let later = append rest ys in Cons x later

mapVec :: forall a b n. (a -> b) -> Vec n a -> Vec n b
mapVec f =
  let go :: Vec m a -> Vec m b
      go xs = case xs of
        Nil -> Nil
        Cons x rest -> Cons (f x) (go rest)
   in go

data Some a = forall n. Some (Vec n a)

within :: (forall n. Vec n a -> r) -> Some a -> r
within use some = case some of Some xs -> use xs

twice f x = f (f x)

both = let same x = x in (same True, same (Nil @Bool))
