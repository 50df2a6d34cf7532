//! What the declarations in scope say: type constructors, family equations and instances.

use crate::index::Index;
use crate::{
    BuiltinClass, Newtype, Parameter, Quantifier, Recursion, Ty, TyNode, Types, Unwrappable,
    Visibility,
};
use gadtc_base::{FileId, Set, Shared, Span, Symbol, symbol};
use gadtc_fc::{AxiomId, ConstructorId, DataId, DefinitionId, FamilyForm, FamilyId, builtin};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

gadtc_base::handles! {
    /// A [`TyCon`] of a theory.
    pub struct TyConId;
}

/// The names and kinds of the variables that a declaration binds. In the declaration's types and
/// in these kinds alike, the last variable is index 0.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Template(pub Vec<(Symbol, Ty)>);

/// What a type constructor becomes in Fc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TyConMeaning {
    Data(DataId),
    Promoted(ConstructorId),
}

/// A generative, injective type constructor: a data type or family, a class, or a promoted
/// constructor.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TyCon {
    pub name: Symbol,
    pub kind: Ty,
    pub meaning: TyConMeaning,
    pub class: Option<Box<Class>>,
    /// The roles of its parameters, where they have been worked out.
    pub parameters: Box<[Parameter]>,
    pub newtype: Option<Newtype>,
}

/// Positions among a class's parameters, of which the first determine the second.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Superclass {
    /// Over the class's parameters.
    pub constraint: Ty,
    pub selector: DefinitionId,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Class {
    pub superclasses: Vec<Superclass>,
    pub dependencies: Vec<Dependency>,
    pub instances: Vec<Arc<Instance>>,
    pub builtin: Option<BuiltinClass>,
    pub(crate) index: Index,
}

/// What an instance's pragma permits.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct OverlapRule {
    pub overlapping: bool,
    pub overlappable: bool,
    pub incoherent: bool,
}

/// `forall variables. context => C arguments`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    pub variables: Template,
    pub context: Vec<Ty>,
    pub arguments: Vec<Ty>,
    pub overlap: OverlapRule,
    pub dictionary: DefinitionId,
    pub span: Span,
}

/// `forall variables. F arguments = result`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rule {
    pub variables: Template,
    pub arguments: Vec<Ty>,
    pub result: Ty,
    pub axiom: AxiomId,
    /// The earlier rules of a closed family that overlap this one and disagree with it.
    pub rivals: Vec<usize>,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Family {
    pub name: Symbol,
    pub kind: Ty,
    /// How many arguments it takes, kinds included.
    pub arity: usize,
    pub form: FamilyForm,
    pub rules: Vec<Arc<Rule>>,
    /// The positions of the arguments that its result determines.
    pub injective: Vec<usize>,
    /// If it is built in, the constructors of the kind of its result.
    pub answers: Vec<Ty>,
    pub(crate) index: Index,
}

impl Family {
    /// A family with no equations yet.
    pub fn new(name: Symbol, kind: Ty, arity: usize, form: FamilyForm) -> Self {
        let (rules, injective, answers, index) = Default::default();
        Self { name, kind, arity, form, rules, injective, answers, index }
    }
}

/// Everything declared so far. Families have the handles that they have in Fc.
#[derive(Clone, Debug, Default)]
pub struct Theory {
    pub types: Types,
    pub cons: Shared<IndexVec<TyConId, TyCon>>,
    pub families: Shared<IndexVec<FamilyId, Family>>,
    /// The files that the module in hand does not import, even by way of others. It does not see
    /// their instances and equations (Haskell 2010, section 5.4).
    pub unseen: Set<FileId>,
    pub unwrappable: Unwrappable,
    pub recursion: Recursion,
}

macro_rules! fixed {
    ($($constant:ident = $index:literal, $name:literal, $data:ident;)*) => {
        impl TyConId { $(pub const $constant: Self = Self::from_raw_unchecked($index);)* }
        impl Ty { $(pub const $constant: Self = Self($index);)* }
        const FIXED: &[(&str, DataId)] = &[$(($name, builtin::$data)),*];
    };
}

fixed! {
    TYPE = 0, "Type", TYPE;
    CONSTRAINT = 1, "Constraint", TYPE;
    ARROW = 2, "->", ARROW;
    EQUALITY = 3, "~", TYPE;
    INT = 4, "Int", INT;
    INTEGER = 5, "Integer", INTEGER;
    DOUBLE = 6, "Double", DOUBLE;
    CHAR = 7, "Char", CHAR;
    IO = 8, "IO", IO;
    IO_REF = 9, "IORef", IO_REF;
    NAT = 10, "Nat", NAT;
    SYMBOL = 11, "Symbol", SYMBOL;
    BOOL = 12, "Bool", BOOL;
    LIST = 13, "[]", LIST;
    UNIT = 14, "()", UNIT;
}

impl TyConId {
    /// The type of tuples with no components, or two or more.
    pub fn tuple(size: usize) -> Self {
        Self::UNIT + 2 * size.saturating_sub(1)
    }

    /// The conjunction of no constraints, or two or more.
    pub fn conjunction(size: usize) -> Self {
        Self::tuple(size) + 1
    }

    pub fn is_tuple(self) -> bool {
        (Self::UNIT..=Self::conjunction(builtin::MAX_TUPLE)).contains(&self)
    }

    pub fn is_conjunction(self) -> bool {
        self.is_tuple() && (self - Self::UNIT).index() % 2 == 1
    }
}

