//! Whether two types could ever be equal: apartness, and the compatibility of equations.
//!
//! Every variable and every family application may stand for anything here, infinite types
//! included, as in Eisenberg et al., "Closed Type Families with Overlapping Equations". So a
//! failed occurs check does not make two types apart, but each caller is told of it.
//!
//! Note [Type and Constraint]
//! `Type` and `Constraint` are two kinds in the source and one in Fc, and so are a tuple of types
//! and a tuple of constraints. As in GHC, they are neither equal nor apart. Given
//! `F Type = Int; F a = Bool`, the application `F Constraint` is stuck: the kernel would see the
//! first equation apply to it.

use crate::{Dependency, Instance, Rule, Solver, Template, Theory, Ty, TyNode};
use gadtc_base::{Map, Set};

/// A unifier that is kept to one side, and changes no meta.
#[derive(Default)]
pub(crate) struct Unifier {
    chosen: Map<Ty, Ty>,
    /// Variables that may not be chosen.
    pub fixed: Set<Ty>,
    /// Whether some variable would have to contain itself. It is then left open, as in GHC.
    pub is_infinite: bool,
}

impl Unifier {
    fn resolve(&self, theory: &Theory, ty: Ty) -> Ty {
        let mut ty = theory.types.resolve(ty);
        while let Some(&next) = self.chosen.get(&ty) {
            ty = next;
        }
        ty
    }

    /// Makes each pair equal if that can be done.
    pub fn unify(&mut self, theory: &mut Theory, lefts: &[Ty], rights: &[Ty]) -> bool {
        let pairs = lefts.iter().zip(rights).rev();
        let mut pending: Vec<_> =
            pairs.map(|(&l, &r)| (theory.types.zonk(l), theory.types.zonk(r))).collect();
        let mut seen = Set::default();
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.resolve(theory, left), self.resolve(theory, right));
            if left == right || !seen.insert((left, right)) {
                continue;
            }
            let is_open = |ty: Ty| {
                matches!(theory.types[ty], TyNode::Meta(_) | TyNode::Rigid(_) | TyNode::Family(..))
                    && !self.fixed.contains(&ty)
            };
            match (theory.types[left], theory.types[right]) {
                _ if is_open(left) || is_open(right) => {
                    let (variable, ty) = if is_open(left) { (left, right) } else { (right, left) };
                    self.choose(theory, variable, ty);
                    // Equal types have equal kinds, which tells `f 'True` from `[x]`.
                    let [one, other] = [variable, ty].map(|ty| {
                        let kind = theory.kind_of(ty);
                        theory.types.zonk(kind)
                    });
                    pending.push((one, other));
                }
                (TyNode::Apply(f, x), TyNode::Apply(g, y)) => pending.extend([(x, y), (f, g)]),
                // See Note [Type and Constraint].
                (TyNode::Con(a), TyNode::Con(b))
                    if theory.cons[a].meaning == theory.cons[b].meaning => {}
                _ => return false,
            }
        }
        true
    }

    /// Whether each pair is equal under the choices made so far.
    fn identifies(&self, theory: &mut Theory, lefts: &[Ty], rights: &[Ty]) -> bool {
        let mut both = [lefts, rights].map(<[Ty]>::to_vec);
        for _ in 0..=self.chosen.len() {
            let before = both.clone();
            for ty in both.iter_mut().flatten() {
                *ty = theory.types.replace(*ty, &self.chosen);
            }
            if before == both {
                return both[0] == both[1];
            }
        }
        false
    }

    fn choose(&mut self, theory: &Theory, variable: Ty, ty: Ty) {
        let (mut pending, mut seen) = (vec![ty], Set::default());
        while let Some(part) = pending.pop() {
            let part = self.resolve(theory, part);
            if part == variable {
                self.is_infinite = true;
                return;
            }
            if let TyNode::Apply(function, argument) = theory.types[part]
                && (!part.is_closed() || theory.types.has_families(part))
                && seen.insert(part)
            {
                pending.extend([function, argument]);
            }
        }
        self.chosen.insert(variable, ty);
    }
}

