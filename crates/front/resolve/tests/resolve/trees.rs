use crate::{add, library, resolve};
use gadtc_base::FileId;
use gadtc_resolve::{Builtin, Names};
use gadtc_syntax::{Author, Options, ast::*, parse_expression, parse_module};

/// Prefix notation, with each local as its number and each global as its name.
fn show(names: &Names, expression: &Expression) -> String {
    match &*expression.kind {
        ExpressionKind::Variable(name) | ExpressionKind::Constructor(name) => match name.target {
            Target::Local(id) => format!("#{}", id.index()),
            Target::Global(id) => names[id].text.to_string(),
            Target::Unresolved => panic!("{name} is unresolved"),
        },
        ExpressionKind::Literal(Literal::Integer(value)) => value.to_string(),
        ExpressionKind::Negate(operand) => format!("(negate {})", show(names, operand)),
        ExpressionKind::Apply(function, arguments) => {
            let shown = arguments.iter().map(|argument| match argument {
                Argument::Value(value) => show(names, value),
                Argument::Type(_) => "@".into(),
            });
            format!("({} {})", show(names, function), Vec::from_iter(shown).join(" "))
        }
        ExpressionKind::Parenthesised(last)
        | ExpressionKind::Let(_, last)
        | ExpressionKind::Do(_, last)
        | ExpressionKind::Comprehension(last, _) => show(names, last),
        other => panic!("{other:?}"),
    }
}

fn first_clause(block: &Bindings) -> &Clause {
    let BindingKind::Function(_, clauses) = &block.bindings[0].kind else { panic!() };
    &clauses[0]
}

fn body(text: &str) -> String {
    let (names, module) = resolve(text);
    show(&names, &first_clause(&module.declarations.values).right.alternatives[0].body)
}

#[test]
fn chains_follow_fixities() {
    assert_eq!(body("f = 1 - 2 - 3 * 4"), "(- (- 1 2) (* 3 4))");
    assert_eq!(body("f = 1 : 2 ++ 3 == 4"), "(== (: 1 (++ 2 3)) 4)");
    assert_eq!(body("f = - 1 * 2 + 3 == - 4"), "(== (+ (negate (* 1 2)) 3) (negate 4))");
    assert_eq!(body("f = 1 `f` 2 `f` 3; infixr 1 `f`"), "(f 1 (f 2 3))");
}

#[test]
fn a_local_operator_has_its_own_fixity() {
    assert_eq!(body("f (+) = 1 * 2 + 3"), "(* 1 (#0 2 3))");
    assert_eq!(body("f = 1 + 2 + 3 where { infixr 0 +; a + b = a }"), "(#0 1 (#0 2 3))");
}

#[test]
fn sections_and_infix_equations_may_hold_tighter_operators() {
    resolve("a = (1 * 2 +) (+ 1 * 2) (1 + 2 +) (++ 1 ++ 2) (- 1 +) (* (1 + 2))");
    resolve("infix 1 +++; x : y +++ z : w = 1; (x : y) `g` z = 1");
}

#[test]
fn the_innermost_binder_wins() {
    assert_eq!(body("f x = do { x <- x; let { y = x }; x y }"), "(#1 #2)");
    assert_eq!(body("f x = [x y | y <- x, x <- y]"), "(#2 #1)");
    assert_eq!(body("f x = (let x = 1 in x) x f"), "(#1 #0 f)");
    assert_eq!(
        body("f filter | y <- z = filter Prelude.filter y z where z = 1"),
        "(#0 filter #2 #1)"
    );
}

#[test]
fn a_local_does_not_hide_a_field_in_braces() {
    resolve("import Shapes; f Circle {size} shape = shape {size}");
}

#[test]
fn patterns_and_types_are_associated_too() {
    let (_, module) = resolve("data N = Z; type T = Z : Z : '[]; f (a : b : c) = a");
    let pattern = &first_clause(&module.declarations.values).patterns[0];
    let PatternKind::Constructor(_, parts) = &*pattern.kind else { panic!() };
    assert!(matches!(*parts[0].kind, PatternKind::Variable(_)));
    let TypeBody::Synonym(ty) = &module.declarations.types[1].body else { panic!() };
    let TypeKind::Apply(partial, _) = &*ty.kind else { panic!() };
    let TypeKind::Apply(cons, element) = &*partial.kind else { panic!() };
    let cons_id = Target::Global(Builtin::Cons.id());
    assert!(matches!(*cons.kind, TypeKind::Promoted(name) if name.target == cons_id));
    assert!(matches!(*element.kind, TypeKind::Promoted(_)));
}

#[test]
fn no_name_is_left_unresolved() {
    let (_, module) = resolve(
        "module M (T (A, x), module M, f) where
         import qualified Shapes as S (Shape (Circle), Sized (..))
         type T :: *
         data T = A {x :: Int} | B {x :: Int}
         class C a where { m :: a; m = m; infixl 1 `m`; type F a; type F a = () }
         instance S.Sized T where { measure :: T -> Int; measure = x; type Unit T = [(,) T ()] }
         f :: (a ~ Int) => (->) a a
         f y@(~[z]) = g where { g :: a; (g, _) = f; infix 1 `g` }",
    );
    assert!(!format!("{module:?}").contains("Unresolved"));
}

#[test]
fn a_constructor_in_gadt_syntax_is_infix_if_it_has_a_fixity() {
    let (_, module) = resolve("infix 1 :+; data T where (:+), (:*) :: T -> T -> T");
    let TypeBody::Data(data) = &module.declarations.types[0].body else { panic!() };
    let styles: Vec<_> = data.constructors.iter().map(|constructor| constructor.style).collect();
    assert_eq!(styles, [ConstructorStyle::Infix, ConstructorStyle::Prefix]);
}

#[test]
fn free_locals_are_those_bound_outside_or_beside() {
    let (_, module) = resolve("f a b = g where { g c = let d = a c in h d; h = h }");
    let block = first_clause(&module.declarations.values).right.bindings.as_ref().unwrap();
    assert_eq!(block.bindings[0].free_locals, [0, 3]);
    assert_eq!(block.bindings[1].free_locals, [3]);
}

#[test]
fn the_entry_sees_the_modules_scope() {
    let (mut names, file, options) = (library(), FileId::new(0), Options::default());
    let mut module = parse_module(file, "module M () where f x = x", options).unwrap();
    module.entry =
        Some(parse_expression(file, "let y = 1 in f y + 2", options, module.extensions).unwrap());
    assert_eq!(names.resolve(&mut module, Author::User).unwrap().local_count, 2);
    assert_eq!(show(&names, &module.entry.unwrap()), "(+ (f #1) 2)");
}

#[test]
fn long_chains_fit_the_stack() {
    let chain = |link: &str| link.repeat(20_000);
    let text = format!("f :: {}a\nf ({}x) = {}1", chain("a -> "), chain("_ : "), chain("x ++ "));
    assert_eq!(add(&mut library(), &text, Author::User).unwrap().1.local_count, 1);
}
