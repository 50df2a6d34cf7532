{-# LANGUAGE DataKinds, GADTs, PolyKinds, RankNTypes, StandaloneKindSignatures, TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}

-- An interpreter whose variables are a promoted GADT. The type of a term says which variable it
-- may assign to, so the kind of that index mentions the term's context.
import Data.Kind

type Variable :: [Type] -> Type -> Type
data Variable context a where
  Here :: Variable (a ': rest) a
  There :: Variable rest a -> Variable (b ': rest) a

type Name :: forall context a. Variable context a -> Type
data Name variable where
  First :: Name 'Here
  Next :: Name variable -> Name ('There variable)

infixr 5 :&

data Store (context :: [Type]) where
  Done :: Store '[]
  (:&) :: a -> Store rest -> Store (a ': rest)

load :: forall context a (variable :: Variable context a). Name variable -> Store context -> a
load First (value :& _) = value
load (Next name) (_ :& rest) = load name rest

save :: forall context a (variable :: Variable context a). Name variable -> a -> Store context -> Store context
save First value (_ :& rest) = value :& rest
save (Next name) value (other :& rest) = other :& save name value rest

data Expression (context :: [Type]) a where
  Constant :: a -> Expression context a
  Load :: forall context a (variable :: Variable context a). Name variable -> Expression context a
  Binary :: (a -> b -> c) -> Expression context a -> Expression context b -> Expression context c

type Update :: forall context a. Variable context a -> Type
data Update variable where
  Assign :: forall context a (variable :: Variable context a). Name variable -> Expression context a -> Update variable
  Twice :: Update variable -> Update variable

value :: Expression context a -> Store context -> a
value (Constant constant) _ = constant
value (Load name) store = load name store
value (Binary operator left right) store = operator (value left store) (value right store)

perform :: forall context a (variable :: Variable context a). Update variable -> Store context -> Store context
perform (Assign name expression) store = save name (value expression store) store
perform (Twice update) store = perform update (perform update store)

type Context = '[Bool, Int]

flag :: Name ('Here :: Variable Context Bool)
flag = First

counter :: Name ('There 'Here :: Variable Context Int)
counter = Next First

-- Its type shows that it leaves the flag alone.
square :: Update ('There 'Here :: Variable Context Int)
square = Assign counter (Binary (*) (Load counter) (Load counter))

final :: Store Context
final = perform (Assign flag (Binary (>) (Load counter) (Constant 80))) (perform (Twice square) (False :& 3 :& Done))

main :: IO ()
main = print (load flag final, load counter final)
