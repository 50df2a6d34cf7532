//! Messages for types that should be equal and are not.

use super::Reporter;
use crate::codes;
use gadtc_base::{Code, Diagnostic};
use gadtc_fc::{Bringer, FamilyForm};
use gadtc_solver::{Cause, Obstacle, Rigid, Ty, TyNode};

impl Reporter<'_, '_> {
    pub(super) fn equation(&mut self, other: Ty) -> Diagnostic {
        let subject = self.failure.subject;
        let diagnostic = match (self.failure.obstacle.clone(), self.unsigned_owner(other)) {
            (Obstacle::Escape(rigid), _) => self.escape(rigid, other),
            (Obstacle::Mismatch | Obstacle::Infinite, _) if let Some((variable, whole)) = self.inside_itself(other) => {
                let (variable, whole) = (self.show(variable), self.show(whole));
                let mut diagnostic = self.mismatch(codes::INFINITE_TYPE, other);
                diagnostic.message = format!("the type `{variable}` would have to be `{whole}`, which contains it");
                diagnostic
            }
            (Obstacle::Mismatch, _) if let Some(rigid) = self.escaping(other) => self.escape(rigid, other),
            (Obstacle::Undetermined, owner) => self.undetermined(owner, other),
            (Obstacle::Mismatch, Some(owner)) => self.undetermined(Some(owner), other),
            (Obstacle::Polytype, _) => self
                .mismatch(codes::IMPREDICATIVE, other)
                .note("a type variable cannot stand for a type with a `forall` or a context in it")
                .help("add a signature, apply the function to all its arguments, or wrap the polymorphic type in a newtype"),
            (Obstacle::Kinds(wanted, found), _) => {
                let note = format!("a type of kind `{}` cannot stand for one of kind `{}`", self.show(found), self.show(wanted));
                self.mismatch(codes::KIND_MISMATCH, other).note(note)
            }
            (Obstacle::QuantifiedKinds, _) => self
                .mismatch(codes::INEXPRESSIBLE_KIND, other)
                .note("their variables have kinds that are equal only by a proof, and a cast between such types is not supported")
                .help("apply the function to its arguments, or wrap the polymorphic type in a newtype"),
            (Obstacle::StuckFamily(application), _) => self.stuck_family(application, other),
            _ => {
                let mut diagnostic = self.mismatch(codes::TYPE_MISMATCH, other);
                for (variable, rest) in [(subject, other), (other, subject)] {
                    diagnostic = self.label_variable(variable, diagnostic);
                    if self.inference.view().as_rigid(variable).is_some() && diagnostic.helps.is_empty() {
                        diagnostic = self.label_missed_equation(variable, rest, diagnostic);
                    }
                }
                diagnostic
            }
        };
        self.label_equations(diagnostic)
    }

    /// The plain statement that two types differ, in the terms of what asked for them to agree.
    fn mismatch(&mut self, code: Code, other: Ty) -> Diagnostic {
        let (origin, subject) = (self.failure.origin, self.failure.subject);
        let (whole_found, whole_expected) = origin.whole.unwrap_or((subject, other));
        let [found, expected, left, right] =
            [whole_found, whole_expected, subject, other].map(|ty| self.show(ty));
        let (message, here) = match origin.cause {
            Cause::Expression => (
                format!("this has type `{found}`, but `{expected}` is needed"),
                format!("this is `{found}`"),
            ),
            Cause::Pattern => (
                format!("this pattern is for `{found}`, but the value has type `{expected}`"),
                format!("this matches `{found}`"),
            ),
            Cause::Call => (
                format!("something of type `{found}` is given an argument, but is not a function"),
                "too many arguments here".into(),
            ),
            Cause::Parameters => (
                format!(
                    "this takes an argument where `{found}` is needed, which is not a function type"
                ),
                "too many parameters here".into(),
            ),
            Cause::Use(name) => (
                format!("this use of `{name}` needs `{found} ~ {expected}`, which does not hold"),
                String::new(),
            ),
            Cause::Syntax(construct) => (
                format!("{construct} needs `{found} ~ {expected}`, which does not hold"),
                String::new(),
            ),
            Cause::Superclass(class) => (
                format!(
                    "an instance of `{class}` needs `{found} ~ {expected}`, which does not hold"
                ),
                String::new(),
            ),
            Cause::Kind => (
                format!("this has kind `{found}`, but kind `{expected}` is needed here"),
                format!("this has kind `{found}`"),
            ),
            Cause::Dependency(class) => (
                format!(
                    "the functional dependency of `{class}` makes `{found}` and `{expected}` one type, but they differ"
                ),
                String::new(),
            ),
        };
        let code = if origin.cause == Cause::Kind { codes::KIND_MISMATCH } else { code };
        let diagnostic = Diagnostic::new(code, origin.span, message).here(here);
        let is_all_said = [&left, &right].iter().all(|&part| *part == found || *part == expected);
        if is_all_said {
            diagnostic
        } else {
            diagnostic
                .note(format!("that comes down to `{left}` and `{right}` being the same type"))
        }
    }

