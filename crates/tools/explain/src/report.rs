//! An explanation as data. Serialised, it is the JSON format, so a change here is a change to the
//! schema in `docs/explain.md`.
//!
//! The tables refer to each other by position, which keeps a shared proof shared and a deep one
//! flat.

use crate::files::{Place, Position, Snippet};
use gadtc_fc::{Role, Site, Type};
use index_vec::IndexVec;
use serde::Serialize;
use std::fmt;

/// Raised whenever a field goes or changes its meaning.
const VERSION: u32 = 1;

gadtc_base::handles! {
    pub struct ProofId;
    pub struct OriginId;
    pub struct VariableId;
}

/// The explanation of some of a file's casts.
#[derive(Serialize)]
pub struct Report {
    schema: &'static str,
    version: u32,
    pub(crate) file: String,
    pub(crate) asked: Option<Asked>,
    pub(crate) casts: Vec<Cast>,
    /// How many proofs were left out for saying nothing.
    pub(crate) trivial: usize,
    /// Each comes after its premises.
    #[serde(serialize_with = "as_list")]
    pub(crate) proofs: IndexVec<ProofId, Proof>,
    #[serde(serialize_with = "as_list")]
    pub(crate) origins: IndexVec<OriginId, Origin>,
    #[serde(serialize_with = "as_list")]
    pub(crate) variables: IndexVec<VariableId, Variable>,
}

fn as_list<I: index_vec::Idx, S: serde::Serializer>(
    table: &IndexVec<I, impl Serialize>,
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_seq(table)
}

impl Report {
    pub(crate) fn new(file: String, position: Option<Position>) -> Self {
        let asked =
            |position| Asked { position, in_scope: Vec::new(), nearest: None, first_cast: None };
        Self {
            schema: "gadtc-explanation",
            version: VERSION,
            file,
            asked: position.map(asked),
            casts: Vec::new(),
            trivial: 0,
            proofs: IndexVec::new(),
            origins: IndexVec::new(),
            variables: IndexVec::new(),
        }
    }

    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only strings as keys") + "\n"
    }
}

/// What holds at the place that was asked about.
#[derive(Serialize)]
pub struct Asked {
    #[serde(flatten)]
    pub position: Position,
    pub in_scope: Vec<OriginId>,
    /// The closest cast of the same definition, if the place has none.
    pub nearest: Option<Place>,
    #[serde(skip)]
    pub first_cast: Option<usize>,
}

/// A type in Haskell's notation.
#[derive(Clone, Serialize)]
#[serde(transparent)]
pub struct Shown {
    pub text: String,
    /// Tells apart two types whose texts were cut short alike.
    #[serde(skip)]
    pub identity: Type,
}

#[derive(Clone, Serialize)]
pub struct Sides {
    pub left: Shown,
    pub right: Shown,
    #[serde(skip_serializing_if = "is_nominal", serialize_with = "as_name")]
    pub role: Role,
}

fn is_nominal(role: &Role) -> bool {
    *role == Role::Nominal
}

fn as_name<S: serde::Serializer>(role: &Role, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(role.name())
}

impl fmt::Display for Sides {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] = [&self.left.text, &self.right.text];
        write!(out, "{left} {} {right}", gadtc_text::spelling::relation(self.role))
    }
}

/// What a proof is needed for.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Purpose {
    Expression,
    /// The value that a pattern is matched against is cast.
    Pattern,
    /// The evidence for a constraint is cast.
    Constraint,
    /// The proof is passed to a constructor or a function.
    Argument,
    /// A type is cast to another kind.
    Kind,
}

/// One use of a proof.
#[derive(Serialize)]
pub struct Cast {
    pub kind: Purpose,
    pub definition: String,
    pub place: Place,
    pub source: String,
    pub has: Shown,
    pub needs: Shown,
    pub proof: ProofId,
    /// For a proof that is passed to a constructor, the type that it builds and the one needed.
    pub result: Option<Sides>,
    pub variables: Vec<VariableId>,
    /// The sentence that says what is to be proved, as pairs of words and a type.
    #[serde(skip)]
    pub claim: Vec<(String, String)>,
    /// The words between that and the proof.
    #[serde(skip)]
    pub verdict: &'static str,
    #[serde(skip)]
    pub snippet: Snippet,
    /// The innermost of the equations in scope.
    #[serde(skip)]
    pub nearby: Vec<OriginId>,
    #[serde(skip)]
    pub site: Site,
    #[serde(skip)]
    pub definition_site: Site,
}

/// A chain of one or more steps, each starting where the one before it ends.
#[derive(Serialize)]
pub struct Proof {
    pub steps: Vec<ProofLine>,
    /// How many steps it has with every premise written out wherever it is used.
    #[serde(skip)]
    pub size: u64,
}

impl Proof {
    pub fn sides(&self) -> Sides {
        let (first, last) = (&self.steps[0], &self.steps[self.steps.len() - 1]);
        let role = self.steps.iter().fold(Role::Nominal, |role, step| role.max(step.sides.role));
        Sides { left: first.sides.left.clone(), right: last.sides.right.clone(), role }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    Assumption,
    Axiom,
    Reflexivity,
    Symmetry,
    Transitivity,
    Congruence,
    Decomposition,
    Instantiation,
    /// A step of a built-in family.
    Computation,
    Newtype,
    Phantom,
    /// Equal types have equal kinds.
    Kinds,
    /// An equation is used with its sides at other kinds.
    KindCast,
}

#[derive(Serialize)]
pub struct ProofLine {
    #[serde(flatten)]
    pub sides: Sides,
    pub rule: Rule,
    /// Whether the origin's equation is used from right to left.
    pub reversed: bool,
    pub reason: String,
    pub origin: Option<OriginId>,
    pub premises: Vec<ProofId>,
    pub variables: Vec<VariableId>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Supplier {
    Pattern,
    Signature,
    Annotation,
    Instance,
    FamilyEquation,
    DataInstance,
    Newtype,
}

/// The piece of source that supplies an equation.
#[derive(Serialize)]
pub struct Origin {
    pub kind: Supplier,
    pub place: Place,
    pub source: String,
    /// A family's equation has variables of its own, and so is only quoted.
    pub equation: Option<Sides>,
    /// Follows the word "by".
    pub description: String,
    /// Why a pattern gives its equation, or what the type of a data instance is.
    pub note: Option<String>,
    pub variables: Vec<VariableId>,
    #[serde(skip)]
    pub site: Site,
}

/// A type variable that a reader would not find in a signature under this name.
#[derive(Serialize)]
pub struct Variable {
    pub name: String,
    /// Follows the name and "is".
    pub description: String,
    pub place: Option<Place>,
}
