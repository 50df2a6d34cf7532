//! Texts that the reader must refuse.

use crate::{HEADER, try_read};
use gadtc_base::Limits;
use gadtc_text::codes;

/// Each error with its code and the text that it blames.
fn errors(text: &str) -> String {
    let errors = try_read(text, Limits::default()).err().unwrap_or_else(|| panic!("read {text}"));
    let line = |error: &gadtc_fc::Diagnostic| {
        let labels: String =
            error.labels.iter().map(|label| format!(" ({})", label.message)).collect();
        format!(
            "  {} at {:?}: {}{labels}\n",
            error.code,
            &text[error.primary.span.range()],
            error.message
        )
    };
    errors.iter().map(line).collect()
}

#[test]
fn each_fault_has_a_message_and_a_place() {
    let headers = [
        "",
        "main = 1",
        "calculus fc 0",
        "calculus fc 3",
        "calculus lambda 1",
        "calculus fc 1 def",
    ];
    let declarations = [
        "f : Int = 0",
        "def f : Int",
        "def f : Int = (0  def g : = 1",
        "def Prelude.f : Int = 0",
        "def f : forall a.a = f",
        "def f : Int = case f of end",
        "def f : Int = case f return Int of | _ -> 0 | 1 -> 1 end",
        "def f : Int = case f return Int of | () (x : Int) @a -> 0 end",
        "def f : Int = \\(end : Int). 0",
        "def f : Int = \u{201c}x\u{201d}",
        "def f : Int = 9223372036854775808",
        "def f : Int = 12x",
        "def f : Int = \"open",
        "def f : Int = '\\u{110000}'",
        "def f : Int = g  def h : T = 0",
        "def f : Int = Prelude.f",
        "def f : Int = (\\(x : Int). x) x",
        "def f : Int = let x : Int = x in 0",
        "def f : forall a. a = f @a",
        "def f : (let type t = Int in t) -> t = f",
        "def f : Int = 0 |> c",
        "def f : Int = /\\a. 0 |> a",
        "def f : <Int> = 0",
        "def f : let proof p = <Int> in Int = 0",
        "def f : Arbitrary = 0",
        "def f : Int = 0  def f : Int = 1",
        "data T where | K | K  family T : Type",
        "def f : Int = let rec | x : Int = 0 | x : Int = 1 in x",
        "axiom A : Int ~ Int",
        "axiom A : Arbitrary Type ~ Int",
        "family F : Type  family G : Type where | A : F ~ Int",
    ];
    let mut report = String::new();
    for (header, texts) in [("", &headers[..]), (HEADER, &declarations)] {
        for text in texts {
            report += &format!("> {text}\n{}", errors(&format!("{header}{text}")));
        }
    }
    insta::assert_snapshot!(report);
}

fn first_code(declarations: &str, limits: Limits) -> Option<gadtc_fc::Code> {
    try_read(&format!("{HEADER}{declarations}"), limits).err().map(|errors| errors[0].code)
}

#[test]
fn tuples_have_a_largest_size() {
    let tuple = |part: &str| format!("({})", [part; 63].join(", "));
    for text in [
        format!("def f : {} = 0", tuple("Int")),
        format!("def f : Int = {}", tuple("0")),
        format!("def f : Int = 0 |> {}", tuple("<Int>")),
        format!("def f : Int = case 0 return Int of | {} -> 0 end", tuple("_ : Int")),
    ] {
        assert_eq!(first_code(&text, Limits::default()), Some(codes::LARGE_TUPLE));
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("def f : Int = {}0{}", "(".repeat(depth), ")".repeat(depth));
    let limits = Limits { nesting: 10, ..Limits::default() };
    assert_eq!(first_code(&nested(10), limits), None);
    assert_eq!(first_code(&nested(11), limits), Some(codes::TOO_DEEP));
    assert_eq!(first_code(&nested(1_000_000), Limits::default()), Some(codes::TOO_DEEP));
}

#[test]
fn an_error_deep_inside_is_found_without_trying_again() {
    for opener in ["sym (", "forall (a : ", "{", "let proof p = ", "F @(", "c -> ["] {
        let text = format!("def f : Int = 0 |> {}!", opener.repeat(300));
        assert_eq!(first_code(&text, Limits::default()), Some(codes::SYNTAX));
    }
    for opener in ["f (", "case ", "let x : Int = ", "case f return Int of | 0 -> "] {
        let text = format!("def f : Int = {}!", opener.repeat(300));
        assert_eq!(first_code(&text, Limits::default()), Some(codes::SYNTAX));
    }
}

#[test]
fn abbreviations_cannot_make_exponentially_many_types() {
    let mut ty = (0..40).map(|level| format!("a{level} -> ")).collect::<String>() + "Int";
    for level in (0..40).rev() {
        ty = format!("forall a{level}. let type t = {ty} in (t, forall b. t)");
    }
    assert_eq!(first_code(&format!("def f : {ty} = f"), Limits::default()), Some(codes::TOO_LARGE));
}
