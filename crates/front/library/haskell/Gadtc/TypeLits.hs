{-# LANGUAGE AllowAmbiguousTypes, NoStarIsType #-}

-- | Numbers and strings in types. The compiler computes the families that have no equations, and
-- makes the instances of the two classes.
module Gadtc.TypeLits where

import Data.Proxy
import Data.Type.Equality
import Gadtc.Builtin
import Unsafe.Coerce

infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^
infix 4 <=?, <=
infixl 6 :<>:
infixl 5 :$$:

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

type a <= b = (a <=? b) ~ 'True

data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

type family TypeError (message :: ErrorMessage) :: k where {}

class KnownNat (n :: Nat) where
  natValue :: Integer

class KnownSymbol (s :: Symbol) where
  symbolValue :: String

foreign import prim provideNat :: forall n r. Integer -> (KnownNat n => r) -> r
foreign import prim provideSymbol :: forall s r. String -> (KnownSymbol s => r) -> r

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

-- The literal that these hide is never seen, so any will do.
hideNat :: Integer -> SomeNat
hideNat value = provideNat @(Unknown Nat) value (SomeNat (Proxy @(Unknown Nat)))

someSymbolVal :: String -> SomeSymbol
someSymbolVal value = provideSymbol @(Unknown Symbol) value (SomeSymbol (Proxy @(Unknown Symbol)))

type family Unknown k :: k where {}

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = natValue @n

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = symbolValue @n

sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat a b = if natVal a == natVal b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

instance Eq SomeNat where
  SomeNat a == SomeNat b = natVal a == natVal b

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (natVal a) (natVal b)

instance Show SomeNat where
  showsPrec context (SomeNat n) = showsPrec context (natVal n)

instance Read SomeNat where
  readsPrec context text = [(hideNat n, rest) | (n, rest) <- readsPrec context text, n >= 0]

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec context (SomeSymbol s) = showsPrec context (symbolVal s)

instance Read SomeSymbol where
  readsPrec context text = [(someSymbolVal s, rest) | (s, rest) <- readsPrec context text]
