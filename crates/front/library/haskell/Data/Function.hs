{-# LANGUAGE NoImplicitPrelude #-}

module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

import Prelude

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
a & f = f a

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine view left right = combine (view left) (view right)

fix :: (a -> a) -> a
fix f = knot where knot = f knot
