calculus fs 1
module Main

data Nat where
  | Z
  | S Nat

family (+) (m : Nat) (n : Nat) : Nat where
  | (+).1 (n : Nat) : <((+) 'Z n -> n, n -> (+) 'Z n)>
  | (+).2 (m : Nat) (n : Nat) : <((+) ('S m) n -> 'S ((+) m n), 'S ((+) m n) -> (+) ('S m) n)>

data Vec (b : Nat) (a : Type) where
  | Nil <(b -> 'Z, 'Z -> b)>
  | (:>) @(n : Nat) <(b -> 'S n, 'S n -> b)> a (Vec n a)

def Show.Vec : forall a (n : Nat). Show a -> Show (Vec n a) =
  /\a (n : Nat). \(dShow : Show a).
    Show.Dict @(Vec n a)
      (Show.Vec.showsPrec @a @n dShow)
      (Show.default.show @(Vec n a) (Show.Vec @a @n dShow))
      (Show.default.showList @(Vec n a) (Show.Vec @a @n dShow))

def Show.Vec.showsPrec : forall a (n : Nat). Show a -> Int -> Vec n a -> String -> String =
  /\a (n : Nat). \(dShow : Show a) (precedence : Int) (y : Vec n a).
    case y return String -> String of
    | Nil <(f1, g1) : (n -> 'Z, 'Z -> n)> -> showString "Nil"
    | (:>) @(n1 : Nat) <(f1, g1) : (n -> 'S n1, 'S n1 -> n)> (a1 : a) (a2 : Vec n1 a) ->
      showParen
        ((>) @Int Ord.Int precedence 5)
        ((.) @String @String @String
           (showsPrec @a dShow 6 a1)
           ((.) @String @String @String
              (showString " :> ")
              (showsPrec @(Vec n1 a) (Show.Vec @a @n1 dShow) 6 a2)))
    end

