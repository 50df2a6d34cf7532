{-# LANGUAGE DeriveGeneric, DeriveTraversable, EmptyDataDeriving, GeneralizedNewtypeDeriving, UndecidableInstances #-}

module GHC.Generics
  ( V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , Rec0, R, D1, C1, S1, D, C, S, Datatype (..), Constructor (..), Selector (..)
  , Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..)
  , DecidedStrictness (..), Meta (..), Generic (..), Generic1 (..)
  ) where

import Control.Applicative
import Control.Arrow (Kleisli (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bifoldable
import Data.Bifunctor
import Data.Complex
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Kind
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import Data.Tree (Tree (..))
import Data.Void
import GHC.TypeLits
import Gadtc.Base (NonEmpty (..))
import Gadtc.Coerce ()

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- The parts of a representation.

data V1 (p :: k)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data U1 (p :: k) = U1
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype Rec1 (f :: k -> Type) (p :: k) = Rec1 {unRec1 :: f p}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFix, MonadZip, Contravariant)

newtype K1 (i :: Type) c (p :: k) = K1 {unK1 :: c}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype M1 (i :: Type) (c :: Meta) (f :: k -> Type) (p :: k) = M1 {unM1 :: f p}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFix, MonadZip, Contravariant)

data (:+:) (f :: k -> Type) (g :: k -> Type) (p :: k) = L1 (f p) | R1 (g p)
  deriving (Functor, Foldable, Traversable)

data (:*:) (f :: k -> Type) (g :: k -> Type) (p :: k) = f p :*: g p
  deriving (Functor, Foldable, Traversable)

newtype (:.:) (f :: k2 -> Type) (g :: k1 -> k2) (p :: k1) = Comp1 {unComp1 :: f (g p)}
  deriving (Functor, Foldable, Traversable)

data R

data D

data C

data S

type Rec0 = K1 R

type D1 = M1 D

type C1 = M1 C

type S1 = M1 S

deriving instance Eq (f p) => Eq (Rec1 f p)
deriving instance Ord (f p) => Ord (Rec1 f p)
deriving instance Show (f p) => Show (Rec1 f p)
deriving instance Read (f p) => Read (Rec1 f p)
deriving instance Semigroup (f p) => Semigroup (Rec1 f p)
deriving instance Monoid (f p) => Monoid (Rec1 f p)

deriving instance Eq (f p) => Eq (M1 i c f p)
deriving instance Ord (f p) => Ord (M1 i c f p)
deriving instance Show (f p) => Show (M1 i c f p)
deriving instance Read (f p) => Read (M1 i c f p)
deriving instance Semigroup (f p) => Semigroup (M1 i c f p)
deriving instance Monoid (f p) => Monoid (M1 i c f p)

deriving instance (Eq (f p), Eq (g p)) => Eq ((f :+: g) p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :+: g) p)
deriving instance (Show (f p), Show (g p)) => Show ((f :+: g) p)
deriving instance (Read (f p), Read (g p)) => Read ((f :+: g) p)

deriving instance (Eq (f p), Eq (g p)) => Eq ((f :*: g) p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :*: g) p)
deriving instance (Show (f p), Show (g p)) => Show ((f :*: g) p)
deriving instance (Read (f p), Read (g p)) => Read ((f :*: g) p)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)
deriving instance Read (f (g p)) => Read ((f :.: g) p)
deriving instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance Semigroup (V1 p) where
  void <> _ = void

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> item = fmap f item

instance Monad Par1 where
  Par1 a >>= f = f a

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 one <*> K1 other = K1 (one <> other)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure a = pure a :*: pure a
  (f :*: g) <*> (a :*: b) = (f <*> a) :*: (g <*> b)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (one :*: other) >>= f =
    (one >>= \a -> case f a of left :*: _ -> left) :*: (other >>= \a -> case f a of _ :*: right -> right)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 functions <*> Comp1 items = Comp1 (liftA2 (<*>) functions items)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 one <|> Comp1 other = Comp1 (one <|> other)

