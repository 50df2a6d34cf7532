//! Messages for what the solver could not show.

use crate::codes;
use crate::elaborator::Elaborator;
use crate::notation::{Form, Node, View};
use gadtc_base::{Diagnostic, Map, Set};
use gadtc_fc::{Bringer, builtin};
use gadtc_solver::{Cause, Failure, Obstacle, Theory, Ty, TyNode, variable_name};

/// How many errors of one declaration are reported.
const MOST_ERRORS: usize = 5;

/// The solver's types, with one name for each variable throughout a message.
struct Inferred<'t> {
    theory: &'t Theory,
    names: Map<Ty, String>,
}

impl Inferred<'_> {
    fn name(&mut self, variable: Ty) -> String {
        let types = &self.theory.types;
        let written = types.as_rigid(variable).map(|rigid| types.name_of(rigid));
        let candidate = |index: usize| match written {
            Some(name) if index == 0 => name.to_string(),
            Some(name) => format!("{name}{index}"),
            None => format!("_{}", variable_name(index)),
        };
        let is_free = |name: &String| !self.names.values().any(|taken| taken == name);
        let name =
            self.names.get(&variable).cloned().or_else(|| (0..).map(candidate).find(is_free));
        self.names.entry(variable).or_insert(name.unwrap_or_default()).clone()
    }
}

impl View for Inferred<'_> {
    type Type = Ty;

    fn node(&mut self, ty: Ty) -> (Ty, Node<Ty>) {
        let (types, ty) = (&self.theory.types, self.theory.types.resolve(ty));
        let node = match types[ty] {
            _ if let Some(knot) = types.knot(ty) => Node::Recursive(knot.unfolding),
            TyNode::Bound(index) => Node::Bound(index),
            TyNode::Forall(quantifier, body) => Node::Forall(quantifier.name, body),
            TyNode::Guard(left, right, body) => Node::Guard(left, right, body),
            TyNode::Qualified(constraint, body) => {
                Node::Data(builtin::ARROW, vec![constraint, body])
            }
            _ => match types.head(ty).and_then(|con| self.theory.data_of(con)) {
                Some(data) => Node::Data(data, types.spine(ty).1.to_vec()),
                None => Node::Variable(self.name(ty)),
            },
        };
        (ty, node)
    }
}

