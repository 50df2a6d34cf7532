//! The constraint solver of gadtc (internal).
