//! Declarations of types, classes and instances: their meaning, validity and Fc form.

mod ambiguity;
mod classes;
mod constructors;
mod data;
mod equations;
mod groups;
mod instances;
mod methods;
mod selectors;
mod termination;

pub use instances::{InstanceHead, Methods, PendingInstance};
