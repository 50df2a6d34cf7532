//! The rules of the paper's figure 4, read in two directions: `e ↑ τ` finds a type, and `e ↓ τ`
//! is given one. Rule (ty-eq) is used where the two meet, and where a type must show its form.

use super::applications::Remainder;
use super::context::{Checked, Checker};
use crate::codes;
use gadtc_calculi::{Binding, Form, Term, TermKind};
use gadtc_fc::{Binder, Literal, Set, Site, Type, builtin, symbol};

/// The binders of directly nested abstractions, each with its place, and the body under them.
fn abstractions(mut term: &Term) -> (Vec<(Binder, Site)>, &Term) {
    let mut all = Vec::new();
    while let TermKind::Lambda(binders, body) = &*term.kind {
        all.extend(binders.iter().map(|&binder| (binder, term.site)));
        term = body;
    }
    (all, term)
}

impl Checker<'_> {
    /// `Δ; Γ ⊢ term ↑ τ`
    pub fn infer(&mut self, term: &Term) -> Checked<Type> {
        self.within(term.site, |this| this.infer_by_form(term))
    }

    /// `Δ; Γ ⊢ term ↓ expected`
    pub fn check(&mut self, term: &Term, expected: Type) -> Checked {
        self.within(term.site, |this| this.check_by_form(term, expected))
    }

    /// ```text
    /// Δ ⊢ τ : Type   Δ; Γ ⊢ e ↓ τ        Δ; Γ ⊢ eᵢ ↑ τᵢ         Δ; Γ ⊢ e ↑ τ   Δ; Γ ⊢ es ↓ τ
    /// ---------------------------      ------------------      ----------------------------
    ///     Δ; Γ ⊢ (e : τ) ↑ τ           Δ; Γ ⊢ (es) ↑ (τs)          Δ; Γ ⊢ [e, es] ↑ [τ]
    /// ```
    fn infer_by_form(&mut self, term: &Term) -> Checked<Type> {
        match &*term.kind {
            TermKind::Local(local) => self.local(*local),
            TermKind::Global(id) => Ok(self.program.definitions[*id].ty),
            TermKind::Literal(literal) => self.literal(literal),
            TermKind::Constructor(_) | TermKind::Apply(..) => self.application(term),
            TermKind::Tuple(components) if (2..=builtin::MAX_TUPLE).contains(&components.len()) => {
                let types = components.iter().map(|component| self.infer(component));
                let types = types.collect::<Checked<Vec<_>>>()?;
                Ok(self.program.store.tuple(&types))
            }
            TermKind::Tuple(components) => {
                let message = format!("no tuple has {} components", components.len());
                self.refuse(codes::WRONG_COUNT, message)
            }
            TermKind::List(elements) => {
                let [first, rest @ ..] = &elements[..] else {
                    return self.refuse(codes::WRONG_COUNT, "a list needs a first element");
                };
                let ty = self.infer(first)?;
                rest.iter().try_for_each(|element| self.check(element, ty))?;
                Ok(self.program.store.list(ty))
            }
            TermKind::Lambda(..) => self.infer_abstraction(term),
            TermKind::Let(binding, body) => self.define(binding).and_then(|()| self.infer(body)),
            TermKind::LetRec(group, body) => self.define_all(group).and_then(|()| self.infer(body)),
            TermKind::Case(case) => self.case(case).map(|()| case.result),
            TermKind::Other(Form::Ascription(inner, ty)) => {
                self.written_value_type(*ty)?;
                self.check(inner, *ty).map(|()| *ty)
            }
            TermKind::Other(_) => self.foreign("such form"),
            TermKind::Cast(..) => self.foreign("coercions"),
        }
    }

    /// Hands the expected type on to the parts that may hold an abstraction over an equation.
    fn check_by_form(&mut self, term: &Term, expected: Type) -> Checked {
        match &*term.kind {
            TermKind::Lambda(..) => return self.check_abstraction(term, expected),
            TermKind::Let(binding, body) => {
                return self.define(binding).and_then(|()| self.check(body, expected));
            }
            TermKind::LetRec(group, body) => {
                return self.define_all(group).and_then(|()| self.check(body, expected));
            }
            TermKind::Tuple(components) if components.len() > 1 => {
                if let Some((data, types)) = self.as_data(expected)
                    && builtin::tuple_size(data) == Some(components.len())
                {
                    return components.iter().zip(types).try_for_each(|(e, ty)| self.check(e, ty));
                }
            }
            TermKind::List(elements) if !elements.is_empty() => {
                if let Some((builtin::LIST, types)) = self.as_data(expected) {
                    return elements.iter().try_for_each(|element| self.check(element, types[0]));
                }
            }
            _ => {}
        }
        let found = self.infer_by_form(term)?;
        self.convert(found, expected)
    }

    pub fn literal(&mut self, literal: &Literal) -> Checked<Type> {
        let is_character = |code: &u32| *code <= u32::from(char::MAX);
        match literal {
            Literal::Int(_) => Ok(Type::INT),
            Literal::Integer(_) => Ok(Type::INTEGER),
            Literal::Double(_) => Ok(Type::DOUBLE),
            Literal::Char(code) if is_character(code) => Ok(Type::CHAR),
            Literal::String(codes) if codes.iter().all(is_character) => {
                Ok(self.program.store.list(Type::CHAR))
            }
            Literal::Char(_) | Literal::String(_) => {
                self.refuse(codes::BAD_LITERAL, "no character comes after U+10FFFF")
            }
        }
    }

    /// ```text
    /// Δ; Γ ⊢ e₁ ↓ σ   Δ; Γ, x : σ ⊢ e₂ : τ
    /// ------------------------------------
    ///   Δ; Γ ⊢ let x : σ = e₁ in e₂ : τ
    /// ```
    fn define(&mut self, Binding { local, ty, value }: &Binding) -> Checked {
        self.written_value_type(*ty)?;
        self.check(value, *ty)?;
        self.bind(Binder::Value(*local, *ty))
    }

    /// ```text
    /// Δ; Γ, xs : σs ⊢ es ↓ σs   Δ; Γ, xs : σs ⊢ e : τ
    /// -----------------------------------------------
    ///      Δ; Γ ⊢ let rec xs : σs = es in e : τ
    /// ```
    fn define_all(&mut self, group: &[Binding]) -> Checked {
        let mut names = Set::default();
        for Binding { local, ty, .. } in group {
            if local.name != symbol!("_") && !names.insert(local) {
                let message = format!("this group defines `{}` twice", local.name);
                return self.refuse(codes::REBOUND, message);
            }
            self.bind(Binder::Value(*local, *ty))?;
        }
        group.iter().try_for_each(|Binding { ty, value, .. }| self.check(value, *ty))
    }

    /// ```text
    ///    Δ, α : κ; Γ ⊢ e : τ            Δ, σ₁ ≡ σ₂; Γ ⊢ e : τ             Δ; Γ, x : σ ⊢ e : τ
    /// ----------------------   -------------------------------------   -------------------------
    /// Δ; Γ ⊢ /\α. e : ∀α. τ    Δ; Γ ⊢ \{σ₁ ~ σ₂}. e : {σ₁ ~ σ₂} => τ   Δ; Γ ⊢ \(x : σ). e : σ -> τ
    /// ```
    fn infer_abstraction(&mut self, term: &Term) -> Checked<Type> {
        let (mut binders, body) = abstractions(term);
        for &(binder, site) in &binders {
            self.blame(site);
            self.bind(binder)?;
        }
        let mut ty = self.infer(body)?;
        let store = &mut self.program.store;
        while let Some((binder, _)) = binders.pop() {
            ty = match binder {
                Binder::Value(_, parameter) => store.arrow(parameter, ty),
                Binder::Proof(assumption) => store.guard(store[assumption].equation, ty),
                Binder::Type(last) => {
                    let mut run = vec![last];
                    while let Some(&(Binder::Type(earlier), _)) = binders.last() {
                        run.push(earlier);
                        binders.pop();
                    }
                    run.reverse();
                    store.forall(&run, ty)
                }
            };
        }
        Ok(ty)
    }

    /// The same rules, from the conclusion upwards. Once the context is absurd, any type will do.
    fn check_abstraction(&mut self, term: &Term, expected: Type) -> Checked {
        let (binders, body) = abstractions(term);
        let mut remainder = Remainder::of(expected);
        for (binder, site) in binders {
            self.blame(site);
            // An equation must not help to show that it is the one that is due.
            if let Binder::Proof(assumption) = binder
                && !self.equations.is_absurd()
            {
                let due = self.take_guard(&mut remainder)?;
                self.convert_equation(self.program.store[assumption].equation, due)?;
            }
            self.bind(binder)?;
            match binder {
                Binder::Type(variable) if !self.equations.is_absurd() => {
                    let variable = self.program.store.variable(variable);
                    self.take_type(&mut remainder, variable)?;
                }
                Binder::Value(_, ty) if !self.equations.is_absurd() => {
                    let due = self.take_parameter(&mut remainder)?;
                    self.convert(ty, due)?;
                }
                _ => {}
            }
        }
        let result = self.finish(&mut remainder);
        self.check(body, result)
    }
}
