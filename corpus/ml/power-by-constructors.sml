(* Xi, Chen and Chen, section 4.2: two ways to stage a power, with the code built by hand. *)
fun power1 n =
  if n = 0 then HOASlam (fn _ => HOASlift 1)
  else HOASlam (fn (base: int HOAS) =>
    HOASapp (HOASlift *, HOAStup (base, HOASapp (power1 (n - 1), base))))
withtype int -> (int -> int) HOAS

fun power2 n base =
  if n = 0 then HOASlift 1 else HOASapp (HOASlift *, HOAStup (base, power2 (n - 1) base))
withtype int -> (int) HOAS -> (int) HOAS

fun report code = print (showCode code ^ " gives " ^ Int.toString (compile code 9) ^ "\n")

val () = report (power1 2)
val () = report (HOASlam (fn (base: int HOAS) => power2 2 base))
