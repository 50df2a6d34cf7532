{-# LANGUAGE GADTs, RankNTypes, TypeFamilies #-}
-- Classes with type parameters, and a subclass that answers its parent's messages
-- (Xi, Chen and Chen, section 4.3, "Parameterized Classes" and "Subclasses").
module Main where

import Data.IORef
import Data.Kind (Type)

data Colour = Red | Blue deriving Show

data PairClass (a :: Type) (b :: Type)
data ColouredPairClass (a :: Type) (b :: Type)

-- The paper's subclass relation, as the pair class that a class descends from.
type family AsPair cls
type instance AsPair (PairClass a b) = PairClass a b
type instance AsPair (ColouredPairClass a b) = PairClass a b

data Message cls answer where
  GetFirst :: (AsPair cls ~ PairClass a b) => Message cls a
  GetSecond :: (AsPair cls ~ PairClass a b) => Message cls b
  SetFirst :: (AsPair cls ~ PairClass a b) => a -> Message cls ()
  SetSecond :: (AsPair cls ~ PairClass a b) => b -> Message cls ()
  GetColour :: Message (ColouredPairClass a b) Colour
  SetColour :: Colour -> Message (ColouredPairClass a b) ()

newtype Object cls = Object { send :: forall answer. Message cls answer -> IO answer }

pairMethods :: (AsPair cls ~ PairClass a b) => IORef a -> IORef b -> Message cls r -> IO r
pairMethods first _ GetFirst = readIORef first
pairMethods _ second GetSecond = readIORef second
pairMethods first _ (SetFirst x) = writeIORef first x
pairMethods _ second (SetSecond y) = writeIORef second y
pairMethods _ _ _ = error "message not understood"

colouredMethods
  :: IORef Colour -> IORef a -> IORef b -> Message (ColouredPairClass a b) r -> IO r
colouredMethods colour _ _ GetColour = readIORef colour
colouredMethods colour _ _ (SetColour c) = writeIORef colour c
colouredMethods _ first second message = pairMethods first second message

newPair :: a -> b -> IO (Object (PairClass a b))
newPair x y = do
  first <- newIORef x
  second <- newIORef y
  return (Object (pairMethods first second))

newColouredPair :: Colour -> a -> b -> IO (Object (ColouredPairClass a b))
newColouredPair c x y = do
  colour <- newIORef c
  first <- newIORef x
  second <- newIORef y
  return (Object (colouredMethods colour first second))

exchange :: (AsPair cls ~ PairClass a a) => Object cls -> IO ()
exchange object = do
  x <- send object GetFirst
  y <- send object GetSecond
  send object (SetFirst y)
  send object (SetSecond x)

main :: IO ()
main = do
  plain <- newPair (1 :: Int) (2 :: Int)
  exchange plain
  send plain GetFirst >>= print
  coloured <- newColouredPair Red 'l' 'r'
  exchange coloured
  send coloured (SetColour Blue)
  send coloured GetSecond >>= print
  send coloured GetColour >>= print
