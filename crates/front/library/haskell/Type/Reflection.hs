{-# LANGUAGE PatternSynonyms, TypeInType, ViewPatterns #-}

module Type.Reflection
  ( Typeable, typeRep, withTypeable, (:~:) (..), (:~~:) (..)
  , TypeRep, typeOf, pattern App, pattern Con, pattern Con', pattern Fun
  , typeRepTyCon, rnfTypeRep, eqTypeRep, typeRepKind, splitApps
  , SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep, TyCon, tyConName, rnfTyCon
  ) where

import Data.Kind
import Data.Type.Equality
import Gadtc.Typeable
import Unsafe.Coerce

typeRep :: forall {k} (a :: k). Typeable a => TypeRep a
typeRep = TypeRep (representation @k @a)

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r
withTypeable (TypeRep rep) value = provideRep @k @a rep value

eqTypeRep :: forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep (TypeRep one) (TypeRep other) = sameRep one other

typeRepKind :: forall k (a :: k). TypeRep a -> TypeRep k
typeRepKind (TypeRep rep) = TypeRep (kindOf rep)

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon (TypeRep rep) = tyConOf rep

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps (TypeRep rep) = (tyConOf rep, map typed (snd (unapply rep)))

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRep @a)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon rep = tyConOf (untyped rep)

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep rep = rep `seq` ()

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep rep = rep `seq` ()

-- | What is at the top of a type.
type Shape :: forall k. k -> Type
data Shape t where
  Application :: TypeRep f -> TypeRep a -> Shape (f a)
  Constructor :: TyCon -> [SomeTypeRep] -> Shape t

shape :: TypeRep t -> Shape t
shape (TypeRep (Applied function argument)) =
  unsafeCoerce (Application (TypeRep function) (TypeRep argument) :: Shape [()])
shape (TypeRep rep) = Constructor (tyConOf rep) (map typed (kindArguments rep))

type Function :: forall k. k -> Type
data Function t where
  Function :: TypeRep a -> TypeRep b -> Function (a -> b)

function :: TypeRep t -> Maybe (Function t)
function (TypeRep rep) = case asArrow rep of
  Just (from, to) -> Just (unsafeCoerce (Function (TypeRep from) (TypeRep to) :: Function (() -> ())))
  Nothing -> Nothing

pattern App :: forall k2 (t :: k2). () => forall k1 (a :: k1 -> k2) (b :: k1). t ~ a b => TypeRep a -> TypeRep b -> TypeRep t
pattern App f a <- (shape -> Application f a)
  where
    App (TypeRep f) (TypeRep a) = TypeRep (Applied f a)

pattern Fun :: forall k (t :: k). () => forall a b. (k ~ Type, t ~~ (a -> b)) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun from to <- (function -> Just (Function from to))
  where
    Fun (TypeRep from) (TypeRep to) = TypeRep (arrow from to)

pattern Con :: TyCon -> TypeRep a
pattern Con con <- (shape -> Constructor con _)

pattern Con' :: TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' con kinds <- (shape -> Constructor con kinds)

{-# COMPLETE App, Con #-}
{-# COMPLETE App, Con' #-}
