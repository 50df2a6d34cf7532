//! Typed closure conversion and defunctionalisation, after Rémy, "Abstract Data types, Existential
//! types, GADTs". `docs/closures.md` shows the results.
//!
//! The three passes are one translation. It puts a data type for `(->)`, lifts each lambda out
//! with its free variables, and sends each call through `apply`. They differ only in their
//! `Representation`: what that data type is, and what becomes of a lifted function.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod build;
mod calls;
mod closure;
pub mod codes;
mod coercions;
mod declarations;
mod free;
mod names;
mod positions;
mod promoted;
mod representation;
mod saturate;
mod tagged;
mod terms;
mod types;
mod witness;

use calls::Calls;
use closure::{Closures, Convention};
use gadtc_fc::{Diagnostic, Program};

/// Makes each function closed code, packed with an environment that the code is given.
pub fn pass_environments(program: Program) -> Result<Program, Vec<Diagnostic>> {
    declarations::translate(program, Calls::default(), |target| {
        Closures::declare(target, Convention::Environment)
    })
}

/// Makes each function closed code, packed in a closure that the code is given.
pub fn pass_closures(program: Program) -> Result<Program, Vec<Diagnostic>> {
    declarations::translate(program, Calls::default(), |target| {
        Closures::declare(target, Convention::Closure)
    })
}

/// Makes each function a constructor of one data type, and its body a branch of `apply`.
pub fn defunctionalize(mut program: Program) -> Result<Program, Vec<Diagnostic>> {
    let calls = Calls::shorten(&mut program);
    declarations::translate(program, calls, tagged::Tags::declare)
}
