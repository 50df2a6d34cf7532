{-# LANGUAGE TypeInType #-}

module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Gadtc.Exception (Exception)
import Type.Reflection

data Dynamic where
  Dynamic :: forall a. TypeRep a -> a -> Dynamic

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) = showString "<<" . shows rep . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn value = Dynamic typeRep value

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep value) = case eqTypeRep rep (typeRep @a) of
  Just HRefl -> Just value
  Nothing -> Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = maybe fallback id (fromDynamic dynamic)

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (Fun from to) function) (Dynamic rep argument)
  | Just HRefl <- eqTypeRep from rep = Just (Dynamic to (function argument))
dynApply _ _ = Nothing

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp function argument = maybe (error complaint) id (dynApply function argument)
  where
    complaint = "Data.Dynamic.dynApp: " ++ show function ++ " cannot be applied to " ++ show argument

dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep
