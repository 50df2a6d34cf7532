{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Base (Type, Constraint) where

import Gadtc.Builtin
