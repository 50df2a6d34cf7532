//! The assumptions in force.
//!
//! Note [Assumptions as rewrites]
//! Given equations are taken apart until one side is a variable or a stuck family application,
//! and then kept as a rewrite from that side, with its proof. This is a union-find whose edges
//! carry proofs. Congruence needs no table, because types are rewritten lazily, at the head, as
//! they are compared. That is also why `a ~ [F a]` is harmless. An equation that clashes, or
//! puts a type inside itself, marks its scope as contradictory and is left out, as in GHC. It
//! can then only be handed on whole, to something whose context asks for that same equation.

use crate::roles::Representation;
use crate::{
    BuiltinClass, Conversion, Dictionary, Evidence, Given, Level, Proof, ProofNode, ScopeId,
    Solver, Ty, TyConId, TyNode,
};
use gadtc_base::{Map, Set, deep};

/// How many nodes the search for a type inside itself looks at. A cycle that it misses is cut
/// off by the limit on reductions.
const CYCLE_SEARCH: usize = 10_000;

/// `left ~ right`, used from left to right.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FamilyRewrite {
    pub left: Ty,
    pub right: Ty,
    pub proof: Proof,
    pub is_active: bool,
}

#[derive(Default)]
pub(crate) struct Givens {
    pub variables: Map<Ty, (Ty, Proof)>,
    pub families: Vec<FamilyRewrite>,
    pub dictionaries: Vec<Dictionary>,
    /// Those of the dictionaries that have a `forall` or a context.
    pub quantified: Vec<Dictionary>,
    pub representations: Vec<Representation>,
    /// Those of the dictionaries whose class was not known in their own scope.
    undecided: Vec<Dictionary>,
    /// The equations that were left out because they cannot hold.
    pub clashes: Vec<(Ty, Ty, Proof)>,
    /// Metas from outside this level may not be solved; see Note [Levels].
    pub equation_level: Level,
    /// Changes whenever the rewrites do.
    pub epoch: u64,
    added_variables: Vec<Ty>,
    retired_families: Vec<usize>,
}

/// A state of [`Givens`] to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    variables: usize,
    families: usize,
    retired: usize,
    dictionaries: usize,
    quantified: usize,
    representations: usize,
    clashes: usize,
    undecided: usize,
    equation_level: Level,
}

impl Givens {
    pub fn has_rewrites(&self) -> bool {
        !self.variables.is_empty() || !self.families.is_empty()
    }

    pub fn mark(&self) -> Mark {
        Mark {
            variables: self.added_variables.len(),
            families: self.families.len(),
            retired: self.retired_families.len(),
            dictionaries: self.dictionaries.len(),
            quantified: self.quantified.len(),
            representations: self.representations.len(),
            clashes: self.clashes.len(),
            undecided: self.undecided.len(),
            equation_level: self.equation_level,
        }
    }

    pub fn rewind(&mut self, mark: Mark) {
        let now = self.mark();
        if (mark.variables, mark.families, mark.retired)
            != (now.variables, now.families, now.retired)
        {
            self.epoch += 1;
        }
        for variable in self.added_variables.drain(mark.variables..) {
            self.variables.remove(&variable);
        }
        for index in self.retired_families.drain(mark.retired..) {
            self.families[index].is_active = true;
        }
        self.families.truncate(mark.families);
        self.dictionaries.truncate(mark.dictionaries);
        self.quantified.truncate(mark.quantified);
        self.representations.truncate(mark.representations);
        self.clashes.truncate(mark.clashes);
        self.undecided.truncate(mark.undecided);
        self.equation_level = mark.equation_level;
    }
}

