//! The type of a term, in normal form: `Γ ⊢ e : τ`.

use super::{ALLOWANCE_PER_PART, Checked, Checker};
use crate::codes;
use gadtc_calculi::{Argument, Declaration, Form, Term, TermKind};
use gadtc_fc::{
    Binder, DataId, Direction, Home, Item, Literal, Set, Type, TypeNode, builtin, deep, symbol,
};

impl Checker<'_> {
    pub(super) fn infer(&mut self, term: &Term) -> Checked<Type> {
        self.allowance += ALLOWANCE_PER_PART;
        self.at(term.site, |this| deep(|| this.scoped(|this| this.rule(term))))
    }

    pub(super) fn expect(&mut self, term: &Term, expected: Type) -> Checked {
        let found = self.infer(term)?;
        self.at(term.site, |this| this.agree(found, expected))
    }

    pub(super) fn agree(&self, found: Type, expected: Type) -> Checked {
        if self.program.store.same(found, expected) {
            return Ok(());
        }
        let message = format!("expected type {}, found {}", self.show(expected), self.show(found));
        self.refuse(codes::TYPE_MISMATCH, message)
    }

    fn rule(&mut self, term: &Term) -> Checked<Type> {
        match &*term.kind {
            &TermKind::Other(Form::Fold(data)) => self.isomorphism(data, Direction::Forward),
            &TermKind::Other(Form::Unfold(data)) => self.isomorphism(data, Direction::Backward),
            TermKind::Cast(..) | TermKind::Other(_) => self.no_equations(),
            TermKind::Local(local) => match self.locals.get(local).and_then(|types| types.last()) {
                Some(&ty) => Ok(ty),
                None => self.refuse(codes::BAD_SCOPE, format!("`{}` is not in scope", local.name)),
            },
            TermKind::Global(id) => self.normal(self.program.definitions[*id].ty),
            &TermKind::Constructor(id)
                if self.program.data[self.program.constructors[id].data].home == Home::Library =>
            {
                let ty = self.program.constructor_type(id);
                self.normal(ty)
            }
            TermKind::Constructor(_) => self.no_equations(),
            TermKind::Literal(literal) => self.literal(literal),
            TermKind::Tuple(parts) if (2..=builtin::MAX_TUPLE).contains(&parts.len()) => {
                let types =
                    parts.iter().map(|part| self.infer(part)).collect::<Checked<Vec<_>>>()?;
                Ok(self.program.store.tuple(&types))
            }
            TermKind::List(elements) if !elements.is_empty() => {
                let ty = self.infer(&elements[0])?;
                elements[1..].iter().try_for_each(|element| self.expect(element, ty))?;
                Ok(self.program.store.list(ty))
            }
            TermKind::Tuple(_) | TermKind::List(_) => {
                self.refuse(codes::BAD_LITERAL, "this has too many or too few components")
            }
            TermKind::Lambda(binders, body) => self.abstraction(binders, body),
            TermKind::Apply(function, arguments) => self.application(function, arguments),
            TermKind::Let(binding, body) => {
                let ty = self.written(binding.ty, Type::TYPE)?;
                self.expect(&binding.value, ty)?;
                self.bind(Binder::Value(binding.local, ty))?;
                self.infer(body)
            }
            TermKind::LetRec(bindings, body) => {
                let (mut seen, mut types) = (Set::default(), Vec::new());
                for binding in bindings {
                    let name = binding.local.name;
                    if !seen.insert(binding.local) && name != symbol!("_") {
                        return self.refuse(codes::BAD_SCOPE, format!("`{name}` is bound twice"));
                    }
                    types.push(self.bind(Binder::Value(binding.local, binding.ty))?);
                }
                bindings.iter().zip(types).try_for_each(|(it, ty)| self.expect(&it.value, ty))?;
                self.infer(body)
            }
            TermKind::Case(case) => self.case(case),
        }
    }

    /// ```text
    ///                    newtype T as = τ
    /// ------------------------------------------------------------
    /// fold.T : forall as. τ -> T as    unfold.T : forall as. T as -> τ
    /// ```
    fn isomorphism(&mut self, id: DataId, direction: Direction) -> Checked<Type> {
        let Some(&Declaration::Recursive { unfolding }) = self.program.other.get(&Item::Data(id))
        else {
            return self.no_equations();
        };
        let (store, parameters) = (&mut self.program.store, &self.program.data[id].parameters);
        let arguments = store.variables(parameters);
        let folded = store.data(id, &arguments);
        let body = match direction {
            Direction::Forward => store.arrow(unfolding, folded),
            Direction::Backward => store.arrow(folded, unfolding),
        };
        let ty = store.forall(parameters, body);
        self.normal(ty)
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Checked<Type> {
        let exists = |&code: &u32| code <= u32::from(char::MAX);
        Ok(match literal {
            Literal::Int(_) => Type::INT,
            Literal::Integer(_) => Type::INTEGER,
            Literal::Double(_) => Type::DOUBLE,
            Literal::Char(code) if exists(code) => Type::CHAR,
            Literal::String(codes) if codes.iter().all(exists) => {
                self.program.store.list(Type::CHAR)
            }
            _ => return self.refuse(codes::BAD_LITERAL, "there is no such character"),
        })
    }

    /// ```text
    ///       Γ, a : κ ⊢ e : τ                 Γ, x : σ ⊢ e : τ
    /// ------------------------------    --------------------------
    /// Γ ⊢ /\a. e : forall (a : κ). τ    Γ ⊢ \(x : σ). e : σ -> τ
    /// ```
    fn abstraction(&mut self, binders: &[Binder], body: &Term) -> Checked<Type> {
        let annotations = binders.iter().map(|&it| self.bind(it)).collect::<Checked<Vec<_>>>()?;
        let mut ty = self.infer(body)?;
        // A run of type variables, innermost first, is closed in one pass.
        let (store, mut run) = (&mut self.program.store, Vec::new());
        for (position, (&binder, annotation)) in binders.iter().zip(annotations).enumerate().rev() {
            let Binder::Type(variable) = binder else {
                ty = store.arrow(annotation, ty);
                continue;
            };
            run.push(variable);
            if !matches!(binders[..position].last(), Some(Binder::Type(_))) {
                run.reverse();
                ty = store.forall(&std::mem::take(&mut run), ty);
            }
        }
        self.spend()?;
        self.normal(ty)
    }

    /// ```text
    /// Γ ⊢ e : forall (a : κ). τ   Γ ⊢ σ : κ      Γ ⊢ e₁ : σ -> τ   Γ ⊢ e₂ : σ
    /// -------------------------------------      ----------------------------
    ///     Γ ⊢ e @σ : normal form of τ[σ/a]              Γ ⊢ e₁ e₂ : τ
    /// ```
    fn application(&mut self, function: &Term, arguments: &[Argument]) -> Checked<Type> {
        // The type arguments that are not yet put into `ty`, so that a run takes one pass.
        let (mut ty, mut owed) = (self.infer(function)?, Vec::new());
        for argument in arguments {
            if !matches!(
                (argument, self.program.store[ty]),
                (Argument::Type(_), TypeNode::Forall(..))
            ) {
                ty = self.instantiate(ty, &std::mem::take(&mut owed))?;
            }
            let store = &self.program.store;
            ty = match (argument, store[ty], store.as_arrow(ty)) {
                (Argument::Proof(..), ..) => return self.no_equations(),
                (&Argument::Type(given), TypeNode::Forall(_, kind, body), _) => {
                    let kind = self.instantiate(kind, &owed)?;
                    owed.push(self.written(given, kind)?);
                    body
                }
                (Argument::Value(given), _, Some((from, to))) => {
                    self.expect(given, from).map(|()| to)?
                }
                _ => {
                    let sort = if let Argument::Type(_) = argument { "a type" } else { "a value" };
                    let message = format!("a term of type {} is applied to {sort}", self.show(ty));
                    return self.refuse(codes::BAD_APPLICATION, message);
                }
            };
        }
        self.instantiate(ty, &owed)
    }
}
