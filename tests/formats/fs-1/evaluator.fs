calculus fs 1
module Main

data Exp (a : Type) where
  | Zero <(a -> Int, Int -> a)>
  | Succ <(a -> Int, Int -> a)> (Exp Int)
  | Pair @b @c <(a -> (b, c), (b, c) -> a)> (Exp b) (Exp c)

def eval : forall a. Exp a -> a =
  /\a. \(x : Exp a).
    case x return a of
    | Zero <(f1, g1) : (a -> Int, Int -> a)> -> <g1> 0
    | Succ <(f1, g1) : (a -> Int, Int -> a)> (e : Exp Int) ->
      <g1> ((+) @Int Num.Int (eval @Int e) 1)
    | Pair @b @c <(f1, g1) : (a -> (b, c), (b, c) -> a)> (l : Exp b) (r : Exp c) ->
      <g1> (eval @b l, eval @c r)
    end

def main : IO () =
  print @(Int, (Int, Int))
    (Show.Tuple2 @Int @(Int, Int) Show.Int (Show.Tuple2 @Int @Int Show.Int Show.Int))
    (eval @(Int, (Int, Int))
       (Pair @(Int, (Int, Int)) @Int @(Int, Int)
          <(\(x : (Int, (Int, Int))). x, \(x : (Int, (Int, Int))). x)>
          (Succ @Int <(\(x : Int). x, \(x : Int). x)>
             (Succ @Int <(\(x : Int). x, \(x : Int). x)>
                (Zero @Int <(\(x : Int). x, \(x : Int). x)>)))
          (Pair @(Int, Int) @Int @Int <(\(x : (Int, Int)). x, \(x : (Int, Int)). x)>
             (Zero @Int <(\(x : Int). x, \(x : Int). x)>)
             (Succ @Int <(\(x : Int). x, \(x : Int). x)>
                (Zero @Int <(\(x : Int). x, \(x : Int). x)>)))))
