//! Which declarations of a small library are adopted, and that the result is a sound program.

use gadtc_base::{FileId, Limits};
use gadtc_fc::{Home, Program};
use gadtc_rewrite::adopt;

const HEADER: &str = "calculus fc 1\nmodule Main\n";

const LIBRARY: &str = r"
data Eq a b where | Refl {a ~ b}
data Plain where | Plain
data Holder where | Holder (Eq Int Int)
family Closed a : Type where | Closed.1 : Closed Int ~ Bool
family Open a : Type
axiom Open.Int : Open Int ~ Eq Int Int
def same : forall a. Eq a a = /\a. Refl @a @a {<a>}
def held : Holder = Holder (same @Int)
def plain : Plain = Plain
def unused : Eq Int Int = same @Int
";

fn read(program: &mut Program, text: &str) {
    let read = gadtc_text::read(program.clone(), FileId::new(0), text, Limits::default());
    *program = read.unwrap().into_fc().unwrap();
    gadtc_kernel::check(program, Home::User).unwrap();
}

fn library() -> Program {
    let mut program = Program::new();
    read(&mut program, &format!("{HEADER}{LIBRARY}"));
    program.items.clear();
    program.data.iter_mut().for_each(|it| it.home = Home::Library);
    program.families.iter_mut().for_each(|it| it.home = Home::Library);
    program.axioms.iter_mut().for_each(|it| it.home = Home::Library);
    program.definitions.iter_mut().for_each(|it| it.home = Home::Library);
    program.stored.bytes = program.store_bodies().leak();
    program
}

/// The text of `declarations` once all that has equations is adopted, which must check and read back.
fn adopted(declarations: &str) -> String {
    let mut program = library();
    read(&mut program, &format!("{HEADER}{declarations}"));
    adopt(&mut program, |_, _, mentions| mentions.has_equations);
    gadtc_kernel::check(&mut program, Home::User).unwrap();
    let left = gadtc_rewrite::adoptable(&program, |_, _, mentions| mentions.has_equations);
    assert_eq!(left, [], "these are still reached in the library");
    let text = gadtc_text::print(&program);
    read(&mut library(), &text);
    text
}

/// The names that `text` declares, in order.
fn declared(text: &str) -> Vec<&str> {
    let starts = ["data ", "family ", "axiom ", "def "];
    let headings = text.lines().filter(|line| starts.iter().any(|word| line.starts_with(word)));
    headings.map(|line| line.split(' ').nth(1).unwrap()).collect()
}

#[test]
fn what_need_not_change_stays_in_the_library() {
    assert_eq!(declared(&adopted("def x : Plain = plain")), ["x"]);
}

#[test]
fn what_leads_to_a_change_is_adopted_too_and_nothing_else() {
    let text = adopted("def x : (Holder, Plain) = (held, plain)");
    assert_eq!(declared(&text), ["x", "Eq", "Holder", "same", "held"]);
}

#[test]
fn a_copy_gives_way_to_the_users_name() {
    let text = adopted("data Eq where | Refl  def same : Prelude.Eq Int Int = Prelude.same @Int");
    assert_eq!(declared(&text), ["Eq", "same", "Library.Eq", "library.same"]);
    assert!(text.contains("| Library.Refl {a ~ b}"), "{text}");
}

#[test]
fn a_closed_family_brings_its_axioms() {
    let text = adopted("def x : Closed Int = True |> sym Closed.1");
    assert_eq!(declared(&text), ["x", "Closed"]);
}

#[test]
fn the_users_axiom_of_an_open_family_moves_to_the_copy() {
    let text = adopted("axiom Open.Bool : Open Bool ~ Int  def x : Open Bool = 1 |> sym Open.Bool");
    assert_eq!(declared(&text), ["Open.Bool", "x", "Eq", "Open", "Open.Int"]);
}

#[test]
fn kinds_and_assumptions_follow_the_copies() {
    let text = adopted(
        r"data Tag (h : Holder)
          def x : forall (h : Holder) a. {a ~ Eq Int Int} => Tag h -> a =
            /\(h : Holder) a. \{c : a ~ Eq Int Int} (_ : Tag h). same @Int |> sym c",
    );
    assert_eq!(declared(&text), ["Tag", "x", "Eq", "Holder", "same"]);
}
