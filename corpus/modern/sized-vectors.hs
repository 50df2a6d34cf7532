{-# LANGUAGE DataKinds, GADTs, KindSignatures, ScopedTypeVariables, TypeApplications, TypeOperators #-}

-- A vector whose length is a number in its type. Sums are checked by doing them.
import Data.Proxy
import Data.Type.Equality
import GHC.TypeLits

infixr 5 :>

data Vec (n :: Nat) a where
  Nil :: Vec 0 a
  (:>) :: a -> Vec n a -> Vec (1 + n) a
  Joined :: Vec m a -> Vec n a -> Vec (m + n) a

toList :: Vec n a -> [a]
toList Nil = []
toList (x :> rest) = x : toList rest
toList (Joined front back) = toList front ++ toList back

mapVec :: (a -> b) -> Vec n a -> Vec n b
mapVec _ Nil = Nil
mapVec f (x :> rest) = f x :> mapVec f rest
mapVec f (Joined front back) = Joined (mapVec f front) (mapVec f back)

-- The length is read off the type, and no element is looked at.
size :: forall n a. KnownNat n => Vec n a -> Integer
size _ = natVal (Proxy @n)

-- Only a position that is inside the vector can be asked for.
at :: forall i n a. (KnownNat i, i + 1 <= n) => Proxy i -> Vec n a -> a
at position vector = toList vector !! fromInteger (natVal position)

dot :: Vec n Int -> Vec n Int -> Int
dot left right = sum (zipWith (*) (toList left) (toList right))

-- Two lengths that are not known to be equal can be compared when the program runs.
dotIfEqual :: forall m n. (KnownNat m, KnownNat n) => Vec m Int -> Vec n Int -> Maybe Int
dotIfEqual left right = case sameNat (Proxy @m) (Proxy @n) of
  Just Refl -> Just (dot left right)
  Nothing -> Nothing

pair :: Vec 2 Int
pair = 1 :> 2 :> Nil

triple :: Vec 3 Int
triple = 3 :> 4 :> 5 :> Nil

five :: Vec 5 Int
five = Joined pair triple

main :: IO ()
main = do
  print (toList five, size five)
  print (at (Proxy @4) (mapVec (* 10) five))
  print (dot five (Joined triple pair))
  print (dotIfEqual pair pair, dotIfEqual pair triple)
