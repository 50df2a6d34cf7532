//! From the ML of Xi, Chen and Chen to System Fc. `docs/ml.md` describes the language.
//!
//! Declarations are inferred in order with one solver, into the typed tree that `lower` reads.
//! Nothing is lowered until the end of the file, since a later declaration may still add a message,
//! settle the type of a reference, or equate two recursive types.
//!
//! Note [Strict in a lazy calculus]
//! The translation is in direct style. Every variable stands for a value, so it does no harm that Fc
//! may put off a *value*: a function, a constant, or constructors applied to values. Whatever else
//! is an operand is evaluated on the spot: by a strict field, by an operator of the library, by
//! `ML.call` or `ML.pair`, or by a `case`. Effects are functions of the library like any other.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod basis;
pub mod codes;
mod declare;
mod elaborator;
mod fixity;
mod infer;
mod notation;
mod output;
mod report;
mod scope;
mod sugar;

pub use basis::library_name;
pub use notation::Notation;

use elaborator::Elaborator;
use gadtc_base::{Diagnostic, FileId, Limits};
use gadtc_fc::{DefinitionId, Program};
use gadtc_ml_syntax::{parse_expression, parse_program};
use gadtc_solver::Recursion;

/// What a run starts from.
#[derive(Clone, Copy)]
pub enum Entry<'t> {
    /// The declarations, in order.
    Declarations,
    /// The declarations in silence, and then this expression, whose value is printed.
    Printed(FileId, &'t str),
    /// This expression alone, which is no action.
    Bare(FileId, &'t str),
}

#[derive(Clone, Copy)]
pub struct Settings<'t> {
    pub entry: Entry<'t>,
    /// Whether any type may contain itself, and not only that of an object.
    pub has_recursive_types: bool,
    pub limits: Limits,
}

/// A file in Fc, which the kernel has yet to check.
pub struct Translation {
    pub program: Program,
    /// There is none if the file has errors.
    pub entry: Option<DefinitionId>,
    pub diagnostics: Vec<Diagnostic>,
    /// The definitions that have a good type but no body.
    pub assumed: Vec<DefinitionId>,
    /// How many declarations are gone altogether.
    pub dropped: usize,
    pub notation: Notation,
}

/// Adds the translation of `text` to `library`, which must have [`library_name`].
pub fn translate(library: Program, file: FileId, text: &str, settings: Settings) -> Translation {
    let mut parsed = parse_program(file, text, settings.limits);
    let expression = match settings.entry {
        Entry::Declarations => None,
        Entry::Printed(file, text) | Entry::Bare(file, text) => {
            let own = parse_expression(file, text, settings.limits);
            parsed.errors.extend(own.errors);
            parsed.is_staged |= own.is_staged;
            own.tree
        }
    };
    let mut theory = basis::theory(&library);
    if settings.has_recursive_types {
        theory.recursion = Recursion::Anywhere;
    }
    let mut elaborator = Elaborator::new(library, &mut theory, settings.limits);
    elaborator.diagnostics = parsed.errors;
    elaborator.is_staged = parsed.is_staged;
    elaborator.prints_values = matches!(settings.entry, Entry::Printed(..));
    elaborator.file(&parsed.tree);
    let entry = elaborator.entry(expression.as_ref());
    elaborator.finish(entry)
}
