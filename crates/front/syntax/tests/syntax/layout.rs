use crate::{assert_same, parse, parse_with, shape};
use gadtc_syntax::Options;

#[test]
fn a_token_that_cannot_continue_a_block_closes_it() {
    assert_same("a = let x = 1 in x", "a = let {x = 1} in x");
    assert_same("a = (case x of A -> b)", "a = (case x of {A -> b})");
    assert_same("a = (case x of A -> b, c)", "a = (case x of {A -> b}, c)");
    assert_same("a = [x | let y = 1, z]", "a = [x | let {y = 1}, z]");
    assert_same("a = if do b then do c else d", "a = if do {b} then do {c} else d");
    assert_same("a = R {x = do b, y = do c}", "a = R {x = do {b}, y = do {c}}");
    assert_same("a | let b = c, d = e", "a | let {b = c}, d = e");
    assert_same("a = let in b", "a = let {} in b");
}

#[test]
fn a_token_that_cannot_start_an_item_closes_the_block() {
    assert_same("a = do\n  b\n  where b = c", "a = do {b} where {b = c}");
    assert_same("a = case x of\n  A -> b\n  where b = c", "a = case x of {A -> b} where {b = c}");
    assert_same("a = do\n  b\n  <|> c", "a = do {b} <|> c");
    assert_same("a = let\n  b = c\n  in b", "a = let {b = c} in b");
}

#[test]
fn indentation_decides_where_an_item_belongs() {
    let inner = "a = case x of\n  A -> b\n    where b = c";
    assert_same(inner, "a = case x of {A -> b where {b = c}}");
    assert_ne!(shape(&parse(inner)), shape(&parse("a = case x of {A -> b} where {b = c}")));
    assert_same("a = do\n  b\n   c\n  d\ne = f", "{a = do {b c; d}; e = f}");
    assert_same("class C a where\nx = 1", "class C a where {}; x = 1");
    assert_same("a = do\n  b $ do\n  c\n  d", "a = do {b $ do {c; d}}");
    assert_same("a = do b\n       ; c;\n       d", "a = do {b; c; d}");
}

#[test]
fn then_and_else_may_line_up_with_if() {
    let expected = "a = do {if b then c else d; e}";
    assert_same("a = do\n  if b\n  then c\n  else d\n  e", expected);
    assert_same("a = do {if b; then c; else d; e}", expected);
}

#[test]
fn the_guards_of_a_multi_way_if_follow_their_column() {
    let text = "a = if | b -> if | c -> 1\n                 | d -> 2\n       | e -> 3";
    assert_same(text, "a = if {| b -> if {| c -> 1 | d -> 2} | e -> 3}");
}

#[test]
fn braces_suspend_layout_and_parentheses_do_not() {
    assert_same("a = R {\nx = 1\n}", "a = R {x = 1}");
    assert!(parse_with("a = (b,\nc)", Options::default()).is_err());
}

#[test]
fn columns_count_tab_stops_and_characters() {
    assert_same("a = do\n\tb\n        c\n   \td", "a = do {b; c; d}");
    assert_same("éé = do b\n        c", "éé = do {b; c}");
}
