{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Exts (Constraint) where

import Gadtc.Builtin
