use gadtc_base::FileId;
use gadtc_syntax::{ast::Module, parse_module};

fn parse(text: &str) -> Module {
    parse_module(FileId::new(0), text, Default::default()).unwrap()
}

/// A large file is cut into runs, here mostly at lines that begin no declaration.
#[test]
fn a_cut_changes_nothing() {
    let unit = "f 0 = R {\na = 1,\nb = 2\n}\nf n = if a\nthen b\nelse c\n";
    let text =
        format!("{}g = )\n{}h = do\n{}", unit.repeat(900), unit.repeat(900), "x\n".repeat(9000));
    let module = parse(&text);
    let [f, h] = &module.declarations.values.bindings[..] else { panic!("two functions") };
    assert_eq!(format!("{f:?}").matches("Clause").count(), 3600);
    assert_eq!(text[h.span.range()].lines().count(), 9001);
    assert!(matches!(&module.errors[..], [only] if &text[only.primary.span.range()] == ")"));
}

#[test]
fn a_broken_header_or_import_ends_the_parse() {
    for text in ["module M (a where\nx = 1", "import M (\nx = 1", "{-# LANGUAGE GADT #-}\nx = 1"] {
        assert!(parse_module(FileId::new(0), text, Default::default()).is_err(), "{text}");
    }
}
