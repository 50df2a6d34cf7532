module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Data.IORef
import Gadtc.ST

newSTRef :: a -> ST s (STRef s a)
newSTRef value = ST (fmap STRef (newIORef value))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (readIORef cell)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) value = ST (writeIORef cell value)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef cell) change = ST (modifyIORef cell change)
modifySTRef' (STRef cell) change = ST (modifyIORef' cell change)
