{-# LANGUAGE NoImplicitPrelude #-}

module Data.Proxy (Proxy (..), asProxyTypeOf, KProxy (..)) where

import Gadtc.Builtin (Type)
import Gadtc.Monad (Alternative (..), MonadPlus)
import Gadtc.Read (afterToken)
import Prelude

data Proxy t = Proxy

data KProxy (t :: Type) = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf a _ = a

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Show (Proxy t) where
  show _ = "Proxy"

instance Read (Proxy t) where
  readsPrec _ = readParen False (\text -> map ((,) Proxy) (afterToken "Proxy" text))

instance Bounded (Proxy t) where
  minBound = Proxy
  maxBound = Proxy

instance Enum (Proxy t) where
  succ _ = error "Proxy.succ"
  pred _ = error "Proxy.pred"
  toEnum n = if n == 0 then Proxy else error "Proxy.toEnum: 0 expected"
  fromEnum _ = 0
  enumFrom _ = [Proxy]
  enumFromThen _ _ = [Proxy]
  enumFromThenTo _ _ _ = [Proxy]

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldr _ end _ = end

instance Traversable Proxy where
  traverse _ _ = pure Proxy
