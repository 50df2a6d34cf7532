{-# LANGUAGE NoPolyKinds #-}

module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<), ArrowZero (..)
  , ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Control.Applicative
import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')
  first one = one *** Category.id
  second other = Category.id *** other
  one *** other = first one >>> arr exchange >>> first other >>> arr exchange
  one &&& other = arr (\input -> (input, input)) >>> (one *** other)

exchange :: (a, b) -> (b, a)
exchange pair = (snd pair, fst pair)

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d
  left one = one +++ Category.id
  right other = Category.id +++ other
  one +++ other = left one >>> arr (either Right Left) >>> left other >>> arr (either Right Left)
  one ||| other = (one +++ other) >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
before ^>> arrow = arr before >>> arrow

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ after = arrow >>> arr after

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
(<<^) = flip (^>>)

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
(^<<) = flip (>>^)

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp arrow = (\input -> (either taken passed input, ())) ^>> app
  where
    taken b = const b ^>> arrow >>^ Left
    passed d = arr (\() -> Right d)

instance Arrow (->) where
  arr f = f
  (***) one other pair = (one (fst pair), other (snd pair))

instance ArrowChoice (->) where
  one +++ other = either (Left . one) (Right . other)
  (|||) = either

instance ArrowApply (->) where
  app (f, a) = f a

instance ArrowLoop (->) where
  loop f input = fst output where output = f (input, snd output)

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli run) = Kleisli (fmap f . run)

instance Applicative m => Applicative (Kleisli m a) where
  pure b = Kleisli (\_ -> pure b)
  Kleisli one <*> Kleisli other = Kleisli (liftA2 (<*>) one other)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli one <|> Kleisli other = Kleisli (liftA2 (<|>) one other)

instance Monad m => Monad (Kleisli m a) where
  Kleisli run >>= next = Kleisli (\input -> run input >>= \b -> runKleisli (next b) input)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = zeroArrow
  mplus = (<+>)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli later . Kleisli earlier = Kleisli (earlier >=> later)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli run) = Kleisli (\pair -> liftM (\c -> (c, snd pair)) (run (fst pair)))
  second (Kleisli run) = Kleisli (\pair -> liftM ((,) (fst pair)) (run (snd pair)))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli one <+> Kleisli other = Kleisli (liftA2 mplus one other)

instance Monad m => ArrowChoice (Kleisli m) where
  one +++ other = (one >>^ Left) ||| (other >>^ Right)
  Kleisli one ||| Kleisli other = Kleisli (either one other)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(arrow, input) -> runKleisli arrow input)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli run) = Kleisli (\input -> liftM fst (mfix (\output -> run (input, snd output))))

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure b = ArrowMonad (arr (const b))
  ArrowMonad one <*> ArrowMonad other = ArrowMonad ((one &&& other) >>^ uncurry ($))

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next = ArrowMonad (arrow >>> chosen ^>> app)
    where chosen b = (case next b of ArrowMonad after -> after, ())

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad one <|> ArrowMonad other = ArrowMonad (one <+> other)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow arrow) = WrapArrow (arrow >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure c = WrapArrow (arr (const c))
  WrapArrow one <*> WrapArrow other = WrapArrow ((one &&& other) >>^ uncurry ($))

instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow one <|> WrapArrow other = WrapArrow (one <+> other)
