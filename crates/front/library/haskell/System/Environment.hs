-- | A program starts with no arguments. What it changes here, it changes for itself alone.
module System.Environment
  (getArgs, getProgName, getEnv, lookupEnv, setEnv, unsetEnv, withArgs, withProgName, getEnvironment)
  where

import Data.IORef
import Gadtc.Perform
import Gadtc.Primitive (primIOFail)
import Gadtc.Restore (finally)

-- Each variable as NAME=VALUE and a null character.
foreign import prim primGetEnvironment :: IO String

arguments :: IORef [String]
arguments = primIOPerform (newIORef [])

name :: IORef String
name = primIOPerform (newIORef "main")

variables :: IORef [(String, String)]
variables = primIOPerform (primGetEnvironment >>= newIORef . entries)
  where
    entries [] = []
    entries text = case break (== '\0') text of
      (entry, rest) -> fmap (drop 1) (break (== '=') entry) : entries (drop 1 rest)

getArgs :: IO [String]
getArgs = readIORef arguments

getProgName :: IO String
getProgName = readIORef name

with :: IORef setting -> setting -> IO a -> IO a
with cell new action =
  readIORef cell >>= \old -> writeIORef cell new >> finally action (writeIORef cell old)

withArgs :: [String] -> IO a -> IO a
withArgs = with arguments

withProgName :: String -> IO a -> IO a
withProgName = with name

getEnvironment :: IO [(String, String)]
getEnvironment = readIORef variables

lookupEnv :: String -> IO (Maybe String)
lookupEnv variable = fmap (lookup variable) getEnvironment

getEnv :: String -> IO String
getEnv variable = lookupEnv variable >>= maybe (primIOFail absent) pure
  where absent = variable ++ ": getEnv: does not exist (no environment variable)"

setEnv :: String -> String -> IO ()
setEnv variable value =
  unsetEnv variable >> modifyIORef variables (++ [(variable, value) | not (null value)])

unsetEnv :: String -> IO ()
unsetEnv variable = modifyIORef variables (filter ((/= variable) . fst))
