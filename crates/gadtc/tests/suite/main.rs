//! Tests of the whole compiler, in one binary so that it is linked once.

mod closures;
mod command;
mod corpus;
mod damage;
mod derive;
mod erased;
mod erasure;
mod existential;
mod formats;
mod fs;
mod fusion;
mod guarded;
mod language;
mod messages;
mod readme;
mod sandbox;
mod support;
