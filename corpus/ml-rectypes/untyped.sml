(* Rémy, "Equirecursive types": every term of the untyped lambda calculus has the type U. *)
type U = mu 'a. 'a -> 'a

val identity : U = fn x => x
val twice : U = fn x => x x
val zero : U = fn f => fn x => x
val successor : U = fn n => fn f => fn x => f (n f x)
val times : U = fn m => fn n => fn f => m (n f)
val fixed : U = fn f => (fn x => f (fn v => x x v)) (fn x => f (fn v => x x v))
val isZero : U = fn n => n (fn _ => zero) (fn x => fn _ => x)
val predecessor : U = fn n => fn f => fn x => n (fn g => fn h => h (g f)) (fn _ => x) identity

val factorial : U = fixed (fn again => fn n =>
  isZero n (fn _ => successor zero) (fn _ => times n (again (predecessor n))) identity)

fun count (numeral : U) = let val calls = ref 0
in numeral (fn x => (calls := !calls + 1; x)) identity; !calls end

val two = successor (successor zero)
val () = print (Int.toString (count (twice two)) ^ "\n")
val () = print (Int.toString (count (factorial (twice two))) ^ "\n")