instance MonadFix Par1 where
  mfix f = Par1 (fix (unPar1 . f))

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (\a -> case f a of left :*: _ -> left) :*: mfix (\a -> case f a of _ :*: right -> right)

instance MonadZip U1 where
  mzipWith _ _ _ = U1

instance MonadZip Par1 where
  mzipWith = liftA2

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

instance Bifunctor (K1 i) where
  bimap f _ = K1 . f . unK1

instance Bifoldable (K1 i) where
  bifoldMap f _ = f . unK1

instance Contravariant V1 where
  contramap _ void = case void of {}

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ = K1 . unK1

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 left) = L1 (contramap f left)
  contramap f (R1 right) = R1 (contramap f right)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (left :*: right) = contramap f left :*: contramap f right

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f = Comp1 . fmap (contramap f) . unComp1

-- What a representation says of names.

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show, Read)

data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ level) = level

class Datatype (d :: k) where
  datatypeName, moduleName, packageName :: t d (f :: k1 -> Type) (a :: k1) -> String
  isNewtype :: t d (f :: k1 -> Type) (a :: k1) -> Bool
  isNewtype _ = False

class Constructor (c :: k) where
  conName :: t c (f :: k1 -> Type) (a :: k1) -> String
  conFixity :: t c (f :: k1 -> Type) (a :: k1) -> Fixity
  conIsRecord :: t c (f :: k1 -> Type) (a :: k1) -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

