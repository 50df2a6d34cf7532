{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Types (Type, Constraint) where

import Gadtc.Builtin
