//! Erasure: from any calculus to a program with no type or proof left, and its text.
//!
//! Note [What is left of a proof]
//! A coercion abstraction is a value, whatever its body does: `\{c : Int ~ Bool}. loop` stops,
//! and a body that is typed by a false equation must never run. So it becomes a
//! [`Parameter::Delay`], and the application to a proof becomes an [`Argument::Resume`].
//! A constructor has no body to hold back, so its proofs go without trace, and erasing the
//! translation of a GADT match gives back the match (Sulzmann and Wang, "Translating Generalized
//! Algebraic Data Types to System F", Corollary 1). Only a constructor that has not been given
//! all its proofs keeps a delay for each that is missing, since whoever receives it will resume it.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod check;
pub mod codes;
mod names;
mod print;
mod translate;
mod tree;

pub use check::check;
pub use print::{print, print_any};
pub use translate::{erase, erase_any};
pub use tree::{
    Argument, Branch, Case, Constructor, Definition, Erased, Expression, Form, Parameter, Pattern,
    Variable,
};
