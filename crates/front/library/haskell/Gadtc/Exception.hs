-- | Exceptions of any type, on top of those that the machine has.
module Gadtc.Exception where

import Data.Maybe (fromMaybe)
import Data.Typeable
import Data.Void (Void)
import Gadtc.Failure
import Gadtc.IO (IOException (..))
import Gadtc.Perform
import Gadtc.Restore
import Unsafe.Coerce

foreign import prim primExit :: Int -> IO a

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException problem = SomeException problem
  fromException some = case some of SomeException problem -> cast problem
  displayException = show

instance Show SomeException where
  showsPrec context (SomeException problem) = showsPrec context problem

instance Exception SomeException where
  toException some = some
  fromException = Just
  displayException (SomeException problem) = displayException problem

instance Exception Void

throwIO :: Exception e => e -> IO a
throwIO problem = raise (lowered (toException problem))

throw :: Exception e => e -> a
throw problem = primIOPerform (throwIO problem)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = primIOCatch (postponed action) $ \raised ->
  maybe (raise raised) handler (fromException (lifted raised))

-- | An error of input or output is raised as the machine's own, so that `<|>` catches it too.
lowered :: SomeException -> Raised
lowered some@(SomeException problem)
  | Just (UserError _) <- fromException some = Failed (show problem)
  | otherwise = Thrown (unsafeCoerce some) $ case cast problem of
      Just ExitSuccess -> pure ()
      Just (ExitFailure status) -> primExit status
      Nothing -> error (show problem)

lifted :: Raised -> SomeException
lifted raised = case raised of
  Called "Ratio has zero denominator" -> toException RatioZeroDenominator
  Called message -> toException (ErrorCallWithLocation message "")
  Unmatched message -> toException (PatternMatchFail message)
  Arithmetic message ->
    toException (fromMaybe Overflow (lookup message [(show it, it) | it <- [DivideByZero, Underflow]]))
  Failed message -> maybe (toException (SystemFailure message)) toException (asUserError message)
  Looped _ -> toException NonTermination
  Thrown thrown _ -> unsafeCoerce thrown

-- | An IOException that shows as the machine has worded it, for as long as its type is hidden.
newtype SystemFailure = SystemFailure String

instance Show SystemFailure where
  show (SystemFailure message) = message

instance Exception SystemFailure

instance Exception IOException where
  fromException (SomeException problem) = case cast problem of
    Just (SystemFailure message) -> Just (UserError message)
    Nothing -> cast problem

data ErrorCall = ErrorCallWithLocation String String

instance Eq ErrorCall where
  one == other = compare one other == EQ

instance Ord ErrorCall where
  compare (ErrorCallWithLocation one _) (ErrorCallWithLocation other _) = compare one other

instance Show ErrorCall where
  show (ErrorCallWithLocation message place) = message ++ ['\n' | not (null place)] ++ place

instance Exception ErrorCall

data ArithException
  = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show problem = case problem of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Exception ArithException

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

instance Exception ExitCode

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = "<<loop>>"

instance Exception NonTermination
