//! Declarations, and the program that holds them.

use crate::{
    CoVar, Equation, Extension, Fc, Kind, Operation, Origins, Outcome, Roles, Site, Store, Symbol,
    Term, TyVar, Type, TypeNode, builtin, symbol,
};
use gadtc_base::{Map, Shared, volume::Numbering};
use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use std::{ops::Range, sync::Arc};

gadtc_base::handles! {
    /// A [`Data`] of a program.
    pub struct DataId;
    /// A [`Constructor`] of a program.
    pub struct ConstructorId;
    /// A [`Family`] of a program.
    pub struct FamilyId;
    /// An [`Axiom`] of a program.
    pub struct AxiomId;
    /// A [`Definition`] of a program.
    pub struct DefinitionId;
}

/// Which part of a program a declaration belongs to.
///
/// Note [Names of declarations]
/// A name is one or more segments joined by dots. A segment is an identifier, a number or an
/// operator in parentheses: `map`, `(+)`, `Num.Int.(+)`, `Plus.2`. Data types and families
/// share a namespace; constructors, axioms and definitions have one each. A name is unique in
/// its namespace and home, so the user's part may reuse a name of the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Home {
    /// Built in, or checked when gadtc was built. Target text refers to it by name.
    Library,
    User,
    /// What remains of a declaration of the user's that has an error. It is not among the items,
    /// nothing that is mentions it, and it is never checked or printed.
    LeftOut,
}

/// See Note [Names of declarations].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Type,
    Constructor,
    Axiom,
    Definition,
}

/// How the values of a data type are represented.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DataForm {
    Data,
    /// One constructor with one field and nothing else, which erasure unwraps.
    Newtype,
    /// Built in, with values that no constructor describes.
    Primitive,
}

/// `data name parameters where constructors`. With all its parameters it has kind `Type`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    pub name: Symbol,
    pub home: Home,
    pub site: Site,
    pub form: DataForm,
    /// Kind parameters are among these; see [`Store::telescope_kind`].
    pub parameters: Vec<TyVar>,
    pub roles: Roles,
    pub constructors: Vec<ConstructorId>,
}

/// Whether building a value evaluates a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Strictness {
    Lazy,
    Strict,
}

/// A value that a constructor holds.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Field {
    pub ty: Type,
    pub strictness: Strictness,
}

/// `| name @hidden {equations} fields`, in the scope of its data type's parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Symbol,
    pub site: Site,
    pub data: DataId,
    /// Its position among the constructors of `data`.
    pub tag: u32,
    pub hidden: Vec<TyVar>,
    pub equations: Vec<Equation>,
    pub fields: Vec<Field>,
}

/// How the axioms of a family relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FamilyForm {
    /// Any two axioms agree where they overlap.
    Open,
    /// An axiom holds only where no earlier one that disagrees with it could.
    Closed,
    /// It has no axioms, and the kernel computes it. Only the library has these.
    Builtin(Operation),
}

/// `family name parameters : result`
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Family {
    pub name: Symbol,
    pub home: Home,
    pub site: Site,
    pub form: FamilyForm,
    pub parameters: Vec<TyVar>,
    pub result: Kind,
    pub axioms: Vec<AxiomId>,
}

/// `name variables : family arguments ~ result`. Its site is the source's equation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axiom {
    pub name: Symbol,
    pub home: Home,
    pub site: Site,
    pub family: FamilyId,
    pub variables: Vec<TyVar>,
    pub arguments: Vec<Type>,
    pub result: Type,
}

/// What a definition stands for. Read it with [`Program::body`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Body<X: Extension = Fc> {
    /// The evaluator knows it by name. Only the library has these.
    Primitive,
    Term(Arc<Term<X>>),
    /// Still encoded in [`Program::stored`], so that a run decodes only what it reaches.
    Stored(Range<u32>),
    /// It was left out, and only its type is known.
    Assumed,
}

/// The terms that [`Body::Stored`] points into.
#[derive(Clone, Debug, Default)]
pub struct StoredBodies {
    pub bytes: &'static [u8],
    /// What the handles in them mean; see Note [Volumes].
    pub numbering: Numbering,
}

