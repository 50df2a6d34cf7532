-- A typed evaluator and type representations, with constructors in both syntaxes.
data Nat = Z | S Nat

data Exp a
  = (a ~ Nat) => Zero
  | (a ~ Nat) => Succ (Exp Nat)
  | (a ~ Int) => Literal Int
  | (a ~ Bool) => IsZero (Exp Nat)
  | If (Exp Bool) (Exp a) (Exp a)
  | forall b c. (a ~ (b, c)) => Pair (Exp b) (Exp c)
  | forall b. First (Exp (a, b))

eval :: Exp a -> a
eval = \term -> case term of
  Zero -> Z
  Succ e -> S (eval e)
  Literal n -> n
  IsZero e -> case eval e of
    Z -> True
    _ -> False
  If test yes no -> case eval test of
    True -> eval yes
    False -> eval no
  Pair l r -> (eval l, eval r)
  First e -> case eval e of (x, _) -> x

example :: (Nat, Int)
example = eval (Pair (If (IsZero Zero) (Succ Zero) Zero) (Literal 1))

data Rep a where
  RBool :: Rep Bool
  RList :: Rep a -> Rep [a]
  RArrow :: Rep a -> Rep b -> Rep (a -> b)

blank :: Rep a -> a
blank rep = case rep of
  RBool -> False
  RList element -> blank element : []
  RArrow _ result -> \_ -> blank result
