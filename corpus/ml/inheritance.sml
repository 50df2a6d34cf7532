(* Xi, Chen and Chen, figure 14: inherited methods, the self type, and OBJECT for a subtype. *)
datatype color = Red | Blue

class ObjClass { MSGcopy: selfType => self; }

class Int1Class inherits ObjClass {
  MSGget_x: int;
  MSGset_x (int): unit;
  MSGdouble: unit => self (MSGset_x (2 * self MSGget_x));
}
class ColoredInt1Class inherits Int1Class {
  MSGget_c: color;
  MSGset_c (color): unit;
}
class ('a,'b) PairClass { MSGgetfst: 'a; MSGgetsnd: 'b; }

fun newInt1 (start: int) = let
  val cell = ref start
  fun dispatch MSGget_x = !cell
    | dispatch (MSGset_x n) = (cell := n)
    | dispatch MSGcopy = newInt1 (!cell)
    | dispatch message = superInt1 dispatch message
in dispatch end
withtype int -> OBJ(Int1Class)

fun newColoredInt1 (shade: color, start: int) = let
  val paint = ref shade and cell = ref start
  fun dispatch MSGget_c = !paint
    | dispatch (MSGset_c c) = (paint := c)
    | dispatch MSGget_x = !cell
    | dispatch (MSGset_x n) = (cell := n)
    | dispatch message = superColoredInt1 dispatch message
in dispatch end
withtype color * int -> OBJ(ColoredInt1Class)

fun newPair first second = let
  fun dispatch MSGgetfst = first
    | dispatch MSGgetsnd = second
    | dispatch message = superPair dispatch message
in dispatch end
withtype {'a,'b}. 'a -> 'b -> OBJ(('a,'b)PairClass)

fun say text n = print (text ^ Int.toString n ^ "\n")
val plain = newInt1 1 and painted = newColoredInt1 (Red, 1)

val () = plain MSGcopy (MSGset_x 100)
val () = say "a true copy leaves the original at " (plain MSGget_x)
val () = painted MSGdouble
val () = say "the inherited method doubles it to " (painted MSGget_x)
val () = painted MSGcopy (MSGset_x 100)
val () = say "the inherited copy is the object itself: " (painted MSGget_x)

val both : OBJ((OBJECT(Int1Class), OBJECT(Int1Class))PairClass) = newPair plain painted
val () = say "two classes in one pair: " (both MSGgetfst MSGget_x + both MSGgetsnd MSGget_x)
