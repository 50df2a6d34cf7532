(* Rémy, "Typed encoding of objects": classes with the same methods and other fields give one type. *)
class square (side) {
  meth area = side * side
  meth name = "square"
  meth label = self#name ^ " of " ^ Int.toString self#area
}

class box (width, height, title) {
  meth name = title
  meth area = width * height
  meth label = title
}

(* A method that gives a new object makes the type of the class recursive. *)
class counter (n) {
  meth value = n
  meth next = counter (n + 1)
}

val shapes : <area: int, label: string, name: string> list = [square 3, box (2, 5, "a box")]
val () = app (fn shape => print (shape#label ^ "\n")) shapes
val () = print (Int.toString (foldl (fn (shape, sum) => sum + shape#area) 0 shapes) ^ "\n")
val () = print (Int.toString (counter 0)#next#next#value ^ "\n")