class Selector (s :: k) where
  selName :: t s (f :: k1 -> Type) (a :: k1) -> String
  selSourceUnpackedness :: t s (f :: k1 -> Type) (a :: k1) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k1 -> Type) (a :: k1) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k1 -> Type) (a :: k1) -> DecidedStrictness

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Known form Bool)
  => Datatype ('MetaData name home package form) where
  datatypeName _ = symbolVal (Proxy @name)
  moduleName _ = symbolVal (Proxy @home)
  packageName _ = symbolVal (Proxy @package)
  isNewtype _ = known (Proxy @form)

instance (KnownSymbol name, Known fixity Fixity, Known form Bool)
  => Constructor ('MetaCons name fixity form) where
  conName _ = symbolVal (Proxy @name)
  conFixity _ = known (Proxy @fixity)
  conIsRecord _ = known (Proxy @form)

instance ( Known name String, Known packing SourceUnpackedness, Known written SourceStrictness
         , Known decided DecidedStrictness )
  => Selector ('MetaSel name packing written decided) where
  selName _ = known (Proxy @name)
  selSourceUnpackedness _ = known (Proxy @packing)
  selSourceStrictness _ = known (Proxy @written)
  selDecidedStrictness _ = known (Proxy @decided)

-- | The value that a promoted constructor stands for.
class Known (a :: k) value where
  known :: Proxy a -> value

instance Known ('Nothing :: Maybe Symbol) String where known _ = ""
instance KnownSymbol name => Known ('Just name) String where known _ = symbolVal (Proxy @name)
instance Known 'PrefixI Fixity where known _ = Prefix
instance (Known side Associativity, KnownNat level) => Known ('InfixI side level) Fixity where
  known _ = Infix (known (Proxy @side)) (fromInteger (natVal (Proxy @level)))
instance Known 'False Bool where known _ = False
instance Known 'True Bool where known _ = True
instance Known 'LeftAssociative Associativity where known _ = LeftAssociative
instance Known 'RightAssociative Associativity where known _ = RightAssociative
instance Known 'NotAssociative Associativity where known _ = NotAssociative
instance Known 'NoSourceUnpackedness SourceUnpackedness where known _ = NoSourceUnpackedness
instance Known 'SourceNoUnpack SourceUnpackedness where known _ = SourceNoUnpack
instance Known 'SourceUnpack SourceUnpackedness where known _ = SourceUnpack
instance Known 'NoSourceStrictness SourceStrictness where known _ = NoSourceStrictness
instance Known 'SourceLazy SourceStrictness where known _ = SourceLazy
instance Known 'SourceStrict SourceStrictness where known _ = SourceStrict
instance Known 'DecidedLazy DecidedStrictness where known _ = DecidedLazy
instance Known 'DecidedStrict DecidedStrictness where known _ = DecidedStrict
instance Known 'DecidedUnpack DecidedStrictness where known _ = DecidedUnpack

-- The representations of the library's own types.

deriving instance Generic Void
deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic Fixity
deriving instance Generic Associativity
deriving instance Generic SourceUnpackedness
deriving instance Generic SourceStrictness
deriving instance Generic DecidedStrictness

deriving instance Generic ([] a)
deriving instance Generic1 []
deriving instance Generic (Maybe a)
deriving instance Generic1 Maybe
deriving instance Generic (Either e a)
deriving instance Generic1 (Either e)
deriving instance Generic (NonEmpty a)
deriving instance Generic1 NonEmpty
deriving instance Generic (Proxy a)
deriving instance Generic1 Proxy
deriving instance Generic (Identity a)
deriving instance Generic1 Identity
deriving instance Generic (Const c a)
deriving instance Generic1 (Const c)
deriving instance Generic (Down a)
deriving instance Generic1 Down
deriving instance Generic (ZipList a)
deriving instance Generic1 ZipList
deriving instance Generic (Dual a)
deriving instance Generic1 Dual
deriving instance Generic (Sum a)
deriving instance Generic1 Sum
deriving instance Generic (Product a)
deriving instance Generic1 Product
deriving instance Generic (First a)
deriving instance Generic1 First
deriving instance Generic (Last a)
deriving instance Generic1 Last
deriving instance Generic ((,) b a)
deriving instance Generic1 ((,) b)
deriving instance Generic ((,,) b c a)
deriving instance Generic1 ((,,) b c)
deriving instance Generic ((,,,) b c d a)
deriving instance Generic1 ((,,,) b c d)
deriving instance Generic ((,,,,) b c d e a)
deriving instance Generic1 ((,,,,) b c d e)
deriving instance Generic ((,,,,,) b c d e f a)
deriving instance Generic1 ((,,,,,) b c d e f)
deriving instance Generic ((,,,,,,) b c d e f g a)
deriving instance Generic1 ((,,,,,,) b c d e f g)
deriving instance Generic (V1 a)
deriving instance Generic1 V1
deriving instance Generic (U1 a)
deriving instance Generic1 U1
deriving instance Generic (Par1 a)
deriving instance Generic1 Par1
deriving instance Generic (Rec1 f a)
deriving instance Generic1 (Rec1 f)
deriving instance Generic (K1 i c a)
deriving instance Generic1 (K1 i c)
deriving instance Generic (M1 i c f a)
deriving instance Generic1 (M1 i c f)
deriving instance Generic ((:+:) f g a)
deriving instance Generic1 ((:+:) f g)
deriving instance Generic ((:*:) f g a)
deriving instance Generic1 ((:*:) f g)
deriving instance Generic ((:.:) f g a)
deriving instance Functor f => Generic1 (f :.: g)
deriving instance Generic (Endo a)
deriving instance Generic (Tree a)
deriving instance Generic1 Tree
deriving instance Generic (Complex a)
deriving instance Generic1 Complex
deriving instance Generic (Kleisli m b a)
deriving instance Generic1 (Kleisli m b)
deriving instance Generic (Semigroup.Min a)
deriving instance Generic1 Semigroup.Min
deriving instance Generic (Semigroup.Max a)
deriving instance Generic1 Semigroup.Max
deriving instance Generic (Semigroup.First a)
deriving instance Generic1 Semigroup.First
deriving instance Generic (Semigroup.Last a)
deriving instance Generic1 Semigroup.Last
deriving instance Generic (Semigroup.Arg b a)
deriving instance Generic1 (Semigroup.Arg b)
