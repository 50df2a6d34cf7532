//! Kinds: `Δ ⊢ τ : κ`. The equations of `Δ` play no part in them.

use super::context::{Checked, Checker};
use crate::codes;
use gadtc_fc::{Equation, Kind, Type, TypeNode, builtin, deep};

impl Checker<'_> {
    /// The kind of a type that the program writes here.
    pub fn written(&mut self, ty: Type) -> Checked<Kind> {
        self.in_scope(ty)?;
        self.kind(ty, 0)
    }

    pub fn written_value_type(&mut self, ty: Type) -> Checked {
        self.in_scope(ty)?;
        self.has_kind(ty, Type::TYPE, 0)
    }

    pub fn written_equation(&mut self, Equation { left, right, .. }: Equation) -> Checked {
        let kind = self.written(left)?;
        self.in_scope(right)?;
        self.has_kind(right, kind, 0)
    }

    pub fn wrong_kind(&self, ty: Type, found: Kind, expected: Kind) -> Checked {
        let [ty, found, expected] = [ty, found, expected].map(|ty| self.show(ty));
        self.refuse(codes::ILL_KINDED, format!("{ty} has kind {found}, where {expected} is needed"))
    }

    fn has_kind(&mut self, ty: Type, expected: Kind, open: usize) -> Checked {
        let found = self.kind(ty, open)?;
        if self.program.store.same(found, expected) {
            return Ok(());
        }
        self.wrong_kind(ty, found, expected)
    }

    /// `open` counts the `forall`s that were opened on the way to `ty`.
    fn kind(&mut self, ty: Type, open: usize) -> Checked<Kind> {
        if let Some(&kind) = self.kinds.get(&ty) {
            return Ok(kind);
        }
        let kind = deep(|| self.kind_by_form(ty, open))?;
        self.kinds.insert(ty, kind);
        Ok(kind)
    }

    /// ```text
    /// Δ ⊢ σ : κ₁ -> κ₂   Δ ⊢ τ : κ₁      Δ ⊢ σ : ∀(α : κ₁). κ₂   Δ ⊢ τ : κ₁
    /// -----------------------------      ----------------------------------
    ///         Δ ⊢ σ τ : κ₂                      Δ ⊢ σ τ : κ₂[α ↦ τ]
    ///
    /// Δ ⊢ σ₁ : κ   Δ ⊢ σ₂ : κ   Δ ⊢ τ : Type         Δ ⊢ κ : Type
    /// --------------------------------------      -------------------
    ///       Δ ⊢ {σ₁ ~ σ₂} => τ : Type             Δ ⊢ Arbitrary κ : κ
    /// ```
    fn kind_by_form(&mut self, ty: Type, open: usize) -> Checked<Kind> {
        match self.program.store[ty] {
            TypeNode::Variable(variable) => Ok(self.program.store[variable].kind),
            TypeNode::Bound(_) => self.refuse(codes::OUT_OF_SCOPE, "no `forall` binds this type"),
            TypeNode::Data(data) => Ok(self.program.data_kind(data)),
            TypeNode::Promoted(id) if self.program.constructors[id].equations.is_empty() => {
                Ok(self.program.constructor_type(id))
            }
            TypeNode::Promoted(_) => {
                let message = format!("{} has equations, so it is no type", self.show(ty));
                self.refuse(codes::ILL_KINDED, message)
            }
            TypeNode::Apply(function, argument) => {
                let kind = self.kind(function, open)?;
                let store = &mut self.program.store;
                let (parameter, result) = match (store[kind], store.as_arrow(kind)) {
                    (TypeNode::Forall(_, parameter, result), _) => {
                        (parameter, store.instantiate(result, &[argument]))
                    }
                    (_, Some(sides)) => sides,
                    _ => {
                        let [function, kind] = [function, kind].map(|ty| self.show(ty));
                        let message = format!("{function} has kind {kind}, and takes no argument");
                        return self.refuse(codes::ILL_KINDED, message);
                    }
                };
                self.has_kind(argument, parameter, open).map(|()| result)
            }
            TypeNode::Family(family, arguments) => match self.program.store[arguments] {
                [kind] if family == builtin::ARBITRARY => {
                    self.has_kind(kind, Type::TYPE, open).map(|()| kind)
                }
                _ => self.foreign("type families"),
            },
            TypeNode::Guard(Equation { left, right, .. }, body) => {
                let kind = self.kind(left, open)?;
                self.has_kind(right, kind, open)?;
                self.has_kind(body, Type::TYPE, open).map(|()| Type::TYPE)
            }
            TypeNode::Literal(literal) => Ok(literal.kind()),
            TypeNode::Cast(..) => self.foreign("casts in types"),
            TypeNode::Other(..) => self.foreign("functions on types"),
            TypeNode::Forall(..) => self.quantified(ty, open).map(|()| Type::TYPE),
        }
    }

    /// ```text
    /// Δ ⊢ κ : Type   Δ, α : κ ⊢ τ : Type
    /// ----------------------------------
    ///      Δ ⊢ ∀(α : κ). τ : Type
    /// ```
    /// A new variable for each `forall` would unfold a graph of them into a tree.
    fn quantified(&mut self, mut ty: Type, open: usize) -> Checked {
        let mut opened = Vec::new();
        while let TypeNode::Forall(name, kind, body) = self.program.store[ty] {
            let (kind, open) = (self.program.store.instantiate(kind, &opened), open + opened.len());
            self.has_kind(kind, Type::TYPE, open)?;
            let store = &mut self.program.store;
            let stand_in = self.stand_ins.entry((open, name, kind)).or_insert_with(|| {
                let variable = store.fresh_type_variable(name, kind);
                store.variable(variable)
            });
            opened.push(*stand_in);
            ty = body;
        }
        let body = self.program.store.instantiate(ty, &opened);
        self.has_kind(body, Type::TYPE, open + opened.len())
    }
}
