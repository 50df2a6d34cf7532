{-# LANGUAGE PatternSynonyms #-}

-- | With one thread, nothing is thrown from outside, and so there is nothing to mask.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), SomeAsyncException (..), AsyncException (..), asyncExceptionToException
  , BlockedIndefinitelyOnMVar (..), asyncExceptionFromException
  , NonTermination (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..), ErrorCall (.., ErrorCall), TypeError (..)
  , throw, throwIO, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try
  , tryJust, evaluate, mapException, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , interruptible, allowInterrupt, assert, bracket, bracket_, bracketOnError, finally, onException
  ) where

import Data.Typeable (cast)
import Gadtc.Exception
import Gadtc.IO (IOException)
import Gadtc.Perform
import Gadtc.Restore

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message ""

{-# COMPLETE ErrorCall #-}

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (pure . Left)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action $ \some ->
  maybe (throwIO some) handler (fromException some >>= select)

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (pure . Left)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchJust suitable action id
  where
    suitable some = foldr (\(Handler h) later -> maybe later (Just . h) (fromException some)) Nothing handlers

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change value = primIOPerform (handle (throwIO . change) (evaluate value))

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before >> finally action after

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \held -> onException (use held) (release held)

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = body id
uninterruptibleMask = mask

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = action
uninterruptibleMask_ = mask_
interruptible = mask_

allowInterrupt :: IO ()
allowInterrupt = pure ()

assert :: Bool -> a -> a
assert holds result = if holds then result else throw (AssertionFailed "Assertion failed")

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord)

instance Show ArrayException where
  show problem = case problem of
    IndexOutOfBounds detail -> "array index out of range" `with` detail
    UndefinedElement detail -> "undefined array element" `with` detail
    where with text detail = if null detail then text else text ++ ": " ++ detail

instance Exception ArrayException

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec context (SomeAsyncException problem) = showsPrec context problem

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException problem = SomeException (SomeAsyncException problem)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException some = fromException some >>= \(SomeAsyncException it) -> cast it

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt deriving (Eq, Ord)

instance Show AsyncException where
  show problem = case problem of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar
