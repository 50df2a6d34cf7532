//! `gadtc lsp`, as a client sees it.

mod answers;
mod client;
mod edits;
mod fixes;
mod projects;
mod protocol;

const EVALUATOR: &str = "\
data E a where
  Lit :: Int -> E Int
  Zero :: E Int -> E Bool
  Pair :: E a -> E b -> E (a, b)

eval :: E a -> a
eval (Lit n) = n
eval (Zero e) = eval e == 0
eval (Pair x y) = (eval x, eval y)

size :: E a -> Int
size (Lit _) = 1
size (Zero e) = size e
size (Pair x y) = size x + size y
";
