//! Entailment, `Δ ⊢ σ ≡ τ`, by the rules of the paper's figure 7.
//!
//! Note [Solving once]
//! The figure takes the equations of `Δ` apart from left to right, and looks at the goal only
//! when none is left. So each equation is solved once, as it comes into scope. The substitution
//! `[α ↦ τ]` is recorded and not carried out, and is undone when the scope ends.
//!
//! Note [Indices as constants]
//! To solve `∀α. σ ≡ ∀β. τ` the figure puts `(ᾱ)A` for both variables, where `A` is new and `ᾱ` is
//! every variable in scope. That type equals only itself, and no variable of `ᾱ` can stand for a
//! type that holds it. The de Bruijn index of the bound variable plays that part here: it equals
//! only itself, and an equation between a variable and a type with a loose index is absurd.

use gadtc_base::{OrderedMap, OrderedSet};
use gadtc_fc::{Equation, Extension, Set, Store, Type, TypeNode, deep};

/// The equations of a context `Δ`, solved. A family application counts as a constant's.
#[derive(Default)]
pub struct Equations {
    assumed: Vec<Equation>,
    /// Whether no substitution satisfies them.
    is_absurd: bool,
    /// A type for each eliminated variable. It may mention others, but never in a cycle.
    solutions: OrderedMap<Type, Type>,
    /// Every part of a solution that has variables. A variable that is not here needs no search
    /// to know that it does not occur.
    mentioned: OrderedSet<Type>,
    /// Pairs found equal, so that a graph is not walked as a tree.
    equal: OrderedSet<Equation>,
}

/// A state of [`Equations`] to return to.
#[derive(Clone, Copy)]
pub struct Mark {
    assumed: usize,
    is_absurd: bool,
    solutions: usize,
    mentioned: usize,
    equal: usize,
}

impl Equations {
    pub fn mark(&self) -> Mark {
        Mark {
            assumed: self.assumed.len(),
            is_absurd: self.is_absurd,
            solutions: self.solutions.len(),
            mentioned: self.mentioned.len(),
            equal: self.equal.len(),
        }
    }

    /// Forgets what was assumed since `mark`.
    pub fn rewind(&mut self, mark: Mark) {
        self.assumed.truncate(mark.assumed);
        self.is_absurd = mark.is_absurd;
        self.solutions.truncate(mark.solutions);
        self.mentioned.truncate(mark.mentioned);
        self.equal.truncate(mark.equal);
    }

    /// Whether the equations cannot all hold, and so entail everything.
    pub fn is_absurd(&self) -> bool {
        self.is_absurd
    }

    /// The equations as they were given, from the outermost.
    pub(crate) fn assumed(&self) -> &[Equation] {
        &self.assumed
    }

    /// ```text
    ///    ᾱ, Δ ⊢ goal         ᾱ, σs ≡ τs, Δ ⊢ goal               T is not T'
    /// ------------------   --------------------------   ----------------------------
    /// ᾱ, α ≡ α, Δ ⊢ goal   ᾱ, T σs ≡ T τs, Δ ⊢ goal     ᾱ, T σs ≡ T' τs, Δ ⊢ goal
    ///
    /// ᾱ, σ[α ↦ (ᾱ)A] ≡ τ[β ↦ (ᾱ)A], Δ ⊢ goal   A is new
    /// -------------------------------------------------
    ///           ᾱ, ∀α. σ ≡ ∀β. τ, Δ ⊢ goal
    /// ```
    /// See Note [Solving once] and Note [Indices as constants].
    pub fn assume(&mut self, store: &Store<impl Extension>, equation: Equation) {
        self.assumed.push(equation);
        let mut pending = vec![equation];
        while let Some(next) = pending.pop().filter(|_| !self.is_absurd) {
            let Equation { left, right, .. } = self.resolve_sides(next);
            if store.same(left, right) || !self.equal.insert(Equation::nominal(left, right)) {
                continue;
            }
            let is_variable = |ty| matches!(store[ty], TypeNode::Variable(_));
            let can_hold = match (is_variable(left), is_variable(right)) {
                // Eliminating a variable that no solution leads to keeps chains short.
                (true, true) if self.mentioned.contains(&left) => {
                    self.eliminate(store, right, left)
                }
                (true, _) => self.eliminate(store, left, right),
                (false, true) => self.eliminate(store, right, left),
                (false, false) => {
                    decompose(store, left, right).map(|parts| pending.extend(parts)).is_some()
                }
            };
            self.is_absurd = !can_hold;
        }
    }

