//! The `guarded` target.
