(* Xi, Chen and Chen, section 4.2 and figure 10: the two powers again, by quotation. *)
fun power1 n = if n = 0 then `(fn base => 1) else `(fn base => base * ^(power1 (n - 1)) base)
withtype int -> <int -> int>

fun power2 n base = if n = 0 then `1 else `(^base * ^(power2 (n - 1) base))

val square1 = compile `(fn base => ^(power1 2) base)
val square2 = compile `(fn base => ^(power2 2 `base))

fun say text = print (text ^ "\n")
val () = say (showCode (power1 2))
val () = say (showCode `(fn base => ^(power2 2 `base)))
val () = say (Int.toString (square1 9) ^ " " ^ Int.toString (square2 9))
