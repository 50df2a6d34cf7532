//! The forms that the targets add to the tree of Fc. See Note [Extending the tree].
//!
//! Note [Staged pairs]
//! Fs passes a staged pair wherever Fc passes a proof, so the two share the forms that say where.
//! In a program in Fs an [`Equation`](gadtc_fc::Equation) of `s` and `t` is the type
//! `(s -> t, t -> s)`. So a guard is the type `<(s -> t, t -> s)> -> r`, a constructor's equations
//! are its staged fields, and a [`CoVar`] is the pattern `<(f, g)>`. That leaves no way to write a
//! staged type elsewhere, which a lazy language needs: if a variable could have that type, a term
//! that never ends would pass for a proof. The proofs themselves are ordinary terms, and no
//! [`Coercion`](gadtc_fc::Coercion) occurs.

use gadtc_fc::{
    AxiomId, CoVar, DataId, Direction, Extension, Fc, Item, Kind, Map, Part, PartMut, Program,
    Store, Symbol, Term, TermKind, Type, TypeNode,
};

/// One level of a term that Fc does not have.
#[derive(Clone, Debug, PartialEq)]
pub enum Form<X: Extension = Targets> {
    /// `<e>`, in Fs.
    Quote(Term<X>),
    /// One of the two variables of the pattern `<(f, g)>`, in Fs.
    Half(CoVar, Direction),
    /// One half of a pair of primitives, in Fs.
    Primitive(ProofPrimitive, Direction),
    /// `comp.forall`, which alone among the primitives of Fs gives a whole pair. Its premise cannot
    /// be named outside its binder, so with two halves each nested `forall` would double a proof.
    CompForall,
    /// `f . g . h`, of two or more functions, in Fs.
    Compose(Vec<Term<X>>),
    /// `let <(f, g)> = <pair> in body`, in Fs. Inside a proof it has no angle brackets.
    LetPair(CoVar, Term<X>, Term<X>),
    /// `(e : T)`, in the guarded calculus.
    Ascription(Term<X>, Type),
    /// The argument `{}`. It discharges a guard in the guarded calculus, and resumes in erased text.
    Discharge,
    /// `fold.T`, from the unfolding of a recursive type of F-omega to that type.
    Fold(DataId),
    /// `unfold.T`, its inverse.
    Unfold(DataId),
}

/// A pair of primitive functions that make proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ProofPrimitive {
    /// `comp`: from pairs for the arguments of one head.
    Comp,
    /// `comp.apply`: from pairs for the two halves of an application.
    CompApply,
    /// `decomp.1` and so on: to the argument of one head that has this many before it.
    Decomp(u32),
    /// `decomp.function`: to the first half of an application.
    DecompFunction,
    /// `decomp.argument`: to the second half.
    DecompArgument,
    /// `decomp.forall`: to an instance.
    DecompForall,
    /// `up.A` and `down.A`, for the equation `A` of a family.
    Axiom(AxiomId),
}

/// The binder of `\(a : kind). body`, a function on types in F-omega.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Function;

/// What an item of F-omega declares. Its entry in the program has only its name, its place, and its
/// parameters and kind or its type.
#[derive(Clone, Debug, PartialEq)]
pub enum Declaration {
    /// `newtype T parameters = unfolding`. The entry's constructors are only its
    /// [`isomorphism_names`].
    Recursive { unfolding: Type },
    /// `data T parameters : kind`, a type about which nothing is known.
    Constant,
    /// `axiom name : type where "note"`
    Assumption { note: gadtc_fc::Literal },
}

/// The names of `fold` and `unfold` for the recursive type `name`, in that order.
pub fn isomorphism_names(name: Symbol) -> [Symbol; 2] {
    ["fold", "unfold"].map(|half| Symbol::new(&format!("{half}.{name}")))
}

/// The extension that has the forms of every target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Targets;

macro_rules! parts {
    ($each_part:ident $Part:ident $($mutable:tt)?) => {
        fn $each_part<'a>(form: &'a $($mutable)? Form, mut visit: impl FnMut($Part<'a, Self>)) {
            use $Part::*;
            match form {
                Form::Quote(inner) => visit(Term(inner)),
                Form::Half(pair, _) => visit(Assumption(pair)),
                Form::Primitive(ProofPrimitive::Axiom(axiom), _) => visit(Axiom(axiom)),
                Form::Primitive(..) | Form::CompForall | Form::Discharge => {}
                Form::Compose(terms) => terms.into_iter().map(Term).for_each(visit),
                Form::LetPair(pair, value, body) => {
                    [Assumption(pair), Term(value), Term(body)].into_iter().for_each(visit)
                }
                Form::Ascription(inner, ty) => [Term(inner), Type(ty)].into_iter().for_each(visit),
                Form::Fold(data) | Form::Unfold(data) => visit(Data(data)),
            }
        }
    };
}

impl Extension for Targets {
    type Form = Form;
    type Binder = Function;
    type Declarations = Map<Item, Declaration>;

    /// The size decides which types a text abbreviates, so version 1 of the format fixes it.
    const BINDER_SIZE: u32 = 3;

    parts!(each_part Part);
    parts!(each_part_mut PartMut mut);

    fn extend(term: Term) -> Term<Self> {
        term.convert().expect("every tree has the forms of Fc")
    }
}

/// Lets one function read both Fc and the targets, with no conversion. For Fc, what it does with
/// the other forms is dead code.
pub trait View: Extension {
    fn form(form: &Self::Form) -> &Form<Self>;

    fn declaration(program: &Program<Self>, item: Item) -> Option<&Declaration>;

    /// The form at the top of `term`, unless it is one of Fc.
    fn form_of(term: &Term<Self>) -> Option<&Form<Self>> {
        if let TermKind::Other(form) = &*term.kind { Some(Self::form(form)) } else { None }
    }
}

impl View for Fc {
    fn form(never: &Self::Form) -> &Form<Self> {
        match *never {}
    }

    fn declaration(_: &Program, _: Item) -> Option<&Declaration> {
        None
    }
}

impl View for Targets {
    fn form(form: &Form) -> &Form {
        form
    }

    fn declaration(program: &Program<Self>, item: Item) -> Option<&Declaration> {
        program.other.get(&item)
    }
}

/// The name and kind of the variable of a function on types, and its body.
pub fn as_function<X: View>(store: &Store<X>, ty: Type) -> Option<(Symbol, Kind, Type)> {
    if let TypeNode::Other(_, name, kind, body) = store[ty] {
        Some((name, kind, body))
    } else {
        None
    }
}

/// The term inside, if this is `<e>`.
pub fn as_quote<X: View>(term: &Term<X>) -> Option<&Term<X>> {
    if let Form::Quote(inner) = X::form_of(term)? { Some(inner) } else { None }
}

/// The term inside, if this is `<e>` and `e` is a pair.
pub fn as_staged_pair<X: View>(term: &Term<X>) -> Option<&Term<X>> {
    as_quote(term).filter(|inner| is_pair(inner))
}

/// Whether a proof of Fs has the form of a pair and not of a function.
pub fn is_pair<X: View>(proof: &Term<X>) -> bool {
    match &*proof.kind {
        TermKind::Tuple(_) => true,
        TermKind::Apply(head, _) => matches!(X::form_of(head), Some(Form::CompForall)),
        _ => matches!(X::form_of(proof), Some(Form::LetPair(..))),
    }
}

impl From<Form> for Term<Targets> {
    fn from(form: Form) -> Self {
        Self::new(TermKind::Other(form))
    }
}
