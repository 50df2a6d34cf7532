{-# LANGUAGE AllowAmbiguousTypes, RoleAnnotations, TypeInType #-}

-- | Types as values. The compiler makes the instances of the class.
module Gadtc.Typeable where

import Data.Type.Equality
import Gadtc.Builtin
import Gadtc.TypeLits
import Unsafe.Coerce

-- | The compiler knows these constructors by their order. A string tells a type constructor from all
-- others, and its last word is the name to show.
data Rep
  = Simple String Int -- with how many arguments of kind Type it takes
  | General String [Rep] Rep -- with its kind arguments, and its kind
  | Applied Rep Rep
  | NatLiteral Integer
  | SymbolLiteral String

class Typeable (a :: k) where
  representation :: Rep

foreign import prim provideRep :: forall k (a :: k) r. Rep -> (Typeable a => r) -> r

type role TypeRep nominal

type TypeRep :: forall k. k -> Type
newtype TypeRep a = TypeRep Rep

data SomeTypeRep = forall k (a :: k). SomeTypeRep !(TypeRep a)

newtype TyCon = TyCon String
  deriving (Eq, Ord)

untyped :: SomeTypeRep -> Rep
untyped (SomeTypeRep (TypeRep rep)) = rep

typed :: Rep -> SomeTypeRep
typed rep = SomeTypeRep (TypeRep rep :: TypeRep ())

-- | The one test that gives an equation without a proof.
sameRep :: forall j k (a :: j) (b :: k). Rep -> Rep -> Maybe (a :~~: b)
sameRep one other = if one == other then Just (unsafeCoerce (HRefl :: a :~~: a)) else Nothing

-- | The head of a type, and its arguments other than kinds.
unapply :: Rep -> (Rep, [Rep])
unapply = go []
  where
    go arguments (Applied function argument) = go (argument : arguments) function
    go arguments rep = (rep, arguments)

kindArguments :: Rep -> [Rep]
kindArguments (General _ kinds _) = kinds
kindArguments _ = []

tyConOf :: Rep -> TyCon
tyConOf (Simple key _) = TyCon key
tyConOf (General key _ _) = TyCon key
tyConOf (Applied function _) = tyConOf function
tyConOf (NatLiteral n) = TyCon (show n)
tyConOf (SymbolLiteral s) = TyCon (show s)

tyConName :: TyCon -> String
tyConName (TyCon key@('"' : _)) = key
tyConName (TyCon key) = case last (words key) of
  "->" -> "FUN"
  name -> name

arrow :: Rep -> Rep -> Rep
arrow from to = Applied (Applied (representation @_ @(->)) from) to

asArrow :: Rep -> Maybe (Rep, Rep)
asArrow (Applied (Applied function from) to) | function == representation @_ @(->) = Just (from, to)
asArrow _ = Nothing

kindOf :: Rep -> Rep
kindOf (Simple _ arity) = foldr arrow star (replicate arity star)
  where
    star = representation @_ @Type
kindOf (General _ _ kind) = kind
kindOf (Applied function _) = maybe (error "a type that takes an argument has a function's kind") snd (asArrow (kindOf function))
kindOf (NatLiteral _) = representation @_ @Nat
kindOf (SymbolLiteral _) = representation @_ @Symbol

instance Eq Rep where
  one == other = compare one other == EQ

-- The kind of a constructor follows from the rest, and may have that constructor inside it.
instance Ord Rep where
  compare (Applied f a) (Applied g b) = compare f g <> compare a b
  compare (Applied _ _) _ = GT
  compare _ (Applied _ _) = LT
  compare one other = compare (tyConOf one, kindArguments one) (tyConOf other, kindArguments other)

instance Show Rep where
  showsPrec context rep = case (tyConName (tyConOf con), arguments) of
    _ | rep == representation @_ @Type -> showChar '*'
    ("FUN", [from, to]) -> showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ('(' : commas@(',' : _), first : rest)
      | length commas == length arguments ->
          showChar '(' . showsPrec 9 first . foldr (\part more -> showChar ',' . showsPrec 9 part . more) id rest . showChar ')'
    (name, _) -> case kindArguments con ++ arguments of
      [] -> showName name
      parts -> showParen (context > 9) (showName name . foldr (\part more -> showChar ' ' . showsPrec 10 part . more) id parts)
    where
      (con, arguments) = unapply rep
      showName name = showParen (any (`elem` "!#$%&*+./<=>?@\\^|-~:") (take 1 name)) (showString name)

instance Show TyCon where
  show = tyConName

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec context (TypeRep rep) = showsPrec context rep

instance TestEquality TypeRep where
  testEquality (TypeRep one :: TypeRep a) (TypeRep other :: TypeRep b) = case sameRep one other of
    Just (HRefl :: a :~~: b) -> Just Refl
    Nothing -> Nothing

instance Eq SomeTypeRep where
  one == other = untyped one == untyped other

instance Ord SomeTypeRep where
  compare one other = compare (untyped one) (untyped other)

instance Show SomeTypeRep where
  showsPrec context rep = showsPrec context (untyped rep)

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon key) = length key `seq` ()
