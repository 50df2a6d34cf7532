//! The printer and reader of gadtc's target text (internal).
