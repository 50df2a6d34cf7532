//! A program in any calculus, and all that the driver does with one.

mod stages;

pub(crate) use stages::as_bugs;

use crate::{Target, codes};
use gadtc_base::{Diagnostic, FileId, Limits, Span, Symbol, symbol};
use gadtc_calculi::{AnyProgram, Calculus, with_tree};
use gadtc_fc::{DefinitionId, Home, Program, builtin};

pub(crate) type Outcome<T = ()> = Result<T, Vec<Diagnostic>>;

/// A program in some calculus. A definition keeps its handle through every pass and translation.
pub(crate) struct Translation(pub AnyProgram);

impl From<Program> for Translation {
    fn from(program: Program) -> Self {
        Self(AnyProgram::Fc(program))
    }
}

impl Translation {
    /// Reads target text beside the modules of the library that it names. The result is not
    /// checked yet.
    pub fn read(file: FileId, text: &str, limits: Limits) -> Outcome<Self> {
        gadtc_text::read_on_demand(gadtc_library::program_with, file, text, limits).map(Self)
    }

    /// The action that the `main` of a text stands for.
    pub fn main(&self) -> Option<DefinitionId> {
        let is_untyped = self.0.calculus() == Calculus::Erased;
        let action = |name| {
            with_tree!(&self.0, program => {
                program.own_definitions().into_iter().find(|&id| {
                    let definition = &program.definitions[id];
                    let head = || program.store.as_data(definition.ty).map(|(data, _)| data);
                    definition.name == name && (is_untyped || head() == Some(builtin::IO))
                })
            })
        };
        action(symbol!("main.action")).or_else(|| action(symbol!("main")))
    }

    pub fn module(&self) -> Symbol {
        with_tree!(&self.0, program => program.module)
    }

    /// The program if it is in Fc, and otherwise the name of its calculus.
    pub fn as_fc(&self) -> Result<&Program, &'static str> {
        if let AnyProgram::Fc(program) = &self.0 {
            Ok(program)
        } else {
            Err(self.0.calculus().name())
        }
    }

    /// Has the checker of its calculus check the user's part.
    pub fn check(&mut self) -> Outcome {
        match &mut self.0 {
            AnyProgram::Fc(program) => {
                let outcome = gadtc_kernel::check(program, Home::User);
                outcome.map_err(|refusals| explain_refusals(program, refusals))
            }
            AnyProgram::Fs(program) => gadtc_fs::check(program),
            AnyProgram::Existential(program) => gadtc_existential::check(program),
            AnyProgram::Guarded(program) => gadtc_guarded::check(program),
            AnyProgram::Fomega(program) => gadtc_fomega::check(program),
            AnyProgram::Erased(program) => gadtc_erase::check(program),
        }
    }

    /// Translates a checked program. The result is not checked yet.
    pub fn translate(self, target: Target) -> Outcome<Self> {
        let own = self.0.calculus().name();
        let fc = self
            .into_fc(format!("text in `{own}` cannot be translated: only source and `fc` can"))?;
        Ok(Self(match target {
            // Erased text is only a view of another program.
            Target::Fc | Target::Erased => AnyProgram::Fc(fc),
            Target::Fs => AnyProgram::Fs(gadtc_fs::translate(fc).map_err(|it| vec![it])?),
            Target::Existential => AnyProgram::Existential(gadtc_existential::translate(fc)?),
            Target::Guarded => {
                AnyProgram::Guarded(gadtc_guarded::translate(fc).map_err(|it| vec![it])?)
            }
            Target::Fomega => {
                AnyProgram::Fomega(gadtc_fomega::translate(fc).map_err(|it| vec![it])?)
            }
        }))
    }

    fn into_fc(self, otherwise: impl Into<String>) -> Outcome<Program> {
        let refusal = || vec![Diagnostic::new(codes::UNTRANSLATABLE, Span::NOWHERE, otherwise)];
        self.0.into_fc().ok_or_else(refusal)
    }

    /// The text of a checked program, which is erased if that is the `target`.
    pub fn text(&self, target: Target) -> String {
        if target == Target::Erased || self.0.calculus() == Calculus::Erased {
            gadtc_erase::print_any(&self.0)
        } else {
            gadtc_text::print_any(&self.0)
        }
    }

    /// What a run of a checked program from `entry` needs. Fs runs its proofs unless it is erased.
    pub fn executable(&self, target: Target, entry: DefinitionId) -> gadtc_erase::Erased {
        match &self.0 {
            AnyProgram::Fs(program) if target != Target::Erased => {
                gadtc_erase::erase(&gadtc_fs::unstage(program), &[entry])
            }
            any => gadtc_erase::erase_any(any, &[entry]),
        }
    }
}

/// What the kernel said about `program`, as diagnostics.
pub(crate) fn explain_refusals(
    program: &Program,
    refusals: Vec<gadtc_kernel::Refusal>,
) -> Vec<Diagnostic> {
    let explain = |refusal: gadtc_kernel::Refusal| {
        let message = refusal.message(|ty| gadtc_text::show_type(program, ty));
        Diagnostic::new(refusal.code, program.origins.span(refusal.site), message)
    };
    refusals.into_iter().map(explain).collect()
}
