//! The diagnostics of the resolver.

use gadtc_base::Code;

/// A name that nothing in scope declares.
pub const NOT_IN_SCOPE: Code = Code::error(201);
/// A name that could refer to more than one declaration.
pub const AMBIGUOUS_NAME: Code = Code::error(202);
/// One name is declared twice in a module or a block, or bound twice by the same patterns.
pub const DUPLICATE_NAME: Code = Code::error(203);
/// One name has two signatures, two kind signatures or two fixities.
pub const DUPLICATE_SIGNATURE: Code = Code::error(204);
/// A field appears twice in one constructor, record, update or pattern.
pub const DUPLICATE_FIELD: Code = Code::error(205);
/// A signature, kind signature or fixity for a name that is not declared beside it.
pub const LACKS_BINDING: Code = Code::error(206);
/// A class or instance defines something that is not a method or family of the class.
pub const NOT_A_MEMBER: Code = Code::error(207);
/// A name that cannot be declared: it has a qualifier, or is built in.
pub const INVALID_BINDER: Code = Code::error(208);
/// A name is used as a field but is not one.
pub const NOT_A_FIELD: Code = Code::error(209);
/// Two operators whose fixities do not say which applies first.
pub const FIXITY_CONFLICT: Code = Code::error(210);
/// The operator of a section or of an infix equation binds more tightly than one in its operand.
pub const LOOSE_OPERAND: Code = Code::error(211);
/// An instance that is not of a named class or family applied to types.
pub const INVALID_INSTANCE: Code = Code::error(212);
/// A role annotation for a synonym or a family, or a class's that needs `IncoherentInstances`.
pub const INVALID_ROLES: Code = Code::error(213);
/// The name of a family's result is taken, or is said to determine what the family does not have.
pub const INVALID_INJECTIVITY: Code = Code::error(214);
/// A pattern synonym is recursive or is used as a type, or a `COMPLETE` pragma is not about its module.
pub const INVALID_SYNONYM: Code = Code::error(215);
/// An import list names something that the module does not export.
pub const NOT_EXPORTED: Code = Code::error(220);
/// An export list names a module that is not imported, or a member of another type.
pub const INVALID_EXPORT: Code = Code::error(221);
/// Two different things would be exported under one name.
pub const EXPORT_CONFLICT: Code = Code::error(222);
/// The module `Main` does not define `main`, or does not export it.
pub const MISSING_MAIN: Code = Code::error(223);
/// A `Safe` module, or `import safe`, imports a module that is not safe.
pub const UNSAFE_IMPORT: Code = Code::error(224);
/// A `hiding` list names something that the module does not export.
pub const NOTHING_TO_HIDE: Code = Code::warning(240);
/// A use of something from a module that is neither the program's nor in gadtc's library.
pub const UNKNOWN_MODULE: Code = Code::unsupported(250);
/// A name that GHC's `base` exports from an imported module, but gadtc's library lacks.
pub const MISSING_FROM_LIBRARY: Code = Code::unsupported(251);
