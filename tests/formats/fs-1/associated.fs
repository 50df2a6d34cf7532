calculus fs 1
module Main

data HasFlag @k (a : k) where
  | HasFlag.Dict

family Flag @k (a : k) : Type

data Toggles @k (a : k) where
  | Toggles.Dict (HasFlag @k a -> Flag @k a -> Flag @k a)

def toggle : forall k (a : k). Toggles @k a -> HasFlag @k a -> Flag @k a -> Flag @k a =
  /\k (a : k). \(d : Toggles @k a).
    case d return HasFlag @k a -> Flag @k a -> Flag @k a of
    | Toggles.Dict (field : HasFlag @k a -> Flag @k a -> Flag @k a) -> field
    end

def HasFlag.Int : HasFlag @Type Int = HasFlag.Dict @Type @Int

axiom Flag.Int : <(Flag @Type Int -> Bool, Bool -> Flag @Type Int)>

def Toggles.Int : Toggles @Type Int = Toggles.Dict @Type @Int Toggles.Int.toggle

def Toggles.Int.toggle : HasFlag @Type Int -> Flag @Type Int -> Flag @Type Int =
  \(dHasFlag : HasFlag @Type Int) (x : Flag @Type Int). <down.Flag.Int> (not (<up.Flag.Int> x))

data Endo @k (a : k) where
  | Endo @b <(Flag @k a -> b, b -> Flag @k a)> (b -> b)

def after : forall k (a : k). Endo @k a -> Endo @k a -> Endo @k a =
  /\k (a : k). \(x : Endo @k a) (y : Endo @k a).
    case x return Endo @k a of
    | Endo @b <(f1, g1) : (Flag @k a -> b, b -> Flag @k a)> (f : b -> b) ->
      case y return Endo @k a of
      | Endo @b1 <(f2, g2) : (Flag @k a -> b1, b1 -> Flag @k a)> (g : b1 -> b1) ->
        Endo @k @a @(Flag @k a) <(\(x : Flag @k a). x, \(x : Flag @k a). x)>
          ((.) @b @(Flag @k a) @(Flag @k a)
             (<comp.f @(b -> b) @(b -> Flag @k a) (g1, f1)> f)
             (<comp.f @(b1 -> b1) @(Flag @k a -> b) (g1 . f1 . g2, f2 . g1 . f1) (f1 . g2, f2 . g1)>
                g))
      end
    end

def use : forall k (a : k). Endo @k a -> Flag @k a -> Flag @k a =
  /\k (a : k). \(x : Endo @k a).
    case x return Flag @k a -> Flag @k a of
    | Endo @b <(f1, g1) : (Flag @k a -> b, b -> Flag @k a)> (f : b -> b) ->
      <comp.f @(b -> b) @(Flag @k a -> Flag @k a) (g1, f1) (g1, f1)> f
    end

def main : IO () =
  let <(f1, g1) : (Show (Flag @Type Int) -> Show Bool, Show Bool -> Show (Flag @Type Int))> =
    <(comp.f @(Show (Flag @Type Int)) @(Show Bool) (up.Flag.Int, down.Flag.Int),
      comp.g @(Show (Flag @Type Int)) @(Show Bool) (up.Flag.Int, down.Flag.Int))>
  in
  (>>) @IO Monad.IO @() @()
      (print @(Flag @Type Int)
         (<g1> Show.Bool)
         (toggle @Type @Int Toggles.Int HasFlag.Int (<down.Flag.Int> True)))
    (print @(Flag @Type Int)
       (<g1> Show.Bool)
       (use @Type @Int
          (after @Type @Int
             (Endo @Type @Int @(Flag @Type Int)
                <(\(x : Flag @Type Int). x, \(x : Flag @Type Int). x)>
                (<comp.f @(Bool -> Bool) @(Flag @Type Int -> Flag @Type Int)
                      (down.Flag.Int, up.Flag.Int)
                      (down.Flag.Int, up.Flag.Int)> not))
             (Endo @Type @Int @(Flag @Type Int)
                <(\(x : Flag @Type Int). x, \(x : Flag @Type Int). x)>
                (\(x : Flag @Type Int). <down.Flag.Int> ((&&) (<up.Flag.Int> x) False))))
          (<down.Flag.Int> True)))