/// `def name : ty = body`. Every definition is in scope in all of them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition<X: Extension = Fc> {
    pub name: Symbol,
    pub home: Home,
    pub site: Site,
    pub ty: Type,
    pub body: Body<X>,
}

/// A declaration as it stands in target text. A closed family brings its axioms with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Item {
    Data(DataId),
    Family(FamilyId),
    Axiom(AxiomId),
    Definition(DefinitionId),
}

/// Whether the two sides of an equation must have the same kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinds {
    /// They must, as in version 1 of target text.
    #[default]
    Alike,
    Mixed,
}

/// A whole program: what is built in, the library, and the user's part.
#[derive(Clone, Debug)]
pub struct Program<X: Extension = Fc> {
    /// The name of the user's main module.
    pub module: Symbol,
    pub store: Store<X>,
    pub data: Shared<IndexVec<DataId, Data>>,
    pub constructors: Shared<IndexVec<ConstructorId, Constructor>>,
    pub families: Shared<IndexVec<FamilyId, Family>>,
    pub axioms: Shared<IndexVec<AxiomId, Axiom>>,
    pub definitions: Shared<IndexVec<DefinitionId, Definition<X>>>,
    /// See Note [Extending the tree].
    pub other: X::Declarations,
    /// The user's declarations in source order, which need not be the order of dependency.
    pub items: Vec<Item>,
    pub origins: Origins,
    pub kinds: Kinds,
    pub stored: StoredBodies,
    /// The bodies that a [scratch copy](crate::Frozen::scratch) has given to definitions.
    pub scratch_bodies: Map<DefinitionId, Arc<Term<X>>>,
}

impl Default for Program {
    fn default() -> Self {
        Self::new()
    }
}

impl Program {
    /// The program with only the [built-in](builtin) declarations.
    pub fn new() -> Self {
        let mut program = Self {
            module: symbol!("Main"),
            store: Store::empty(),
            data: Shared::default(),
            constructors: Shared::default(),
            families: Shared::default(),
            axioms: Shared::default(),
            definitions: Shared::default(),
            other: (),
            items: Vec::new(),
            origins: Origins::default(),
            kinds: Kinds::Alike,
            stored: StoredBodies::default(),
            scratch_bodies: Map::default(),
        };
        builtin::declare(&mut program);
        program
    }

    /// Moves every term out into the returned bytes, which must become those of [`Self::stored`].
    pub fn store_bodies(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for definition in self.definitions.iter_mut() {
            if let Body::Term(term) = &definition.body {
                let start = bytes.len() as u32;
                bytes = postcard::to_extend(term, bytes).expect("any term can be encoded");
                definition.body = Body::Stored(start..bytes.len() as u32);
            }
        }
        bytes
    }
}

impl<X: Extension> Program<X> {
    /// Adds a constructor to the end of its data type, and gives it the tag for that place.
    pub fn add_constructor(&mut self, mut constructor: Constructor) -> ConstructorId {
        let siblings = &mut self.data[constructor.data].constructors;
        constructor.tag = siblings.len() as u32;
        siblings.push(self.constructors.next_idx());
        self.constructors.push(constructor)
    }

    /// Adds an axiom to the end of its family.
    pub fn add_axiom(&mut self, axiom: Axiom) -> AxiomId {
        self.families[axiom.family].axioms.push(self.axioms.next_idx());
        self.axioms.push(axiom)
    }

    /// The term of a definition, or `None` for a primitive or an assumption.
    pub fn body(&self, definition: DefinitionId) -> Option<Arc<Term<X>>> {
        if let Some(own) = self.scratch_bodies.get(&definition) {
            return Some(own.clone());
        }
        match &self.definitions[definition].body {
            Body::Primitive | Body::Assumed => None,
            Body::Term(term) => Some(term.clone()),
            Body::Stored(range) => {
                let bytes = &self.stored.bytes[range.start as usize..range.end as usize];
                Some(Arc::new(X::extend(self.stored.numbering.decode(bytes))))
            }
        }
    }

    /// Moves the term out of a definition, to be changed and given to [`Self::set_body`].
    pub fn take_body(&mut self, definition: DefinitionId) -> Option<Term<X>> {
        let body = self.body(definition)?;
        self.definitions[definition].body = Body::Primitive;
        Some(Arc::unwrap_or_clone(body))
    }

