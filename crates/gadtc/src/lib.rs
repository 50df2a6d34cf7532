//! A compiler from Haskell programs with GADTs to System F with explicit coercions.
//!
//! [`compile`] takes source or target text, has the kernel check every proof, and gives a
//! [`Program`] that can be printed or run.
//!
//! ```
//! use gadtc::{Input, Options};
//!
//! let source = "
//! data Rep a where
//!   Number :: Rep Int
//!
//! zero :: Rep a -> a
//! zero Number = 0
//!
//! main = print (zero Number)
//! ";
//! let program = gadtc::compile(&Input::source("zero.hs", source), &Options::default())?;
//! assert!(program.text().contains("0 |> sym c1"));
//!
//! let mut output = Vec::new();
//! program.run(&mut std::io::empty(), &mut output)?;
//! assert_eq!(output, b"0\n");
//! # Ok::<(), gadtc::Error>(())
//! ```

#![warn(missing_docs)]

mod assumptions;
mod codes;
mod derive;
mod diagnostics;
mod editor;
mod excerpt;
mod explain;
mod files;
mod frontend;
mod input;
mod ml;
mod options;
mod partial;
mod pieces;
mod program;
mod proposals;
mod render;
mod show;
mod snapshot;
mod step;
mod targets;
mod timings;

pub use derive::{Derivation, derive};
pub use diagnostics::{Diagnostic, Diagnostics, Error, Place, Severity, Status};
pub use editor::serve;
pub use explain::{ExplanationFormat, Question};
pub use files::{Disk, Files};
pub use input::Input;
pub use options::{Options, Pass, Target};
pub use program::{Program, Statistics, compile};
pub use render::Format;
pub use show::{Layer, View, ViewFormat};
pub use snapshot::Snapshot;
pub use step::{Reduction, Steps};
