(* Xi, Chen and Chen, section 4.3: the argument of a binary method is of the receiver's own class. *)
class EqClass {
  MSGeq (selfType): bool;
  MSGneq (other: selfType): bool => not (self (MSGeq other));
}
class NumberClass inherits EqClass { MSGvalue: int; }

fun newNumber n = let
  fun dispatch MSGvalue = n
    | dispatch (MSGeq other) = other MSGvalue = n
    | dispatch message = superNumber dispatch message
in dispatch end
withtype int -> OBJ(NumberClass)

fun verdict (one, other) = if one (MSGneq other) then "differ\n" else "agree\n"
withtype {a <: EqClass} OBJ(a) * OBJ(a) -> string

val () = print (verdict (newNumber 1, newNumber 1))
val () = print (verdict (newNumber 1, newNumber 2))
