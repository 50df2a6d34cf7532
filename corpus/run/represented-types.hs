{-# LANGUAGE GADTs #-}
-- Type representations that can represent their own type (Xi, Chen and Chen, section 1).
module Main where

data Ty a where
  IntTy :: Ty Int
  PairTy :: Ty a -> Ty b -> Ty (a, b)
  FunctionTy :: Ty a -> Ty b -> Ty (a -> b)
  TyTy :: Ty a -> Ty (Ty a)

name :: Ty a -> String
name IntTy = "int"
name (PairTy l r) = "(" ++ name l ++ " * " ++ name r ++ ")"
name (FunctionTy from to) = "(" ++ name from ++ " -> " ++ name to ++ ")"
name (TyTy inner) = name inner ++ " ty"

display :: Ty a -> a -> String
display IntTy n = show n
display (PairTy l r) (x, y) = "(" ++ display l x ++ ", " ++ display r y ++ ")"
display whole@(FunctionTy _ _) _ = "<" ++ name whole ++ ">"
display (TyTy _) ty = "type " ++ name ty

main :: IO ()
main = do
  let binary = FunctionTy (PairTy IntTy IntTy) IntTy
  putStrLn (display (PairTy IntTy binary) (3, uncurry max))
  putStrLn (display (TyTy (TyTy binary)) (TyTy binary))
