//! The diagnostics of the inference.

use gadtc_base::Code;

/// A type has one kind and its place needs another.
pub const KIND_MISMATCH: Code = Code::error(301);
/// A type variable is not in scope.
pub const UNBOUND_TYPE_VARIABLE: Code = Code::error(302);
/// A type variable is bound twice, or before a variable that its kind mentions.
pub const BAD_BINDERS: Code = Code::error(303);
/// A synonym or family lacks arguments.
pub const UNSATURATED: Code = Code::error(304);
/// A `forall`, a context or a wildcard stands where it may not.
pub const MISPLACED_TYPE: Code = Code::error(305);
/// Declarations depend on each other in a way that has no meaning.
pub const DECLARATION_CYCLE: Code = Code::error(306);
/// A constructor's declaration is malformed.
pub const BAD_CONSTRUCTOR: Code = Code::error(307);
/// A family's equation or data instance is malformed.
pub const BAD_EQUATION: Code = Code::error(308);
/// Two equations of a family disagree.
pub const CONFLICTING_EQUATIONS: Code = Code::error(309);
/// An equation or instance might not terminate.
pub const UNDECIDABLE: Code = Code::error(310);
/// A type has a variable that no use could determine.
pub const AMBIGUOUS_TYPE: Code = Code::error(311);
/// A class or instance declaration is malformed.
pub const BAD_INSTANCE: Code = Code::error(312);
/// Two instances are the same, or break a functional dependency.
pub const CONFLICTING_INSTANCES: Code = Code::error(313);
/// An instance cannot be derived.
pub const CANNOT_DERIVE: Code = Code::error(314);
/// A `default` declaration is malformed.
pub const BAD_DEFAULT: Code = Code::error(315);
/// A pattern synonym's signature, a `COMPLETE` pragma or a bundle does not fit its synonyms.
pub const BAD_SYNONYM: Code = Code::error(319);
/// A role annotation has the wrong length, or is too lax.
pub const BAD_ROLES: Code = Code::error(316);
/// An equation of a family breaks its injectivity annotation.
pub const NOT_INJECTIVE: Code = Code::error(317);
/// A default signature differs from its method's type in more than a context.
pub const BAD_DEFAULT_SIGNATURE: Code = Code::error(322);
/// A type has a kind that Fc cannot give it.
pub const INEXPRESSIBLE_KIND: Code = Code::unsupported(320);

/// An expression or pattern has one type and its place needs another.
pub const TYPE_MISMATCH: Code = Code::error(401);
/// A type would have to contain itself.
pub const INFINITE_TYPE: Code = Code::error(402);
/// A type variable would leave its scope.
pub const ESCAPE: Code = Code::error(403);
/// A match on a GADT needs a signature.
pub const NEEDS_SIGNATURE: Code = Code::error(404);
/// A family application does not reduce to the type needed.
pub const STUCK_FAMILY: Code = Code::error(405);
/// A type variable would have to stand for a polymorphic type.
pub const IMPREDICATIVE: Code = Code::error(406);
/// A lazy pattern would bring a hidden type or a constraint into scope.
pub const LAZY_EVIDENCE: Code = Code::error(407);
/// A constructor pattern has the wrong number of arguments.
pub const PATTERN_ARITY: Code = Code::error(408);
/// A record is built, matched, updated or selected from wrongly.
pub const BAD_RECORD: Code = Code::error(409);
/// A type argument has no variable to go to.
pub const BAD_TYPE_ARGUMENT: Code = Code::error(410);
/// An expression is left as `_`.
pub const HOLE: Code = Code::error(411);
/// A variable that a pattern binds has an overloaded signature.
pub const BAD_BINDING: Code = Code::error(412);
/// A pattern synonym that only matches is used to build a value.
pub const CANNOT_BUILD: Code = Code::error(413);
/// Two types do not have one representation.
pub const NOT_COERCIBLE: Code = Code::error(430);
/// The program's own message, from `TypeError`.
pub const CUSTOM_ERROR: Code = Code::error(431);
/// A family took more steps than the limit.
pub const TOO_MANY_REDUCTIONS: Code = Code::unsupported(420);
/// A number or string in a type is beyond the limit.
pub const LITERAL_TOO_LARGE: Code = Code::unsupported(424);
/// A type has more parts than the limit.
pub const TYPE_TOO_LARGE: Code = Code::unsupported(422);

/// The type of a pattern synonym depends on one that the monomorphism restriction leaves open.
pub const OPEN_SYNONYM: Code = Code::unsupported(423);

/// No instance or assumption satisfies a constraint.
pub const NO_INSTANCE: Code = Code::error(501);
/// Nothing determines a type that a constraint mentions.
pub const AMBIGUOUS_CONSTRAINT: Code = Code::error(502);
/// Several instances could satisfy a constraint.
pub const OVERLAPPING_INSTANCES: Code = Code::error(503);
/// Instances called on each other more deeply than the limit.
pub const INSTANCES_TOO_DEEP: Code = Code::unsupported(520);
