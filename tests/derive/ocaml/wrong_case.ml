(* The case for integers must take an integer. *)
open Rep

module Printer = Match (struct type ('a, 's) t = 'a -> string end)

let change (cases : 's Printer.cases) = { cases with r_int_case = string_of_bool }
