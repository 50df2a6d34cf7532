-- | Whole numbers that are never negative.
module Gadtc.Natural where

-- Like `error`, but what it throws is an ArithException.
foreign import prim primArithmeticError :: String -> a

newtype Natural = Natural Integer

instance Eq Natural where
  Natural a == Natural b = a == b

instance Ord Natural where
  compare (Natural a) (Natural b) = compare a b
  Natural a < Natural b = a < b
  Natural a <= Natural b = a <= b
  Natural a > Natural b = a > b
  Natural a >= Natural b = a >= b

instance Show Natural where
  showsPrec context (Natural n) = showsPrec context n

instance Read Natural where
  readsPrec context text = [(Natural n, rest) | (n, rest) <- readsPrec context text, n >= 0]

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = fromInteger (a - b)
  Natural a * Natural b = Natural (a * b)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then primArithmeticError "arithmetic underflow" else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = if n == 0 then error "Natural.pred: 0" else n - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n)
    | n > toInteger (maxBound :: Int) = error "fromEnum: out of Int range"
    | otherwise = fromInteger n
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if a <= b then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural z) = map Natural [a .. z]
  enumFromThenTo (Natural a) (Natural b) (Natural z) = map Natural [a, b .. z]

instance Real Natural where
  toRational (Natural n) = toRational n

instance Integral Natural where
  quot (Natural a) (Natural b) = Natural (quot a b)
  rem (Natural a) (Natural b) = Natural (rem a b)
  div = quot
  mod = rem
  quotRem (Natural a) (Natural b) = case quotRem a b of (q, r) -> (Natural q, Natural r)
  divMod = quotRem
  toInteger (Natural n) = n
