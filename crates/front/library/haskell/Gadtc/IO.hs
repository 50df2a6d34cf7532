{-# LANGUAGE NoImplicitPrelude #-}

-- | Input and output.
module Gadtc.IO where

import Gadtc.Base
import Gadtc.Enum
import Gadtc.List
import Gadtc.Monad
import Gadtc.Read

type FilePath = String
type IOError = IOException

newtype IOException = UserError String

instance Eq IOException where
  UserError a == UserError b = equalStrings a b

instance Show IOException where
  show (UserError []) = "user error"
  show (UserError reason) = "user error (" ++ reason ++ ")"

userError :: String -> IOError
userError = UserError

ioError :: IOError -> IO a
ioError problem = primIOFail (show problem)

instance Functor IO where
  fmap = liftM

instance Applicative IO where
  pure = primIOReturn
  (<*>) = ap
  liftA2 f left right = left >>= \a -> right >>= \b -> pure (f a b)
  (*>) = primIOThen

instance Monad IO where
  (>>=) = primIOBind
  (>>) = primIOThen

instance MonadFail IO where
  fail reason = ioError (userError reason)

instance Alternative IO where
  empty = fail "mzero"
  (<|>) = primIOOrElse

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

putChar :: Char -> IO ()
putChar c = putStr [c]

getChar :: IO Char
getChar = primGetChar >>= \text -> case text of
  [] -> primIOFail "<stdin>: hGetChar: end of file"
  c : _ -> pure c

getLine, getContents :: IO String
getLine = primGetLine >>= \line -> case line of
  [] -> primIOFail "<stdin>: hGetLine: end of file"
  _ -> pure (takeWhile (/= '\n') line)
getContents = primIODefer $ primGetLine >>= \line -> case line of
  [] -> pure []
  _ -> fmap (line ++) getContents

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile = primReadFile

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile = primWriteFile
appendFile = primAppendFile

readIO :: Read a => String -> IO a
readIO text = either (\reason -> fail ("Prelude.readIO: " ++ reason)) pure (readWhole text)

readLn :: Read a => IO a
readLn = getLine >>= readIO
