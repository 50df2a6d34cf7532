//! The `fs` target, which is not built yet.

use super::{Backend, Outcome};
use gadtc_base::{Code, Diagnostic, Span};

pub const BACKEND: Backend = Backend { translate: refuse, check: refuse, ..super::fc::BACKEND };

fn refuse(_: &mut gadtc_fc::Program) -> Outcome {
    Err(vec![Diagnostic::new(Code::unsupported(702), Span::NOWHERE, "`fs` is not supported")])
}
