{-# LANGUAGE GADTs, GeneralizedNewtypeDeriving, KindSignatures #-}

-- Newtype deriving over a stack of monads. Each derived method is the stack's own, under a cast
-- that unwraps the newtype, and so costs nothing when the program runs.
module Main where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State

data Exp :: * -> * where
  Number :: Int -> Exp Int
  Input :: Exp Int
  Quotient :: Exp Int -> Exp Int -> Exp Int
  IsZero :: Exp Int -> Exp Bool

newtype Steps = Steps Int
  deriving (Show, Num)

newtype Eval a = Eval (ReaderT Int (StateT Steps (Either String)) a)
  deriving (Functor, Applicative, Monad, MonadReader Int, MonadState Steps, MonadError String)

eval :: Exp a -> Eval a
eval e = modify (+ 1) >> case e of
  Number n -> pure n
  Input -> ask
  IsZero a -> fmap (== 0) (eval a)
  Quotient a b -> do
    divisor <- eval b
    when (divisor == 0) (throwError "division by zero")
    fmap (`div` divisor) (eval a)

runEval :: Int -> Eval a -> Either String (a, Steps)
runEval input (Eval action) = runStateT (runReaderT action input) 0

main :: IO ()
main = do
  print (runEval 4 (eval (Quotient (Number 12) Input)))
  print (runEval 0 (eval (Quotient (Number 12) Input)))
  print (runEval 0 (eval (IsZero Input)))
