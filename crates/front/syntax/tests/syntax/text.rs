use crate::{assert_same, expression, parse, parse_with, shape};
use gadtc_syntax::ast::{ExpressionKind, Extension, Extensions, Literal};
use gadtc_syntax::{Author, Options, Style};

fn literal(text: &str) -> Literal {
    let ExpressionKind::Literal(literal) = expression(text) else { panic!("{text}") };
    literal
}

#[test]
fn numbers() {
    let fractional =
        |digits: i32, exponent| Literal::Fractional { digits: digits.into(), exponent };
    assert_eq!(literal("0xfF"), Literal::Integer(255.into()));
    assert_eq!(literal("0O17"), Literal::Integer(15.into()));
    assert_eq!(literal("1.25e-3"), fractional(125, -5));
    assert_eq!(literal("2E+4"), fractional(2, 4));
    let long = "1234567890".repeat(9);
    assert_eq!(literal(&long), Literal::Integer(long.parse().unwrap()));
    assert_same("a = [1..2] 3e 0x", "a = [1 .. 2] 3 e 0 x");
}

#[test]
fn escapes_and_gaps() {
    let codes = [1, 14, 72, 65, 65, 65, 49, 127, 27, 11, 34, 0xd800, 955];
    let text = r#""\SOH\SO\&H\x41\o101\65\&1\DEL\^[\v\"\xD800\
        \λ""#;
    assert_eq!(literal(text), Literal::String(codes.into()));
    assert_eq!(literal(r"'\''"), Literal::Char(39));
    assert_eq!(literal("'\"'"), Literal::Char(34));
}

#[test]
fn files_as_people_save_them() {
    let clean = "a = do\n  b\n  c\nd = 1\n";
    assert_same(&format!("\u{feff}{clean}"), clean);
    assert_same(&format!("#!/bin/sh\n{clean}"), clean);
    assert_same(&clean.replace('\n', "\r\n"), clean);
    assert_same(&clean.replace(' ', "\u{a0}"), clean);
    assert_same(&clean.replace('\n', " -- caf\u{fffd} “x”\n"), clean);
    assert_same("", "{- nothing {- at -} all -}");
    assert_same("f ∷ ∀ a. C a ⇒ a → ★", "f :: forall a. C a => a -> *");
}

#[test]
fn literate_spans_index_the_original_text() {
    let options = Options { style: Style::Literate, ..Options::default() };
    for text in
        ["Prosé.\n\n> a = b\n>   c\n\nMore.", "é\n\\begin{code}\na = b\n  c\n\\end{code}\nd"]
    {
        let module = parse_with(text, options).unwrap();
        assert_eq!(shape(&module), shape(&parse("a = b c")));
        let binding = &text[module.declarations.values.bindings[0].span.range()];
        assert!(binding.starts_with("a = b") && binding.ends_with(" c"));
    }
}

#[test]
fn pragmas_set_extensions_in_order_and_only_in_the_header() {
    let text =
        "{-# LANGUAGE GADTs, NoMonoLocalBinds #-} {-# OPTIONS_GHC -O -XNoImplicitPrelude #-}";
    let has = |text, extension| parse(text).extensions.has(extension);
    assert!(!has(text, Extension::MonoLocalBinds) && !has(text, Extension::ImplicitPrelude));
    assert!(has("{-# LANGUAGE TypeFamilyDependencies #-}", Extension::MonoLocalBinds));
    assert!(has("{-# LANGUAGE GADTs, NoGADTs #-}", Extension::MonoLocalBinds));
    assert!(has("{-# LANGUAGE BangPatterns, Haskell2010 #-}", Extension::BangPatterns));
    assert!(!has("{-# LANGUAGE GHC2021, Haskell98 #-}", Extension::BangPatterns));
    assert!(has("{-# OPTIONS_GHC -fglasgow-exts -cpp#-}", Extension::Cpp));
    assert_eq!(parse("x = 1\n{-# LANGUAGE GADTs, CPP #-}").extensions, Extensions::default());
}

#[test]
fn the_library_may_declare_primitives() {
    let options = Options { author: Author::Library, ..Options::default() };
    let module = parse_with("foreign import prim add :: Int -> Int", options).unwrap();
    assert_eq!(module.declarations.primitives[0].name.text.as_str(), "add");
}
