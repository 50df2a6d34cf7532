//! Declarations of types, classes and instances: their meaning, validity and Fc form.

mod ambiguity;
mod builtin;
mod classes;
mod complete;
mod constructors;
mod data;
mod defaults;
mod entry;
mod equations;
mod groups;
mod injectivity;
mod instances;
mod intrinsics;
mod methods;
mod roles;
mod schedule;
mod selectors;
mod synonyms;
mod termination;
mod values;
mod wide_records;

pub use equations::{Enclosing, Equation};
pub use instances::{InstanceHead, Methods, PendingInstance};
