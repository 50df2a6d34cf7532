{-# LANGUAGE GADTs, RankNTypes #-}
-- Expr, a GADT with two parameters of which one is refined, with its fold, its build and its
-- form with only equality (Johann and Ghani, section 7, example 3).
module Main where

data Expr v c where
  Variable :: v -> Expr v c
  Whole :: Int -> Expr v Int
  Real :: Double -> Expr v Double
  Product :: Expr v c -> Expr v c -> Expr v c
  ScaleWhole :: Expr v c -> Int -> Expr v c
  ScaleReal :: Expr v c -> Double -> Expr v Double

data Algebra f = Algebra
  { variable :: forall v c. v -> f v c
  , whole :: forall v. Int -> f v Int
  , real :: forall v. Double -> f v Double
  , times :: forall v c. f v c -> f v c -> f v c
  , scaleWhole :: forall v c. f v c -> Int -> f v c
  , scaleReal :: forall v c. f v c -> Double -> f v Double
  }

foldExpr :: Algebra f -> Expr v c -> f v c
foldExpr algebra expr = case expr of
  Variable x -> variable algebra x
  Whole n -> whole algebra n
  Real r -> real algebra r
  Product l r -> times algebra (foldExpr algebra l) (foldExpr algebra r)
  ScaleWhole e n -> scaleWhole algebra (foldExpr algebra e) n
  ScaleReal e r -> scaleReal algebra (foldExpr algebra e) r

buildExpr :: (forall f. Algebra f -> seed v c -> f v c) -> seed v c -> Expr v c
buildExpr make = make (Algebra Variable Whole Real Product ScaleWhole ScaleReal)

data Equal a b where
  Refl :: Equal a a

data Plain v c
  = PlainVariable v
  | PlainWhole (Equal Int c) Int
  | PlainReal (Equal Double c) Double
  | PlainProduct (Plain v c) (Plain v c)
  | PlainScaleWhole (Plain v c) Int
  | forall d. PlainScaleReal (Equal Double c) (Plain v d) Double

toPlain :: Expr v c -> Plain v c
toPlain = foldExpr (Algebra PlainVariable (PlainWhole Refl) (PlainReal Refl)
                           PlainProduct PlainScaleWhole (PlainScaleReal Refl))

fromPlain :: Plain v c -> Expr v c
fromPlain (PlainVariable x) = Variable x
fromPlain (PlainWhole Refl n) = Whole n
fromPlain (PlainReal Refl r) = Real r
fromPlain (PlainProduct l r) = Product (fromPlain l) (fromPlain r)
fromPlain (PlainScaleWhole e n) = ScaleWhole (fromPlain e) n
fromPlain (PlainScaleReal Refl e r) = ScaleReal (fromPlain e) r

newtype Meaning v c = Meaning { at :: (v -> Double) -> Double }

meaning :: Algebra Meaning
meaning = Algebra
  { variable = \x -> Meaning (\env -> env x)
  , whole = \n -> Meaning (const (fromIntegral n))
  , real = \r -> Meaning (const r)
  , times = \l r -> Meaning (\env -> at l env * at r env)
  , scaleWhole = \e n -> Meaning (\env -> at e env * fromIntegral n)
  , scaleReal = \e r -> Meaning (\env -> at e env * r)
  }

data Monomial v c where
  Monomial :: Double -> [v] -> Monomial v Double

expand :: Algebra f -> Monomial v c -> f v c
expand algebra (Monomial coefficient xs) =
  scaleReal algebra (foldr (times algebra . variable algebra) (whole algebra 1) xs) coefficient

main :: IO ()
main = do
  let monomial = Monomial 0.5 "xxy"
      env name = if name == 'x' then 3 else 5
      larger = Product (Real 0.25) (ScaleWhole (buildExpr expand monomial) 2)
  -- The two sides of the fold/build rule.
  print (at (foldExpr meaning (buildExpr expand monomial)) env)
  print (at (expand meaning monomial) env)
  print (at (foldExpr meaning (fromPlain (toPlain larger))) env)