def append : forall (m : Nat) a (n : Nat). Vec m a -> Vec n a -> Vec ((+) m n) a =
  /\(m : Nat) a (n : Nat). \(arg1 : Vec m a) (ys : Vec n a).
    case arg1 return Vec ((+) m n) a of
    | Nil <(f1, g1) : (m -> 'Z, 'Z -> m)> ->
      <comp.f @(Vec n a) @(Vec ((+) m n) a)
           (comp.f @((+) 'Z n) @((+) m n) (g1, f1) (\(x : n). x, \(x : n). x) . down.(+).1 @n,
            up.(+).1 @n . comp.g @((+) 'Z n) @((+) m n) (g1, f1) (\(x : n). x, \(x : n). x))
           (\(x : a). x, \(x : a). x)> ys
    | (:>) @(n1 : Nat) <(f1, g1) : (m -> 'S n1, 'S n1 -> m)> (x : a) (xs : Vec n1 a) ->
      (:>) @((+) m n) @a @((+) n1 n)
        <(up.(+).2 @n1 @n . comp.f @((+) m n) @((+) ('S n1) n) (f1, g1) (\(x : n). x, \(x : n). x),
          comp.g @((+) m n) @((+) ('S n1) n) (f1, g1) (\(x : n). x, \(x : n). x)
          . down.(+).2 @n1 @n)> x
        (append @n1 @a @n xs ys)
    end

def zipVec : forall (n : Nat) a b. Vec n a -> Vec n b -> Vec n (a, b) =
  /\(n : Nat) a b. \(arg1 : Vec n a) (arg2 : Vec n b).
    let fail : Vec n (a, b) = matchFailure @(Vec n (a, b)) "no equation of zipVec matches" in
    case arg1 return Vec n (a, b) of
    | Nil <(f1, g1) : (n -> 'Z, 'Z -> n)> ->
      case arg2 return Vec n (a, b) of
      | Nil <(f2, g2) : (n -> 'Z, 'Z -> n)> -> Nil @n @(a, b) <(f1, g1)>
      | _ -> fail
      end
    | (:>) @(n1 : Nat) <(f1, g1) : (n -> 'S n1, 'S n1 -> n)> (x : a) (xs : Vec n1 a) ->
      case arg2 return Vec n (a, b) of
      | (:>) @(n2 : Nat) <(f2, g2) : (n -> 'S n2, 'S n2 -> n)> (y : b) (ys : Vec n2 b) ->
        (:>) @n @(a, b) @n1 <(f1, g1)>
          (x, y)
          (zipVec @n1 @a @b xs
             (<comp.f @(Vec n2 b) @(Vec n1 b)
                   (decomp.1.f @('S n2) @('S n1) (f1 . g2, f2 . g1),
                    decomp.1.g @('S n2) @('S n1) (f1 . g2, f2 . g1))
                   (\(x : b). x, \(x : b). x)> ys))
      | _ -> fail
      end
    end

def plusOne : forall (n : Nat) a. Vec n a -> (:~:) @Nat ((+) n ('S 'Z)) ('S n) =
  /\(n : Nat) a. \(x : Vec n a).
    case x return (:~:) @Nat ((+) n ('S 'Z)) ('S n) of
    | Nil <(f1, g1) : (n -> 'Z, 'Z -> n)> ->
      Refl @Nat @((+) n ('S 'Z)) @('S n)
        <(comp.f @('S 'Z) @('S n) (g1, f1)
          . up.(+).1 @('S 'Z)
          . comp.f @((+) n ('S 'Z)) @((+) 'Z ('S 'Z)) (f1, g1) (\(x : 'S 'Z). x, \(x : 'S 'Z). x),
          comp.g @((+) n ('S 'Z)) @((+) 'Z ('S 'Z)) (f1, g1) (\(x : 'S 'Z). x, \(x : 'S 'Z). x)
          . down.(+).1 @('S 'Z)
          . comp.g @('S 'Z) @('S n) (g1, f1))>
    | (:>) @(n1 : Nat) <(f1, g1) : (n -> 'S n1, 'S n1 -> n)> (_ : a) (xs : Vec n1 a) ->
      case plusOne @n1 @a xs return (:~:) @Nat ((+) n ('S 'Z)) ('S n) of
      | Refl <(f2, g2) : ((+) n1 ('S 'Z) -> 'S n1, 'S n1 -> (+) n1 ('S 'Z))> ->
        Refl @Nat @((+) n ('S 'Z)) @('S n)
          <(comp.f @('S ((+) n1 ('S 'Z))) @('S n) (g1 . f2, g2 . f1)
            . up.(+).2 @n1 @('S 'Z)
            . comp.f @((+) n ('S 'Z)) @((+) ('S n1) ('S 'Z))
              (f1, g1)
              (\(x : 'S 'Z). x, \(x : 'S 'Z). x),
            comp.g @((+) n ('S 'Z)) @((+) ('S n1) ('S 'Z))
              (f1, g1)
              (\(x : 'S 'Z). x, \(x : 'S 'Z). x)
            . down.(+).2 @n1 @('S 'Z)
            . comp.g @('S ((+) n1 ('S 'Z))) @('S n) (g1 . f2, g2 . f1))>
      end
    end

def backwards : forall (n : Nat) a. Vec n a -> Vec n a =
  /\(n : Nat) a. \(arg1 : Vec n a).
    case arg1 return Vec n a of
    | Nil <(f1, g1) : (n -> 'Z, 'Z -> n)> -> Nil @n @a <(f1, g1)>
    | (:>) @(n1 : Nat) <(f1, g1) : (n -> 'S n1, 'S n1 -> n)> (x : a) (xs : Vec n1 a) ->
      case plusOne @n1 @a xs return Vec n a of
      | Refl <(f2, g2) : ((+) n1 ('S 'Z) -> 'S n1, 'S n1 -> (+) n1 ('S 'Z))> ->
        <comp.f @(Vec ((+) n1 ('S 'Z)) a) @(Vec n a) (g1 . f2, g2 . f1) (\(x : a). x, \(x : a). x)>
          (append @n1 @a @('S 'Z)
             (backwards @n1 @a xs)
             ((:>) @('S 'Z) @a @'Z <(\(x : 'S 'Z). x, \(x : 'S 'Z). x)> x
                (Nil @'Z @a <(\(x : 'Z). x, \(x : 'Z). x)>)))
      end
    end

def main : IO () =
  let v : Vec ((+) ('S ('S 'Z)) ('S 'Z)) Char =
    append @('S ('S 'Z)) @Char @('S 'Z)
      ((:>) @('S ('S 'Z)) @Char @('S 'Z) <(\(x : 'S ('S 'Z)). x, \(x : 'S ('S 'Z)). x)> 'a'
         ((:>) @('S 'Z) @Char @'Z <(\(x : 'S 'Z). x, \(x : 'S 'Z). x)> 'b'
            (Nil @'Z @Char <(\(x : 'Z). x, \(x : 'Z). x)>)))
      ((:>) @('S 'Z) @Char @'Z <(\(x : 'S 'Z). x, \(x : 'S 'Z). x)> 'c'
         (Nil @'Z @Char <(\(x : 'Z). x, \(x : 'Z). x)>))
  in
  print @(Vec ((+) ('S ('S 'Z)) ('S 'Z)) (Char, Char))
    (Show.Vec @(Char, Char) @((+) ('S ('S 'Z)) ('S 'Z))
       (Show.Tuple2 @Char @Char Show.Char Show.Char))
    (zipVec @((+) ('S ('S 'Z)) ('S 'Z)) @Char @Char v
       (backwards @((+) ('S ('S 'Z)) ('S 'Z)) @Char v))

data (:~:) @k (a : k) (b : k) where
  | Refl <(a -> b, b -> a)>
