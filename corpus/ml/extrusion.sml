(* Xi, Chen and Chen, section 4.2: a splice compiles a variable, which has no value yet. *)
val leaky : <int HOAS -> int> = `(fn inner: int HOAS => ^(compile `(inner)))

val () = print "the code is built\n"
val () = ignore (compile leaky) handle OpenCode _ => print "but it cannot be compiled\n"
