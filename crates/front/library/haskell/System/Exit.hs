module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Gadtc.Exception
import Gadtc.Perform
import Gadtc.Primitive (primIOFail)

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = primIOFail "exitWith: invalid argument (invalid argument)"
exitWith code = throwIO code

exitFailure, exitSuccess :: IO a
exitFailure = exitWith (ExitFailure 1)
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = primPutError (message ++ "\n") >> exitFailure
