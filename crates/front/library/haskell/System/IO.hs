-- | A file is read whole when it is opened, and written as soon as anything is put to it.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, withFile, openFile, IOMode (..), hClose
  , readFile, readFile', writeFile, appendFile, hIsEOF, isEOF, BufferMode (..), hSetBuffering
  , hGetBuffering, hFlush, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hGetChar, hGetLine
  , hLookAhead, hGetContents, hGetContents', hPutChar, hPutStr, hPutStrLn, hPrint, interact
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , TextEncoding, utf8, hSetEncoding
  ) where

import Control.Monad (unless)
import Data.IORef
import Gadtc.Knot (fixIO)
import Gadtc.Perform
import Gadtc.Primitive
import Gadtc.Restore (bracket)

foreign import prim primFlush :: IO ()
-- The next character, which stays unread, or nothing at the end of the input.
foreign import prim primPeekChar :: IO String

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Show, Read, Enum)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

data TextEncoding = Utf8

instance Show TextEncoding where
  show Utf8 = "UTF-8"

-- | The first two give a character or none, and only the second moves past it.
data Source = Source {peek, next, remainder :: IO String}

data Handle = Handle
  { label :: String
  , source :: Maybe Source
  , sink :: Maybe (String -> IO ())
  , isOpen :: IORef Bool
  , buffering :: IORef BufferMode
  }

instance Eq Handle where
  one == other = isOpen one == isOpen other

instance Show Handle where
  show handle
    | handle `elem` [stdin, stdout, stderr] = label handle
    | otherwise = "{handle: " ++ label handle ++ "}"

newHandle :: String -> Maybe Source -> Maybe (String -> IO ()) -> BufferMode -> IO Handle
newHandle name from to mode = Handle name from to <$> newIORef True <*> newIORef mode

stdin, stdout, stderr :: Handle
stdin = primIOPerform $
  newHandle "<stdin>" (Just (Source primPeekChar primGetChar getContents)) Nothing LineBuffering
stdout = primIOPerform (newHandle "<stdout>" Nothing (Just putStr) LineBuffering)
stderr = primIOPerform (newHandle "<stderr>" Nothing (Just primPutError) NoBuffering)

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = case mode of
  ReadMode -> cursor >>= \place -> handle (Just (reading place)) Nothing
  WriteMode -> writeFile path "" >> openFile path AppendMode
  AppendMode -> appendFile path "" >> handle Nothing (Just (appendFile path))
  ReadWriteMode ->
    appendFile path "" >> cursor >>= \place -> handle (Just (reading place)) (Just (overwrite place))
  where
    handle from to = newHandle path from to (BlockBuffering Nothing)
    -- What has been passed, from the last character back, and what lies ahead.
    cursor = readFile path >>= \text -> newIORef ("", text)
    reading place = Source (take 1 <$> ahead) (atomicModifyIORef' place advance) ahead
      where ahead = snd <$> readIORef place
    advance (behind, c : rest) = ((c : behind, rest), [c])
    advance end = (end, [])
    overwrite place text = readIORef place >>= \(behind, ahead) -> do
      let kept = drop (length text) ahead
      writeIORef place (reverse text ++ behind, kept)
      writeFile path (reverse behind ++ text ++ kept)

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFile path mode) hClose

hClose, hFlush :: Handle -> IO ()
hClose handle = writeIORef (isOpen handle) False
hFlush handle = side "hFlush" "writing" sink handle >> primFlush

-- | The side of an open handle that the named operation needs.
side :: String -> String -> (Handle -> Maybe a) -> Handle -> IO a
side operation purpose choose handle = do
  open <- hIsOpen handle
  unless open (refuse "handle is closed")
  maybe (refuse ("handle is not open for " ++ purpose)) pure (choose handle)
  where
    refuse :: String -> IO b
    refuse why = failure handle operation ("illegal operation (" ++ why ++ ")")

failure :: Handle -> String -> String -> IO a
failure handle operation why = primIOFail (label handle ++ ": " ++ operation ++ ": " ++ why)

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsEOF :: Handle -> IO Bool
hIsOpen = readIORef . isOpen
hIsClosed = fmap not . hIsOpen
hIsReadable = pure . not . null . source
hIsWritable = pure . not . null . sink
hIsEOF handle = null <$> (side "hIsEOF" "reading" source handle >>= peek)

isEOF :: IO Bool
isEOF = hIsEOF stdin

character :: String -> (Source -> IO String) -> Handle -> IO Char
character operation fetch handle = side operation "reading" source handle >>= fetch >>= \found ->
  case found of { [] -> failure handle operation "end of file"; c : _ -> pure c }

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar = character "hGetChar" next
hLookAhead = character "hLookAhead" peek

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine handle = do
  _ <- character "hGetLine" peek handle
  from <- side "hGetLine" "reading" source handle
  let line taken = next from >>= \found -> case found of
        [c] | c /= '\n' -> line (c : taken)
        _ -> pure (reverse taken)
  line ""
hGetContents handle = (side "hGetContents" "reading" source handle >>= remainder) <* hClose handle
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` pure text

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' = readFile

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = side "hPutStr" "writing" sink handle >>= \put -> put text
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle value = hPutStrLn handle (show value)

-- | Whatever the mode, output is written before input is awaited and when the program ends.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering = writeIORef . buffering

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering = readIORef . buffering

-- | The one encoding, which every handle has from the start.
utf8 :: TextEncoding
utf8 = Utf8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ Utf8 = pure ()
