//! Kinds, equations and types on demand, for the translations and tools.

use crate::checker::{Checker, Memo};
use crate::instance::Instance;
use crate::refusal::Checked;
use gadtc_fc::{AxiomId, Coercion, Equation, Kind, Local, Map, Program, Term, Type};
use std::marker::PhantomData;

/// Answers questions about one program that has passed [`crate::check`], and remembers the
/// answers. It does not check scopes, so it may be asked about any part of a definition.
///
/// Between questions the program may gain types, coercions and declarations, but the data types
/// and families that it had must not change.
///
/// # Panics
/// A method that cannot give a refusal panics if what it is asked about is ill typed.
pub struct Typer {
    memo: Memo,
    /// For equations and the types of terms, which are found without looking at kinds. So those
    /// can be asked of a program whose types do not have their casts yet.
    trusting: Memo,
}

impl Default for Typer {
    fn default() -> Self {
        Self { memo: Memo::default(), trusting: Memo { is_trusting: true, ..Memo::default() } }
    }
}

/// The types of a term and of all the terms inside it.
pub struct TermTypes<'term> {
    types: Map<*const Term, Type>,
    /// The keys are addresses, so the term must stay where it is.
    term: PhantomData<&'term Term>,
}

impl<'term> TermTypes<'term> {
    /// # Panics
    /// If `subterm` is not part of the term that was typed. A clone of a part is not a part.
    pub fn of(&self, subterm: &'term Term) -> Type {
        self.types[&std::ptr::from_ref(subterm)]
    }
}

impl Typer {
    /// The kind of a type without loose indices.
    pub fn kind(&mut self, program: &mut Program, ty: Type) -> Kind {
        passed(Checker::new(program, &mut self.memo, None).kind(ty))
    }

    /// The equation that `coercion` proves.
    pub fn equation(&mut self, program: &mut Program, coercion: Coercion) -> Equation {
        passed(Checker::new(program, &mut self.trusting, None).equation(coercion))
    }

    /// The type of `term`, whose free variables have the types that `locals` gives. This walks
    /// the whole term: use [`Self::term_types`] to ask about many of its parts.
    pub fn type_of(
        &mut self,
        program: &mut Program,
        locals: impl Fn(Local) -> Option<Type>,
        term: &Term,
    ) -> Type {
        let mut checker = Checker::new(program, &mut self.trusting, None);
        checker.outer_locals = &locals;
        passed(checker.infer(term))
    }

    /// The type of every part of `term`, found in one walk.
    pub fn term_types<'term>(
        &mut self,
        program: &mut Program,
        locals: impl Fn(Local) -> Option<Type>,
        term: &'term Term,
    ) -> TermTypes<'term> {
        let mut types = Map::default();
        let mut checker = Checker::new(program, &mut self.trusting, None);
        checker.outer_locals = &locals;
        checker.subterms = Some(&mut types);
        passed(checker.infer(term));
        TermTypes { types, term: PhantomData }
    }
}

/// Questions about types and coercions that may be ill formed. A passing answer means nothing until
/// [`crate::check`] has seen that their variables are bound.
impl Typer {
    pub fn try_kind(&mut self, program: &mut Program, ty: Type) -> Checked<Kind> {
        Checker::new(program, &mut self.memo, None).kind(ty)
    }

    /// Whether `axiom` of a closed family may be used where its left side has these arguments.
    pub fn is_applicable(
        &mut self,
        program: &mut Program,
        axiom: AxiomId,
        target: &[Type],
    ) -> bool {
        Checker::new(program, &mut self.memo, None).rival(axiom, target).is_none()
    }

    /// `ty : kind`
    pub fn expect_kind(&mut self, program: &mut Program, ty: Type, kind: Kind) -> Checked {
        Checker::new(program, &mut self.memo, None).expect_kind(ty, kind)
    }

    /// `left : κ` and `right : κ`
    pub fn one_kind(&mut self, program: &mut Program, sides: Equation) -> Checked {
        Checker::new(program, &mut self.memo, None).one_kind(sides)
    }

    /// `τ[argument/a]`, if `ty` is `forall (a : κ). τ` and `argument : κ`.
    pub fn instance(&mut self, program: &mut Program, ty: Type, argument: Type) -> Checked<Type> {
        let mut checker = Checker::new(program, &mut self.memo, None);
        let mut instance = Instance::new(ty);
        checker.take_type(&mut instance, argument)?;
        Ok(checker.settle(&mut instance))
    }

    /// The equation that `proof` proves, if it proves any.
    pub fn try_equation(&mut self, program: &mut Program, proof: Coercion) -> Checked<Equation> {
        Checker::new(program, &mut self.memo, None).equation(proof)
    }
}

fn passed<T>(outcome: Checked<T>) -> T {
    outcome.unwrap_or_else(|refusal| {
        let message = refusal.message(|ty| format!("{ty:?}"));
        panic!("a `Typer` was asked about something ill typed: {message}")
    })
}
