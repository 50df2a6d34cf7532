//! The types of the source language, and the solver for constraints over them.
//!
//! The solver decides equalities and class constraints under local assumptions, in the manner of
//! OutsideIn(X), and answers each with evidence. It knows nothing of Haskell's syntax.
//!
//! This crate is internal. The one public interface is the `gadtc` crate.

mod arithmetic;
mod builtin;
mod classes;
mod defaulting;
mod evidence;
mod failure;
mod generalise;
mod givens;
mod improve;
mod index;
mod injectivity;
mod kinds;
mod knots;
mod matching;
mod overlap;
mod quantified;
mod reduce;
mod representation;
mod roles;
mod scope;
mod show;
mod solver;
mod substitute;
mod superclasses;
mod theory;
mod types;
mod unify;
mod variables;
mod volume;

pub use builtin::{BuiltinClass, Description};
pub use evidence::{Assumption, Conversion, Dictionary, Evidence, Premise, Proof, ProofNode};
pub use failure::{Failure, Obstacle, Trial};
pub use generalise::{Restriction, variable_name};
pub use injectivity::InjectivityFault;
pub use knots::{Knot, Recursion};
pub use roles::{Newtype, Nominal, Parameter, Unwrappable};
pub use scope::{Context, Depth, Given, Scope, ScopeId};
pub use show::Namer;
pub use solver::{Cause, Goal, Origin, Solver, Wanted};
pub use theory::{
    Class, Dependency, Family, Instance, OverlapRule, Rule, Superclass, Template, Theory, TyCon,
    TyConId, TyConMeaning,
};
pub use types::{Quantifier, Ty, TyList, TyNode, Types, Tys, Visibility};
pub use variables::{Flavour, Level, Meta, Rigid};
