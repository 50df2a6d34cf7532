//! The diagnostics of `derive`.

use gadtc_base::Code;

/// The file declares no data type of that name.
pub const NO_SUCH_TYPE: Code = Code::error(1500);
/// The type occurs in its own definition to the left of an arrow.
pub const NOT_COVARIANT: Code = Code::unsupported(1501);
/// The type occurs in its own definition where no function can be mapped over it.
pub const NO_MAPPING: Code = Code::unsupported(1502);
/// OCaml has no counterpart of something in the declaration.
pub const NOT_IN_OCAML: Code = Code::unsupported(1503);
/// A constructor's type is too large to write out.
pub const TOO_LARGE: Code = Code::unsupported(1504);
/// The declarations would not compile at the end of the file.
pub const NOT_APPENDABLE: Code = Code::unsupported(1505);
/// The name is that of a synonym, a class or a family.
pub const NOT_DATA: Code = Code::unsupported(1506);