impl Solver<'_> {
    /// Puts the assumptions of the innermost scope in force.
    pub fn activate(&mut self) {
        let scope = self.current_scope().expect("a scope is open");
        let flags = &mut self.scopes[scope];
        (flags.has_equations, flags.is_contradictory) = (false, false);
        self.refuel();
        let mut undecided = Vec::new();
        let mut next = 0;
        while next < self.scopes[scope].closure.len() {
            let epoch = self.givens.epoch;
            while let Some(&(given, _)) = self.scopes[scope].closure.get(next) {
                match given {
                    Given::Equation(assumption) => {
                        let (left, right, _) = self.assumptions[assumption];
                        let proof = self.proofs.push(ProofNode::Assumption(assumption));
                        if !self.scopes[scope].unboxed.is_empty() {
                            self.add_kind_equation(scope, left, right, proof);
                        }
                        self.add_equation(scope, left, right, proof);
                    }
                    Given::Dictionary(dictionary)
                        if self.theory.types.is_quantified(self.dictionaries[dictionary].0) =>
                    {
                        self.givens.dictionaries.push(dictionary);
                        self.givens.quantified.push(dictionary);
                    }
                    Given::Dictionary(dictionary) => {
                        self.givens.dictionaries.push(dictionary);
                        undecided.push((next, dictionary));
                    }
                }
                next += 1;
            }
            if epoch != self.givens.epoch {
                self.revisit_families(scope);
                self.revisit_dictionaries(scope);
            }
            undecided.retain(|&(position, dictionary)| !self.expand(scope, position, dictionary));
        }
        if !self.scopes[scope].unboxed.is_empty() {
            self.activate_builtin(scope);
        }
        // A constraint that is not known yet may turn out to be an equation.
        self.scopes[scope].has_equations |= !undecided.is_empty();
        self.givens.undecided.extend(undecided.into_iter().map(|(_, dictionary)| dictionary));
        if self.scopes[scope].has_equations {
            self.givens.equation_level = self.level;
        }
    }

    /// Puts in force each `Coercible` of the scope, now that its equations are.
    fn activate_builtin(&mut self, scope: ScopeId) {
        for (dictionary, assumption) in self.scopes[scope].unboxed.clone() {
            if self.builtin_class(self.dictionaries[dictionary].0) == Some(BuiltinClass::Coercible)
            {
                let (left, right, _) = self.assumptions[assumption];
                let proof = self.proofs.push(ProofNode::Assumption(assumption));
                self.add_representation(scope, left, right, proof);
            }
        }
    }

    /// Adds to the scope what follows from a dictionary, if its class is known.
    fn expand(&mut self, scope: ScopeId, position: usize, given: Dictionary) -> bool {
        if self.scopes[scope].closure[position].1 {
            return true;
        }
        let (constraint, step) = self.expose_head(self.dictionaries[given].0);
        let Some(class) = self.theory.types.head(constraint) else { return false };
        self.scopes[scope].closure[position].1 = true;
        let (_, arguments) = self.theory.types.spine(constraint);
        let builtin = self.builtin_class(constraint);
        let is_equation =
            class == TyConId::EQUALITY || builtin == Some(BuiltinClass::Heterogeneous);
        if step.is_some() {
            self.add_implied(scope, constraint, Evidence::Cast(given, step));
        } else if let [.., left, right] = arguments[..]
            && (is_equation || builtin == Some(BuiltinClass::Coercible))
        {
            let assumption = self.new_assumption(left, right);
            self.scopes[scope].unboxed.push((given, assumption));
            self.scopes[scope]
                .closure
                .extend(is_equation.then_some((Given::Equation(assumption), true)));
        } else if !self.recurs_too_often(given) {
            for (constraint, evidence) in self.implied_by(given) {
                self.add_implied(scope, constraint, evidence);
            }
        }
        true
    }

    fn add_implied(&mut self, scope: ScopeId, constraint: Ty, evidence: Evidence) {
        // Two paths to one superclass would otherwise multiply at each level.
        let types = &mut self.theory.types;
        let constraint = types.zonk(constraint);
        let is_known = self.scopes[scope].closure.iter().any(|&(given, _)| {
            matches!(given, Given::Dictionary(known) if types.zonk(self.dictionaries[known].0) == constraint)
        });
        if !is_known && self.spend() {
            let dictionary = self.dictionaries.push((constraint, evidence));
            self.scopes[scope].closure.push((Given::Dictionary(dictionary), false));
        }
    }

    /// Adds to the scope each outer constraint, such as `All Show ts`, that its equations reveal.
    fn revisit_dictionaries(&mut self, scope: ScopeId) {
        for index in 0..self.givens.undecided.len() {
            let given = self.givens.undecided[index];
            let (constraint, step) = self.expose_head(self.dictionaries[given].0);
            if self.theory.types.head(constraint).is_some() {
                self.add_implied(scope, constraint, Evidence::Cast(given, step));
            }
        }
    }

    /// Adds what a proof between types of two kinds says about those.
    fn add_kind_equation(&mut self, scope: ScopeId, left: Ty, right: Ty, proof: Proof) {
        let [left, right] = [left, right].map(|ty| self.kind_of(ty));
        if !self.unify_exactly(left, right) {
            let kinds = self.proofs.push(ProofNode::Kind(proof, left, right));
            deep(|| self.add_equation(scope, left, right, kinds));
        }
    }

    pub(crate) fn add_equation(&mut self, scope: ScopeId, left: Ty, right: Ty, proof: Proof) {
        let (mut pending, mut seen) = (vec![(left, right, proof)], Set::default());
        while let Some((left, right, proof)) = pending.pop() {
            let ((left, from_left), (right, from_right)) = self.rewrite_both(left, right);
            if left == right || !pending.is_empty() && !seen.insert((left, right)) {
                continue;
            }
            let (to_left, to_right) = (self.sym(from_left), self.sym(from_right));
            let step = self.join(to_left, Some(proof), to_right);
            let proof = self.proof(step, left);
            match (self.theory.types[left], self.theory.types[right]) {
                (TyNode::Apply(f, x), TyNode::Apply(g, y)) if !self.heads_clash(left, right) => {
                    let arguments = self.proofs.push(ProofNode::Right(proof));
                    if self.theory.types.head(f).is_none() || self.theory.types.head(g).is_none() {
                        self.add_kind_equation(scope, x, y, arguments);
                    }
                    pending.push((x, y, arguments));
                    pending.push((f, g, self.proofs.push(ProofNode::Left(proof))));
                }
                // As a rewrite, an equation that holds already would apply to its own result.
                (TyNode::Family(..), TyNode::Family(..))
                    if self.family_congruence(left, right).is_some() =>
                {
                    self.scopes[scope].has_equations = true;
                }
                _ => self.orient(scope, left, right, proof),
            }
        }
    }

    pub(crate) fn heads_clash(&self, left: Ty, right: Ty) -> bool {
        let heads = (self.theory.types.constant_head(left), self.theory.types.constant_head(right));
        matches!(heads, (Some(one), Some(other)) if one != other)
    }

    /// How much better it is to rewrite from `ty` than to it, if that is possible at all.
    pub(crate) fn eagerness(&self, ty: Ty) -> Option<(bool, Level, usize)> {
        let types = &self.theory.types;
        match types[ty] {
            TyNode::Family(..) => Some((true, Level::default(), types.facts(ty).size as usize)),
            TyNode::Rigid(rigid) => Some((false, types.level_of(ty), rigid.index())),
            TyNode::Meta(_) => Some((false, types.level_of(ty), usize::MAX)),
            _ => None,
        }
    }

    fn orient(&mut self, scope: ScopeId, left: Ty, right: Ty, proof: Proof) {
        let (from, to, step): (_, _, Conversion) = if self.eagerness(left) >= self.eagerness(right)
        {
            (left, right, Some(proof))
        } else {
            (right, left, self.sym(Some(proof)))
        };
        let proof = self.proof(step, from);
        let types = &self.theory.types;
        let is_own = |ty| types.as_rigid(ty).is_some_and(|v| types.scope_of(v) == Some(scope));
        // Naming one of the scope's own variables says nothing about the types outside.
        self.scopes[scope].has_equations |= !is_own(from) && !is_own(to);
        let node = types[from];
        match node {
            TyNode::Family(..) => {
                let rewrite = FamilyRewrite { left: from, right: to, proof, is_active: true };
                self.givens.families.push(rewrite);
                self.givens.epoch += 1;
                if self.is_inside_itself(to) {
                    self.givens.families.pop();
                    self.contradict(scope, from, to, proof);
                }
            }
            TyNode::Rigid(_) | TyNode::Meta(_) if !self.reaches(to, from) => {
                self.givens.variables.insert(from, (to, proof));
                self.givens.added_variables.push(from);
                self.givens.epoch += 1;
            }
            _ => self.contradict(scope, from, to, proof),
        }
    }

    fn contradict(&mut self, scope: ScopeId, left: Ty, right: Ty, proof: Proof) {
        self.givens.clashes.push((left, right, proof));
        self.givens.epoch += 1;
        self.scopes[scope].is_contradictory = true;
        self.scopes[scope].has_equations = true;
    }

    fn is_inside_itself(&mut self, ty: Ty) -> bool {
        match self.theory.types.view(ty) {
            TyNode::Apply(function, argument) => {
                let ty = self.theory.types.resolve(ty);
                self.reaches(function, ty) || self.reaches(argument, ty)
            }
            _ => false,
        }
    }

    /// Whether `target` is part of `ty` by the assumptions, other than under a stuck family.
    pub(crate) fn reaches(&mut self, ty: Ty, target: Ty) -> bool {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(ty) = pending.pop() {
            if ty.is_closed() && !self.theory.types.has_families(ty) {
                continue;
            }
            let (ty, _) = self.rewrite(ty);
            if ty == target || self.family_congruence(ty, target).is_some() {
                return true;
            }
            if let TyNode::Apply(function, argument) = self.theory.types[ty]
                && seen.len() < CYCLE_SEARCH
                && seen.insert(ty)
            {
                pending.extend([function, argument]);
            }
        }
        false
    }

    /// Takes apart again each family equation that newer equations have made reducible.
    fn revisit_families(&mut self, scope: ScopeId) {
        let mut index = 0;
        while let Some(&rewrite) = self.givens.families.get(index) {
            index += 1;
            if !rewrite.is_active || !self.spend() {
                continue;
            }
            self.givens.families[index - 1].is_active = false;
            self.givens.epoch += 1;
            let ((left, _), (right, _)) = self.rewrite_both(rewrite.left, rewrite.right);
            self.givens.epoch += 1;
            if left == rewrite.left && !self.reaches(right, left) {
                self.givens.families[index - 1].is_active = true;
                self.givens.epoch += 1;
            } else {
                self.givens.retired_families.push(index - 1);
                self.add_equation(scope, rewrite.left, rewrite.right, rewrite.proof);
                index = 0;
            }
        }
    }
}
