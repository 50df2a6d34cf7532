//! The annotation `= r | r -> a b` of a family.

use crate::codes;
use crate::declarer::Declarer;
use crate::inference::Fallible;
use crate::kinds::Header;
use gadtc_base::{Diagnostic, Span};
use gadtc_fc::FamilyId;
use gadtc_solver::InjectivityFault;

impl Declarer<'_, '_> {
    /// A variable that the result determines has its kind determined too.
    pub(super) fn declare_injectivity(&mut self, family: FamilyId, header: &Header) {
        let Some(result) = &header.declaration.head.named_result else { return };
        let is_named = |name| result.determines.iter().any(|word| word.text == name);
        let named: Vec<_> =
            header.scope.iter().filter(|it| is_named(it.0)).map(|it| it.1).collect();
        let (determined, parameters) =
            (self.view().variables(&named), self.view().rigids(&header.rigids()));
        let positions = (0..parameters.len()).filter(|&at| determined.contains(&parameters[at]));
        self.solver.theory.families[family].injective = positions.collect();
    }

    /// Checks the newest equation of `family`, which is at `span`.
    pub(super) fn check_injective(&mut self, family: FamilyId, span: Span) -> Fallible<()> {
        let undecidable = self.module.extensions.undecidable_instances;
        let Err(fault) = self.solver.check_injective(family, undecidable) else { return Ok(()) };
        let name = self.solver.theory.families[family].name;
        let error = |span, why: &str| {
            Diagnostic::new(
                codes::NOT_INJECTIVE,
                span,
                format!("this equation breaks the injectivity of `{name}`: {why}"),
            )
        };
        let diagnostic = match fault {
            InjectivityFault::ResultIsFamily => error(span, "its right side applies a family"),
            InjectivityFault::ResultIsVariable => {
                error(span, "its right side is a variable, so each argument must be one")
            }
            InjectivityFault::Undetermined(variable) => {
                let [variable] = self.show([variable]);
                error(span, &format!("its right side does not determine `{variable}`"))
            }
            InjectivityFault::SameResult(other) if other == span => {
                error(span, "it may give one result for different arguments")
            }
            InjectivityFault::SameResult(other) => {
                let (blamed, other) = super::equations::blame(span, other);
                error(blamed, "another may give the same result").label(other, "the other equation")
            }
        };
        Err(self.report(diagnostic))
    }
}
