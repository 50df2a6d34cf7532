(* Appending lists whose types give their lengths (Mandelbaum and Stump, section 7.3). *)
open List

(* The extra parameter carries the length of the second list. *)
module Append = Match (struct type ('a, 'm, 'n) t = ('a, ('m, 'n) plus) list_ end)
module Items = Match (struct type ('a, 'm, 's) t = 'a list end)

let rec append : 'm. ('a, 'm) list_ -> ('a, 'n) list_ -> ('a, ('m, 'n) plus) list_ =
  fun first second ->
    Append.gmatch first {
      nil_case = convert zero_plus second;
      cons_case = (fun x rest -> convert succ_plus (cons x (append rest second)));
      convert_case = (fun same list -> convert (under_plus same) (append list second));
    }

let rec items : 'n. ('a, 'n) list_ -> 'a list = fun list ->
  Items.gmatch list {
    nil_case = [];
    cons_case = (fun x rest -> x :: items rest);
    convert_case = (fun _ list -> items list);
  }

let () =
  let three : (int, (zero succ succ, zero succ) plus) list_ =
    append (cons 1 (cons 2 nil)) (cons 3 nil) in
  assert (items three = [1; 2; 3]);
  assert (items (append three three) = [1; 2; 3; 1; 2; 3])
