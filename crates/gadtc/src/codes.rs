//! The diagnostics of the driver.

use gadtc_base::Code;

/// A file cannot be read or written.
pub const UNREADABLE: Code = Code::error(1);
/// What was asked for does not apply to this input.
pub const USAGE: Code = Code::error(2);
/// A file is neither source nor target text.
pub const UNKNOWN_FORMAT: Code = Code::error(3);
/// There is no `main` to run.
pub const NO_MAIN: Code = Code::error(4);
/// Modules import each other.
pub const IMPORT_CYCLE: Code = Code::error(5);
/// An imported file declares another module.
pub const WRONG_MODULE: Code = Code::error(6);
/// Only source and Fc can be translated.
pub const UNTRANSLATABLE: Code = Code::unsupported(7);
/// A file is larger than the limit.
pub const FILE_TOO_LARGE: Code = Code::unsupported(8);
/// A snapshot is in a version of the format that a later gadtc wrote.
pub const NEWER_SNAPSHOT: Code = Code::unsupported(20);
/// What a run starts from reaches a definition that is only assumed.
pub const REACHES_ASSUMPTION: Code = Code::error(9);
/// How much of a program with errors was left out of its translation.
pub const LEFT_OUT: Code = Code::note(40);
/// The rest of the program could be translated.
pub const MAY_KEEP_GOING: Code = Code::note(41);
/// A text rests on what the kernel cannot prove.
pub const ASSUMPTIONS: Code = Code::note(42);
/// A checker refused what gadtc made.
pub const CHECK_FAILED: Code = Code::bug(70);
