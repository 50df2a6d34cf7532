//! Type inference for expressions, patterns and bindings.
//!
//! Note [One direction]
//! Every expression is checked against a type. To infer one, it is checked against a meta of
//! flavour `Result`, which unlike any other may become a type of higher rank. A form that would
//! use such a meta twice, like a `case` with two branches, first makes it an ordinary one.

mod applications;
mod bindings;
mod clauses;
mod entry;
mod expressions;
mod pattern_bindings;
mod patterns;
mod polymorphism;
mod records;
mod statements;
