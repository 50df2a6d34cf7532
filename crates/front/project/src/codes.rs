//! The diagnostics about project files.

use gadtc_base::Code;

/// A project file, or a part of one, cannot be read and is ignored.
pub const UNREADABLE_PROJECT: Code = Code::warning(30);
