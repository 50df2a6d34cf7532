//! The `existential` target.
