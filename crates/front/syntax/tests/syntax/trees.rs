use crate::{assert_same, expression, parse};
use gadtc_syntax::ast::*;

#[test]
fn every_form_of_declaration() {
    let module = parse(include_str!("cases/accepted.hs"));
    let all = &module.declarations;
    assert_eq!(module.name.unwrap().text.as_str(), "Every.Form");
    assert_eq!((module.exports.unwrap().len(), module.imports.len()), (6, 4));
    let heads: Vec<_> = all.types.iter().map(|ty| ty.head.name.text.as_str()).collect();
    assert_eq!(heads.join(" "), "T R N Nat V U W :. P L Both Odd + Open D C");
    assert_eq!((all.instances.len(), all.data_instances.len(), all.equations.len()), (2, 2, 1));
    assert_eq!(all.instances[1].overlap, Some(Overlap::Overlapping));
}

/// Each binding as its name and the number of patterns of each equation, or as `pattern`.
fn bindings(text: &str) -> Vec<String> {
    let describe = |binding: &Binding| match &binding.kind {
        BindingKind::Function(name, clauses) => {
            format!("{name} {:?}", Vec::from_iter(clauses.iter().map(|one| one.patterns.len())))
        }
        BindingKind::Pattern(..) => "pattern".into(),
        BindingKind::Synonym(synonym) => format!("synonym {}", synonym.name),
    };
    parse(text).declarations.values.bindings.iter().map(describe).collect()
}

#[test]
fn left_sides() {
    assert_eq!(bindings("f !x = 1; f ! x = 1; a!b = 1; ~x = 1"), ["f [1]", "! [2, 2]", "pattern"]);
    assert_eq!(bindings("x:y = 1; x@y = 1; (x) = 1; x :: T = 1; (:) a b = 1"), ["pattern"; 5]);
    assert_eq!(bindings("(f . g) x = 1; (.) f g x = 1; K a `op` b = 1"), [". [3, 3]", "op [2]"]);
    assert_eq!(bindings("n + 1 = 1; n - 1 = 1; -1 * n = 1"), ["+ [2]", "- [2]", "* [2]"]);
}

#[test]
fn only_adjacent_equations_with_patterns_are_joined() {
    assert_eq!(bindings("f 0 = 1; f 1 = 1; data T; f 2 = 1"), ["f [1, 1]", "f [1]"]);
    assert_eq!(bindings("x = 1; x = 2"), ["x [0]", "x [0]"]);
}

#[test]
fn shorthands_are_expanded() {
    assert_same("f, g :: a; infixl 3 +, -", "f :: a; g :: a; infixl 3 +; infixl 3 -");
    assert_same(
        "data T where A, B :: {x, y :: a} -> T",
        "data T where A :: {x :: a, y :: a} -> T; B :: {x :: a, y :: a} -> T",
    );
    assert_same("f R {x} = R {x}", "f R {x = x} = R {x = x}");
    assert_same("f ((x)) = 1", "f x = 1");
    assert_same("data T where K :: a -> (b -> (T))", "data T where K :: a -> b -> T");
    assert_same("data (a :+ b) c", "data (:+) a b c");
}

#[test]
fn the_papers_equations_are_equalities() {
    assert_same("data E a = (a = Int) => Z", "data E a = ((~) a Int) => Z");
    assert_same("f :: (a=(b,c), d=[e]) => a", "f :: ((~) a (b, c), (~) d [e]) => a");
    let module = parse("f :: (Int->Int=a->Int) => a");
    let TypeKind::Qualified(context, _) = &*module.declarations.values.signatures[0].ty.kind else {
        panic!()
    };
    assert!(
        matches!(&*context[0].kind, TypeKind::Apply(_, right) if matches!(*right.kind, TypeKind::Function(..)))
    );
}

#[test]
fn parentheses_in_expressions() {
    use ExpressionKind::*;
    assert!(matches!(expression("(- x)"), Parenthesised(_)));
    assert!(matches!(expression("(-)"), Variable(_)));
    assert!(matches!(expression("(a + b -)"), LeftSection { .. }));
    assert!(matches!(expression("(`f` a + b)"), RightSection { .. }));
    assert!(matches!(expression("(, a)"), Tuple(parts) if matches!(parts[..], [None, Some(_)])));
    assert!(matches!(expression("(,,)"), Constructor(name) if name.text.as_str() == "(,,)"));
    assert!(matches!(expression("(A.B..)"), Variable(name) if name.text.as_str() == "."));
    assert!(matches!(expression("f @T"), Apply(_, all) if matches!(all[..], [Argument::Type(_)])));
}
