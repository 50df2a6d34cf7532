(* Xi, Chen and Chen, section 4.1 and figure 8: a format decides how many arguments follow it. *)
typecon (type) FORMAT =
    (int -> 'a) I of 'a FORMAT
  | (char -> 'a) C of 'a FORMAT
  | ('a) S_ of string * 'a FORMAT
  | (string) S0 of string

fun sprintf format = let
  fun after done (I rest) = (fn n => after (done ^ int2string n) rest)
    | after done (C rest) = (fn c => after (done ^ char2string c) rest)
    | after done (S_ (text, rest)) = after (done ^ text) rest
    | after done (S0 text) = done ^ text
  withtype string -> 'a FORMAT -> 'a
in after "" format end
withtype 'a FORMAT -> 'a

infixr $
fun function $ argument = function argument
fun S text rest = S_ (text, rest)

val both = S "int i = " $ I $ S " and char c = " $ C $ S0 ""
val fill : int -> char -> string = sprintf both
val () = print (fill 1 #"a" ^ "\n")