    /// ```text
    /// α is not in τ   ᾱ, Δ[α ↦ τ] ⊢ goal[α ↦ τ]      α is in τ, and is not τ
    /// -----------------------------------------      -----------------------
    ///            ᾱ, α ≡ τ, Δ ⊢ goal                    ᾱ, α ≡ τ, Δ ⊢ goal
    /// ```
    /// Says whether the rule on the left applied.
    fn eliminate(&mut self, store: &Store<impl Extension>, variable: Type, ty: Type) -> bool {
        let mut pending = vec![ty];
        while let Some(part) = pending.pop() {
            if store.has_variables(part) && self.mentioned.insert(part) {
                store.each_child(store[part], |child| pending.push(child));
            }
        }
        let occurs = || self.mentioned.contains(&variable) && self.occurs(store, variable, ty);
        if store.loose(ty) > 0 || occurs() {
            return false;
        }
        self.solutions.insert(variable, ty);
        true
    }

    fn occurs(&self, store: &Store<impl Extension>, variable: Type, ty: Type) -> bool {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(part) = pending.pop() {
            if part == variable {
                return true;
            }
            if store.has_variables(part) && seen.insert(part) {
                pending.extend(self.solutions.get(&part));
                store.each_child(store[part], |child| pending.push(child));
            }
        }
        false
    }

    /// ```text
    /// ---------
    /// ᾱ ⊢ τ ≡ τ
    /// ```
    pub fn entails(&mut self, store: &Store<impl Extension>, goal: Equation) -> bool {
        let goal @ Equation { left, right, .. } = self.resolve_sides(goal);
        if self.is_absurd || store.same(left, right) || self.equal.contains(&goal) {
            return true;
        }
        let holds = decompose(store, left, right)
            .is_some_and(|parts| parts.into_iter().all(|part| deep(|| self.entails(store, part))));
        if holds {
            self.equal.insert(goal);
        }
        holds
    }

    /// A type equal to `ty` that shows its outermost form. In an absurd context a type has every
    /// form, so it is left as it is written.
    pub(crate) fn expose(&self, mut ty: Type) -> Type {
        while let Some(&solution) = self.solutions.get(&ty).filter(|_| !self.is_absurd) {
            ty = solution;
        }
        ty
    }

    /// The head of `ty` and its arguments, looking through applied variables.
    pub(crate) fn spine(&self, store: &Store<impl Extension>, ty: Type) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = (self.expose(ty), Vec::new());
        while let TypeNode::Apply(function, argument) = store[head] {
            arguments.push(argument);
            head = self.expose(function);
        }
        arguments.reverse();
        (head, arguments)
    }

    fn resolve_sides(&self, Equation { left, right, .. }: Equation) -> Equation {
        Equation::nominal(self.expose(left), self.expose(right))
    }
}

/// The equations between the parts of two different types, if they have the same outermost form.
fn decompose(store: &Store<impl Extension>, left: Type, right: Type) -> Option<Vec<Equation>> {
    use TypeNode::{Apply, Family, Forall, Guard};
    let pair = |lefts: &[Type], rights: &[Type]| {
        Some(
            lefts
                .iter()
                .zip(rights)
                .map(|(&left, &right)| Equation::nominal(left, right))
                .collect(),
        )
    };
    match (store[left], store[right]) {
        (Apply(f, x), Apply(g, y)) | (Forall(_, f, x), Forall(_, g, y)) => pair(&[f, x], &[g, y]),
        (Guard(one, s), Guard(other, t)) => {
            pair(&[one.left, one.right, s], &[other.left, other.right, t])
        }
        (Family(one, xs), Family(other, ys)) if one == other => pair(&store[xs], &store[ys]),
        _ => None,
    }
}