impl Solver<'_> {
    /// A quick test that spares most unifications; see Note [Type and Constraint].
    fn any_heads_apart(&self, patterns: &[Ty], types: &[Ty]) -> bool {
        let meaning = |ty| self.theory.types.head(ty).map(|con| self.theory.cons[con].meaning);
        patterns.iter().zip(types).any(|(&pattern, &ty)| {
            meaning(pattern).zip(meaning(ty)).is_some_and(|(one, other)| one != other)
        })
    }

    /// Whether `left` and `right` could be made equal by solving metas, with no new assumption.
    pub fn could_solve(&mut self, left: Ty, right: Ty) -> bool {
        let both = [left, right].map(|ty| self.normalise(ty).0);
        let mut unifier = Unifier::default();
        let variables = self.theory.types.variables(&both).into_iter();
        unifier.fixed.extend(variables.filter(|&ty| self.theory.types.as_rigid(ty).is_some()));
        unifier.unify(self.theory, &both[..1], &both[1..]) && !unifier.is_infinite
    }

    /// Whether `patterns` could match `types` once more is known about them.
    pub fn could_match(&mut self, template: &Template, patterns: &[Ty], types: &[Ty]) -> bool {
        self.could_match_with(Unifier::default(), template, patterns, types).is_some()
    }

    pub(crate) fn could_match_with(
        &mut self,
        mut unifier: Unifier,
        template: &Template,
        patterns: &[Ty],
        types: &[Ty],
    ) -> Option<Unifier> {
        if self.any_heads_apart(patterns, types) {
            return None;
        }
        let patterns = self.freshen(template, patterns);
        unifier.unify(self.theory, &patterns, types).then_some(unifier)
    }

    fn freshen(&mut self, template: &Template, types: &[Ty]) -> Vec<Ty> {
        let metas = self.metas_for(template, &[]);
        self.theory.types.instantiate_all(types, &metas)
    }

    /// Whether, wherever the first `inputs` of two lists of types agree, the rest do too.
    fn agree(
        &mut self,
        one: (&Template, Vec<Ty>),
        other: (&Template, Vec<Ty>),
        inputs: usize,
    ) -> Agreement {
        if self.any_heads_apart(&one.1[..inputs], &other.1[..inputs]) {
            return Agreement::Apart;
        }
        let (one, other) = (self.freshen(one.0, &one.1), self.freshen(other.0, &other.1));
        let mut unifier = Unifier::default();
        if !unifier.unify(self.theory, &one[..inputs], &other[..inputs]) {
            Agreement::Apart
        } else if unifier.is_infinite {
            Agreement::Infinite
        } else if unifier.identifies(self.theory, &one[inputs..], &other[inputs..]) {
            Agreement::Same
        } else if unifier.unify(self.theory, &one[inputs..], &other[inputs..])
            && !unifier.is_infinite
        {
            Agreement::Unifiable
        } else {
            Agreement::Different
        }
    }

    /// Whether two equations of a family give the same result wherever both apply.
    pub fn are_compatible(&mut self, one: &Rule, other: &Rule) -> bool {
        let [first, second] = [one, other]
            .map(|rule| (&rule.variables, [&rule.arguments[..], &[rule.result]].concat()));
        matches!(self.agree(first, second, one.arguments.len()), Agreement::Apart | Agreement::Same)
    }

    /// Whether two instances respect a functional dependency between them.
    pub fn are_consistent(
        &mut self,
        dependency: &Dependency,
        one: &Instance,
        other: &Instance,
    ) -> bool {
        let [first, second] = [one, other].map(|instance| {
            let positions = dependency.from.iter().chain(&dependency.to);
            (&instance.variables, positions.map(|&at| instance.arguments[at]).collect())
        });
        self.agree(first, second, dependency.from.len()) != Agreement::Different
    }

    /// Whether every constraint that `specific` matches is matched by `general` too.
    pub fn subsumes(&mut self, general: &Instance, specific: &Instance) -> bool {
        if self.any_heads_clash(&general.arguments, &specific.arguments) {
            return false;
        }
        let arguments = self.freshen(&specific.variables, &specific.arguments);
        self.match_all(&general.variables, &general.arguments, &arguments).is_some()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Agreement {
    Apart,
    Infinite,
    Same,
    Unifiable,
    Different,
}
