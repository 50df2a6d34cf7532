calculus fs 1
module Main

data Nat where
  | Z
  | S Nat

data Never

family Plus (m : Nat) (n : Nat) : Nat where
  | Plus.1 (n : Nat) : <(Plus 'Z n -> n, n -> Plus 'Z n)>
  | Plus.2 (m : Nat) (n : Nat) : <(Plus ('S m) n -> 'S (Plus m n), 'S (Plus m n) -> Plus ('S m) n)>

data Vec (n : Nat) (a : Type) where
  | Nil <(n -> 'Z, 'Z -> n)>
  | (:>) @(n1 : Nat) <(n -> 'S n1, 'S n1 -> n)> !a (Vec n1 a)

def append : forall (m : Nat) a (n : Nat). Vec m a -> Vec n a -> Vec (Plus m n) a =
  /\(m : Nat) a (n : Nat). \(arg1 : Vec m a) (ys : Vec n a).
    case arg1 return Vec (Plus m n) a of
    | Nil <(f1, g1) : (m -> 'Z, 'Z -> m)> ->
      <comp.f @(Vec n a) @(Vec (Plus m n) a)
           (comp.g @(Plus m n) @(Plus 'Z n) (f1, g1) (\(x : n). x, \(x : n). x) . down.Plus.1 @n,
            up.Plus.1 @n . comp.f @(Plus m n) @(Plus 'Z n) (f1, g1) (\(x : n). x, \(x : n). x))
           (\(x : a). x, \(x : a). x)> ys
    | (:>) @(n1 : Nat) <(f1, g1) : (m -> 'S n1, 'S n1 -> m)> (x : a) (xs : Vec n1 a) ->
      (:>) @(Plus m n) @a @(Plus n1 n)
        <(up.Plus.2 @n1 @n
          . comp.f @(Plus m n) @(Plus ('S n1) n) (f1, g1) (\(x : n). x, \(x : n). x),
          comp.g @(Plus m n) @(Plus ('S n1) n) (f1, g1) (\(x : n). x, \(x : n). x)
          . down.Plus.2 @n1 @n)> x
        (append @n1 @a @n xs ys)
    end

def elements : forall (n : Nat) a. Vec n a -> [a] =
  /\(n : Nat) a. \(arg1 : Vec n a).
    case arg1 return [a] of
    | Nil <(f1, g1) : (n -> 'Z, 'Z -> n)> -> [] @a
    | (:>) @(n1 : Nat) <(f1, g1) : (n -> 'S n1, 'S n1 -> n)> (x : a) (xs : Vec n1 a) ->
      (:) @a x (elements @n1 @a xs)
    end

data Row (ts : [Type]) where
  | Empty <(ts -> '[] @Type, '[] @Type -> ts)>
  | Cell @t @(ts1 : [Type]) <(ts -> (t ': ts1), (t ': ts1) -> ts)> t (Row ts1)

def first : forall t (ts : [Type]). Row (t ': ts) -> t =
  /\t (ts : [Type]). \(arg1 : Row (t ': ts)).
    case arg1 return t of
    | Cell @t1 @(ts1 : [Type]) <(f1, g1) : ((t ': ts) -> (t1 ': ts1), (t1 ': ts1) -> (t ': ts))>
          (x : t1) (_ : Row ts1) ->
      <decomp.2.g @(t ': ts) @(t1 ': ts1) (f1, g1)> x
    | _ -> matchFailure @t "no equation of first matches"
    end

data Equal @k (a : k) (b : k) where
  | Refl <(b -> a, a -> b)>

def inside :
    forall k k1 (f : k -> k1) (a : k) (g : k -> k1) (b : k).
    Equal @k1 (f a) (g b) -> Equal @(k -> k1) f g =
  /\k k1 (f : k -> k1) (a : k) (g : k -> k1) (b : k). \(x : Equal @k1 (f a) (g b)).
    case x return Equal @(k -> k1) f g of
    | Refl <(f1, g1) : (g b -> f a, f a -> g b)> ->
      Refl @(k -> k1) @f @g
        <(decomp.function.f @(g b) @(f a) (f1, g1), decomp.function.g @(g b) @(f a) (f1, g1))>
    end

newtype Always (a : Type) where
  | Always (forall b. b -> a)

def twice : forall a. a -> (a, a) = /\a. \(x : a). (x, x)

def lookup : Integer -> Maybe Char =
  \(key : Integer).
    Prelude.lookup @Integer @Char Eq.Integer key
      [(18446744073709551616n, '\u{3bb}'), (negate @Integer Num.Integer 1n, '\'')]

def `caf\u{e9}` : Int -> Char -> String =
  \(x : Int) (y : Char).
    let fail : String = "other" in
    case x return String of
    | 0 ->
      case y return String of
      | 'x' ->
        "tab\t, return\r, \"quotes\", \\ and a line\n that is too long to be printed in one piece, \
        \since it goes on and on and on"
      | _ -> fail
      end
    | -1 -> "minus one"
    | _ -> fail
    end

def `end` : Int -> Bool =
  let rec
  | isEven : forall a. Eq a -> Num a -> a -> Bool =
    /\a. \(dEq : Eq a) (dNum : Num a) (n : a).
      case (==) @a dEq n (fromInteger @a dNum 0n) return Bool of
      | True -> True
      | False -> isOdd @a dEq dNum ((-) @a dNum n (fromInteger @a dNum 1n))
      end
  | isOdd : forall a. Eq a -> Num a -> a -> Bool =
    /\a. \(dEq : Eq a) (dNum : Num a) (n : a).
      case (==) @a dEq n (fromInteger @a dNum 0n) return Bool of
      | True -> False
      | False -> isEven @a dEq dNum ((-) @a dNum n (fromInteger @a dNum 1n))
      end
  in
  isEven @Int Eq.Int Num.Int

def main : IO () =
  let type t1 =
    (((((), ()), ((), ())), (((), ()), ((), ()))), ((((), ()), ((), ())), (((), ()), ((), ())))) in
  let type t2 = (t1, t1) in
  let type t3 = (t2, t2) in
  (>>) @IO Monad.IO @() @()
      (print @(String, Bool)
         (Show.Tuple2 @String @Bool (Show.List @Char Show.Char) Show.Bool)
         (elements @(Plus ('S ('S 'Z)) ('S 'Z)) @Char
            (append @('S ('S 'Z)) @Char @('S 'Z)
               ((:>) @('S ('S 'Z)) @Char @('S 'Z) <(\(x : 'S ('S 'Z)). x, \(x : 'S ('S 'Z)). x)> 'a'
                  ((:>) @('S 'Z) @Char @'Z <(\(x : 'S 'Z). x, \(x : 'S 'Z). x)> 'b'
                     (Nil @'Z @Char <(\(x : 'Z). x, \(x : 'Z). x)>)))
               ((:>) @('S 'Z) @Char @'Z <(\(x : 'S 'Z). x, \(x : 'S 'Z). x)> 'c'
                  (Nil @'Z @Char <(\(x : 'Z). x, \(x : 'Z). x)>))),
          first @Bool @('[] @Type)
            (Cell @(Bool ': '[] @Type) @Bool @('[] @Type)
               <(\(x : Bool ': '[] @Type). x, \(x : Bool ': '[] @Type). x)> True
               (Empty @('[] @Type) <(\(x : '[] @Type). x, \(x : '[] @Type). x)>))))
    ((>>) @IO Monad.IO @() @()
      (print @Bool Show.Bool
         ((==) @t2
            (let rec
             | dEq : Eq ((), ()) = Eq.Tuple2 @() @() Eq.Unit Eq.Unit
             | dEq1 : Eq (((), ()), ((), ())) = Eq.Tuple2 @((), ()) @((), ()) dEq dEq
             | dEq2 : Eq ((((), ()), ((), ())), (((), ()), ((), ()))) =
               Eq.Tuple2 @(((), ()), ((), ())) @(((), ()), ((), ())) dEq1 dEq1
             | dEq3 : Eq t1 =
               Eq.Tuple2 @((((), ()), ((), ())), (((), ()), ((), ())))
                 @((((), ()), ((), ())), (((), ()), ((), ()))) dEq2 dEq2
             in
             Eq.Tuple2 @t1 @t1 dEq3 dEq3)
            (fst @t2 @t2
               (fst @t3 @t3
                  (twice @t3
                     (twice @t2
                     (twice @t1
                     (twice @((((), ()), ((), ())), (((), ()), ((), ())))
                     (twice @(((), ()), ((), ())) (twice @((), ()) (twice @() ())))))))))
            (twice @t1
               (twice @((((), ()), ((), ())), (((), ()), ((), ())))
               (twice @(((), ()), ((), ())) (twice @((), ()) (twice @() ())))))))
    ((>>) @IO Monad.IO @() @()
      (print @(Maybe Char, Maybe Char, [Double], Bool)
         (let rec dShow : Show (Maybe Char) = Show.Maybe @Char Show.Char in
          Show.Tuple4 @(Maybe Char) @(Maybe Char) @[Double] @Bool dShow dShow
            (Show.List @Double Show.Double)
            Show.Bool)
         (lookup ((^) @Integer @Integer Num.Integer Integral.Integer 2n 64n),
          lookup (negate @Integer Num.Integer 1n),
          [0.5, 1e100, +inf],
          `end` 10))
    ((>>) @IO Monad.IO @() @() (putStrLn (`caf\u{e9}` 0 'x'))
    (print @Char Show.Char
       (case Always @Char (/\b. const @Char @b 'k') return Char of
        | Always (f : forall b. b -> Char) -> f @() ()
        end)))))
