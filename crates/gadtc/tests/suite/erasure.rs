//! Sulzmann and Wang, "Translating Generalized Algebraic Data Types to System F", Corollary 1:
//! erasing the translation of a class-free program with flat patterns gives back the source term.
//!
//! The parsed source and the erased translation are each brought to a [`Plain`] term.

use crate::support::{Sample, for_each, user_file};
use gadtc_base::Symbol;
use gadtc_erase::{self as erase, Erased, Form};
use gadtc_fc as fc;
use gadtc_syntax::ast::{self, ExpressionKind, PatternKind};
use gadtc_syntax::{Author, Options};
use std::collections::BTreeMap;

/// An untyped term without bound names or parentheses.
#[derive(Debug, PartialEq)]
enum Plain {
    /// A variable, by the number of binders outside its own.
    Bound(usize),
    /// A top-level name, a constructor or a literal.
    Constant(String),
    Lambda(Box<Plain>),
    Apply(Box<Plain>, Box<Plain>),
    Let(Box<Plain>, Box<Plain>),
    LetRec(Vec<Plain>, Box<Plain>),
    /// Each branch has the constant that it matches, or none for the default.
    Case(Box<Plain>, Vec<(Option<String>, Plain)>),
}

type Definitions = BTreeMap<String, Plain>;

fn apply(function: Plain, arguments: impl Iterator<Item = Plain>) -> Plain {
    arguments.fold(function, |function, argument| Plain::Apply(function.into(), argument.into()))
}

fn lambda(parameters: usize, body: Plain) -> Plain {
    (0..parameters).fold(body, |body, _| Plain::Lambda(body.into()))
}

/// The name of a tuple's constructor, without its parentheses.
fn commas(size: usize) -> String {
    ",".repeat(size - 1)
}

/// Target text puts an operator in parentheses, and the source tree does not.
fn bare(name: Symbol) -> String {
    name.as_str().trim_matches(['(', ')']).to_owned()
}

fn bound<T: PartialEq>(scope: &[T], variable: T) -> Plain {
    Plain::Bound(scope.iter().rposition(|binder| *binder == variable).unwrap())
}

/// The side of the source. Whatever is outside the corollary's language panics.
mod source {
    use super::*;

    /// A wildcard binds nothing, but takes a place.
    type Scope = [Option<ast::Target>];

    pub fn definitions(sample: &Sample) -> Definitions {
        let mut module =
            gadtc_syntax::parse_module(user_file(), &sample.text, Options::default()).unwrap();
        gadtc_library::names().resolve(&mut module, Author::User).unwrap();
        let values = module.declarations.values.bindings.iter().map(function);
        values.map(|(name, only)| (bare(name.text), abstraction(only, &[]))).collect()
    }

    fn function(binding: &ast::Binding) -> (&ast::Name, &ast::Clause) {
        match &binding.kind {
            ast::BindingKind::Function(name, clauses) if clauses.len() == 1 => (name, &clauses[0]),
            other => panic!("not one equation: {other:?}"),
        }
    }

    fn abstraction(clause: &ast::Clause, scope: &Scope) -> Plain {
        lambda(clause.patterns.len(), body(clause, &clause.patterns, scope))
    }

    fn body(clause: &ast::Clause, binders: &[ast::Pattern], scope: &Scope) -> Plain {
        let binders = binders.iter().map(|pattern| match &*pattern.kind {
            PatternKind::Variable(name) => Some(name.target),
            PatternKind::Wildcard => None,
            other => panic!("not a flat pattern: {other:?}"),
        });
        let scope: Vec<_> = scope.iter().copied().chain(binders).collect();
        match (&clause.right.alternatives[..], &clause.right.bindings) {
            ([only], None) if only.guards.is_empty() => term(&only.body, &scope),
            other => panic!("guards or `where`: {other:?}"),
        }
    }

    fn branch(clause: &ast::Clause, scope: &Scope) -> (Option<String>, Plain) {
        let (head, fields) = match &*clause.patterns[0].kind {
            PatternKind::Constructor(name, fields) => (Some(bare(name.text)), &fields[..]),
            PatternKind::Tuple(fields) => (Some(commas(fields.len())), &fields[..]),
            PatternKind::Wildcard => (None, &[][..]),
            other => panic!("not a flat pattern: {other:?}"),
        };
        (head, body(clause, fields, scope))
    }

    /// One `let` with one group of bindings.
    fn local(bindings: &ast::Bindings, body: &ast::Expression, outer: &Scope) -> Plain {
        let functions = || bindings.bindings.iter().map(function);
        let names = functions().map(|(name, _)| Some(name.target));
        let inner: Vec<_> = outer.iter().copied().chain(names).collect();
        let values = |scope| functions().map(move |(_, only)| abstraction(only, scope));
        let body = term(body, &inner).into();
        match &bindings.groups[..] {
            [group] if group.recursive => Plain::LetRec(values(&inner[..]).collect(), body),
            [_] => Plain::Let(values(outer).next().unwrap().into(), body),
            groups => panic!("not one group: {groups:?}"),
        }
    }

