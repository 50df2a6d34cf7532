//! The axioms of families, and the conditions that keep them from proving `Int ~ Bool`.
//! Compatibility and apartness are those of Eisenberg, Vytiniotis, Peyton Jones and Weirich,
//! "Closed Type Families with Overlapping Equations".

use crate::checker::Checker;
use crate::index::AxiomIndex;
use crate::kinds::Subject;
use crate::refusal::{Checked, refuse};
use gadtc_fc::{
    AxiomId, Equation, FamilyForm, FamilyId, Home, Set, Store, TyVar, Type, TypeList, TypeNode,
    deep,
};

impl Checker<'_> {
    /// ```text
    /// ⊢ as   as ⊢ F ρs : κ   as ⊢ τ : κ   ρs are patterns that determine the variables of τ
    /// if F is open, the axiom is compatible with each other axiom of F
    /// -------------------------------------------------------------------------------------
    ///                              ⊢ axiom A as : F ρs ~ τ
    /// ```
    /// No axiom is blamed for a conflict with one that is `refused` already.
    pub fn axiom(&mut self, id: AxiomId, refused: &Set<AxiomId>) -> Checked {
        let axiom = self.program.axioms[id].clone();
        let family = &self.program.families[axiom.family];
        let (name, form) = (family.name, family.form);
        if matches!(form, FamilyForm::Builtin(_))
            || form == FamilyForm::Closed && family.home != axiom.home
        {
            refuse!(CLOSED_FAMILY_EXTENDED, "{} is closed, so it cannot gain an axiom", name);
        }
        if self.index(axiom.family).position(id).is_none() {
            refuse!(MISFILED, "{} is missing from the axioms of {}", axiom.name, name);
        }
        self.bind_types(&axiom.variables)?;
        let left = self.program.store.family(axiom.family, &axiom.arguments);
        self.proper_equation(Equation::nominal(left, axiom.result))?;
        self.one_kind(Equation::nominal(left, axiom.result))?;
        self.kind(axiom.result).and_then(|kind| self.expect_ready(axiom.result, kind))?;
        axiom.arguments.iter().try_for_each(|&argument| self.expect_pattern(argument))?;
        let store = &self.program.store;
        let determined = determined_variables(store, &axiom.arguments);
        if let Some(&a) =
            store.free_variables(&[axiom.result]).iter().find(|a| !determined.contains(a))
        {
            refuse!(
                UNDETERMINED_VARIABLE,
                "the result mentions {}, which {} does not determine",
                store[a].name,
                left
            );
        }
        if form == FamilyForm::Closed {
            return Ok(());
        }
        for other in self.candidates(axiom.family, &axiom.arguments) {
            // Each pair is compared once: at its later axiom, or at the user's.
            let home = self.program.axioms[other].home;
            let is_due = if home == axiom.home { other < id } else { home == Home::Library };
            if is_due && !refused.contains(&other) && !self.compatible(other, id) {
                let other = self.program.axioms[other].name;
                refuse!(
                    CONFLICTING_AXIOMS,
                    "the axioms {} and {} overlap and disagree, at {}",
                    other,
                    axiom.name,
                    left
                );
            }
        }
        Ok(())
    }

    fn expect_pattern(&mut self, ty: Type) -> Checked {
        match self.program.store.shape(ty) {
            TypeNode::Family(..) | TypeNode::Forall(..) | TypeNode::Guard(..) => {
                refuse!(BAD_AXIOM_PATTERN, "an axiom cannot match on {}", ty)
            }
            TypeNode::Apply(function, argument) if !self.memo.patterns.contains(&ty) => {
                deep(|| {
                    self.expect_pattern(function).and_then(|()| self.expect_pattern(argument))
                })?;
                self.memo.patterns.insert(ty);
            }
            _ => {}
        }
        Ok(())
    }

    /// ```text
    /// axiom A as : F ρs ~ τ   Γ ⊢ σs : as
    /// if F is closed, each earlier axiom is compatible with A, or apart from ρs[σs/as]
    /// --------------------------------------------------------------------------------
    ///                     Γ ⊢ A σs : F ρs[σs/as] ~ τ[σs/as]
    /// ```
    pub fn axiom_instance(&mut self, id: AxiomId, arguments: TypeList) -> Checked<Equation> {
        self.acyclic(Subject::Axiom(id))?;
        let axiom = self.program.axioms[id].clone();
        let arguments = self.program.store[arguments].to_vec();
        let substitution = self.arguments(axiom.name, &axiom.variables, &arguments)?;
        let store = &mut self.program.store;
        let target: Vec<_> =
            axiom.arguments.iter().map(|&ty| store.substitute(ty, &substitution)).collect();
        let left = store.family(axiom.family, &target);
        let right = store.substitute(axiom.result, &substitution);
        if !self.memo.is_trusting
            && let Some(other) = self.rival(id, &target)
        {
            let other = self.program.axioms[other].name;
            refuse!(
                NOT_APART,
                "{} cannot be used on {}, where the earlier axiom {} may apply",
                axiom.name,
                left,
                other
            );
        }
        Ok(Equation::nominal(left, right))
    }

    /// An earlier axiom of a closed family that may apply to `target`, and disagrees with this one.
    pub fn rival(&mut self, id: AxiomId, target: &[Type]) -> Option<AxiomId> {
        let family = self.program.axioms[id].family;
        if self.program.families[family].form != FamilyForm::Closed {
            return None;
        }
        self.candidates(family, target).into_iter().take_while(|&other| other != id).find(
            |&other| {
                let patterns = self.program.axioms[other].arguments.clone();
                !self.compatible(other, id) && self.unify(&patterns, target).is_some()
            },
        )
    }

    /// Whether two axioms have the same result wherever both apply.
    fn compatible(&mut self, one: AxiomId, other: AxiomId) -> bool {
        if let Some(&known) = self.memo.compatible.get(&(one, other)) {
            return known;
        }
        let [first, second] = [one, other].map(|id| self.program.axioms[id].clone());
        let agree = self.unify(&first.arguments, &second.arguments).is_none_or(|mut unifier| {
            unifier.identifies(&self.program.store, first.result, second.result)
        });
        self.memo.compatible.insert((one, other), agree);
        agree
    }

    fn index(&mut self, family: FamilyId) -> &AxiomIndex {
        self.memo.indexes.entry(family).or_insert_with(|| AxiomIndex::new(self.program, family))
    }

    /// In the family's order, every axiom whose patterns unify with `target`, and perhaps others.
    fn candidates(&mut self, family: FamilyId, target: &[Type]) -> Vec<AxiomId> {
        self.index(family);
        self.memo.indexes[&family].candidates(&self.program.store, target)
    }
}

/// The variables that a match fixes: those in the patterns, and in the kinds of those. One that
/// occurs only under a family is not fixed, because a family need not be injective.
fn determined_variables(store: &Store, patterns: &[Type]) -> Set<TyVar> {
    let (mut found, mut seen, mut pending) = (Set::default(), Set::default(), patterns.to_vec());
    while let Some(ty) = pending.pop() {
        match store[ty] {
            _ if !store.has_variables(ty) || !seen.insert(ty) => {}
            TypeNode::Family(..) => {}
            TypeNode::Variable(variable) => {
                found.insert(variable);
                pending.push(store[variable].kind);
            }
            node => store.each_child(node, |child| pending.push(child)),
        }
    }
    found
}
