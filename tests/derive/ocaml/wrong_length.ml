(* A list of one element is not empty. *)
open List

let empty : (int, zero) list_ = cons 1 nil
