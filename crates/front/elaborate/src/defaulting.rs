//! The end of inference: defaulting as in Haskell 2010, section 4.3.4, and reporting what is left.

use crate::codes;
use crate::inference::Inference;
use gadtc_base::{Diagnostic, Span, symbol};
use gadtc_fc::Home;
use gadtc_solver::{Cause, Failure, Obstacle, Origin, Ty, TyConId};
use gadtc_syntax::ast::{self, Extension};

const NUMERIC: &[&str] =
    &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];
/// The further classes that `ExtendedDefaultRules` defaults.
const INTERACTIVE: &[&str] = &["Show", "Eq", "Ord"];

impl Inference<'_> {
    pub fn default_types(&mut self, declarations: &[ast::DefaultDeclaration]) -> Vec<Ty> {
        let Some(first) = declarations.first() else {
            let unit =
                self.module.extensions.has(Extension::ExtendedDefaultRules).then_some(Ty::UNIT);
            let has_strings = self.module.extensions.has(Extension::OverloadedStrings);
            let string = has_strings.then(|| self.types().list(Ty::CHAR));
            return unit.into_iter().chain([Ty::INTEGER, Ty::DOUBLE]).chain(string).collect();
        };
        if let Some(second) = declarations.get(1) {
            let message = "a module may have only one `default` declaration";
            let diagnostic = Diagnostic::new(codes::BAD_DEFAULT, second.span, message);
            self.report(diagnostic.label(first.span, "the first is here"));
        }
        let check = |written: &ast::Type| {
            let ty = self.check_monotype(written, Ty::TYPE).ok()?;
            let class = if self.is_string_type(ty, written.span) {
                symbol!("IsString")
            } else {
                symbol!("Num")
            };
            let numeric = self.library_constraint(class, ty);
            let origin = Origin::new(written.span, Cause::Syntax("a `default` declaration"));
            self.solver.want(numeric, origin);
            Some(ty)
        };
        first.types.iter().filter_map(check).collect()
    }

    /// Whether an overloaded string may have the type `ty`.
    fn is_string_type(&mut self, ty: Ty, span: Span) -> bool {
        self.module.extensions.has(Extension::OverloadedStrings) && {
            let constraint = self.library_constraint(symbol!("IsString"), ty);
            let origin = Origin::new(span, Cause::Expression);
            self.solver.trial(|solver| solver.want(constraint, origin)).1.is_empty()
        }
    }

    /// Solves all that is still wanted, and gives what could not be and is worth a message.
    pub fn finish(&mut self, defaults: &[Ty]) -> Vec<Failure> {
        let (entities, names, module) = (&self.entities, self.names, self.module);
        let standard = |con: &TyConId| {
            let class = entities.classes.get(con).filter(|class| class.home == Home::Library)?;
            Some(names[class.id].text.as_str())
        };
        let mut failures = self.solver.finish(|span: Span, classes| {
            let has =
                |some: &[&str]| classes.iter().filter_map(standard).any(|c| some.contains(&c));
            let is_literal = has(NUMERIC)
                || module.extensions.has(Extension::OverloadedStrings) && has(&["IsString"]);
            let is_defaultable = match module.extensions.has(Extension::ExtendedDefaultRules) {
                true => is_literal || has(INTERACTIVE),
                false => is_literal && classes.iter().all(|class| standard(class).is_some()),
            };
            if Some(span.file) == module.entry_file {
                [&[Ty::UNIT], defaults].concat()
            } else if is_defaultable {
                defaults.to_vec()
            } else {
                Vec::new()
            }
        });
        self.unsolved = failures.iter().map(|failure| failure.origin.span).collect();
        if entities.has_lost_instances {
            use Obstacle::{Ambiguous, NoInstance, StuckFamily};
            // An assumption about a family might have proved anything with the lost equation.
            let mut assumed =
                self.solver.assumptions.iter().flat_map(|&(left, right, _)| [left, right]);
            let is_doubtful = assumed.any(|side| self.view().has_families(side));
            failures.retain(|one| {
                !is_doubtful && !matches!(one.obstacle, NoInstance | Ambiguous | StuckFamily(_))
            });
        }
        failures
    }
}
