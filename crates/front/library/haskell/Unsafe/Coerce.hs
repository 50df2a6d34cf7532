-- | A cast with no proof. Whatever rests on it is not vouched for by the kernel.
module Unsafe.Coerce (unsafeCoerce) where

foreign import prim unsafeCoerce :: forall a b. a -> b
