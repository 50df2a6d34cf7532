calculus fs 1
module Written

family Same (a : Type) : Type

axiom Same a : <(Same (a, a) -> a, a -> Same (a, a))>

data Hidden where
  | Hidden @a <(a -> Int, Int -> a)> (a, a)

def Hidden : Int = 1

data Row (ts : [Type]) where
  | Row

def loop : forall a. a =
  /\a.
    let rec x : a = x in
    x

def consed : forall a. <(a -> Int, Int -> a)> -> Row (a ': '[] @Type) -> Row (Int ': '[] @Type) =
  /\a. \<(f1, g1) : (a -> Int, Int -> a)> (row : Row (a ': '[] @Type)).
    <comp.f @(Row (a ': '[] @Type)) @(Row (Int ': '[] @Type))
         (comp.f @(a ': '[] @Type) @(Int ': '[] @Type)
            (f1, g1)
            (\(x : '[] @Type). x, \(x : '[] @Type). x),
          comp.g @(a ': '[] @Type) @(Int ': '[] @Type)
            (f1, g1)
            (\(x : '[] @Type). x, \(x : '[] @Type). x))> row

def applied :
    forall (f : Type -> Type) a.
    <(f -> Maybe, Maybe -> f)> -> <(a -> Int, Int -> a)> -> f a -> Maybe Int =
  /\(f : Type -> Type) a. \<(f1, g1) : (f -> Maybe, Maybe -> f)> <(f2, g2) : (a -> Int, Int -> a)>
      (x : f a).
    <comp.apply.f @(f Int) @(Maybe Int) (f1, g1) (\(x : Int). x, \(x : Int). x)>
      (<comp.f @(f a) @(f Int) (f2, g2)> x)

def under : forall a. <(a -> Int, Int -> a)> -> (forall b. b -> a) -> (Int, Int) =
  /\a. \<(f1, g1) : (a -> Int, Int -> a)> (f : forall b. b -> a).
    let <(f2, g2) :
        ((forall b. b -> a) -> forall b. b -> Int, (forall b. b -> Int) -> forall b. b -> a)> =
      <comp.forall @(forall b. b -> a) @(forall b. b -> Int)
         (/\b. (comp.f @(b -> a) @(b -> Int) (f1, g1), comp.g @(b -> a) @(b -> Int) (f1, g1)))>
    in
    (<f2> f @() (),
     <decomp.forall.f @(forall b. b -> a) @(forall b. b -> Int) (f2, g2) @Bool> (f @Bool) True)

def guarded :
    forall a.
    <(a -> Int, Int -> a)> ->
    (<(a -> Int, Int -> a)> -> a) ->
    (a, a, Int) ->
    (Int, (Int, Int, Int)) =
  /\a. \<(f1, g1) : (a -> Int, Int -> a)> (held : <(a -> Int, Int -> a)> -> a)
      (parts : (a, a, Int)).
    let <(f2, g2) :
        ((<(a -> Int, Int -> a)> -> a) -> <(Int -> Int, Int -> Int)> -> Int,
         (<(Int -> Int, Int -> Int)> -> Int) -> <(a -> Int, Int -> a)> -> a)> =
      <(comp.f @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int)
          (f1, g1)
          (\(x : Int). x, \(x : Int). x)
          (f1, g1),
        comp.g @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int)
          (f1, g1)
          (\(x : Int). x, \(x : Int). x)
          (f1, g1))>
    in
    (<f2> held <(\(x : Int). x, \(x : Int). x)>,
     <comp.f @(a, a, Int) @(Int, Int, Int)
          (decomp.1.f @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2),
           decomp.1.g @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2))
          (decomp.3.f @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2),
           decomp.3.g @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2))
          (decomp.2.f @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2),
           decomp.2.g @(<(a -> Int, Int -> a)> -> a) @(<(Int -> Int, Int -> Int)> -> Int) (f2, g2))>
       parts)

def shared : forall a. (a, a) -> [((a, a), (a, a))] =
  /\a. \(x : (a, a)). <\(x : [((a, a), (a, a))]). x> [(x, x)]

def unpack : Hidden -> Int =
  \(h : Hidden).
    case h return Int of
    | Hidden @a <(f1, g1) : (a -> Int, Int -> a)> (p : (a, a)) ->
      <up.Same @Int
         . comp.f @(Same (a, a)) @(Same (Int, Int))
           (comp.f @(a, a) @(Int, Int) (f1, g1) (f1, g1),
            comp.g @(a, a) @(Int, Int) (f1, g1) (f1, g1))>
        (<down.Same @a> (fst @a @a p))
    end

def show2 : (Int, Int) -> IO () = print @(Int, Int) (Show.Tuple2 @Int @Int Show.Int Show.Int)

def main : IO () =
  (>>) @IO Monad.IO @() @()
      (show2
         (under @Int <(\(x : Int). x, \(x : Int). x)>
            (/\b. \(_ : b). unpack ('Hidden @Int <(\(x : Int). x, \(x : Int). x)> (Hidden, -2)))))
    (print @[Double] (Show.List @Double Show.Double) [-0.0, +inf, -inf, +nan])
