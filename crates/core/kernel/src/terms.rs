//! The type of a term: `Γ ⊢ e : τ`. The type found is always in scope and of kind `Type`.

use crate::checker::Checker;
use crate::instance::Instance;
use crate::refusal::{Checked, Located, refuse};
use crate::roles::expect_role;
use gadtc_fc::builtin::MAX_TUPLE;
use gadtc_fc::{
    Argument, Binder, Binding, Literal, Role, Set, Site, Term, TermKind, Type, deep, symbol,
};

impl Checker<'_> {
    pub fn infer(&mut self, term: &Term) -> Checked<Type> {
        let ty = deep(|| self.find_type(term)).at(term.site)?;
        if let Some(subterms) = &mut self.subterms {
            subterms.insert(term, ty);
        }
        Ok(ty)
    }

    pub fn expect_type(&mut self, term: &Term, expected: Type) -> Checked {
        let found = self.infer(term)?;
        if self.same(found, expected) { Ok(()) } else { self.mismatch(term, expected, found) }
    }

    /// ```text
    /// Γ ⊢ e₁ : σ   Γ, x : σ ⊢ e₂ : τ      Γ, xs : σs ⊢ es : σs   Γ, xs : σs ⊢ e : τ
    /// ------------------------------      -----------------------------------------
    /// Γ ⊢ let x : σ = e₁ in e₂ : τ           Γ ⊢ let rec xs : σs = es in e : τ
    ///
    /// Γ ⊢ e : σ   Γ ⊢ γ : σ ~R τ   Γ ⊢ τ : Type
    /// -----------------------------------------
    ///              Γ ⊢ e |> γ : τ
    /// ```
    fn find_type(&mut self, term: &Term) -> Checked<Type> {
        match &*term.kind {
            TermKind::Local(local) => self.local(*local),
            TermKind::Global(definition) => Ok(self.program.definitions[*definition].ty),
            TermKind::Constructor(constructor) => Ok(self.constructor_type(*constructor)),
            TermKind::Literal(literal) => self.literal(literal),
            TermKind::Tuple(components) => {
                let size = components.len();
                if !(2..=MAX_TUPLE).contains(&size) {
                    refuse!(WRONG_COUNT, "a tuple has 2 to {} components, not {}", MAX_TUPLE, size);
                }
                let types: Checked<Vec<_>> = components.iter().map(|e| self.infer(e)).collect();
                Ok(self.program.store.tuple(&types?))
            }
            TermKind::List(elements) => {
                let Some((first, others)) = elements.split_first() else {
                    refuse!(WRONG_COUNT, "a list needs a first element to give it its type");
                };
                let element = self.infer(first)?;
                others.iter().try_for_each(|other| self.expect_type(other, element))?;
                Ok(self.program.store.list(element))
            }
            TermKind::Lambda(binders, body) => self.scoped(|this| this.abstraction(binders, body)),
            TermKind::Apply(function, arguments) => {
                let mut instance = self.application(function, arguments)?;
                Ok(self.settle(&mut instance))
            }
            TermKind::Let(Binding { local, ty, value }, body) => self.scoped(|this| {
                this.proper_type(*ty)?;
                this.expect_type(value, *ty)?;
                this.bind(Binder::Value(*local, *ty))?;
                this.infer(body)
            }),
            TermKind::LetRec(bindings, body) => self.scoped(|this| {
                let mut seen = Set::default();
                for &Binding { local, ty, .. } in bindings {
                    if !seen.insert(local) && local.name != symbol!("_") {
                        refuse!(REBOUND, "{} is bound twice in one recursive group", local.name);
                    }
                    this.bind(Binder::Value(local, ty))?;
                }
                bindings.iter().try_for_each(|each| this.expect_type(&each.value, each.ty))?;
                this.infer(body)
            }),
            TermKind::Case(case) => self.case(case),
            TermKind::Other(never) => match *never {},
            TermKind::Cast(inner, coercion) => {
                let (found, equation) = (self.infer(inner)?, self.proof(*coercion)?);
                if !self.same(found, equation.left) {
                    refuse!(
                        CAST_MISMATCH,
                        "a term of type {} is cast by a proof of {}",
                        found,
                        equation
                    );
                }
                expect_role(equation, Role::Representational, "a cast")?;
                self.expect_kind(equation.right, Type::TYPE).map(|()| equation.right)
            }
        }
    }

    pub fn literal(&mut self, literal: &Literal) -> Checked<Type> {
        let (ty, characters) = match literal {
            Literal::Int(_) => (Type::INT, &[][..]),
            Literal::Integer(_) => (Type::INTEGER, &[][..]),
            Literal::Double(_) => (Type::DOUBLE, &[][..]),
            Literal::Char(character) => (Type::CHAR, std::slice::from_ref(character)),
            Literal::String(characters) => (self.program.store.list(Type::CHAR), &**characters),
        };
        match characters.iter().find(|&&character| character > char::MAX as u32) {
            Some(&number) => refuse!(BAD_LITERAL, "no character has the code {}", number as usize),
            None => Ok(ty),
        }
    }

    /// ```text
    ///       Γ, a : κ ⊢ e : τ               Γ, c : σ₁ ~ σ₂ ⊢ e : τ            Γ, x : σ ⊢ e : τ
    /// ------------------------------    ---------------------------    ------------------------
    /// Γ ⊢ /\a. e : forall (a : κ). τ    Γ ⊢ \{c}. e : {σ₁ ~ σ₂} => τ   Γ ⊢ \(x : σ). e : σ -> τ
    /// ```
    fn abstraction(&mut self, binders: &[Binder], mut body: &Term) -> Checked<Type> {
        let mut binders = binders.to_vec();
        binders.iter().try_for_each(|&binder| self.bind(binder))?;
        // Take in the abstractions directly inside, to close a run of `forall`s in one pass.
        let mut site = Site::NONE;
        while let (TermKind::Lambda(more, inner), None) = (&*body.kind, &self.subterms) {
            site = if body.site == Site::NONE { site } else { body.site };
            more.iter().try_for_each(|&binder| self.bind(binder)).at(site)?;
            binders.extend(more);
            body = inner;
        }
        let mut ty = self.infer(body).at(site)?;
        let store = &mut self.program.store;
        for run in
            binders.chunk_by(|a, b| matches!((a, b), (Binder::Type(_), Binder::Type(_)))).rev()
        {
            ty = match run[0] {
                Binder::Value(_, from) => store.arrow(from, ty),
                Binder::Proof(variable) => store.guard(store[variable].equation, ty),
                Binder::Type(_) => {
                    let variables = run.iter().filter_map(|binder| match binder {
                        Binder::Type(variable) => Some(*variable),
                        _ => None,
                    });
                    store.forall(&Vec::from_iter(variables), ty)
                }
            };
        }
        Ok(ty)
    }

    /// ```text
    /// Γ ⊢ e : forall (a : κ). τ   Γ ⊢ σ : κ      Γ ⊢ e : {σ₁ ~ σ₂} => τ   Γ ⊢ γ : σ₁ ~ σ₂
    /// -------------------------------------      ----------------------------------------
    ///           Γ ⊢ e @σ : τ[σ/a]                            Γ ⊢ e {γ} : τ
    ///
    /// Γ ⊢ e₁ : σ -> τ   Γ ⊢ e₂ : σ
    /// ----------------------------
    ///        Γ ⊢ e₁ e₂ : τ
    /// ```
    fn application(&mut self, function: &Term, arguments: &[Argument]) -> Checked<Instance> {
        let mut instance = match (&*function.kind, &self.subterms) {
            (TermKind::Apply(head, earlier), None) => {
                deep(|| self.application(head, earlier)).at(function.site)?
            }
            _ => Instance::new(self.infer(function)?),
        };
        for argument in arguments {
            match *argument {
                Argument::Type(ty) => {
                    self.in_scope(ty)?;
                    self.take_type(&mut instance, ty)?;
                }
                Argument::Proof(coercion, site) => {
                    let expected = self.take_proof(&mut instance).at(site)?;
                    let found = self.proof(coercion).at(site)?;
                    self.expect_equation(found, expected).at(site)?;
                }
                Argument::Value(ref value) => {
                    let expected = self.take_value(&mut instance).at(value.site)?;
                    self.expect_type(value, expected)?;
                }
            }
        }
        Ok(instance)
    }

    /// Always refuses. It blames the body of `term` if that is where the two types part.
    pub fn mismatch(&mut self, term: &Term, expected: Type, found: Type) -> Checked {
        let inner = match &*term.kind {
            TermKind::Let(_, body) | TermKind::LetRec(_, body) => Some((body, expected, found)),
            TermKind::Lambda(binders, body) => {
                let under = self.under(binders, expected).zip(self.under(binders, found));
                under.map(|(expected, found)| (body, expected, found))
            }
            _ => None,
        };
        deep(|| match inner {
            Some((body, expected, found)) => self.mismatch(body, expected, found),
            None => refuse!(TYPE_MISMATCH, "expected type {}, found {}", expected, found),
        })
        .at(term.site)
    }

    /// The type that the body of an abstraction needs for the whole to have type `ty`.
    fn under(&mut self, binders: &[Binder], ty: Type) -> Option<Type> {
        let mut instance = Instance::new(ty);
        for &binder in binders {
            match binder {
                Binder::Type(variable) => {
                    let variable = self.program.store.variable(variable);
                    self.take_type(&mut instance, variable).ok()?;
                }
                Binder::Proof(variable) => {
                    let expected = self.take_proof(&mut instance).ok()?;
                    self.expect_equation(self.program.store[variable].equation, expected).ok()?;
                }
                Binder::Value(_, from) => {
                    self.take_value(&mut instance).ok().filter(|&due| self.same(due, from))?;
                }
            }
        }
        Some(self.settle(&mut instance))
    }
}
