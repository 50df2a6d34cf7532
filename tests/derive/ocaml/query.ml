(* Printing and querying by type representation (Mandelbaum and Stump, section 7.2). *)
open Rep

module Printer = Match (struct type ('a, 's) t = 'a -> string end)

let rec show : 'a. 'a rep -> 'a -> string = fun rep ->
  Printer.gmatch rep {
    r_int_case = string_of_int;
    r_unit_case = (fun () -> "unit");
    r_tuple_case = (fun a b (x, y) -> "(tuple " ^ show a x ^ " " ^ show b y ^ ")");
    r_sum_case = (fun a b -> function
      | Left x -> "(left " ^ show a x ^ ")"
      | Right y -> "(right " ^ show b y ^ ")");
    r_list_case = (fun a xs -> "(list " ^ String.concat " " (List.map (show a) xs) ^ ")");
  }

let rec query : 'a. 'a rep -> int list -> 'a -> string = fun rep -> function
  | [] -> show rep
  | step :: rest ->
    Printer.gmatch rep {
      r_int_case = (fun _ -> "nothing there");
      r_unit_case = (fun () -> "nothing there");
      r_tuple_case = (fun a b (x, y) -> if step = 0 then query a rest x else query b rest y);
      r_sum_case = (fun a b -> function Left x -> query a rest x | Right y -> query b rest y);
      r_list_case = (fun a xs -> query a rest (List.nth xs step));
    }

let () =
  let rep = r_tuple r_int (r_list (r_sum r_int r_unit)) and value = (1, [Left 2; Right ()]) in
  assert (show rep value = "(tuple 1 (list (left 2) (right unit)))");
  assert (query rep [1; 1] value = "(right unit)");
  assert (query rep [1; 0; 0] value = "2");
  assert (query rep [0; 0] value = "nothing there")
