{-# LANGUAGE NoImplicitPrelude #-}

-- | Everything that Haskell's syntax and derived instances stand for, except reading.
module Gadtc.Base (module Gadtc.Base, module Gadtc.Builtin, module Gadtc.Primitive) where

import Gadtc.Builtin
import Gadtc.Primitive

infixr 9 .
infixl 7 *, /, :%
infixl 6 +, -
infixr 5 ++, :|
infix 4 ==, /=, <, <=, >, >=
infixl 4 <$, <$>, <*>, *>, <*
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 0 $, $!, `seq`

data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data NonEmpty a = a :| [a]

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer
type ShowS = String -> String

class Eq a where
  (==), (/=) :: a -> a -> Bool
  a == b = not (a /= b)
  a /= b = not (a == b)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare a b = if a == b then EQ else if a <= b then LT else GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ value after = show value ++ after
  show value = showsPrec 0 value []
  showList values after = '[' : showCommas (map shows values) (']' : after)

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum (enumFrom (fromEnum a))
  enumFromThen a b = map toEnum (enumFromThen (fromEnum a) (fromEnum b))
  enumFromTo a z = map toEnum (enumFromTo (fromEnum a) (fromEnum z))
  enumFromThenTo a b z = map toEnum (enumFromThenTo (fromEnum a) (fromEnum b) (fromEnum z))

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  a - b = a + negate b
  negate a = 0 - a

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  a / b = a * recip b
  recip a = 1 / a

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  (<$) value = fmap (\_ -> value)

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  left <*> right = liftA2 id left right
  liftA2 f left right = fmap f left <*> right
  left *> right = (id <$ left) <*> right
  left <* right = liftA2 const left right

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  first >> second = first >>= \_ -> second
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

instance Eq Int where
  (==) = primIntEqual

instance Ord Int where
  compare a b = if primIntLess a b then LT else if primIntEqual a b then EQ else GT
  (<) = primIntLess
  (<=) = primIntAtMost
  a > b = primIntLess b a
  a >= b = primIntAtMost b a

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSubtract
  (*) = primIntMultiply
  abs n = if n < 0 then 0 - n else n
  signum n = if n < 0 then 0 - 1 else if n == 0 then 0 else 1
  fromInteger = primIntegerToInt

instance Bounded Int where
  minBound = maxBound + 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n
    | n == maxBound = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if a <= b then maxBound else minBound)
  enumFromTo a z
    | a < z = a : enumFromTo (a + 1) z
    | a == z = [a]
    | otherwise = []
  -- Counting in Integer cannot wrap around.
  enumFromThenTo a b z = map primIntegerToInt (stepsUpTo (wide a) (wide b - wide a) (wide z))
    where wide = primIntToInteger

instance Show Int where
  showsPrec context n = showsPrec context (primIntToInteger n)
  show n = primIntegerShow (primIntToInteger n)

instance Eq Integer where
  (==) = primIntegerEqual

instance Ord Integer where
  compare a b = if primIntegerLess a b then LT else if primIntegerEqual a b then EQ else GT
  (<) = primIntegerLess
  (<=) = primIntegerAtMost
  a > b = primIntegerLess b a
  a >= b = primIntegerAtMost b a

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSubtract
  (*) = primIntegerMultiply
  abs n = if n < 0 then 0 - n else n
  signum n = if n < 0 then 0 - 1 else if n == 0 then 0 else 1
  fromInteger n = n

instance Show Integer where
  showsPrec context n after
    | n < 0 && context > 6 = '(' : primIntegerShow n ++ ')' : after
    | otherwise = primIntegerShow n ++ after
  show = primIntegerShow

instance Eq Char where
  a == b = primIntEqual (primCharToInt a) (primCharToInt b)

-- | From a start, by a step of either sign, as far as a limit.
stepsUpTo :: Integer -> Integer -> Integer -> [Integer]
stepsUpTo n step limit
  | if step < 0 then n < limit else n > limit = []
  | otherwise = n : stepsUpTo (n + step) step limit

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not a = if a then False else True

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

id :: a -> a
id a = a

const :: a -> b -> a
const a _ = a

(.) :: (b -> c) -> (a -> b) -> a -> c
outside . inside = \a -> outside (inside a)

flip :: (a -> b -> c) -> b -> a -> c
flip f b a = f a b

($), ($!) :: (a -> b) -> a -> b
f $ a = f a
f $! a = primSeq a (f a)

seq :: a -> b -> b
seq = primSeq

asTypeOf :: a -> a -> a
asTypeOf a _ = a

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step a = if done a then a else until done step (step a)

error, errorWithoutStackTrace :: [Char] -> a
error = primError
errorWithoutStackTrace = primError

undefined :: a
undefined = error "Prelude.undefined"

fst :: (a, b) -> a
fst (a, _) = a

snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent present value = case value of { Nothing -> absent; Just a -> present a }

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left right value = case value of { Left a -> left a; Right b -> right b }

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

map :: (a -> b) -> [a] -> [b]
map f list = case list of { [] -> []; a : rest -> f a : map f rest }

(++) :: [a] -> [a] -> [a]
front ++ back = case front of { [] -> back; a : rest -> a : (rest ++ back) }

-- | What a generator of a list comprehension stands for.
concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (a : rest) = case f a of
  [] -> concatMapList f rest
  b : more -> b : (more ++ concatMapList f rest)

-- | What a string pattern stands for.
equalStrings :: String -> String -> Bool
equalStrings [] others = case others of { [] -> True; _ -> False }
equalStrings (a : rest) others = case others of
  [] -> False
  b : more -> a == b && equalStrings rest more

shows :: Show a => a -> ShowS
shows value = showsPrec 0 value

showChar :: Char -> ShowS
showChar c after = c : after

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen needed inside after = if needed then '(' : inside (')' : after) else inside after

showCommas :: [ShowS] -> ShowS
showCommas [] after = after
showCommas (first : others) after = first (commas others)
  where
    commas [] = after
    commas (next : rest) = ',' : next (commas rest)

putStr, putStrLn :: String -> IO ()
putStr = primPutString
putStrLn text = primIOThen (primPutString text) (primPutString "\n")

print :: Show a => a -> IO ()
print value = putStrLn (show value)
