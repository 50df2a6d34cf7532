//! The scope and the kind of a type: `Γ ⊢ τ : κ`.

use super::{Checked, Checker};
use crate::codes;
use gadtc_calculi::Function;
use gadtc_fc::{Home, Kind, TyVar, Type, TypeNode, deep};

impl Checker<'_> {
    /// The normal form of a type that the text writes, which must have the kind `expected`.
    pub(super) fn written(&mut self, ty: Type, expected: Kind) -> Checked<Type> {
        self.in_scope(ty)?;
        self.of_kind(ty, expected)
    }

    /// Gives the variable of `ty` that was bound last. While that stays in scope, so do the others.
    fn in_scope(&mut self, ty: Type) -> Checked<Option<(u64, TyVar)>> {
        let store = &self.program.store;
        if !store.has_variables(ty) {
            return Ok(None);
        }
        if let TypeNode::Variable(variable) = store[ty] {
            return match self.type_variables.get(&variable) {
                Some(&time) => Ok(Some((time, variable))),
                None => self.refuse(codes::BAD_SCOPE, format!("{} is not in scope", self.show(ty))),
            };
        }
        if let Some(&(time, variable)) = self.innermost.get(&ty)
            && self.type_variables.get(&variable) == Some(&time)
        {
            return Ok(Some((time, variable)));
        }
        let (mut parts, mut last) = (Vec::new(), None);
        store.each_child(store[ty], |child| parts.push(child));
        for part in parts {
            last = last.max(deep(|| self.in_scope(part))?);
        }
        self.innermost.extend(last.map(|last| (ty, last)));
        Ok(last)
    }

    fn of_kind(&mut self, ty: Type, expected: Kind) -> Checked<Type> {
        self.expect_kind(ty, expected)?;
        self.normal(ty)
    }

    fn expect_kind(&mut self, ty: Type, expected: Kind) -> Checked {
        let found = self.kind(ty)?;
        if self.program.store.same(found, expected) {
            return Ok(());
        }
        let [ty, found, expected] = [ty, found, expected].map(|it| self.show(it));
        self.refuse(codes::ILL_KINDED, format!("{ty} has kind {found}, but {expected} is expected"))
    }

    fn kind(&mut self, ty: Type) -> Checked<Kind> {
        if let Some(&known) = self.kinds.get(&ty) {
            return Ok(known);
        }
        let kind = deep(|| self.find_kind(ty))?;
        self.kinds.insert(ty, kind);
        Ok(kind)
    }

    /// ```text
    /// Γ ⊢ κ : Type   Γ, a : κ ⊢ τ : Type      Γ ⊢ κ : Type   Γ, a : κ ⊢ τ : κ'   a not in κ'
    /// ----------------------------------      ----------------------------------------------
    ///    Γ ⊢ forall (a : κ). τ : Type                   Γ ⊢ \(a : κ). τ : κ -> κ'
    /// ```
    fn find_kind(&mut self, ty: Type) -> Checked<Kind> {
        let store = &mut self.program.store;
        match store[ty] {
            TypeNode::Other(Function, name, kind, body) => {
                let from = self.of_kind(kind, Type::TYPE)?;
                let store = &mut self.program.store;
                let variable = store.fresh_type_variable(name, from);
                let argument = store.variable(variable);
                let body = store.instantiate(body, &[argument]);
                self.spend()?;
                let to = self.kind(body)?;
                if self.program.store.free_variables(&[to]).contains(&variable) {
                    let message = format!(
                        "the kind of the result of {} depends on its argument",
                        self.show(ty)
                    );
                    return self.refuse(codes::ILL_KINDED, message);
                }
                Ok(self.program.store.arrow(from, to))
            }
            TypeNode::Variable(variable) => {
                let kind = store[variable].kind;
                self.normal(kind)
            }
            TypeNode::Bound(_) => self.refuse(codes::BAD_SCOPE, "a type variable has no binder"),
            TypeNode::Guard(..) | TypeNode::Cast(..) => self.no_equations(),
            TypeNode::Literal(literal) => Ok(literal.kind()),

            TypeNode::Data(data) => {
                let kind = self.program.data_kind(data);
                self.declared(ty, kind, self.program.data[data].home)
            }
            TypeNode::Promoted(id) => {
                if self.program.data[self.program.constructors[id].data].home == Home::User {
                    return self
                        .refuse(codes::ILL_KINDED, format!("{} is not a type", self.show(ty)));
                }
                let kind = self.program.constructor_type(id);
                self.normal(kind)
            }
            TypeNode::Family(id, arguments) => {
                let (family, arguments) = (&self.program.families[id], store[arguments].to_vec());
                let (kind, head) = (
                    store.telescope_kind(&family.parameters, family.result),
                    store.family(id, &[]),
                );
                let kind = self.declared(head, kind, family.home)?;
                arguments
                    .into_iter()
                    .try_fold(kind, |kind, argument| self.applied(ty, kind, argument))
            }
            TypeNode::Apply(function, argument) => {
                let kind = self.kind(function)?;
                self.applied(ty, kind, argument)
            }
            TypeNode::Forall(..) => {
                let (variables, body) = store.open_foralls(ty);
                self.spend()?;
                for variable in variables {
                    self.expect_kind(self.program.store[variable].kind, Type::TYPE)?;
                }
                self.expect_kind(body, Type::TYPE).map(|()| Type::TYPE)
            }
        }
    }

    /// The declared kind of `head`, which is checked before it is first used.
    fn declared(&mut self, head: Type, kind: Kind, home: Home) -> Checked<Kind> {
        if home == Home::Library {
            return self.normal(kind);
        }
        if !self.pending.insert(head) {
            return self.refuse(
                codes::CYCLIC_KIND,
                format!("the kind of {} depends on itself", self.show(head)),
            );
        }
        let outcome = self.of_kind(kind, Type::TYPE);
        self.pending.remove(&head);
        outcome
    }

    /// ```text
    /// Γ ⊢ σ : κ₁ -> κ₂   Γ ⊢ τ : κ₁      Γ ⊢ σ : forall (a : κ₁). κ₂   Γ ⊢ τ : κ₁
    /// -----------------------------      ----------------------------------------
    ///         Γ ⊢ σ τ : κ₂                          Γ ⊢ σ τ : κ₂[τ/a]
    /// ```
    fn applied(&mut self, whole: Type, kind: Kind, argument: Type) -> Checked<Kind> {
        if let Some((from, to)) = self.program.store.as_arrow(kind) {
            return self.expect_kind(argument, from).map(|()| to);
        }
        let TypeNode::Forall(_, from, to) = self.program.store[kind] else {
            return self
                .refuse(codes::ILL_KINDED, format!("{} has too many arguments", self.show(whole)));
        };
        let argument = self.of_kind(argument, from)?;
        self.instantiate(to, &[argument])
    }
}
