//! The forms that belong to one calculus.

use crate::read_any;
use gadtc_text::print_any;

const GUARDED: &str = r"calculus guarded 1
module Main

data T (a : Type) where
  | K {a ~ Int} Int

def f : forall a. {a ~ Int} => T a -> (a, T Int) =
  /\a. \{a ~ Int} (t : T a).
    case t return (a, T Int) of
    | K {a ~ Int} (n : Int) -> ((n : a), K @Int {} (((\(x : Int). x) : Int -> Int) n))
    end
";

#[test]
fn guarded_text_has_equations_and_no_coercions() {
    assert_eq!(print_any(&read_any(GUARDED, Default::default()).unwrap()), GUARDED);
    for (old, new) in [
        ("(n : a)", "n |> <a>"),
        ("(n : a)", "(n, n : a)"),
        ("(n : a)", "let proof p = <a> in n"),
        ("{}", "{<Int>}"),
        ("\\{a ~ Int}", "\\{c : a ~ Int}"),
        ("guarded", "fc"),
    ] {
        assert!(read_any(&GUARDED.replace(old, new), Default::default()).is_err(), "{new}");
    }
}
