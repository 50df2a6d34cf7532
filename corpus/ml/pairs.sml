(* Xi, Chen and Chen, figures 12 and 13: classes with parameters, and a subclass. *)
datatype color = Red | Blue

class ('a,'b) PairClass {
  MSGgetfst: 'a;
  MSGgetsnd: 'b;
  MSGsetfst ('a): unit;
  MSGsetsnd ('b): unit;
}
class ('a,'b) ColoredPairClass inherits ('a,'b) PairClass {
  MSGgetcolor: color;
  MSGsetcolor (color): unit;
}

fun newPair first second = let
  val left = ref first and right = ref second
  fun dispatch MSGgetfst = !left
    | dispatch MSGgetsnd = !right
    | dispatch (MSGsetfst x) = (left := x)
    | dispatch (MSGsetsnd y) = (right := y)
    | dispatch _ = raise UnknownMessage
in dispatch end
withtype {'a,'b}. 'a -> 'b -> OBJ(('a,'b)PairClass)

fun newColoredPair shade first second = let
  val paint = ref shade and plain = newPair first second
  fun dispatch MSGgetcolor = !paint
    | dispatch (MSGsetcolor c) = (paint := c)
    | dispatch MSGgetfst = plain MSGgetfst
    | dispatch MSGgetsnd = plain MSGgetsnd
    | dispatch (MSGsetfst x) = plain (MSGsetfst x)
    | dispatch (MSGsetsnd y) = plain (MSGsetsnd y)
    | dispatch _ = raise UnknownMessage
in dispatch end
withtype {'a,'b} color -> 'a -> 'b -> OBJ (('a,'b)ColoredPairClass)

fun line pair = print (pair MSGgetfst ^ " " ^ Int.toString (pair MSGgetsnd) ^ "\n")
withtype {a <: (string, int) PairClass} OBJ(a) -> unit

val painted = newColoredPair Red "painted" 2
val () = line (newPair "plain" 1)
val () = (painted (MSGsetsnd 3); painted (MSGsetcolor Blue); line painted)
val () = print (if painted MSGgetcolor = Blue then "blue\n" else "red\n")
