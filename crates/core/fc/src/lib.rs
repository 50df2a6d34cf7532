//! System Fc: kinds, types, coercions, terms and declarations, with substitution.
//!
//! Types and coercions are `Copy` handles into the hash-consed [`Store`], so they are graphs
//! that may unfold to exponentially large trees: memoise every traversal. Nothing here checks
//! anything; that is the kernel's job.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

pub mod builtin;
mod coercion;
mod extension;
mod frozen;
mod left_out;
mod literal;
mod origin;
mod parts;
mod program;
mod role;
mod store;
mod substitute;
mod term;
mod types;
mod volume;

pub use coercion::{Coercion, CoercionList, CoercionNode, GuardPart};
pub use extension::{Extension, Fc, Never};
pub use frozen::Frozen;
pub use gadtc_base::{Code, Diagnostic, Map, Node, Set, Span, Symbol, Table, deep, symbol};
pub use literal::{LITERAL_LIMIT, Natural, Operation, Outcome, TypeLiteral};
pub use origin::{Assumption, Bringer, ClassPart, Head, Notation, Origins, Site, SourceName};
pub use parts::{Part, PartMut};
pub use program::{
    Axiom, AxiomId, Body, Constructor, ConstructorId, Data, DataForm, DataId, Definition,
    DefinitionId, Family, FamilyForm, FamilyId, Field, Home, Item, Kinds, Namespace, Program,
    StoredBodies, Strictness,
};
pub use role::{Role, Roles};
pub use store::{CoVar, CoVarInfo, Store, TyVar, TyVarInfo};
pub use substitute::Substitution;
pub use term::{Argument, Binder, Binding, Branch, Case, Literal, Local, Pattern, Term, TermKind};
pub use types::{Direction, Equation, Kind, Type, TypeList, TypeNode};
