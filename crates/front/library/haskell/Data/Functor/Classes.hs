module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Read1 (..), readsPrec1, readPrec1, liftReadListDefault
  , liftReadListPrecDefault, Show1 (..), showsPrec1, Eq2 (..), eq2, Ord2 (..), compare2, Read2 (..)
  , readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default, Show2 (..), showsPrec2
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  , showsUnaryWith, showsBinaryWith, readsUnary, readsUnary1, readsBinary1, showsUnary
  , showsUnary1, showsBinary1
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Data.Proxy
import Gadtc.Base (NonEmpty (..))
import Gadtc.Read (Read (..), ReadPrec (..))
import Gadtc.ReadPrec
import Text.Show (showListWith)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one list = readPrec_to_S (liftReadPrec (ReadPrec one) (plainly list))
  liftReadList one list = atTop (listOf (ReadPrec (liftReadsPrec one list)))
  liftReadPrec (ReadPrec one) list = ReadPrec (liftReadsPrec one (atTop list))
  liftReadListPrec (ReadPrec one) list = plainly (liftReadList one (atTop list))

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) ->
    Int -> f a b -> ShowS
  liftShowList2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) ->
    [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

class Read2 f where
  liftReadsPrec2 ::
    (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs =
    readPrec_to_S (liftReadPrec2 (ReadPrec a) (plainly as) (ReadPrec b) (plainly bs))
  liftReadList2 a as b bs = atTop (listOf (ReadPrec (liftReadsPrec2 a as b bs)))
  liftReadPrec2 (ReadPrec a) as (ReadPrec b) bs =
    ReadPrec (liftReadsPrec2 a (atTop as) b (atTop bs))
  liftReadListPrec2 (ReadPrec a) as (ReadPrec b) bs =
    plainly (liftReadList2 a (atTop as) b (atTop bs))

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one list = atTop (liftReadListPrec (ReadPrec one) (plainly list))

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one list = listOf (liftReadPrec one list)

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default ::
  Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs =
  atTop (liftReadListPrec2 (ReadPrec a) (plainly as) (ReadPrec b) (plainly bs))

liftReadListPrec2Default ::
  Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = listOf (liftReadPrec2 a as b bs)

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields context = readParen (context > 10) (\text -> lex text >>= uncurry fields)

readData :: ReadPrec a -> ReadPrec a
readData constructors = parens (prec 10 constructors)

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make word text = [(make a, rest) | word == name, (a, rest) <- field 11 text]

readsBinaryWith ::
  (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith one other name make word text =
  [(f b, end) | (f, rest) <- readsUnaryWith one name make word text, (b, end) <- other 11 rest]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make = token name *> fmap make (step field)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith one other name make = readUnaryWith one name make <*> step other

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name context a =
  showParen (context > 10) (\after -> name ++ ' ' : field 11 a after)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith one other name context a b =
  showParen (context > 10) (\after -> name ++ ' ' : one 11 a (' ' : other 11 b after))

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

instance Eq1 [] where
  liftEq same (a : as) (b : bs) = same a b && liftEq same as bs
  liftEq _ one other = null one && null other

instance Ord1 [] where
  liftCompare order (a : as) (b : bs) = order a b <> liftCompare order as bs
  liftCompare _ one other = compare (null other) (null one)

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Read1 [] where
  liftReadsPrec _ list _ = list

instance Eq1 Maybe where
  liftEq same one other = liftEq same (foldr (:) [] one) (foldr (:) [] other)

instance Ord1 Maybe where
  liftCompare order one other = liftCompare order (foldr (:) [] one) (foldr (:) [] other)

instance Show1 Maybe where
  liftShowsPrec one _ context = maybe (showString "Nothing") (showsUnaryWith one "Just" context)

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ token "Nothing") +++ readData (readUnaryWith one "Just" Just)

instance Eq1 NonEmpty where
  liftEq same (a :| as) (b :| bs) = liftEq same (a : as) (b : bs)

instance Ord1 NonEmpty where
  liftCompare order (a :| as) (b :| bs) = liftCompare order (a : as) (b : bs)

instance Show1 NonEmpty where
  liftShowsPrec one list context (a :| as) =
    showParen (context > 5) (one 6 a . showString " :| " . list as)

instance Read1 NonEmpty where
  liftReadPrec one list = parens (prec 5 ((:|) <$> step one <* token ":|" <*> step list))

instance Eq1 Identity where
  liftEq same (Identity a) (Identity b) = same a b

instance Ord1 Identity where
  liftCompare order (Identity a) (Identity b) = order a b

instance Show1 Identity where
  liftShowsPrec one _ context = showsUnaryWith one "Identity" context . runIdentity

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Eq1 Down where
  liftEq same (Down a) (Down b) = same a b

instance Ord1 Down where
  liftCompare order (Down a) (Down b) = order a b

instance Show1 Down where
  liftShowsPrec one _ context = showsUnaryWith one "Down" context . getDown

instance Read1 Down where
  liftReadPrec one _ = readData (readUnaryWith one "Down" Down)

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Read1 Proxy where
  liftReadsPrec _ _ = readsPrec

instance Eq2 (,) where
  liftEq2 f g (a, c) (b, d) = f a b && g c d

instance Ord2 (,) where
  liftCompare2 f g (a, c) (b, d) = f a b <> g c d

instance Show2 (,) where
  liftShowsPrec2 f _ g _ _ (a, b) = showParen True (f 0 a . showChar ',' . g 0 b)

instance Read2 (,) where
  liftReadPrec2 f _ g _ = parens (paren ((,) <$> f <* token "," <*> g))

instance Eq2 Either where
  liftEq2 f g = either (\a -> either (f a) (const False)) (\c -> either (const False) (g c))

instance Ord2 Either where
  liftCompare2 f g = either (\a -> either (f a) (const LT)) (\c -> either (const GT) (g c))

instance Show2 Either where
  liftShowsPrec2 f _ g _ context =
    either (showsUnaryWith f "Left" context) (showsUnaryWith g "Right" context)

instance Read2 Either where
  liftReadPrec2 f _ g _ = readData (readUnaryWith f "Left" Left +++ readUnaryWith g "Right" Right)

instance Eq2 Const where
  liftEq2 f _ (Const a) (Const b) = f a b

instance Ord2 Const where
  liftCompare2 f _ (Const a) (Const b) = f a b

instance Show2 Const where
  liftShowsPrec2 f _ _ _ context = showsUnaryWith f "Const" context . getConst

instance Read2 Const where
  liftReadPrec2 f _ _ _ = readData (readUnaryWith f "Const" Const)

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 ((,) a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Either a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Const a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList
