//! The way from a checked program to the one that was asked for. Each result on it is checked.

use super::{Outcome, Translation};
use crate::{Options, Pass, codes, timings::Stopwatch};
use gadtc_base::Diagnostic;
use gadtc_fc::Program;

impl Translation {
    /// Runs the passes of `options` on a checked program, and then translates it to their target.
    /// What the passes have to report is added to `remarks`.
    pub fn transform(
        mut self,
        options: &Options,
        stopwatch: &mut Stopwatch,
        remarks: &mut Vec<Diagnostic>,
    ) -> Outcome<Self> {
        for &pass in &options.passes {
            let program = self.into_fc("a pass takes only source and `fc`")?;
            self = Self::from(run(pass, program, remarks)?).checked("passes", stopwatch)?;
        }
        match options.target {
            Some(target) if target.calculus().is_some_and(|it| it != self.0.calculus()) => {
                self.translate(target)?.checked("translate", stopwatch)
            }
            _ => Ok(self),
        }
    }

    /// Checks what `phase` has just made.
    fn checked(mut self, phase: &'static str, stopwatch: &mut Stopwatch) -> Outcome<Self> {
        stopwatch.lap(phase);
        self.check().map_err(as_bugs)?;
        stopwatch.lap("check");
        Ok(self)
    }
}

fn run(pass: Pass, program: Program, remarks: &mut Vec<Diagnostic>) -> Outcome<Program> {
    match pass {
        Pass::Fuse => {
            let (fused, reports) = gadtc_fuse::fuse(program);
            remarks.extend(reports);
            Ok(fused)
        }
        Pass::ClosuresEnv => gadtc_closures::pass_environments(program),
        Pass::ClosuresSelf => gadtc_closures::pass_closures(program),
        Pass::Defunctionalize => gadtc_closures::defunctionalize(program),
    }
}

/// What a checker says about gadtc's own output is no fault of the user's.
pub(crate) fn as_bugs(refusals: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let as_bug = |refusal: Diagnostic| {
        let message = format!("the translation fails its own check: {}", refusal.message);
        Diagnostic::new(codes::CHECK_FAILED, refusal.primary.span, message)
            .help("this is a bug in gadtc; please report it with this program")
    };
    refusals.into_iter().map(as_bug).collect()
}
