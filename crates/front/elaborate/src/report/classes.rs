//! Messages for class constraints, and for work that was cut off.

use super::Reporter;
use crate::codes;
use gadtc_base::Diagnostic;
use gadtc_fc::Bringer;
use gadtc_solver::{Cause, Obstacle, TyConId};

impl Reporter<'_, '_> {
    pub(super) fn constraint(&mut self) -> Diagnostic {
        let (span, shown) = (self.failure.origin.span, self.show(self.failure.subject));
        let needer = match self.failure.origin.cause {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::Syntax(construct) => construct.to_owned(),
            Cause::Superclass(class) => format!("an instance of `{class}`"),
            _ => "this".to_owned(),
        };
        let here = format!("{needer} needs `{shown}`");
        let diagnostic = match &self.failure.obstacle {
            Obstacle::TooManyReductions => {
                return Diagnostic::new(
                    codes::TOO_MANY_REDUCTIONS,
                    span,
                    format!("reducing `{shown}` takes too many steps"),
                )
                .help("if the reduction does end, raise the limit with `--max-reductions`");
            }
            Obstacle::LiteralTooLarge => {
                let limit = gadtc_fc::LITERAL_LIMIT;
                return Diagnostic::new(
                    codes::LITERAL_TOO_LARGE,
                    span,
                    format!("computing `{shown}` makes too large a literal"),
                )
                .note(format!(
                    "a number in a type may have {limit} bits, and a string that many bytes"
                ));
            }
            Obstacle::TooDeep => {
                return Diagnostic::new(
                    codes::INSTANCES_TOO_DEEP,
                    span,
                    format!("the search for an instance `{shown}` goes too deep"),
                )
                .help("if the search does end, raise the limit with `--max-instance-depth`");
            }
            Obstacle::Ambiguous => Diagnostic::new(
                codes::AMBIGUOUS_CONSTRAINT,
                span,
                format!("nothing determines the type in `{shown}`"),
            )
            .here(here)
            .help("add a type annotation that says which type is meant"),
            Obstacle::OverlappingInstances(instances) => {
                let diagnostic = Diagnostic::new(
                    codes::OVERLAPPING_INSTANCES,
                    span,
                    format!("more than one instance could give `{shown}`"),
                );
                instances.iter().fold(diagnostic.here(here), |diagnostic, &instance| {
                    diagnostic.label(instance, "this one")
                })
            }
            _ => self.no_instance(&shown).here(here),
        };
        self.label_equations(diagnostic)
    }

    fn no_instance(&mut self, shown: &str) -> Diagnostic {
        let diagnostic = Diagnostic::new(
            codes::NO_INSTANCE,
            self.failure.origin.span,
            format!("there is no instance `{shown}`"),
        );
        let types = self.inference.view();
        let (_, arguments) = self.inference.solver.theory.visible_spine(self.failure.subject);
        if arguments.iter().any(|&argument| types.head(argument) == Some(TyConId::ARROW)) {
            return diagnostic.help("a function may be missing an argument");
        }
        if arguments.iter().all(|&argument| types.head(argument).is_some()) {
            return diagnostic;
        }
        let innermost = types
            .variables(&arguments)
            .iter()
            .filter_map(|&ty| types.scope_of(types.as_rigid(ty)?))
            .max();
        let Some(context) = innermost.map(|scope| self.inference.solver.scopes[scope].context)
        else {
            return diagnostic;
        };
        match context.bringer {
            Bringer::Pattern(constructor) => diagnostic
                .label(
                    context.span,
                    format!("`{constructor}` hides this type, and says nothing more about it"),
                )
                .help(format!("add `{shown}` to the context of the constructor `{constructor}`")),
            Bringer::Signature(name) => diagnostic
                .label(context.span, "this does not assume it")
                .help(format!("add `{shown}` to the context of `{name}`")),
            Bringer::Instance(_) if context.span == self.failure.origin.span => {
                diagnostic.help(format!("write the instance with `{shown}` in its context"))
            }
            Bringer::Instance(_) => diagnostic
                .label(context.span, "this does not assume it")
                .help(format!("add `{shown}` to its context")),
            Bringer::Annotation => diagnostic,
        }
    }
}
