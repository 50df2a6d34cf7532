-- | Exceptions as the machine has them, which is enough to clean up after one.
module Gadtc.Restore where

import Gadtc.Failure (postponed)
import Gadtc.Natural (primArithmeticError)
import Gadtc.Primitive

-- | Stands for SomeException, which only Control.Exception needs to look into.
data Opaque

-- | The machine builds these itself. The action ends a run in which nothing catches the exception.
data Raised
  = Called String | Unmatched String | Arithmetic String | Failed String | Looped String
  | Thrown Opaque (IO ())

foreign import prim primIOCatch :: IO a -> (Raised -> IO a) -> IO a
foreign import prim primThrow :: Opaque -> IO () -> a

-- | The value, which is evaluated in the order of the actions around it.
evaluate :: a -> IO a
evaluate value = pure () >>= \_ -> value `seq` pure value

raise :: Raised -> IO a
raise exception = case exception of
  Called message -> evaluate (primError message)
  Unmatched message -> evaluate (matchFailure message)
  Arithmetic message -> evaluate (primArithmeticError message)
  Failed message -> primIOFail message
  Looped _ -> evaluate (let itself = itself in itself)
  Thrown thrown ending -> evaluate (primThrow thrown ending)

onException, finally :: IO a -> IO b -> IO a
onException action cleanUp = primIOCatch (postponed action) (\raised -> cleanUp >> raise raised)
finally action cleanUp = onException action cleanUp <* cleanUp

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \held -> finally (use held) (release held)
