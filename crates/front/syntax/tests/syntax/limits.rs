use crate::{parse, parse_with};
use gadtc_base::{Code, Limits};
use gadtc_syntax::{Options, codes};

fn codes_of(text: &str, nesting: u32) -> Vec<Code> {
    let options = Options { limits: Limits { nesting, ..Limits::default() }, ..Options::default() };
    parse_with(text, options).err().into_iter().flatten().map(|error| error.code).collect()
}

#[test]
fn a_million_open_parentheses() {
    let errors = parse_with(&"(".repeat(1_000_000), Options::default()).unwrap_err();
    assert!(matches!(&errors[..], [only] if only.message.contains("--max-nesting")));
}

#[test]
fn every_kind_of_nesting_is_counted_and_fits_the_stack() {
    let forms = [
        ("x = ", "[", "1", "]"),
        ("x = ", "\\y -> ", "1", ""),
        ("x = ", "if a then b else ", "1", ""),
        ("x = ", "do { (a, b) <- ", "c", "; d }"),
        ("x = ", "let y = 1 in ", "y", ""),
        ("x = 1", " where x = 1", "", ""),
        ("f ", "y@", "z = 1", ""),
        ("f :: ", "(T ", "a", ")"),
    ];
    for (start, open, middle, close) in forms {
        let text = [start, &open.repeat(2_000), middle, &close.repeat(2_000)].concat();
        assert_eq!(codes_of(&text, 5_000), [], "{open}");
        assert_eq!(codes_of(&text, 1_000), [codes::NESTING_LIMIT], "{open}");
    }
}

#[test]
fn long_chains_do_not_count_as_nesting() {
    let text = format!("f :: {}a\nf = {}1", "a -> ".repeat(30_000), "1 + ".repeat(30_000));
    assert_eq!(codes_of(&text, 2), []);
}

#[test]
fn tuples_have_at_most_62_components() {
    for form in ["x = (#a)", "f (#a) = 1", "x :: (#a)", "x :: '(#a)"] {
        parse(&form.replace('#', &"a,".repeat(61)));
        assert_eq!(codes_of(&form.replace('#', &"a,".repeat(62)), 9), [codes::TUPLE_TOO_LARGE]);
    }
    assert_eq!(codes_of(&format!("x = ({})", ",".repeat(62)), 9), [codes::TUPLE_TOO_LARGE]);
}

#[test]
fn errors_stop_after_fifty() {
    assert_eq!(codes_of(&"\0\n".repeat(1_000), 9).len(), 50);
    assert_eq!(codes_of(&"x = =\n".repeat(1_000), 9).len(), 50);
}
