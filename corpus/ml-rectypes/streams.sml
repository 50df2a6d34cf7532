(* Inferred recursive types. One with a type variable in it is generalised under its equation. *)
type 'a stream = mu 's. unit -> 'a * 's

fun from n () = (n, from (n + 1))

fun take 0 _ = []
  | take count stream = let val (first, rest) = stream () in first :: take (count - 1) rest end

fun transform f stream () = let val (first, rest) = stream () in (f first, transform f rest) end
withtype {'a,'b}. ('a -> 'b) -> 'a stream -> 'b stream

fun hungry _ = hungry
val full = hungry hungry hungry

val () = print (String.concatWith " " (take 4 (transform Int.toString (from 7))) ^ "\n")
