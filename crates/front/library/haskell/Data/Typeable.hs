{-# LANGUAGE TypeInType #-}

module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), (:~~:) (..), cast, eqT, gcast, gcast1, gcast2, Proxy (..)
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConName, rnfTyCon, typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Kind
import Data.Proxy
import Data.Type.Equality
import Gadtc.Typeable hiding (TypeRep)

type TypeRep = SomeTypeRep

typeRep :: forall {k} proxy (a :: k). Typeable a => proxy a -> TypeRep
typeRep _ = typed (representation @k @a)

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy @a)

typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy @t)

typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy @t)

typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy @t)

typeOf4 ::
  forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type).
  Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy @t)

typeOf5 ::
  forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type).
  Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy @t)

typeOf6 ::
  forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type).
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy @t)

typeOf7 ::
  forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type) (g :: Type).
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy @t)

eqT :: forall {k} (a :: k) (b :: k). (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = case sameRep @k @k @a @b (representation @k @a) (representation @k @b) of
  Just HRefl -> Just Refl
  Nothing -> Nothing

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast value = fmap (\Refl -> value) (eqT @a @b)

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast value = fmap (\Refl -> value) (eqT @a @b)

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 value = fmap (\Refl -> value) (eqT @t @t')

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 value = fmap (\Refl -> value) (eqT @t @t')

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = rep `seq` ()

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = typed (arrow (untyped from) (untyped to))

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case asArrow (untyped function) of
  Just (from, to) | from == untyped argument -> Just (typed to)
  _ -> Nothing

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon rep = tyConOf (untyped rep)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs rep = map typed (snd (unapply (untyped rep)))

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp rep = (typeRepTyCon rep, typeRepArgs rep)
