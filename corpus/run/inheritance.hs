{-# LANGUAGE GADTs, RankNTypes #-}
-- Method lookup through a "super" function for each class, the self type, a binary method, and
-- subtyping by a hidden class (Xi, Chen and Chen, section 4.3, from "Binary Methods" on).
module Main where

import Data.IORef

data CellClass
data ColouredCellClass

-- Evidence that a class is `CellClass` or descends from it.
data IsCell cls where
  Cell :: IsCell CellClass
  ColouredCell :: IsCell ColouredCellClass

data Message cls answer where
  Copy :: Message cls (Object cls)
  Get :: IsCell cls -> Message cls Int
  Set :: IsCell cls -> Int -> Message cls ()
  Twice :: IsCell cls -> Message cls ()
  Equals :: IsCell cls -> Object cls -> Message cls Bool
  GetColour :: Message ColouredCellClass String

newtype Object cls = Object { send :: forall answer. Message cls answer -> IO answer }

superObject :: Object cls -> Message cls answer -> IO answer
superObject self Copy = return self
superObject _ _ = error "message not understood"

superCell :: Object cls -> Message cls answer -> IO answer
superCell self (Twice is) = send self (Get is) >>= \n -> send self (Set is (2 * n))
superCell self (Equals is other) = (==) <$> send self (Get is) <*> send other (Get is)
superCell self message = superObject self message

newCell :: Int -> IO (Object CellClass)
newCell start = do
  contents <- newIORef start
  let methods :: Message CellClass answer -> IO answer
      methods (Get _) = readIORef contents
      methods (Set _ n) = writeIORef contents n
      methods Copy = readIORef contents >>= newCell
      methods message = superCell (Object methods) message
  return (Object methods)

-- It has no method for `Copy`, and `newCell`'s would have the wrong class: it answers with itself.
newColouredCell :: String -> Int -> IO (Object ColouredCellClass)
newColouredCell colour start = do
  contents <- newIORef start
  let methods :: Message ColouredCellClass answer -> IO answer
      methods GetColour = return colour
      methods (Get _) = readIORef contents
      methods (Set _ n) = writeIORef contents n
      methods message = superCell (Object methods) message
  return (Object methods)

data AnyCell = forall cls. AnyCell (IsCell cls) (Object cls)

copyFollowsOriginal :: AnyCell -> IO Bool
copyFollowsOriginal (AnyCell is original) = do
  copy <- send original Copy
  send original (Twice is)
  send original (Equals is copy)

main :: IO ()
main = do
  cell <- newCell 3
  coloured <- newColouredCell "green" 5
  mapM copyFollowsOriginal [AnyCell Cell cell, AnyCell ColouredCell coloured] >>= print
  send coloured (Get ColouredCell) >>= print
  send coloured GetColour >>= putStrLn
