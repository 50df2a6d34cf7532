{-# LANGUAGE DataKinds, FlexibleContexts, FlexibleInstances, GADTs, MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}

-- A record whose labels are strings in its type. A closed family finds the type of a field.
import Data.Kind
import Data.Proxy
import GHC.TypeLits

data Label (name :: Symbol) = Label

data Record (fields :: [(Symbol, Type)]) where
  Empty :: Record '[]
  Field :: Label name -> a -> Record rest -> Record ('(name, a) ': rest)

type family TypeOf (name :: Symbol) (fields :: [(Symbol, Type)]) :: Type where
  TypeOf name ('(name, a) ': rest) = a
  TypeOf name (other ': rest) = TypeOf name rest

class Has (name :: Symbol) (fields :: [(Symbol, Type)]) where
  get :: Label name -> Record fields -> TypeOf name fields

instance {-# OVERLAPPING #-} Has name ('(name, a) ': rest) where
  get _ (Field _ value _) = value

instance (Has name rest, TypeOf name (other ': rest) ~ TypeOf name rest) => Has name (other ': rest) where
  get label (Field _ _ rest) = get label rest

class Listed (fields :: [(Symbol, Type)]) where
  listing :: Record fields -> [String]

instance Listed '[] where
  listing Empty = []

instance (KnownSymbol name, Show a, Listed rest) => Listed ('(name, a) ': rest) where
  listing (Field _ value rest) = (symbolVal (Proxy @name) ++ " = " ++ show value) : listing rest

-- A label that is computed from another.
former :: Label name -> Label (AppendSymbol "former " name)
former _ = Label

type Town = '[ '("former name", String), '("name", String), '("people", Int)]

town :: Record Town
town = Field (former (Label @"name")) "Eastwick" (Field Label "Marsham" (Field Label 1200 Empty))

main :: IO ()
main = do
  mapM_ putStrLn (listing town)
  print (get (Label @"people") town + 1)
  putStrLn (get (former (Label @"name")) town)
