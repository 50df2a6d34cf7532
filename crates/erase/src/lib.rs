//! Type and proof erasure for gadtc (internal).