    pub fn set_body(&mut self, definition: DefinitionId, body: Term<X>) {
        self.definitions[definition].body = Body::Term(Arc::new(body));
    }

    pub fn name(&self, item: Item) -> Symbol {
        match item {
            Item::Data(id) => self.data[id].name,
            Item::Family(id) => self.families[id].name,
            Item::Axiom(id) => self.axioms[id].name,
            Item::Definition(id) => self.definitions[id].name,
        }
    }

    pub fn site(&self, item: Item) -> Site {
        match item {
            Item::Data(id) => self.data[id].site,
            Item::Family(id) => self.families[id].site,
            Item::Axiom(id) => self.axioms[id].site,
            Item::Definition(id) => self.definitions[id].site,
        }
    }

    /// The definitions among [`Self::items`].
    pub fn own_definitions(&self) -> Vec<DefinitionId> {
        let definition = |&item| if let Item::Definition(id) = item { Some(id) } else { None };
        self.items.iter().filter_map(definition).collect()
    }

    /// What one step of computation makes of `ty`, where it applies a built-in family; or else
    /// [`Outcome::Stuck`] or [`Outcome::TooLarge`].
    pub fn compute(&mut self, ty: Type) -> Result<Type, Outcome<Type>> {
        let TypeNode::Family(id, arguments) = self.store.shape(ty) else {
            return Err(Outcome::Stuck);
        };
        let (family, store) = (&self.families[id], &mut self.store);
        let FamilyForm::Builtin(operation) = family.form else { return Err(Outcome::Stuck) };
        let arguments = store[arguments].to_vec();
        let bare: Vec<_> = arguments.iter().map(|&argument| store.nameless(argument)).collect();
        match (operation.apply(&bare, |ty| store.as_literal(ty)), store.as_data(family.result)) {
            (Outcome::Literal(literal), _) => Ok(store.intern(TypeNode::Literal(literal))),
            (Outcome::Argument(chosen), _) => Ok(arguments[usize::from(chosen != bare[0])]),
            (Outcome::Constructor(tag), Some((kind, _))) => {
                let constructor = self.data[kind].constructors.get(tag).ok_or(Outcome::Stuck)?;
                Ok(store.intern(TypeNode::Promoted(*constructor)))
            }
            (failure, _) => Err(failure),
        }
    }

    /// A new assumption with the name and origins of `old`, for another equation.
    pub fn renew_assumption(&mut self, old: CoVar, equation: Equation) -> CoVar {
        let new = self.store.fresh_assumption(self.store[old].name, equation);
        let Origins { assumptions, merged, .. } = &mut self.origins;
        assumptions.extend(assumptions.get(&old).map(|&origin| (new, origin)));
        merged.extend(merged.get(&old).map(|all| (new, all.clone())));
        new
    }

    pub fn data_kind(&mut self, data: DataId) -> Kind {
        self.store.telescope_kind(&self.data[data].parameters, Type::TYPE)
    }

    /// `forall parameters hidden. {equations} => fields -> T parameters`. This is also the kind
    /// of the promoted constructor.
    #[inline(never)]
    pub fn constructor_type(&mut self, constructor: ConstructorId) -> Type {
        let (store, constructor) = (&mut self.store, &self.constructors[constructor]);
        let parameters = &self.data[constructor.data].parameters;
        let arguments = store.variables(parameters);
        let result = store.data(constructor.data, &arguments);
        let body = constructor.fields.iter().rev().fold(result, |to, f| store.arrow(f.ty, to));
        let body = constructor.equations.iter().rev().fold(body, |ty, &eq| store.guard(eq, ty));
        store.forall(&[parameters.as_slice(), &constructor.hidden].concat(), body)
    }
}

impl<X: Extension> Store<X> {
    /// The kind of something that takes `parameters` and then has kind `result`. A parameter
    /// that a later kind mentions is bound by a `forall`; any other gives an arrow.
    pub fn telescope_kind(&mut self, parameters: &[TyVar], result: Kind) -> Kind {
        parameters.iter().rev().fold(result, |rest, &parameter| {
            if self.free_variables(&[rest]).contains(&parameter) {
                self.forall(&[parameter], rest)
            } else {
                self.arrow(self[parameter].kind, rest)
            }
        })
    }
}
