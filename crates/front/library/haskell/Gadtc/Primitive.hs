{-# LANGUAGE NoImplicitPrelude #-}

-- | What the evaluator provides. It knows each of these by its name.
module Gadtc.Primitive where

import Gadtc.Builtin

type String = [Char]

foreign import prim primSeq :: a -> b -> b
foreign import prim primError :: String -> a
foreign import prim matchFailure :: String -> a

-- Int has 64 bits and wraps around.
foreign import prim primIntAdd :: Int -> Int -> Int
foreign import prim primIntSubtract :: Int -> Int -> Int
foreign import prim primIntMultiply :: Int -> Int -> Int
foreign import prim primIntQuot :: Int -> Int -> Int
foreign import prim primIntRem :: Int -> Int -> Int
foreign import prim primIntDiv :: Int -> Int -> Int
foreign import prim primIntMod :: Int -> Int -> Int
foreign import prim primIntEqual :: Int -> Int -> Bool
foreign import prim primIntLess :: Int -> Int -> Bool
foreign import prim primIntAtMost :: Int -> Int -> Bool
foreign import prim primIntToInteger :: Int -> Integer
foreign import prim primIntToChar :: Int -> Char

foreign import prim primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim primIntegerSubtract :: Integer -> Integer -> Integer
foreign import prim primIntegerMultiply :: Integer -> Integer -> Integer
foreign import prim primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim primIntegerRem :: Integer -> Integer -> Integer
foreign import prim primIntegerDiv :: Integer -> Integer -> Integer
foreign import prim primIntegerMod :: Integer -> Integer -> Integer
foreign import prim primIntegerEqual :: Integer -> Integer -> Bool
foreign import prim primIntegerLess :: Integer -> Integer -> Bool
foreign import prim primIntegerAtMost :: Integer -> Integer -> Bool
foreign import prim primIntegerToInt :: Integer -> Int
foreign import prim primIntegerToDouble :: Integer -> Double
foreign import prim primIntegerShow :: Integer -> String

foreign import prim primDoubleAdd :: Double -> Double -> Double
foreign import prim primDoubleSubtract :: Double -> Double -> Double
foreign import prim primDoubleMultiply :: Double -> Double -> Double
foreign import prim primDoubleDivide :: Double -> Double -> Double
foreign import prim primDoublePower :: Double -> Double -> Double
foreign import prim primDoubleEqual :: Double -> Double -> Bool
foreign import prim primDoubleLess :: Double -> Double -> Bool
foreign import prim primDoubleAtMost :: Double -> Double -> Bool
foreign import prim primDoubleNegate :: Double -> Double
foreign import prim primDoubleTruncate :: Double -> Integer
foreign import prim primDoubleDecode :: Double -> (Integer, Int)
foreign import prim primDoubleFromRatio :: Integer -> Integer -> Double
foreign import prim primDoubleShow :: Double -> String
foreign import prim primDoubleSqrt :: Double -> Double
foreign import prim primDoubleExp :: Double -> Double
foreign import prim primDoubleExpm1 :: Double -> Double
foreign import prim primDoubleLog :: Double -> Double
foreign import prim primDoubleLog1p :: Double -> Double
foreign import prim primDoubleSin :: Double -> Double
foreign import prim primDoubleCos :: Double -> Double
foreign import prim primDoubleTan :: Double -> Double
foreign import prim primDoubleAsin :: Double -> Double
foreign import prim primDoubleAcos :: Double -> Double
foreign import prim primDoubleAtan :: Double -> Double
foreign import prim primDoubleSinh :: Double -> Double
foreign import prim primDoubleCosh :: Double -> Double
foreign import prim primDoubleTanh :: Double -> Double
foreign import prim primDoubleAsinh :: Double -> Double
foreign import prim primDoubleAcosh :: Double -> Double
foreign import prim primDoubleAtanh :: Double -> Double

-- A Float is held as the Double of the same value.
foreign import prim primFloatRound :: Double -> Double
foreign import prim primFloatFromRatio :: Integer -> Integer -> Double
foreign import prim primFloatShow :: Double -> String
foreign import prim primFloatPower :: Double -> Double -> Double
foreign import prim primFloatAbs :: Double -> Double
foreign import prim primFloatExp :: Double -> Double
foreign import prim primFloatLog :: Double -> Double
foreign import prim primFloatSin :: Double -> Double
foreign import prim primFloatCos :: Double -> Double
foreign import prim primFloatTan :: Double -> Double
foreign import prim primFloatAsin :: Double -> Double
foreign import prim primFloatAcos :: Double -> Double
foreign import prim primFloatAtan :: Double -> Double
foreign import prim primFloatSinh :: Double -> Double
foreign import prim primFloatCosh :: Double -> Double
foreign import prim primFloatTanh :: Double -> Double
foreign import prim primFloatAsinh :: Double -> Double
foreign import prim primFloatAcosh :: Double -> Double
foreign import prim primFloatAtanh :: Double -> Double
foreign import prim primFloatLog1p :: Double -> Double
foreign import prim primFloatExpm1 :: Double -> Double

foreign import prim primCharToInt :: Char -> Int
foreign import prim primCharCategory :: Char -> Int
foreign import prim primCharUpper :: Char -> Char
foreign import prim primCharLower :: Char -> Char

foreign import prim primIOReturn :: a -> IO a
foreign import prim primIOBind :: IO a -> (a -> IO b) -> IO b
foreign import prim primIOThen :: IO a -> IO b -> IO b
foreign import prim primIOFail :: String -> IO a
-- Runs the second action if the first fails with an input or output error.
foreign import prim primIOOrElse :: IO a -> IO a -> IO a
-- Puts an action off until its result is needed.
foreign import prim primIODefer :: IO a -> IO a
foreign import prim primPutString :: String -> IO ()
-- The next line with its line break, or nothing at the end of the input.
foreign import prim primGetLine :: IO String
-- The next character, or nothing at the end of the input.
foreign import prim primGetChar :: IO String
foreign import prim primReadFile :: String -> IO String
foreign import prim primWriteFile :: String -> String -> IO ()
foreign import prim primAppendFile :: String -> String -> IO ()
foreign import prim primNewIORef :: a -> IO (IORef a)
foreign import prim primReadIORef :: IORef a -> IO a
foreign import prim primWriteIORef :: IORef a -> a -> IO ()
foreign import prim primSameIORef :: IORef a -> IORef a -> Bool
