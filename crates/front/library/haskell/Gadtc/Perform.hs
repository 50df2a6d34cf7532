-- | Actions outside the order of actions. No module that a program can import offers this as it is.
module Gadtc.Perform where

foreign import prim primIOPerform :: IO a -> a
foreign import prim primPutError :: String -> IO ()
