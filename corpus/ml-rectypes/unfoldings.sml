(* Rémy, "Equirecursive types": the exercises. Each function is the identity, between two ways of
   writing one infinite tree. *)
datatype 'a A = A of 'a | EndA
datatype 'a B = B of 'a | EndB

fun oneAndTwo x = x
withtype (mu 'a. 'a A) -> (mu 'a. 'a A A)

fun twoAndThree x = x
withtype (mu 'a. 'a A A) -> (mu 'a. 'a A A A)

fun rotated x = x
withtype (mu 'a. 'a B A) -> (mu 'a. 'a A B) A

fun depth EndA = 0
  | depth (A inner) = 1 + depth inner

fun alternations (A (B inner)) = 1 + alternations inner
  | alternations _ = 0

val () = print (Int.toString (depth (twoAndThree (oneAndTwo (A (A (A EndA)))))) ^ "\n")
val () = print (Int.toString (alternations (rotated (A (B (A (B EndA)))))) ^ "\n")
