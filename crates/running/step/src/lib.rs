//! A lazy small-step reducer on System Fc, in which the kernel checks every step, and the account
//! of its work that `gadtc step` prints. `docs/step.md` gives the rules.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod abridge;
mod binders;
pub mod codes;
mod data;
mod heap;
mod lifting;
mod machine;
mod narrate;
mod newtypes;
mod primitives;
mod push;
mod referee;
mod rules;
mod strategy;
mod terms;

pub use narrate::{Detail, Settings, narrate};

use gadtc_base::{Code, Diagnostic, Span};

/// Why an expression was not reduced to its value.
#[derive(Debug)]
pub enum Stop {
    /// The program stopped as a run of it would, or the account cannot be written.
    Run(gadtc_eval::Stop),
    /// The expression is an `IO` action.
    Action,
    /// This many steps were not enough.
    Limit(u64),
    NumberTooLarge,
    /// `unsafeCoerce` goes between these two types, and nothing proves them equal.
    NoProof([String; 2]),
    /// A proof would have to change the kind of the variable of a `forall`.
    KindOfForall,
    /// The casts in the types of a result cannot be found.
    KindCasts(Box<Diagnostic>),
    /// The kernel refused a result, for this reason.
    Refused(String),
}

impl Stop {
    pub fn diagnostic(&self) -> Diagnostic {
        let report = |code: Code, message: String| Diagnostic::new(code, Span::NOWHERE, message);
        match self {
            Self::Run(stop) => report(stop.code(), stop.to_string()),
            Self::Action => report(
                codes::ACTION,
                "this is an `IO` action, and only a pure expression has steps".into(),
            )
            .help("give the expression whose value it prints, or use `gadtc run`"),
            Self::Limit(steps) => {
                report(codes::STEP_LIMIT, format!("the value is not reached within {steps} steps"))
                    .help("raise the limit with `--max-steps`, unless the value is infinite")
            }
            Self::NumberTooLarge => {
                let message = format!("a number has more than {} bits", primitives::MAX_BITS);
                report(codes::NUMBER_TOO_LARGE, message).help("`gadtc run -e` has no such limit")
            }
            Self::NoProof([from, to]) => {
                let message = format!(
                    "`unsafeCoerce` takes `{from}` to `{to}`, and no step that the kernel checks can do that"
                );
                report(codes::NO_PROOF, message).help("`gadtc run -e` takes it on trust")
            }
            Self::KindOfForall => {
                let message =
                    "a cast would have to change the kind of the variable of a `forall` in a field";
                report(codes::KIND_OF_FORALL, message.into())
                    .help("`gadtc run -e` needs no such proof")
            }
            Self::KindCasts(diagnostic) => Diagnostic::clone(diagnostic),
            Self::Refused(why) => {
                report(codes::TYPE_CHANGED, format!("a step fails the kernel's check: {why}"))
                    .help("this is a bug in gadtc; please report it with this program")
            }
        }
    }
}
