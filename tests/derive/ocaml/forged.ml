(* Only the constructors make values, or the cast would be unsafe. *)
open Rep

let forged : int rep = fun _ -> assert false
