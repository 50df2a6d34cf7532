{-# LANGUAGE DefaultSignatures #-}

module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList)
import Data.Complex
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.IORef
import Data.Int
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import Data.Tree (Tree)
import Data.Type.Equality ((:~:), (:~~:))
import Data.Typeable (TyCon, TypeRep, rnfTyCon, rnfTypeRep)
import Data.Void
import Data.Word
import GHC.Generics
import Gadtc.Base (NonEmpty, Ratio (..))
import Gadtc.Exception (ExitCode (..))
import Gadtc.IntMap (IntMap)
import Gadtc.IntSet (IntSet)
import Gadtc.Map (Map, assocs)
import Gadtc.ST (STRef)
import Gadtc.Set (Set)
import Numeric.Natural

infixr 0 $!!
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Fields (Rep a)) => a -> ()
  rnf = forceFields . from

-- | A generic representation whose fields can be evaluated.
class Fields f where
  forceFields :: f p -> ()

instance Fields V1 where
  forceFields = rwhnf

instance Fields U1 where
  forceFields = rwhnf

instance NFData c => Fields (K1 i c) where
  forceFields = rnf . unK1

instance Fields f => Fields (M1 i c f) where
  forceFields = forceFields . unM1

instance (Fields f, Fields g) => Fields (f :+: g) where
  forceFields (L1 left) = forceFields left
  forceFields (R1 right) = forceFields right

instance (Fields f, Fields g) => Fields (f :*: g) where
  forceFields (left :*: right) = seq (forceFields left) (forceFields right)

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rwhnf :: a -> ()
rwhnf a = seq a ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 items = liftRnf rnf items

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 items = liftRnf2 rnf rnf items

deepseq :: NFData a => a -> b -> b
deepseq a = seq (rnf a)

force :: NFData a => a -> a
force a = deepseq a a

($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = f $! force a

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= (return $!!) . f

each :: Foldable f => (a -> ()) -> f a -> ()
each evaluate = foldr (seq . evaluate) ()

instance NFData a => NFData (Ratio a) where
  rnf (above :% below) = rnf [above, below]

instance NFData a => NFData (Complex a) where
  rnf = each rnf

instance NFData a => NFData (Tree a) where
  rnf = each rnf

instance NFData a => NFData (Set a) where
  rnf = each rnf

instance NFData a => NFData (IntMap a) where
  rnf = each rnf

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = rnf . assocs

instance NFData a => NFData (Const a b) where
  rnf = rnf . getConst

instance NFData2 Const where
  liftRnf2 f _ = f . getConst

instance NFData a => NFData1 (Const a) where
  liftRnf = liftRnf2 rnf

instance NFData1 Proxy where
  liftRnf _ = rwhnf

instance NFData All where
  rnf = rwhnf

instance NFData Any where
  rnf = rwhnf

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf f choice = case choice of
    Functor.InL side -> liftRnf f side
    Functor.InR side -> liftRnf f side

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf f (Functor.Pair one other) = seq (liftRnf f one) (liftRnf f other)

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 (,) where
  liftRnf2 f g (a, b) = seq (f a) (g b)

instance NFData2 Semigroup.Arg where
  liftRnf2 f g (Semigroup.Arg a b) = seq (f a) (g b)

instance NFData () where
  rnf = rwhnf

instance NFData Bool where
  rnf = rwhnf

instance NFData Char where
  rnf = rwhnf

instance NFData Ordering where
  rnf = rwhnf

instance NFData Int where
  rnf = rwhnf

instance NFData Int8 where
  rnf = rwhnf

instance NFData Int16 where
  rnf = rwhnf

instance NFData Int32 where
  rnf = rwhnf

instance NFData Int64 where
  rnf = rwhnf

instance NFData Integer where
  rnf = rwhnf

instance NFData Natural where
  rnf = rwhnf

instance NFData Word where
  rnf = rwhnf

instance NFData Word8 where
  rnf = rwhnf

instance NFData Word16 where
  rnf = rwhnf

instance NFData Word32 where
  rnf = rwhnf

instance NFData Word64 where
  rnf = rwhnf

instance NFData Float where
  rnf = rwhnf

instance NFData Double where
  rnf = rwhnf

instance NFData Void where
  rnf = rwhnf

instance NFData IntSet where
  rnf = rwhnf

instance NFData (a -> b) where
  rnf = rwhnf

instance NFData (IORef a) where
  rnf = rwhnf

instance NFData (STRef s a) where
  rnf = rwhnf

instance NFData (Proxy a) where
  rnf = rwhnf

instance NFData (a :~: b) where
  rnf = rwhnf

instance NFData1 [] where
  liftRnf = each

instance NFData a => NFData [a] where
  rnf = rnf1

instance NFData1 Maybe where
  liftRnf = each

instance NFData a => NFData (Maybe a) where
  rnf = rnf1

instance NFData1 NonEmpty where
  liftRnf = each

instance NFData a => NFData (NonEmpty a) where
  rnf = rnf1

instance NFData1 ZipList where
  liftRnf = each

instance NFData a => NFData (ZipList a) where
  rnf = rnf1

instance NFData1 Identity where
  liftRnf = each

instance NFData a => NFData (Identity a) where
  rnf = rnf1

instance NFData1 Down where
  liftRnf = each

instance NFData a => NFData (Down a) where
  rnf = rnf1

instance NFData1 Dual where
  liftRnf = each

instance NFData a => NFData (Dual a) where
  rnf = rnf1

instance NFData1 Sum where
  liftRnf = each

instance NFData a => NFData (Sum a) where
  rnf = rnf1

instance NFData1 Product where
  liftRnf = each

instance NFData a => NFData (Product a) where
  rnf = rnf1

instance NFData1 First where
  liftRnf = each

instance NFData a => NFData (First a) where
  rnf = rnf1

instance NFData1 Last where
  liftRnf = each

instance NFData a => NFData (Last a) where
  rnf = rnf1

instance NFData1 Semigroup.Min where
  liftRnf = each

instance NFData a => NFData (Semigroup.Min a) where
  rnf = rnf1

instance NFData1 Semigroup.Max where
  liftRnf = each

instance NFData a => NFData (Semigroup.Max a) where
  rnf = rnf1

instance NFData1 Semigroup.First where
  liftRnf = each

instance NFData a => NFData (Semigroup.First a) where
  rnf = rnf1

instance NFData1 Semigroup.Last where
  liftRnf = each

instance NFData a => NFData (Semigroup.Last a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where
  rnf = rnf1

instance NFData a => NFData1 (Either a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = rnf2

instance NFData a => NFData1 (Semigroup.Arg a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Semigroup.Arg a b) where
  rnf = rnf2

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf (a, (b, c))

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf (a, (b, c, d))

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf (a, (b, c, d, e))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf (a, (b, c, d, e, f))

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf (a, (b, c, d, e, f, g))

instance NFData (a :~~: b) where
  rnf = rwhnf

instance NFData TyCon where
  rnf = rnfTyCon

instance NFData TypeRep where
  rnf = rnfTypeRep

instance NFData ExitCode where
  rnf code = case code of { ExitSuccess -> (); ExitFailure status -> rnf status }

instance NFData a => NFData (Semigroup.Option a) where
  rnf = each rnf

instance NFData m => NFData (Semigroup.WrappedMonoid m) where
  rnf = rnf . Semigroup.unwrapMonoid
