(* Xi, Chen and Chen, section 4.2 and figure 9: from higher-order to first-order syntax. *)
typecon (type) HOAS =
    {'a}. ('a) HOASlift of 'a
  | {'a,'b}. ('a * 'b) HOAStup of 'a HOAS * 'b HOAS
  | {'a,'b}. ('a -> 'b) HOASlam of 'a HOAS -> 'b HOAS
  | {'a,'b}. ('b) HOASapp of ('a -> 'b) HOAS * 'a HOAS
  | {'a,'b}. ('a) HOASfix of 'a HOAS -> 'a HOAS
  | {'a}. ('a) HOASvar of string
  | {'a}. ('a) HOASif of bool HOAS * 'a HOAS * 'a HOAS

typecon FOAS =
    FOASvar of string
  | {'a}. FOASlift of 'a
  | FOAStup of FOAS * FOAS
  | FOASlam of string * FOAS
  | FOASapp of FOAS * FOAS
  | FOASfix of string * FOAS
  | FOASif of FOAS * FOAS * FOAS

val new_name: unit -> string

fun flatten (HOASvar x) = FOASvar x
  | flatten (HOASlift value) = FOASlift value
  | flatten (HOAStup (l, r)) = FOAStup (flatten l, flatten r)
  | flatten (HOASlam body) = FOASlam (opened body)
  | flatten (HOASapp (function, argument)) = FOASapp (flatten function, flatten argument)
  | flatten (HOASfix body) = FOASfix (opened body)
  | flatten (HOASif (test, yes, no)) = FOASif (flatten test, flatten yes, flatten no)
withtype {'a}. 'a HOAS -> FOAS

and opened body = let val x = new_name () in (x, flatten (body (HOASvar x))) end
withtype {'a,'b}. ('a HOAS -> 'b HOAS) -> string * FOAS

fun node name parts = name ^ "(" ^ String.concatWith ", " parts ^ ")"

fun write (FOASvar x) = node "FOASvar" [x]
  | write (FOASlift _) = node "FOASlift" ["_"]
  | write (FOAStup (l, r)) = node "FOAStup" [write l, write r]
  | write (FOASlam (x, body)) = node "FOASlam" [x, write body]
  | write (FOASapp (l, r)) = node "FOASapp" [write l, write r]
  | write (FOASfix (x, body)) = node "FOASfix" [x, write body]
  | write (FOASif (test, yes, no)) = node "FOASif" (map write [test, yes, no])

val () = print (write (flatten (HOASlam (fn x => x))) ^ "\n")
val () = print (write (flatten `(fn (n: int) => n * n)) ^ "\n")
