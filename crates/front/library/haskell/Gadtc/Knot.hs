-- | Actions that use their own result.
module Gadtc.Knot (fixIO) where

import Gadtc.Primitive

fixIO :: (a -> IO a) -> IO a
fixIO f = do
  cell <- primNewIORef (error "cyclic evaluation in fixIO")
  result <- primIODefer (primReadIORef cell) >>= f
  primWriteIORef cell result
  pure result
