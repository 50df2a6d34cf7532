-- | Catching the failure of an action.
module Gadtc.Failure (catchIOError) where

import Gadtc.Primitive

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = primIOOrElse action (handler (userError ""))
