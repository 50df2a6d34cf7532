//! Messages for types that cannot be coerced to each other.

use super::Reporter;
use crate::codes;
use gadtc_base::Diagnostic;
use gadtc_fc::Role;
use gadtc_solver::{Cause, Nominal, Ty, TyConId, TyNode};

/// Why a parameter is nominal, as a sentence about "it".
pub fn nominal_because(cause: Nominal) -> String {
    match cause {
        Nominal::Constructor(name) => format!("the constructor `{name}` has an equation about it"),
        Nominal::Family(name) => format!(
            "the family `{name}` is applied to it, and may tell a newtype from what it wraps"
        ),
        Nominal::Class(name) => format!(
            "the class `{name}` is applied to it, and may have another instance for a newtype"
        ),
        Nominal::Annotation(name) => format!("the role annotation of `{name}` says so"),
        Nominal::UnknownFunction(name) => {
            format!("`{name}` applies a type variable to it, which might stand for a GADT")
        }
        Nominal::Kind => "a kind depends on it".into(),
    }
}

impl Reporter<'_, '_> {
    pub(super) fn representation(&mut self, other: Ty) -> Diagnostic {
        let (origin, subject) = (self.failure.origin, self.failure.subject);
        let (from, to) = origin.whole.unwrap_or((subject, other));
        let [from, to, left, right] = [from, to, subject, other].map(|ty| self.show(ty));
        let needer = match origin.cause {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::Syntax(construct) => construct.to_owned(),
            _ => "this".to_owned(),
        };
        let mut diagnostic = Diagnostic::new(
            codes::NOT_COERCIBLE,
            origin.span,
            format!("`{from}` cannot be coerced to `{to}`"),
        )
        .here(format!("{needer} needs the two to have one representation"));
        if (&from, &to) != (&left, &right) {
            diagnostic = diagnostic.note(format!("that comes down to `{left}` and `{right}`"));
        }
        let types = self.inference.view();
        let shared = types.head(subject).filter(|&con| types.head(other) == Some(con));
        let mut reasons = Vec::from_iter(shared.and_then(|con| self.nominal_parameter(con, other)));
        for side in [subject, other] {
            reasons.extend(self.opaque_side(side).filter(|reason| !reasons.contains(reason)));
        }
        let diagnostic = reasons.into_iter().fold(diagnostic, Diagnostic::note);
        self.label_equations(diagnostic)
    }

    /// Names the first nominal parameter of `con` whose two arguments differ.
    fn nominal_parameter(&mut self, con: TyConId, other: Ty) -> Option<String> {
        let solver = &mut self.inference.solver;
        let [lefts, rights] =
            [self.failure.subject, other].map(|ty| solver.theory.types.spine(ty).1);
        let mut pairs = lefts.into_iter().zip(rights).enumerate();
        let (at, _) = pairs.find(|&(at, (a, b))| {
            solver.theory.role_of(con, at) == Role::Nominal && solver.entails(a, b).is_none()
        })?;
        let known = &solver.theory.cons[con];
        Some(match known.parameters.get(at).and_then(|it| Some((it.name, it.cause?))) {
            _ if known.newtype.is_some_and(|it| it.constructor.is_none()) => {
                format!("`{}` is a data family, whose parameters are nominal", known.name)
            }
            Some((name, cause)) => format!(
                "the parameter `{name}` of `{}` is nominal: {}",
                known.name,
                nominal_because(cause)
            ),
            None => format!("the parameters of the class `{}` are nominal", known.name),
        })
    }

    /// What keeps the representation of `ty` from being known.
    fn opaque_side(&mut self, ty: Ty) -> Option<String> {
        let theory = &*self.inference.solver.theory;
        let (head, arguments) = theory.types.spine(ty);
        match theory.types[head] {
            TyNode::Con(con) => {
                let (name, constructor) =
                    (theory.cons[con].name, theory.cons[con].newtype?.constructor?);
                let own = self.inference.names[constructor].text;
                (!theory.unwrappable.has(constructor)).then(|| {
                    format!("`{name}` is a newtype, but its constructor `{own}` is not in scope")
                })
            }
            TyNode::Meta(_) => Some(format!(
                "nothing determines `{}`, so a type annotation may help",
                self.show(head)
            )),
            TyNode::Rigid(_) if !arguments.is_empty() => Some(format!(
                "the roles of `{}` are not known, so its arguments are nominal",
                self.show(head)
            )),
            _ => None,
        }
    }
}
