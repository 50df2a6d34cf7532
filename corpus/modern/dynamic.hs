{-# LANGUAGE DataKinds, GADTs, PolyKinds, RankNTypes, StandaloneKindSignatures, TypeOperators #-}

-- A dynamic type on a representation of types of every kind. Matching on a representation tells
-- its kind as well as its type, and no step is taken on trust.
import Data.Kind
import Data.Type.Equality ((:~~:) (..))

type Rep :: forall k. k -> Type
data Rep t where
  IntRep :: Rep Int
  BoolRep :: Rep Bool
  ListRep :: Rep []
  MaybeRep :: Rep Maybe
  ArrowRep :: Rep ((->) :: Type -> Type -> Type)
  Applied :: Rep f -> Rep a -> Rep (f a)

same :: forall j k (a :: j) (b :: k). Rep a -> Rep b -> Maybe (a :~~: b)
same IntRep IntRep = Just HRefl
same BoolRep BoolRep = Just HRefl
same ListRep ListRep = Just HRefl
same MaybeRep MaybeRep = Just HRefl
same ArrowRep ArrowRep = Just HRefl
same (Applied f a) (Applied g b) = case (same f g, same a b) of
  (Just HRefl, Just HRefl) -> Just HRefl
  _ -> Nothing
same _ _ = Nothing

name :: forall k (t :: k). Rep t -> String
name IntRep = "Int"
name BoolRep = "Bool"
name ListRep = "[]"
name MaybeRep = "Maybe"
name ArrowRep = "(->)"
name (Applied f a) = "(" ++ name f ++ " " ++ name a ++ ")"

data Dynamic where
  Dynamic :: Rep a -> a -> Dynamic

fromDynamic :: Rep a -> Dynamic -> Maybe a
fromDynamic wanted (Dynamic found value) = case same wanted found of
  Just HRefl -> Just value
  Nothing -> Nothing

apply :: Dynamic -> Dynamic -> Maybe Dynamic
apply (Dynamic (Applied (Applied ArrowRep from) to) function) argument =
  fmap (Dynamic to . function) (fromDynamic from argument)
apply _ _ = Nothing

-- The first element of whatever container this is.
first :: Dynamic -> Maybe Dynamic
first (Dynamic (Applied ListRep element) (x : _)) = Just (Dynamic element x)
first (Dynamic (Applied MaybeRep element) (Just x)) = Just (Dynamic element x)
first _ = Nothing

isEven, numbers :: Dynamic
isEven = Dynamic (Applied (Applied ArrowRep IntRep) BoolRep) even
numbers = Dynamic (Applied ListRep IntRep) [4, 7]

main :: IO ()
main = do
  mapM_ (\(Dynamic rep _) -> putStrLn (name rep)) [isEven, numbers]
  print (first numbers >>= apply isEven >>= fromDynamic BoolRep)
  print (apply isEven numbers >>= fromDynamic BoolRep)
  print (fromDynamic (Applied MaybeRep IntRep) numbers)
