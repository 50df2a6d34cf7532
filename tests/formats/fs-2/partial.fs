calculus fs 2
module Main

data Sized (a : Type) where
  | Two <(a -> Int, Int -> a)> (Proxy @Nat 2)
  | Named <(a -> Bool, Bool -> a)> (Proxy @Symbol "some")

def value : forall a. Sized a -> a =
  /\a. \(x : Sized a).
    case x return a of
    | Two <(f1, g1) : (a -> Int, Int -> a)> (_ : Proxy @Nat 2) -> <g1> 2
    | Named <(f1, g1) : (a -> Bool, Bool -> a)> (_ : Proxy @Symbol "some") -> <g1> True
    end

-- E0401: this has type `Bool`, but `Int` is needed
assume unfinished : Int

def main : IO () =
  print @(Int, Bool)
    (Show.Tuple2 @Int @Bool Show.Int Show.Bool)
    (value @Int (Two @Int <(\(x : Int). x, \(x : Int). x)> (Proxy @Nat @2)),
     value @Bool (Named @Bool <(\(x : Bool). x, \(x : Bool). x)> (Proxy @Symbol @"some")))
