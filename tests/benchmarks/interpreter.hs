{-# LANGUAGE GADTs #-}
-- A typed interpreter, running the naive Fibonacci function.
data Var env a where
  Here :: Var (a, env) a
  There :: Var env a -> Var (b, env) a

data Term env a where
  Number :: Int -> Term env Int
  Var :: Var env a -> Term env a
  Add :: Term env Int -> Term env Int -> Term env Int
  Less :: Term env Int -> Term env Int -> Term env Bool
  If :: Term env Bool -> Term env a -> Term env a -> Term env a
  Fix :: Term (a, (a -> b, env)) b -> Term env (a -> b)
  App :: Term env (a -> b) -> Term env a -> Term env b

look :: Var env a -> env -> a
look Here (x, _) = x
look (There v) (_, rest) = look v rest

eval :: Term env a -> env -> a
eval (Number n) _ = n
eval (Var v) env = look v env
eval (Add l r) env = eval l env + eval r env
eval (Less l r) env = eval l env < eval r env
eval (If c t e) env = if eval c env then eval t env else eval e env
eval (Fix body) env = let self x = eval body (x, (self, env)) in self
eval (App f x) env = eval f env (eval x env)

main :: IO ()
main = print (eval (App (Fix body) (Number 28)) ())
  where
    body = If (Less (Var Here) (Number 2)) (Var Here) (Add (back 1) (back 2))
    back n = App (Var (There Here)) (Add (Var Here) (Number (negate n)))
