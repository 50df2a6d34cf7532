//! Texts that are written by hand.

use crate::{HEADER, assert_well_typed, parse, round_trip};
use gadtc_fc::{Body, Home};
use gadtc_text::{Landmark, header, print, print_with_sites};

const EVALUATOR: &str = include_str!("texts/evaluator.fc");
const FORMS: &str = include_str!("texts/forms.fc");

/// The text that `declarations` print as, without its header, once the kernel has taken both.
fn reprinted(declarations: &str) -> String {
    let mut program = parse(&format!("{HEADER}{declarations}"));
    assert_well_typed(&mut program);
    let (text, mut again) = round_trip(&program);
    assert_well_typed(&mut again);
    text[HEADER.len()..].trim().to_owned()
}

#[test]
fn well_typed_texts_print_as_they_are_written() {
    for text in [EVALUATOR, FORMS, include_str!("texts/names.fc"), include_str!("texts/forms-2.fc")]
    {
        let mut program = parse(text);
        assert_well_typed(&mut program);
        let printed = print(&program);
        assert!(printed == text, "it printed as\n{printed}");
    }
}

#[test]
fn comments_line_endings_and_spacing_do_not_matter() {
    let commented = format!("\u{feff}-- caf\u{e9}\n{}", EVALUATOR.replace('\n', " -- def (\r\n"));
    let one_line = EVALUATOR.split_whitespace().collect::<Vec<_>>().join("\t");
    for text in [commented, one_line] {
        assert_eq!(header(&text), Some(("fc", 1)));
        assert_eq!(print(&parse(&text)), EVALUATOR);
    }
    assert_eq!(print(&parse(&FORMS.replace('\n', "\r\n"))), FORMS);
}

#[test]
fn the_header_is_found_only_in_target_text() {
    assert_eq!(header("calculus fomega 12\n?"), Some(("fomega", 12)));
    for other in ["", "module Main where", "calculus = 1", "calculus fc", "calculusfc 1"] {
        assert_eq!(header(other), None);
    }
}

#[test]
fn optional_marks_are_put_right() {
    let text = "data P (k : Type) (a : k) where
        def \u{3bb} : forall (a : Type). P Type @a -> [] (Char) = /\\a. \\(_ : P Type a). \"\u{e9}\"";
    insta::assert_snapshot!(reprinted(text), @r#"
    data P @k (a : k)

    def `\u{3bb}` : forall a. P @Type a -> String = /\a. \(_ : P @Type a). "\u{e9}"
    "#);
}

#[test]
fn abbreviations_stand_inside_their_binders_and_near_their_uses() {
    let large = |a: &str| format!("({})", [a; 21].join(", "));
    let (a, b, int) = (large("a"), large("b"), large("Int"));
    let text = format!(
        "data T a where | A {a} | B @b {{a ~ {b}}} {a} {b}
         family F a : Type   axiom F.1 a : F {a} ~ [{a}]
         def f : forall a. T a -> {int} -> (forall b. {b} -> {b}) -> {int} =
           /\\a. \\(t : T a) (n : {int}) (g : forall b. {b} -> {b}).
             case t return {int} of
             | A (x : {a}) -> n
             | B @b {{c : a ~ {b}}} (x : {a}) (y : {b}) ->
               let proof both = (c, <{b}>) in
               let z : (a, {b}) = (y, y) |> sym both |> both |> sym both in n
             end"
    );
    insta::assert_snapshot!(reprinted(&text));
}

#[test]
fn a_library_name_gives_way_to_the_users() {
    let mut program = parse(&format!("{HEADER}def id : Int = 1  def one : Int = 1"));
    program.items.clear();
    program.definitions.iter_mut().for_each(|definition| definition.home = Home::Library);
    let text = format!("{HEADER}\ndef id : (Int, Int, Int) = (Prelude.id, one, id)\n");
    let read = gadtc_text::read(program, gadtc_base::FileId::new(0), &text, Default::default());
    let program = read.unwrap().into_fc().unwrap();
    assert_eq!(print(&program), text);
    let Body::Term(body) = &program.definitions.last().unwrap().body else { panic!() };
    let mut used = Vec::new();
    body.each_child(|term| used.push(format!("{:?}", term.kind)));
    assert_eq!(used, ["Global(0)", "Global(1)", "Global(2)"]);
}

#[test]
fn the_kernel_s_refusals_have_places() {
    let text = EVALUATOR.replace("0 |> sym c1", "0 |> c1");
    let mut program = parse(&text);
    let refusals = gadtc_kernel::check(&mut program, Home::User).unwrap_err();
    assert_eq!(&text[program.origins.span(refusals[0].site).range()], "0 |> c1");
}

#[test]
fn printed_parts_are_found_by_their_sites() {
    let program = parse(FORMS);
    let (text, placed) = print_with_sites(&gadtc_calculi::AnyProgram::Fc(program.clone()));
    assert_eq!(text, FORMS);
    for one in &placed {
        let (printed, read) =
            (&text[one.range.clone()], &text[program.origins.span(one.site).range()]);
        match one.part {
            Landmark::Pattern => assert_eq!(printed, read),
            Landmark::Proof => assert_eq!(printed, format!("{{{read}}}")),
            Landmark::Cast => assert!(printed.starts_with("|> ") && read.ends_with(printed)),
            Landmark::Declaration => assert!(printed.split(' ').take(2).any(|word| word == read)),
            other => panic!("only a view has {other:?}"),
        }
    }
    let count = |part| placed.iter().filter(|one| one.part == part).count();
    assert_eq!([Landmark::Cast, Landmark::Proof, Landmark::Pattern].map(count), [6, 2, 5]);
}