impl Theory {
    /// The built-in types. `boxed_equality` is the dictionary type of `~`.
    pub fn new(boxed_equality: DataId) -> Self {
        let mut theory = Self::default();
        for &(name, data) in FIXED {
            let con = theory.add_con(Symbol::new(name), Ty::TYPE, TyConMeaning::Data(data));
            theory.types.con(con);
        }
        let Self { types, cons, families, .. } = &mut theory;
        for con in [TyConId::IO, TyConId::IO_REF, TyConId::LIST] {
            cons[con].kind = types.arrow(Ty::TYPE, Ty::TYPE);
        }
        cons[TyConId::ARROW].kind = types.arrows(&[Ty::TYPE; 2], Ty::TYPE);

        let k = types.intern(TyNode::Bound(0));
        let binder = |visibility| Quantifier { name: symbol!("k"), visibility, kind: Ty::TYPE };
        let relation = types.arrows(&[k, k], Ty::CONSTRAINT);
        let equality = &mut cons[TyConId::EQUALITY];
        equality.kind = types.intern(TyNode::Forall(binder(Visibility::Specified), relation));
        equality.meaning = TyConMeaning::Data(boxed_equality);
        let kind = types.intern(TyNode::Forall(binder(Visibility::Inferred), k));
        families.push(Family::new(symbol!("Arbitrary"), kind, 1, FamilyForm::Closed));

        theory.add_con(symbol!("()"), Ty::CONSTRAINT, TyConMeaning::Data(builtin::UNIT));
        for size in 2..=builtin::MAX_TUPLE {
            let name = Symbol::new(&format!("({})", ",".repeat(size - 1)));
            for sort in [Ty::TYPE, Ty::CONSTRAINT] {
                let kind = theory.types.arrows(&vec![sort; size], sort);
                theory.add_con(name, kind, TyConMeaning::Data(builtin::tuple(size)));
            }
        }
        theory
    }

    pub fn add_con(&mut self, name: Symbol, kind: Ty, meaning: TyConMeaning) -> TyConId {
        self.cons.push(TyCon {
            name,
            kind,
            meaning,
            class: None,
            parameters: Box::new([]),
            newtype: None,
        })
    }

    pub fn data_of(&self, con: TyConId) -> Option<DataId> {
        match self.cons[con].meaning {
            TyConMeaning::Data(data) => Some(data),
            TyConMeaning::Promoted(_) => None,
        }
    }

    pub fn class(&self, con: TyConId) -> Option<&Class> {
        self.cons[con].class.as_deref()
    }

    pub fn class_mut(&mut self, con: TyConId) -> &mut Class {
        self.cons[con].class.get_or_insert_default()
    }

    /// Gives the position of `instance` in its class.
    pub fn add_instance(&mut self, class: TyConId, instance: Instance) -> usize {
        let mut info = std::mem::take(self.class_mut(class));
        let position = info.instances.len();
        info.index.insert(self, &instance.arguments, position);
        info.instances.push(Arc::new(instance));
        *self.class_mut(class) = info;
        position
    }

    pub fn add_rule(&mut self, family: FamilyId, rule: Rule) {
        let mut index = std::mem::take(&mut self.families[family].index);
        index.insert(self, &rule.arguments, self.families[family].rules.len());
        self.families[family].rules.push(Arc::new(rule));
        self.families[family].index = index;
    }

    /// The instances in sight that `arguments` do not rule out. A variable or a family
    /// application among those rules out nothing if it `may_change`.
    pub fn instances_like(
        &self,
        class: TyConId,
        arguments: &[Ty],
        may_change: &dyn Fn(Ty) -> bool,
    ) -> Vec<Arc<Instance>> {
        let Some(info) = self.class(class) else { return Vec::new() };
        let found = info.index.candidates(self, arguments, may_change).into_iter();
        let found = found.map(|position| &info.instances[position]);
        found.filter(|instance| !self.unseen.contains(&instance.span.file)).cloned().collect()
    }

    /// The instances in sight that could agree with `arguments` on the left of `dependency`.
    pub fn instances_determined_like(
        &mut self,
        class: TyConId,
        dependency: &Dependency,
        arguments: &[Ty],
    ) -> Vec<Arc<Instance>> {
        let anything = self.types.intern(TyNode::Bound(0));
        let masked = |(at, &ty)| if dependency.from.contains(&at) { ty } else { anything };
        let masked: Vec<Ty> = arguments.iter().enumerate().map(masked).collect();
        self.instances_like(class, &masked, &|_| true)
    }

    /// The positions of the equations, in sight or not, that could ever apply to `arguments`.
    pub fn rules_like(&self, family: FamilyId, arguments: &[Ty]) -> Vec<usize> {
        self.families[family].index.candidates(self, arguments, &|_| true)
    }

    /// Those of `arguments` that the programmer writes, for something of kind `kind`.
    pub fn visible<T: Copy>(&self, mut kind: Ty, arguments: &[T]) -> Vec<T> {
        let is_visible = |_: &&T| match self.types.view(self.types.unguarded(kind)) {
            TyNode::Forall(quantifier, body) => {
                kind = body;
                quantifier.visibility == Visibility::Required
            }
            _ => {
                kind = self
                    .types
                    .as_arrow(self.types.unguarded(kind))
                    .map_or(kind, |(_, result)| result);
                true
            }
        };
        arguments.iter().filter(is_visible).copied().collect()
    }

    /// The head of `ty` and the arguments that the programmer writes, a family's own included.
    pub fn visible_spine(&self, ty: Ty) -> (Ty, Vec<Ty>) {
        let (head, mut arguments) = self.types.spine(ty);
        let kind = match self.types[head] {
            TyNode::Con(con) => self.cons[con].kind,
            TyNode::Rigid(rigid) => self.types.rigid_kind(rigid),
            TyNode::Family(family, own) => {
                arguments.insert_from_slice(0, &self.types[own]);
                self.families[family].kind
            }
            _ => Ty::TYPE,
        };
        (head, self.visible(kind, &arguments))
    }
}
