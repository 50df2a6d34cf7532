//! The passes from Fc to Fc.

use crate::frontend::{Frontend, Stopped};
use crate::{Pass, codes, program::as_bugs, targets::backend};
use gadtc_base::{Diagnostic, Span};
use gadtc_fc::{Calculus, Program};

/// Runs `pass` on a checked program, in place. Definitions keep their handles. Gives what the pass
/// has to report.
fn run(pass: Pass, program: &mut Program) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    match pass {
        Pass::Fuse => Ok(gadtc_fuse::fuse(program)),
        Pass::ClosuresEnv => gadtc_closures::pass_environments(program).map(|()| Vec::new()),
        Pass::ClosuresSelf => gadtc_closures::pass_closures(program).map(|()| Vec::new()),
        Pass::Defunctionalize => gadtc_closures::defunctionalize(program).map(|()| Vec::new()),
    }
}

/// Runs each pass that was asked for, and has the kernel check each result.
pub(crate) fn run_all(frontend: &mut Frontend, program: &mut Program) -> Result<(), Stopped> {
    for &pass in &frontend.options.passes {
        if program.calculus != Calculus::Fc {
            let message = "a pass takes only source and `fc`";
            return frontend.stop(Diagnostic::new(codes::UNTRANSLATABLE, Span::NOWHERE, message));
        }
        let outcome = run(pass, program);
        frontend.stopwatch.lap("passes");
        let remarks = frontend.record(outcome)?;
        frontend.diagnostics.extend(remarks);
        let checked = (backend(Calculus::Fc).check)(program);
        frontend.stopwatch.lap("check");
        frontend.record(checked.map_err(as_bugs))?;
    }
    Ok(())
}
