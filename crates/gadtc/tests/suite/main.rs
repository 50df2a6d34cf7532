//! Tests of the whole compiler, in one binary so that it is linked once.

mod closures;
mod command;
mod corpus;
mod damage;
mod derive;
mod erased;
mod erasure;
mod existential;
mod explain;
mod files;
mod formats;
mod fs;
mod fusion;
mod generated;
mod generator;
mod guarded;
mod language;
mod limits;
mod locality;
mod messages;
mod readme;
mod sandbox;
mod snapshot;
mod step;
mod support;
mod tutorial;
