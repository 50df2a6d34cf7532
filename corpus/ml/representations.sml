(* Xi, Chen and Chen, section 1: a term that stands for a type chooses how a value is printed. *)
typecon (type) TY =
    (int) TYint
  | {'a,'b}.('a * 'b) TYtup of 'a TY * 'b TY
  | {'a,'b}.('a -> 'b) TYfun of 'a TY * 'b TY
  | {'a}.('a TY) TYtyp of 'a TY

fun render TYint n = int2string n
  | render (TYtup (left, right)) (x, y) = "(" ^ render left x ^ ", " ^ render right y ^ ")"
  | render (TYfun _) _ = "[a function value]"
  | render (TYtyp _) _ = "[a type value]"
withtype {'a}. 'a TY -> 'a -> string

val binary : (int * int -> int) TY = TYfun (TYtup (TYint, TYint), TYint)

fun say text = print (text ^ "\n")
val () = say (render (TYtup (TYint, TYtup (TYint, TYint))) (1, (2, 3)))
val () = say (render binary (op +))
val () = say (render (TYtyp binary) binary)