impl Elaborator<'_> {
    /// Shows the types of one message.
    pub fn show<const N: usize>(&self, types: [Ty; N]) -> [String; N] {
        let mut view = Inferred { theory: self.solver.theory, names: Map::default() };
        types.map(|ty| self.notation.write(&mut view, ty))
    }

    pub fn form_of(&self, ty: Ty) -> Option<&Form> {
        self.notation.forms.get(&self.data_of(self.view().head(ty)?))
    }

    /// A clash makes other constraints fail, so if there is one only clashes are reported.
    pub fn explain_failures(&self, failures: &[Failure]) -> Vec<Diagnostic> {
        let is_clash = |failure: &&Failure| matches!(failure.obstacle, Obstacle::Mismatch);
        let has_clash = failures.iter().any(|failure| is_clash(&failure));
        let mut chosen: Vec<_> = failures.iter().filter(|it| !has_clash || is_clash(it)).collect();
        chosen.sort_by_key(|failure| failure.origin.span);
        let mut seen = Set::default();
        chosen.retain(|failure| seen.insert(failure.origin.span));
        chosen.into_iter().take(MOST_ERRORS).map(|failure| self.explain(failure)).collect()
    }

    fn explain(&self, failure: &Failure) -> Diagnostic {
        let Failure { origin, subject, other, ref obstacle, .. } = *failure;
        let limit = |flag: &str| {
            let message = format!("comparing these types takes more steps than `{flag}` allows");
            Diagnostic::new(codes::LIMIT, origin.span, message)
                .help(format!("pass a larger `{flag}`"))
        };
        match (obstacle, other) {
            (Obstacle::TooManyReductions, _) => limit("--max-reductions"),
            (Obstacle::TooDeep, _) => limit("--max-instance-depth"),
            (_, Some(other)) => {
                self.unequal(failure, origin.whole.unwrap_or((subject, other)), other)
            }
            (_, None) => self.not_comparable(failure),
        }
    }

    fn not_comparable(&self, failure: &Failure) -> Diagnostic {
        let ty = self.view().spine(failure.subject).1[0];
        let ([shown], span) = (self.show([ty]), failure.origin.span);
        if self.view().head(failure.subject) == Some(self.library_con("Comparison")) {
            let message = format!("values of type `{shown}` have no order");
            return Diagnostic::new(codes::NOT_COMPARABLE, span, message)
                .note("`<` and its like are for `int`, `char` and `string`");
        }
        if self.view().head(ty).is_some_and(|con| con.is_tuple()) {
            let message = "gadtc's ML does not have equality on tuples of more than 7 components";
            return Diagnostic::new(codes::UNSUPPORTED, span, message);
        }
        let error = Diagnostic::new(
            codes::NOT_COMPARABLE,
            span,
            format!("the type `{shown}` does not admit equality"),
        );
        match self.view().as_rigid(ty) {
            Some(_) => {
                error.help(format!("a type variable that does has two apostrophes: `'{shown}`"))
            }
            None => error,
        }
    }

    fn unequal(&self, failure: &Failure, (found, expected): (Ty, Ty), other: Ty) -> Diagnostic {
        let (span, parts) = (failure.origin.span, [failure.subject, other]);
        let is_class = |ty| matches!(self.form_of(ty), Some(Form::Class(_) | Form::End));
        if let (Cause::Use(message), Some(Form::Message)) =
            (failure.origin.cause, self.form_of(expected))
            && matches!(failure.obstacle, Obstacle::Mismatch)
            && parts.into_iter().any(is_class)
        {
            return self.no_such_message(message, self.view().spine(expected).1[0], span);
        }
        let [found, expected, one, another] = self.show([found, expected, parts[0], parts[1]]);
        let clash = match failure.origin.cause {
            Cause::Pattern => format!("this pattern matches `{found}`, but is given `{expected}`"),
            Cause::Call => format!("this is applied to an argument, but has type `{found}`"),
            Cause::Parameters => format!("this is a function, but should have type `{expected}`"),
            _ => format!("expected `{expected}`, but found `{found}`"),
        };
        let error = match failure.obstacle {
            Obstacle::Infinite => Diagnostic::new(codes::RECURSIVE_TYPE, span, clash)
                .note(format!("`{one}` would have to be `{another}`, and so contain itself"))
                .help("`--rectypes` allows such types"),
            Obstacle::Escape(rigid) => {
                let [variable] = self.show([self.view().rigid(rigid)]);
                Diagnostic::new(codes::ESCAPE, span, clash)
                    .note(format!("`{variable}` would be part of a type from outside its scope"))
            }
            Obstacle::Undetermined => {
                let message = format!(
                    "this has type `{found}`, but nothing outside its clause says what type is expected"
                );
                Diagnostic::new(codes::UNDETERMINED, span, message)
                    .note("under the equations that a pattern brings, several types would do")
                    .help("give the function a `withtype`")
            }
            _ if [&one, &another].iter().any(|&it| *it == found || *it == expected) => {
                Diagnostic::new(codes::MISMATCH, span, clash)
            }
            _ if parts.into_iter().any(is_class) => Diagnostic::new(codes::MISMATCH, span, clash)
                .note(
                    "the two classes differ; `OBJECT(C)` has the objects of every subclass of `C`",
                ),
            _ => Diagnostic::new(codes::MISMATCH, span, clash)
                .note(format!("`{one}` is not `{another}`")),
        };
        let escaping =
            if let Obstacle::Escape(rigid) = failure.obstacle { Some(rigid) } else { None };
        let variables =
            parts.into_iter().filter_map(|part| self.view().as_rigid(part)).chain(escaping);
        let mut scopes: Vec<_> =
            variables.filter_map(|rigid| self.view().scope_of(rigid)).collect();
        scopes.dedup();
        scopes.into_iter().fold(error, |error, scope| {
            let context = self.solver.scopes[scope].context;
            match context.bringer {
                Bringer::Pattern(name) => {
                    error.label(context.span, format!("`{name}` hides a type here"))
                }
                Bringer::Signature(name) => {
                    error.label(context.span, format!("`{name}` must work at every type"))
                }
                Bringer::Annotation | Bringer::Instance(_) => error,
            }
        })
    }
}
