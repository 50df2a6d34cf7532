//! The System Fc checker. It trusts nothing that produced the program, never solves an equation
//! or reduces a family to compare types, which it does only by [`Store::same`](gadtc_fc::Store::same).
//! `docs/calculus.md` states the rules; each also stands above the lines that implement it.
//!
//! Note [Scope apart from typing]
//! The store gives each type variable one kind and each assumption one equation. So the kind of
//! a type and the equation of a coercion depend on no context, and are worked out once for each
//! node of the graph. They mean something only if every variable was bound, with its kind or
//! equation checked; `scope.rs` sees to that wherever a term or declaration mentions a type or
//! a coercion.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod arithmetic;
mod axioms;
mod cases;
mod checker;
pub mod codes;
mod coercions;
mod declarations;
mod index;
mod instance;
mod kinds;
mod promotion;
mod refusal;
mod roles;
mod scope;
mod terms;
mod typer;
mod unify;

pub use declarations::{check, check_declarations, check_definitions};
pub use refusal::{Checked, Located, Piece, Refusal, refusal};
pub use roles::{Reason, RoleUse, role_uses};
pub use typer::{TermTypes, Typer};
