//! The Haskell library of gadtc, compiled ahead of time (internal).
