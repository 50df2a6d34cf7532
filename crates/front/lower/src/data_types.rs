//! The constructors of data types, as inference and matching see them.

use gadtc_base::surface::{ConstructorStyle, GlobalId};
use gadtc_base::{Map, Symbol};
use gadtc_fc::{AxiomId, ConstructorId, DataId, DefinitionId, FamilyId};
use gadtc_solver::{Solver, Template, Ty, TyConId};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Every data type that has been declared.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct DataTypes {
    pub constructors: Map<GlobalId, Arc<Constructor>>,
    /// The constructors of each data type or data instance.
    pub alternatives: Map<DataId, Vec<GlobalId>>,
    pub families: Map<TyConId, DataFamily>,
    /// See Note [Pattern synonyms].
    pub synonyms: Map<ConstructorId, crate::Synonym>,
    /// By the place of each one's pragma.
    pub complete: Map<gadtc_base::Span, crate::CompleteSet>,
    #[serde(skip)]
    pub notation: PatternNotation,
}

/// How a message writes a value that no clause matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PatternNotation {
    #[default]
    Haskell,
    Ml,
}

gadtc_base::additive!(DataTypes { constructors, alternatives, families, synonyms, complete; notation });

impl DataTypes {
    /// The data type or data instance that has the constructors of `ty`, which may lack arguments.
    pub fn behind(&self, solver: &mut Solver, ty: Ty) -> Option<DataId> {
        let con = solver.theory.types.head(ty)?;
        let Some(family) = self.families.get(&con) else { return solver.theory.data_of(con) };
        let arguments = solver.theory.types.spine(ty).1;
        let mut candidates =
            solver.theory.rules_like(family.representation, &arguments).into_iter();
        let position = candidates.find(|&position| {
            let rule = solver.theory.families[family.representation].rules[position].clone();
            solver.instance_of(&rule.variables, &rule.arguments, &arguments).is_some()
        });
        Some(family.instances[position?])
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Field {
    pub label: Option<GlobalId>,
    pub ty: Ty,
    pub strict: bool,
}

/// A data constructor, with a uniform result and its refinements as equations.
///
/// Note [Constructors in equation form]
/// `Pair :: Exp b -> Exp c -> Exp (b, c)` is kept as
/// `forall a. forall b c. (a ~ (b, c)) => Exp b -> Exp c -> Exp a`, as in Sulzmann and Wang. A
/// match assumes the context and a use must prove it, whichever syntax declared it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Symbol,
    pub fc: ConstructorId,
    pub data: DataId,
    pub style: ConstructorStyle,
    /// The variables of its data type.
    pub parameters: Template,
    /// Its data type, over `parameters`.
    pub result: Ty,
    /// `parameters`, then the hidden types. Every type below is over these.
    pub variables: Template,
    /// The positions in `variables` that type arguments go to, in order.
    pub specified: Vec<usize>,
    /// The equations that its written result implies, those written, then the dictionaries.
    pub context: Vec<Ty>,
    pub implied_equations: usize,
    /// The data type's own context, which a use must satisfy and no match provides.
    pub required: Vec<Ty>,
    pub fields: Vec<Field>,
    pub written_result: Ty,
    pub promoted: Option<TyConId>,
    pub instance: Option<InstanceConstructor>,
}

impl Constructor {
    pub fn has_hidden_types(&self) -> bool {
        self.variables.0.len() > self.parameters.0.len()
    }

    /// Whether Haskell 2010 could have declared it.
    pub fn is_plain(&self) -> bool {
        !self.has_hidden_types() && self.context.is_empty()
    }
}

/// Note [Data families]
/// `data family D a` becomes an open family `D.Representation` and a newtype `D a` around it.
/// An instance becomes a data type and an axiom that makes it the representation. So `D` stays
/// injective, instances that overlap conflict as axioms, and Fc needs no new form.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataFamily {
    pub representation: FamilyId,
    pub wrapper: ConstructorId,
    /// The wrapper as a type, which goes around a promoted constructor of an instance.
    pub promoted_wrapper: TyConId,
    /// One for each rule of `representation`.
    pub instances: Vec<DataId>,
}

/// How a constructor of a data instance is built and matched; see Note [Data families].
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct InstanceConstructor {
    pub builder: DefinitionId,
    pub wrapper: ConstructorId,
    pub axiom: AxiomId,
}
