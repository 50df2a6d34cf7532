//! The state that the rules share, and the rules for binders.

use crate::index::AxiomIndex;
use crate::kinds::Subject;
use crate::refusal::{Checked, refuse};
use crate::roles::expect_role;
use crate::scope::{Scope, Variable};
use gadtc_fc::{
    AxiomId, Binder, Coercion, ConstructorId, Equation, FamilyId, Kind, Local, Map, Program, Role,
    Set, Symbol, Table, Term, TyVar, Type, TypeList, symbol,
};

/// What has been worked out and holds in any context. See Note [Scope apart from typing].
#[derive(Default)]
pub(crate) struct Memo {
    pub kinds: Table<Kind>,
    pub equations: Table<Equation>,
    pub constructor_types: Map<ConstructorId, Type>,
    pub instances: Map<(Type, TypeList), Type>,
    /// Whether each declaration met so far is known to have a kind that is not cyclic.
    pub acyclic: Map<Subject, bool>,
    /// The variable that opens a `forall`, by its level, name and kind.
    pub openers: Map<(usize, Symbol, Kind), Type>,
    /// Types that an axiom may match on.
    pub patterns: Set<Type>,
    pub indexes: Map<FamilyId, AxiomIndex>,
    pub compatible: Map<(AxiomId, AxiomId), bool>,
    /// Whether kinds and apartness are taken on trust. Only a [`crate::Typer`] ever sets this.
    pub is_trusting: bool,
}

pub(crate) struct Checker<'a> {
    pub program: &'a mut Program,
    pub memo: &'a mut Memo,
    /// `None` only for a [`crate::Typer`], which is asked about parts of checked programs.
    scope: Option<Scope>,
    /// How many `forall`s are open around the type whose kind is being found.
    pub level: usize,
    locals: Map<Local, Type>,
    /// Each local in scope, with the type of the one that it shadows.
    shadowed: Vec<(Local, Option<Type>)>,
    /// The types of the locals that are bound outside the term.
    pub outer_locals: &'a dyn Fn(Local) -> Option<Type>,
    /// Where to note the type of each subterm, if anyone wants it.
    pub subterms: Option<&'a mut Map<*const Term, Type>>,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a mut Program, memo: &'a mut Memo, scope: Option<Scope>) -> Self {
        let (locals, shadowed) = Default::default();
        let outer_locals = &|_| None;
        Self { program, memo, scope, level: 0, locals, shadowed, outer_locals, subterms: None }
    }

    pub fn same(&self, one: Type, other: Type) -> bool {
        self.program.store.same(one, other)
    }

    pub fn expect_equation(&self, found: Equation, expected: Equation) -> Checked {
        if !self.same(found.left, expected.left) || !self.same(found.right, expected.right) {
            refuse!(EQUATION_MISMATCH, "expected a proof of {}, found one of {}", expected, found);
        }
        if found.role == Role::Nominal {
            Ok(())
        } else {
            expect_role(found, expected.role, "this place")
        }
    }

    /// Runs `rule`, then ends the scope of all that it bound.
    pub fn scoped<T>(&mut self, rule: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let (depth, locals) = (self.scope.as_ref().map_or(0, Scope::depth), self.shadowed.len());
        let outcome = rule(self);
        if let Some(scope) = &mut self.scope {
            scope.leave(depth);
        }
        for (local, earlier) in self.shadowed.drain(locals..).rev() {
            match earlier {
                Some(ty) => self.locals.insert(local, ty),
                None => self.locals.remove(&local),
            };
        }
        outcome
    }

    pub fn in_scope(&mut self, ty: Type) -> Checked {
        let Some(scope) = &mut self.scope else { return Ok(()) };
        scope.ty(&self.program.store, ty).map(drop)
    }

    /// `Γ ⊢ ty : Type`
    pub fn proper_type(&mut self, ty: Type) -> Checked {
        self.in_scope(ty)?;
        self.expect_kind(ty, Type::TYPE)
    }

    /// `Γ ⊢ left : κ₁` and `Γ ⊢ right : κ₂`
    pub fn proper_equation(&mut self, equation: Equation) -> Checked {
        self.in_scope(equation.left)?;
        self.in_scope(equation.right)?;
        self.kinded_sides(equation)
    }

    /// `Γ ⊢ coercion : left ~ right`
    pub fn proof(&mut self, coercion: Coercion) -> Checked<Equation> {
        if let Some(scope) = &mut self.scope {
            scope.coercion(&self.program.store, coercion)?;
        }
        self.equation(coercion)
    }

    /// ```text
    /// Γ ⊢ κ : Type   a ∉ Γ      Γ ⊢ σ : κ₁  Γ ⊢ τ : κ₂  c ∉ Γ      Γ ⊢ τ : Type
    /// --------------------      -----------------------------      ------------
    ///      ⊢ Γ, a : κ                  ⊢ Γ, c : σ ~ τ               ⊢ Γ, x : τ
    /// ```
    pub fn bind(&mut self, binder: Binder) -> Checked {
        let variable = match binder {
            Binder::Type(variable) => {
                self.proper_type(self.program.store[variable].kind)?;
                Variable::Type(variable)
            }
            Binder::Proof(variable) => {
                self.proper_equation(self.program.store[variable].equation)?;
                Variable::Proof(variable)
            }
            Binder::Value(local, ty) => {
                self.proper_type(ty)?;
                if local.name != symbol!("_") {
                    self.shadowed.push((local, self.locals.insert(local, ty)));
                }
                return Ok(());
            }
        };
        self.scope.as_mut().map_or(Ok(()), |scope| scope.bind(&self.program.store, variable))
    }

    pub fn bind_types(&mut self, variables: &[TyVar]) -> Checked {
        variables.iter().try_for_each(|&variable| self.bind(Binder::Type(variable)))
    }

    pub fn local(&self, local: Local) -> Checked<Type> {
        match self.locals.get(&local).copied().or_else(|| (self.outer_locals)(local)) {
            Some(ty) => Ok(ty),
            None => refuse!(OUT_OF_SCOPE, "the variable {} is not in scope", local.name),
        }
    }

    pub fn constructor_type(&mut self, constructor: ConstructorId) -> Type {
        let known = self.memo.constructor_types.entry(constructor);
        *known.or_insert_with(|| self.program.constructor_type(constructor))
    }
}
