//! The lazy evaluator of gadtc (internal).
