//! Type inference and translation to System Fc for gadtc (internal).
