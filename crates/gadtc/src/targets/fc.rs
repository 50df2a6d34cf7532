//! System Fc.

use super::{Backend, Outcome};
use gadtc_base::Diagnostic;
use gadtc_fc::{Home, Program};
use std::borrow::Cow;

pub const BACKEND: Backend = Backend {
    translate: |_| Ok(()),
    check,
    executable: |program| Cow::Borrowed(program),
    with_proofs: None,
};

fn check(program: &mut Program) -> Outcome {
    gadtc_kernel::check(program, Home::User).map_err(|refusals| {
        let explain = |refusal: gadtc_kernel::Refusal| {
            let message = refusal.message(|ty| gadtc_pretty::show_type(program, ty));
            Diagnostic::new(refusal.code, program.origins.span(refusal.site), message)
        };
        refusals.into_iter().map(explain).collect()
    })
}
