-- | A program has one thread, so whatever would wait for another fails at once.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar
  , tryReadMVar, isEmptyMVar, withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked
  , modifyMVarMasked_
  ) where

import Control.Exception
import Data.IORef

newtype MVar a = MVar (IORef (Maybe a))
  deriving Eq

newEmptyMVar :: IO (MVar a)
newEmptyMVar = fmap MVar (newIORef Nothing)

newMVar :: a -> IO (MVar a)
newMVar a = fmap MVar (newIORef (Just a))

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar cell) = readIORef cell
tryTakeMVar (MVar cell) = readIORef cell <* writeIORef cell Nothing

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = fmap null (tryReadMVar box)

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar cell) a = readIORef cell >>= maybe (True <$ writeIORef cell (Just a)) (const (return False))

stuck :: IO a
stuck = throwIO BlockedIndefinitelyOnMVar

takeMVar, readMVar :: MVar a -> IO a
takeMVar box = tryTakeMVar box >>= maybe stuck return
readMVar box = tryReadMVar box >>= maybe stuck return

putMVar :: MVar a -> a -> IO ()
putMVar box a = tryPutMVar box a >>= \done -> if done then return () else stuck

swapMVar :: MVar a -> a -> IO a
swapMVar box new = takeMVar box <* putMVar box new

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked = withMVar

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  old <- takeMVar box
  (new, result) <- (change old >>= evaluate) `onException` putMVar box old
  result <$ putMVar box new
modifyMVarMasked = modifyMVar

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = modifyMVar box (fmap (, ()) . change)
modifyMVarMasked_ = modifyMVar_
