-- | No call is recorded, so the constraint always holds and `callStack` is empty.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, freezeCallStack, getCallStack
  , fromCallSiteList, popCallStack, pushCallStack, prettyCallStack, prettySrcLoc
  , withFrozenCallStack, errorWithStackTrace, currentCallStack, whoCreated
  ) where

import Data.List (intercalate)
import Gadtc.Builtin (Constraint)

type HasCallStack = (() :: Constraint)

-- | Whether it is frozen, and its calls from the latest on.
data CallStack = CallStack Bool [([Char], SrcLoc)]

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: [Char]
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack :: HasCallStack => CallStack
callStack = emptyCallStack

emptyCallStack :: CallStack
emptyCallStack = fromCallSiteList []

fromCallSiteList :: [([Char], SrcLoc)] -> CallStack
fromCallSiteList = CallStack False

getCallStack :: CallStack -> [([Char], SrcLoc)]
getCallStack (CallStack _ calls) = calls

freezeCallStack, popCallStack :: CallStack -> CallStack
freezeCallStack = CallStack True . getCallStack
popCallStack = unlessFrozen (drop 1)

pushCallStack :: ([Char], SrcLoc) -> CallStack -> CallStack
pushCallStack call = unlessFrozen (call :)

unlessFrozen :: ([([Char], SrcLoc)] -> [([Char], SrcLoc)]) -> CallStack -> CallStack
unlessFrozen change stack@(CallStack isFrozen calls) =
  if isFrozen then stack else CallStack False (change calls)

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package name file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ name

prettyCallStack :: CallStack -> String
prettyCallStack (CallStack _ []) = ""
prettyCallStack (CallStack _ calls) = "CallStack (from HasCallStack):" ++ concatMap line calls
  where line (function, place) = "\n  " ++ function ++ ", called at " ++ prettySrcLoc place

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack result = result

errorWithStackTrace :: String -> a
errorWithStackTrace = error

currentCallStack :: IO [String]
currentCallStack = pure []

whoCreated :: a -> IO [String]
whoCreated _ = pure []
