//! The System Fc checker of gadtc (internal).
