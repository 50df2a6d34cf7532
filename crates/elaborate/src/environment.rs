//! What the modules compiled so far declare. All of it is closed; see Note [Two arenas].

use crate::naming::Namespace;
use gadtc_base::{Map, Set, Span, Symbol, symbol};
use gadtc_fc::{self as fc, AxiomId, ConstructorId, DataId, DefinitionId, FamilyId, Home, Program};
use gadtc_resolve::{Builtin, Names};
use gadtc_solver::{Template, Theory, Ty, TyConId};
use gadtc_syntax::ast::{ConstructorStyle, GlobalId};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Everything that the next module is compiled against, apart from the Fc [`Program`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Environment {
    pub names: Names,
    pub(crate) theory: Theory,
    pub(crate) entities: Entities,
}

/// What each top-level name means.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Entities {
    pub values: Map<GlobalId, Value>,
    pub types: Map<GlobalId, TypeEntity>,
    pub constructors: Map<GlobalId, Arc<Constructor>>,
    /// The constructors of each data type or data instance.
    pub alternatives: Map<DataId, Vec<GlobalId>>,
    /// The constructors that have each field.
    pub fields: Map<GlobalId, Vec<GlobalId>>,
    pub classes: Map<TyConId, Arc<Class>>,
    pub data_families: Map<TyConId, DataFamily>,
    /// See Note [Opaque data families].
    pub opaque_families: Set<FamilyId>,
    /// The data types whose `Ord` instance is derived.
    pub derived_orders: Set<DataId>,
    /// The constructor of the dictionary for `a ~ b`.
    pub boxed_equality: ConstructorId,
    /// The library's names are of no concern to the user's part, which has its own.
    #[serde(skip)]
    pub taken_names: Set<(Home, Namespace, Symbol)>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Value {
    pub ty: Ty,
    pub definition: DefinitionId,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum TypeEntity {
    Con(TyConId),
    Family(FamilyId),
    /// `body` has one loose index for each of its `arity` arguments, kinds included.
    Synonym {
        kind: Ty,
        arity: usize,
        body: Ty,
    },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Field {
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
pub(crate) struct Constructor {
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
pub(crate) struct DataFamily {
    pub representation: FamilyId,
    pub wrapper: ConstructorId,
    /// One for each rule of `representation`.
    pub instances: Vec<DataId>,
}

/// How a constructor of a data instance is built and matched; see Note [Data families].
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct InstanceConstructor {
    pub builder: DefinitionId,
    pub wrapper: ConstructorId,
    pub axiom: AxiomId,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Method {
    pub id: GlobalId,
    /// Over the class's variables.
    pub ty: Ty,
    pub default: Option<DefinitionId>,
}

/// An equation that instances get unless they give their own.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DefaultEquation {
    pub variables: Template,
    pub arguments: Vec<Ty>,
    pub result: Ty,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct AssociatedFamily {
    pub id: GlobalId,
    /// For each of its parameters, the class's parameter that it is, if any.
    pub shared: Vec<Option<usize>>,
    pub default: Option<DefaultEquation>,
}

/// What the solver need not know about a class.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Class {
    pub id: GlobalId,
    pub variables: Template,
    pub dictionary: ConstructorId,
    pub methods: Vec<Method>,
    pub families: Vec<AssociatedFamily>,
}

impl Environment {
    /// The environment with only what is built in, for a new `program`.
    pub fn new(program: &mut Program) -> Self {
        let (equality, boxed_equality) = declare_boxed_equality(program);
        let theory = Theory::new(equality);
        let fixed = [
            (Builtin::Type, TyConId::TYPE),
            (Builtin::Constraint, TyConId::CONSTRAINT),
            (Builtin::Arrow, TyConId::ARROW),
            (Builtin::Equality, TyConId::EQUALITY),
            (Builtin::Int, TyConId::INT),
            (Builtin::Integer, TyConId::INTEGER),
            (Builtin::Double, TyConId::DOUBLE),
            (Builtin::Char, TyConId::CHAR),
            (Builtin::Io, TyConId::IO),
            (Builtin::IoRef, TyConId::IO_REF),
            (Builtin::Bool, TyConId::BOOL),
            (Builtin::List, TyConId::LIST),
        ];
        let mut types = Map::from_iter(fixed.map(|(name, con)| (name.id(), TypeEntity::Con(con))));
        let mut alternatives = Map::from_iter([
            (fc::builtin::BOOL, vec![Builtin::False.id(), Builtin::True.id()]),
            (fc::builtin::LIST, vec![Builtin::Nil.id(), Builtin::Cons.id()]),
        ]);
        for size in (0..=fc::builtin::MAX_TUPLE).filter(|&size| size != 1) {
            types.insert(Builtin::tuple_type(size), TypeEntity::Con(TyConId::tuple(size)));
            alternatives.insert(fc::builtin::tuple(size), vec![Builtin::tuple_constructor(size)]);
        }
        let entities = Entities {
            values: Map::default(),
            types,
            constructors: Map::default(),
            alternatives,
            fields: Map::default(),
            classes: Map::default(),
            data_families: Map::default(),
            opaque_families: Set::default(),
            derived_orders: Set::default(),
            boxed_equality,
            taken_names: Set::default(),
        };
        Self { names: Names::new(), theory, entities }
    }
}

/// `data Equality @k a b where | Equality.Dict {a ~ b}`, for an equation used as a constraint.
fn declare_boxed_equality(program: &mut Program) -> (DataId, ConstructorId) {
    let store = &mut program.store;
    let k = store.fresh_type_variable(symbol!("k"), fc::Type::TYPE);
    let kind = store.variable(k);
    let [a, b] = [symbol!("a"), symbol!("b")].map(|name| store.fresh_type_variable(name, kind));
    let equation = fc::Equation { left: store.variable(a), right: store.variable(b) };
    let data = program.data.push(fc::Data {
        name: symbol!("Equality"),
        home: Home::Library,
        site: fc::Site::NONE,
        form: fc::DataForm::Data,
        parameters: vec![k, a, b],
        constructors: Vec::new(),
    });
    let constructor = program.add_constructor(fc::Constructor {
        name: symbol!("Equality.Dict"),
        site: fc::Site::NONE,
        data,
        tag: 0,
        hidden: Vec::new(),
        equations: vec![equation],
        fields: Vec::new(),
    });
    (data, constructor)
}
