//! Declarations of types, classes and instances.

use super::{Bindings, Complete, ConstructorStyle, Name, Signature, Type, TypeBinder, Word};
pub use gadtc_base::surface::{Associativity, Fixity};
use gadtc_base::{Span, Symbol};

/// `infixl 6 +`. The parser splits a list of operators into one for each.
#[derive(Clone, Debug, PartialEq)]
pub struct FixityDeclaration {
    pub name: Name,
    pub fixity: Fixity,
}

/// `T a (b :: k) :: result`, or its infix form.
#[derive(Clone, Debug, PartialEq)]
pub struct Head {
    pub name: Name,
    pub parameters: Vec<TypeBinder>,
    pub result: Option<Type>,
    /// Only a type family has one. The kind in `= (r :: k)` is `result`.
    pub named_result: Option<NamedResult>,
}

/// `= r`, or `= r | r -> a b`
#[derive(Clone, Debug, PartialEq)]
pub struct NamedResult {
    pub name: Word,
    /// The variables after the arrow. Each is a parameter, or occurs in a kind of the head or of
    /// the enclosing class.
    pub determines: Vec<Word>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}

/// `type role T nominal _`
#[derive(Clone, Debug, PartialEq)]
pub struct RoleAnnotation {
    pub name: Name,
    /// Each with its place. `None` is `_`. Their number is for the elaborator to check, since it
    /// depends on the kind.
    pub roles: Vec<(Option<Role>, Span)>,
    pub span: Span,
}

/// A declaration that names a new type or class.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDeclaration {
    pub head: Head,
    pub body: TypeBody,
    /// The resolver's. Only a data type, a newtype or a class has one.
    pub roles: Option<RoleAnnotation>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeBody {
    Data(DataBody),
    Synonym(Type),
    Class(ClassBody),
    OpenFamily,
    ClosedFamily(Vec<FamilyEquation>),
    DataFamily,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKeyword {
    Data,
    Newtype,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DataBody {
    pub keyword: DataKeyword,
    /// `data Eq a => Set a`
    pub context: Vec<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Deriving>,
}

/// One class of a `deriving` clause.
#[derive(Clone, Debug, PartialEq)]
pub struct Deriving {
    pub class: Type,
    pub strategy: Option<Strategy>,
}

/// How the source says that an instance is to be derived.
#[derive(Clone, Debug, PartialEq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    /// `via t`. The variables of `t` scope over the class, or over the standalone instance.
    Via(Type),
}

/// A constructor in either syntax. The parser splits `A, B :: T` into one for each name.
#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub name: Name,
    /// The variables of an explicit `forall`.
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    pub style: ConstructorStyle,
    /// The type that it builds, in GADT syntax.
    pub result: Option<Type>,
    pub span: Span,
}

/// The parser splits `x, y :: t` into one for each label.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub label: Option<Name>,
    pub strict: bool,
    pub ty: Type,
}

/// `forall binders. left = right`
#[derive(Clone, Debug, PartialEq)]
pub struct FamilyEquation {
    pub binders: Option<Vec<TypeBinder>>,
    pub left: Type,
    pub right: Type,
    pub span: Span,
}

/// `data instance forall binders. left :: result = body`
#[derive(Clone, Debug, PartialEq)]
pub struct DataInstance {
    pub binders: Option<Vec<TypeBinder>>,
    pub left: Type,
    pub result: Option<Type>,
    pub body: DataBody,
    pub span: Span,
}

/// `from -> to`
#[derive(Clone, Debug, PartialEq)]
pub struct Dependency {
    pub from: Vec<Word>,
    pub to: Vec<Word>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassBody {
    pub context: Vec<Type>,
    pub dependencies: Vec<Dependency>,
    /// Each is an `OpenFamily` or a `DataFamily`.
    pub families: Vec<TypeDeclaration>,
    pub family_defaults: Vec<FamilyEquation>,
    /// `default name :: ty`. Each is for a method of this class that has a default.
    pub default_signatures: Vec<Signature>,
    /// The signatures declare the methods, and the bindings are their defaults.
    pub methods: Bindings,
}

/// The pragma after `instance`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Overlapping,
    Overlappable,
    Overlaps,
    Incoherent,
}

#[derive(Clone, Debug, PartialEq)]
pub enum InstanceBody {
    /// `deriving instance`
    Derived(Option<Strategy>),
    Written {
        equations: Vec<FamilyEquation>,
        data: Vec<DataInstance>,
        methods: Bindings,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// All of `forall a. context => C t`.
    pub ty: Type,
    pub body: InstanceBody,
    pub span: Span,
}

/// `default (types)`
#[derive(Clone, Debug, PartialEq)]
pub struct DefaultDeclaration {
    pub types: Vec<Type>,
    pub span: Span,
}

/// What a declaration that could not be read seems to say of a name, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guess {
    /// It declares this type or class, or gives its kind or an equation.
    Type,
    /// It is an equation or the signature of this variable.
    Value,
    /// It has the name where a constructor, a field or a method is declared.
    Member,
    /// It has the name somewhere, and so may declare it if nothing else does.
    Mention,
    Fixity,
}

/// See Note [Guessing what was declared].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LostName {
    pub name: Name,
    pub guess: Guess,
    /// The type, class or family at the head of the declaration.
    pub parent: Option<Symbol>,
}

/// The top-level declarations of a module, by form, each form in source order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Declarations {
    pub types: Vec<TypeDeclaration>,
    /// The resolver's: the strongly connected components of `types`, dependencies first and
    /// otherwise in source order. A use of a promoted constructor or an associated family counts
    /// as a use of its parent, and a kind signature as part of the declaration it is for.
    pub type_groups: Vec<Vec<usize>>,
    /// `type T :: kind`
    pub kind_signatures: Vec<Signature>,
    /// The resolver moves each to the declaration that it names.
    pub role_annotations: Vec<RoleAnnotation>,
    /// `type instance`
    pub equations: Vec<FamilyEquation>,
    pub data_instances: Vec<DataInstance>,
    pub instances: Vec<Instance>,
    pub defaults: Vec<DefaultDeclaration>,
    /// `pattern P :: ty`. The resolver moves each to its synonym, which is among the `values`.
    pub synonym_signatures: Vec<Signature>,
    pub complete: Vec<Complete>,
    /// `foreign import prim name :: ty`, which only the library may use.
    pub primitives: Vec<Signature>,
    /// Whether what was left out for an error may have been an instance or a family equation.
    pub has_lost_instances: bool,
    /// How many declarations the parser and the resolver have left out with no [`Binding`](super::Binding)
    /// in their place.
    pub dropped: usize,
    /// The names in what the parser left out. The resolver leaves out the rest of their
    /// declarations, such as the other equations of a function.
    pub lost_names: Vec<LostName>,
    /// Whether what the parser left out may have declared yet other names.
    pub has_unknown_names: bool,
    pub values: Bindings,
}
