-- | Catching the failure of an action on input, output or a file.
module Gadtc.Failure where

import Data.List (stripPrefix)
import Gadtc.IO (IOException (..))

-- The handler is given the message of the failure.
foreign import prim primIORecover :: IO a -> (String -> IO a) -> IO a

-- | The same action, which is itself evaluated only once a handler around it is in place.
postponed :: IO a -> IO a
postponed action = pure () >> action

-- | The error that `ioError` has turned into a message, unless the machine made the message.
asUserError :: String -> Maybe IOError
asUserError "user error" = Just (UserError "")
asUserError message = UserError . init <$> stripPrefix "user error (" message

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = primIORecover (postponed action) $ \message ->
  handler (maybe (UserError message) id (asUserError message))
