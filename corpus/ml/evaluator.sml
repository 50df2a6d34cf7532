(* Xi, Chen and Chen, section 1: higher-order abstract syntax, and an evaluator that keeps types. *)
typecon (type) HOAS =
    {'a}. ('a) HOASlift of 'a
  | {'a,'b}. ('a * 'b) HOAStup of 'a HOAS * 'b HOAS
  | {'a,'b}. ('a -> 'b) HOASlam of 'a HOAS -> 'b HOAS
  | {'a,'b}. ('b) HOASapp of ('a -> 'b) HOAS * 'a HOAS
  | {'a}. ('a) HOASfix of 'a HOAS -> 'a HOAS

fun eval (HOASlift value) = value
  | eval (HOAStup (l, r)) = (eval l, eval r)
  | eval (HOASlam body) = fn x => eval (body (HOASlift x))
  | eval (HOASapp (function, argument)) = (eval function) (eval argument)
  | eval (whole as HOASfix body) = eval (body whole)
withtype {'a}. 'a HOAS -> 'a

val application : ((int -> int) -> int -> int) HOAS =
  HOASlam (fn (f: (int -> int) HOAS) => HOASlam (fn (n: int HOAS) => HOASapp (f, n)))

val sum = HOASapp (HOASlift (op +), HOAStup (HOASlift 40, HOASlift 2))

val () = print (Int.toString (eval application (fn n => n * n) 7) ^ "\n")
val () = print (Int.toString (eval sum) ^ "\n")
