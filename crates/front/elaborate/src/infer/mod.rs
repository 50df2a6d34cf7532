//! Type inference for expressions, patterns and bindings.
//!
//! Note [One direction]
//! Every expression is checked against a type. To infer one, it is checked against a meta of
//! flavour `Result`, which unlike any other may become a type of higher rank. Once a variable
//! has such a meta as its type, anything may refer to it, and it is made an ordinary one.

mod applications;
mod bindings;
mod clauses;
mod expressions;
mod pattern_bindings;
mod patterns;
mod polymorphism;
mod records;
mod statements;
mod synonyms;
mod views;

pub use applications::Operand;
pub use bindings::{Place, Signatures, members_of, names_of, signed_function};
pub use synonyms::{Brought, SynonymType};