    /// The side that inference left open and the side that contains it, if that is the trouble.
    fn inside_itself(&self, other: Ty) -> Option<(Ty, Ty)> {
        let (types, subject) = (self.inference.view(), self.failure.subject);
        [(subject, other), (other, subject)].into_iter().find(|&(variable, whole)| {
            self.is_open(variable) && types.variables(&[whole]).contains(&variable)
        })
    }

    /// The inner variable that a variable of an inferred type would have had to stand for.
    fn escaping(&self, other: Ty) -> Option<Rigid> {
        let (types, sides) = (self.inference.view(), [self.failure.subject, other]);
        let inferred = |ty| {
            types
                .scope_of(types.as_rigid(ty)?)
                .filter(|&scope| self.inference.solver.scopes[scope].is_inferred)
        };
        let outer = sides.into_iter().find_map(inferred)?;
        let rigids = types.variables(&sides).into_iter().filter_map(|ty| types.as_rigid(ty));
        rigids.into_iter().find(|&rigid| types.scope_of(rigid) > Some(outer))
    }

    fn escape(&mut self, rigid: Rigid, other: Ty) -> Diagnostic {
        let variable = self.inference.types().rigid(rigid);
        let inner = if self.inference.view().variables(&[other]).contains(&variable) {
            other
        } else {
            self.failure.subject
        };
        let (name, inner) = (self.show(variable), self.show(inner));
        let (message, help) = match self.scope_binding(rigid).map(|scope| scope.context.bringer) {
            Some(Bringer::Pattern(constructor)) => (
                format!("the type `{name}` that `{constructor}` hides would escape from its match"),
                "finish with the value inside the branch, or put it back in a constructor that hides its type",
            ),
            _ => (
                format!("the type variable `{name}` would escape from its scope"),
                "a type from outside cannot depend on it: give the outer variable a signature, or make this less general",
            ),
        };
        let diagnostic = Diagnostic::new(codes::ESCAPE, self.failure.origin.span, message)
            .here(format!("this involves the type `{inner}`"));
        self.label_variable(variable, diagnostic).help(help)
    }

    fn stuck_family(&mut self, application: Ty, other: Ty) -> Diagnostic {
        let diagnostic = self.mismatch(codes::STUCK_FAMILY, other);
        let TyNode::Family(family, arguments) = self.inference.view().view(application) else {
            return diagnostic;
        };
        let (known, shown) =
            (self.inference.solver.theory.families[family].clone(), self.show(application));
        if matches!(known.form, FamilyForm::Builtin(_)) {
            return diagnostic.note(format!("`{shown}` has no result here: arithmetic in types works on literals, and knows no algebra"));
        }
        let is_same_family =
            |ty| matches!(self.inference.view().view(ty), TyNode::Family(own, _) if own == family);
        if is_same_family(self.failure.subject) && is_same_family(other) {
            return diagnostic.note(format!(
                "`{}` is a type family, so equal results do not make its arguments equal",
                known.name
            ));
        }
        let arguments = self.inference.view()[arguments].to_vec();
        let blocking = known.rules.iter().find(|rule| {
            self.inference.solver.could_match(&rule.variables, &rule.arguments, &arguments)
        });
        let Some(rule) = blocking else {
            return diagnostic
                .note(format!("no equation of `{}` applies to `{shown}`", known.name));
        };
        let left = self.inference.show_left_side(family, rule);
        let consequence = if known.form == FamilyForm::Closed {
            ", so no later equation may be tried"
        } else {
            ""
        };
        diagnostic
            .label(rule.span, format!("`{shown}` might or might not match `{left}`{consequence}"))
            .help(format!("match on a value that tells more about the arguments of `{shown}`, or assume the equation in the signature"))
    }
}
