(* Xi, Chen and Chen, section 2.2: an abstract type and the lists are both guarded types. *)
typecon TOP = Top of 'a

typecon (type) list = ('a) nil | ('a) cons of 'a * 'a list

fun count nil = 0
  | count (cons (_, rest)) = 1 + count rest

val mixed = cons (Top 1, cons (Top "two", cons (Top count, nil)))
val () = print (Int.toString (count mixed) ^ "\n")
