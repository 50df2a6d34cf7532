//! What the modules compiled so far declare. All of it is closed; see Note [Two arenas].

use crate::naming::Namespace;
use gadtc_base::volume::{Additive, Reader, Writer};
use gadtc_base::{Map, Set, Span, Symbol, symbol};
use gadtc_fc::{self as fc, ConstructorId, DataId, DefinitionId, FamilyId, Home, Program};
use gadtc_lower::{DataTypes, Library};
use gadtc_resolve::Builtin;
use gadtc_solver::{Template, Theory, Ty, TyConId};
use gadtc_syntax::ast::GlobalId;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Everything that the next module is compiled against, apart from names and the Fc [`Program`].
#[derive(Clone, Debug, Default)]
pub struct Environment {
    pub(crate) theory: Theory,
    pub(crate) entities: Arc<Entities>,
}

/// What each top-level name means.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Entities {
    pub values: Map<GlobalId, Value>,
    pub types: Map<GlobalId, TypeEntity>,
    pub data_types: DataTypes,
    /// The constructors that have each field.
    pub fields: Map<GlobalId, Vec<GlobalId>>,
    pub classes: Map<TyConId, Arc<Class>>,
    /// Fields whose types mention a hidden type, and so have no selector.
    pub unselectable: Set<GlobalId>,
    /// See Note [Opaque data families].
    pub opaque_families: Set<FamilyId>,
    /// The data types whose `Ord` instance is derived.
    pub derived_orders: Set<DataId>,
    pub library: Library,
    /// Whether any declaration has had an error.
    pub has_errors: bool,
    /// Whether one with an error may have been an instance or an equation of a family.
    pub has_lost_instances: bool,
    /// Whether the declarations so far may need casts; see Note [Kind casts come last].
    pub has_kind_equations: bool,
    /// The library's names are of no concern to the user's part, which has its own.
    #[serde(skip)]
    pub taken_names: Set<(Home, Namespace, Symbol)>,
}

gadtc_base::additive!(Entities {
    values, types, data_types, fields, classes, unselectable, opaque_families, derived_orders,
    library;
    has_errors, has_lost_instances, has_kind_equations, taken_names
});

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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Method {
    pub id: GlobalId,
    /// Over the class's variables.
    pub ty: Ty,
    pub default: Option<DefinitionId>,
    /// The type of the default, if it has a signature of its own.
    pub default_type: Option<Ty>,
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
    pub home: Home,
    pub variables: Template,
    pub dictionary: ConstructorId,
    pub methods: Vec<Method>,
    pub families: Vec<AssociatedFamily>,
}

impl Environment {
    /// The environment with only what is built in, for a new `program`.
    pub fn new(program: &mut Program) -> Self {
        let theory = Theory::new(declare_boxed_equality(program));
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
            (Builtin::Nat, TyConId::NAT),
            (Builtin::Symbol, TyConId::SYMBOL),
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
        let data_types = DataTypes { alternatives, ..DataTypes::default() };
        let entities = Entities { types, data_types, ..Entities::default() };
        Self { theory, entities: Arc::new(entities) }
    }

    /// Stores what has been declared since `earlier`, after its names and its program. See
    /// Note [Volumes].
    pub fn save(&self, earlier: &Self, out: &mut Writer) {
        for (con, old) in &earlier.entities.data_types.families {
            let count = self.entities.data_types.families[con].instances.len();
            assert_eq!(count, old.instances.len(), "a data family is stored with its instances");
        }
        self.theory.save(&earlier.theory, out);
        out.write(&self.entities.since(&earlier.entities));
    }

    /// The type of a top-level variable, method or field, as a signature would have it.
    pub fn signature_of(&self, id: GlobalId) -> Option<String> {
        let ty = self.entities.values.get(&id)?.ty;
        Some(gadtc_solver::Namer::for_signature().show(&self.theory, ty))
    }

    /// Whether `id` has a meaning, and has not been lost to an error; see Note [Lost names].
    pub fn has_declared(&self, id: GlobalId) -> bool {
        let Entities { values, types, data_types, .. } = &*self.entities;
        values.contains_key(&id)
            || types.contains_key(&id)
            || data_types.constructors.contains_key(&id)
    }

    /// Adds what [`Self::save`] stored.
    pub fn load(&mut self, from: &mut Reader) {
        self.theory.load(from);
        Arc::make_mut(&mut self.entities).absorb(from.read());
    }
}

/// `data Equality @k a b where | Equality.Dict {a ~ b}`, for an equation used as a constraint.
fn declare_boxed_equality(program: &mut Program) -> DataId {
    let store = &mut program.store;
    let k = store.fresh_type_variable(symbol!("k"), fc::Type::TYPE);
    let kind = store.variable(k);
    let [a, b] = [symbol!("a"), symbol!("b")].map(|name| store.fresh_type_variable(name, kind));
    let equation = fc::Equation::nominal(store.variable(a), store.variable(b));
    let data = program.data.push(fc::Data {
        name: symbol!("Equality"),
        home: Home::Library,
        site: fc::Site::NONE,
        form: fc::DataForm::Data,
        parameters: vec![k, a, b],
        roles: fc::Roles::AllNominal,
        constructors: Vec::new(),
    });
    program.add_constructor(fc::Constructor {
        name: symbol!("Equality.Dict"),
        site: fc::Site::NONE,
        data,
        tag: 0,
        hidden: Vec::new(),
        equations: vec![equation],
        fields: Vec::new(),
    });
    data
}
