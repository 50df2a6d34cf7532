//! The `fs` target.
