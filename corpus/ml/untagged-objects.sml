(* Xi, Chen and Chen, figure 11: every object has the one type OBJ, so any message may be sent. *)
class IntPairClass {
  MSGgetfst: int;
  MSGgetsnd: int;
  MSGsetfst (int): unit;
  MSGsetsnd (int): unit;
}
class OtherClass { MSGfoo: unit; }

fun newIntPair first second = let
  val left = ref first and right = ref second
  fun dispatch MSGgetfst = !left
    | dispatch MSGgetsnd = !right
    | dispatch (MSGsetfst n) = (left := n)
    | dispatch (MSGsetsnd n) = (right := n)
    | dispatch _ = raise UnknownMessage
in dispatch end
withtype int -> int -> OBJ

val pair = newIntPair 1 2
val () = pair (MSGsetfst 10)
val () = print (Int.toString (pair MSGgetfst + pair MSGgetsnd) ^ "\n")
val () = pair MSGfoo handle UnknownMessage => print "not understood\n"
