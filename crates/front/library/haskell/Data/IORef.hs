{-# LANGUAGE NoImplicitPrelude #-}

module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Gadtc.Builtin (IORef)
import Gadtc.Primitive
import Prelude

instance Eq (IORef a) where
  (==) = primSameIORef

newIORef :: a -> IO (IORef a)
newIORef = primNewIORef

readIORef :: IORef a -> IO a
readIORef = primReadIORef

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef = primWriteIORef
atomicWriteIORef = primWriteIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef cell change = readIORef cell >>= \old -> writeIORef cell (change old)
modifyIORef' cell change = readIORef cell >>= \old -> writeIORef cell $! change old

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef cell change = readIORef cell >>= \old -> case change old of
  (new, result) -> writeIORef cell new >> pure result
atomicModifyIORef' cell change = readIORef cell >>= \old -> case change old of
  (new, result) -> new `seq` result `seq` (writeIORef cell new >> pure result)