    fn term(expression: &ast::Expression, scope: &Scope) -> Plain {
        let part = |expression| term(expression, scope);
        match &*expression.kind {
            ExpressionKind::Variable(name) | ExpressionKind::Constructor(name) => match name.target
            {
                ast::Target::Local(_) => bound(scope, Some(name.target)),
                _ => Plain::Constant(bare(name.text)),
            },
            ExpressionKind::Literal(ast::Literal::Integer(n)) => Plain::Constant(n.to_string()),
            ExpressionKind::Parenthesised(inner) | ExpressionKind::Annotated(inner, _) => {
                part(inner)
            }
            ExpressionKind::Apply(function, arguments) => {
                let values = arguments.iter().filter_map(|argument| match argument {
                    ast::Argument::Value(value) => Some(part(value)),
                    ast::Argument::Type(_) => None,
                });
                apply(part(function), values)
            }
            ExpressionKind::Tuple(parts) => apply(
                Plain::Constant(commas(parts.len())),
                parts.iter().map(|component| part(component.as_ref().unwrap())),
            ),
            ExpressionKind::Lambda(clause) => abstraction(clause, scope),
            ExpressionKind::Let(bindings, body) => local(bindings, body, scope),
            ExpressionKind::Case(scrutinee, clauses) => Plain::Case(
                part(scrutinee).into(),
                clauses.iter().map(|clause| branch(clause, scope)).collect(),
            ),
            other => panic!("outside the corollary's language: {other:?}"),
        }
    }
}

/// The side of the translation. The delay that stands for a constrained signature has no
/// counterpart in the paper's erasure, and is passed over.
mod target {
    use super::*;

    pub fn definitions(sample: &Sample) -> Definitions {
        let (program, _) = sample.fc();
        let is_users = |&id: &fc::DefinitionId| program.definitions[id].home == fc::Home::User;
        let roots: Vec<_> = program.definitions.indices().filter(is_users).collect();
        let erased = erase::erase(&program, &roots);
        let plain = |definition: &erase::Definition| {
            (bare(definition.name), term(&erased, definition.body.as_ref().unwrap(), &[]))
        };
        roots.iter().map(|id| plain(&erased.definitions[id])).collect()
    }

    fn term(erased: &Erased, expression: &erase::Expression, scope: &[erase::Variable]) -> Plain {
        let under = |binders: &[_], body| term(erased, body, &[scope, binders].concat());
        let part = |expression| under(&[], expression);
        match &**expression {
            Form::Variable(variable) => bound(scope, *variable),
            Form::Global(id) => Plain::Constant(bare(erased.definitions[id].name)),
            Form::Constructor(id) => Plain::Constant(bare(erased.constructors[*id].name)),
            Form::Literal(fc::Literal::Int(n)) => Plain::Constant(n.to_string()),
            Form::Tuple(parts) => {
                apply(Plain::Constant(commas(parts.len())), parts.iter().map(part))
            }
            Form::Lambda(parameters, body) => {
                let value = |parameter: &_| match *parameter {
                    erase::Parameter::Value(variable) => Some(variable),
                    erase::Parameter::Delay => None,
                };
                let binders: Vec<_> = parameters.iter().filter_map(value).collect();
                lambda(binders.len(), under(&binders, body))
            }
            Form::Apply(function, arguments) => {
                let values = arguments.iter().filter_map(|argument| match argument {
                    erase::Argument::Value(value) => Some(part(value)),
                    erase::Argument::Resume => None,
                });
                apply(part(function), values)
            }
            Form::Let(variable, value, body) => {
                Plain::Let(part(value).into(), under(&[*variable], body).into())
            }
            Form::LetRec(bindings, body) => {
                let binders: Vec<_> = bindings.iter().map(|&(variable, _)| variable).collect();
                let values = bindings.iter().map(|(_, value)| under(&binders, value));
                Plain::LetRec(values.collect(), under(&binders, body).into())
            }
            Form::Case(case) => {
                let branches = case.branches.iter().map(|branch| match &branch.pattern {
                    erase::Pattern::Constructor(id, fields) => {
                        (Some(bare(erased.constructors[*id].name)), under(fields, &branch.body))
                    }
                    other => panic!("the source has no such pattern: {other:?}"),
                });
                let default = case.default.iter().map(|body| (None, part(body)));
                Plain::Case(part(&case.scrutinee).into(), branches.chain(default).collect())
            }
            other => panic!("the source has no such term: {other:?}"),
        }
    }
}

#[test]
fn erasing_the_translation_gives_back_the_source() {
    for_each(Sample::all("tests/fixtures/erasure", ".hs"), |sample| {
        assert!(sample.fc().1.contains("|>"), "there is no cast to erase");
        let (source, target) = (source::definitions(sample), target::definitions(sample));
        assert!(source.keys().eq(target.keys()), "{:?}", target.keys());
        for (name, term) in &source {
            assert_eq!(term, &target[name], "the definition of {name}");
        }
    });
}

#[test]
fn the_comparison_ignores_bound_names_and_nothing_else() {
    let original = Sample::read("tests/fixtures/erasure/evaluator.hs");
    let erased = target::definitions(&original);
    let agrees_after = |old: &str, new: &str| {
        assert!(original.text.contains(old), "{old}");
        let edited = Sample { name: original.name.clone(), text: original.text.replace(old, new) };
        source::definitions(&edited) == erased
    };
    assert!(agrees_after("Pair l r -> (eval l, eval r)", "Pair r l -> (eval r, (eval) l)"));
    assert!(!agrees_after("(eval l, eval r)", "(eval r, eval l)"));
    assert!(!agrees_after("Zero -> Z", "Zero -> S Z"));
    assert!(!agrees_after("True -> eval yes", "False -> eval yes"));
    assert!(!agrees_after("Literal n -> n", "Literal n -> (\\m -> m) n"));
    assert!(!agrees_after("Literal 1", "Literal 2"));
}
