//! One-way matching of instance heads and family equations, up to the assumptions.
//!
//! It needs no occurs check: it fills only the variables of the pattern, which the type lacks.

use crate::evidence::Conversions;
use crate::{Conversion, Solver, Template, Ty, TyNode};
use gadtc_base::deep;

/// The types found so far for the variables of a template.
pub(crate) struct Match<'a> {
    template: &'a Template,
    pub found: Vec<Option<Ty>>,
}

impl<'a> Match<'a> {
    pub fn new(template: &'a Template) -> Self {
        Self { template, found: vec![None; template.0.len()] }
    }
}

impl Solver<'_> {
    /// A quick test that rules out most candidates.
    pub(crate) fn any_heads_clash(&self, patterns: &[Ty], types: &[Ty]) -> bool {
        patterns.iter().zip(types).any(|(&pattern, &ty)| self.heads_clash(pattern, ty))
    }

    /// Finds types for the variables so that `types` equal `patterns`, with a proof for each.
    /// A variable that the patterns leave open gets a new meta.
    pub(crate) fn match_all(
        &mut self,
        template: &Template,
        patterns: &[Ty],
        types: &[Ty],
    ) -> Option<(Vec<Ty>, Conversions)> {
        let mut state = Match::new(template);
        let pairs = patterns.iter().zip(types);
        let steps =
            pairs.map(|(&p, &ty)| self.match_one(&mut state, p, ty)).collect::<Option<_>>()?;
        let complete: Option<Vec<Ty>> = state.found.iter().copied().collect();
        Some((complete.unwrap_or_else(|| self.metas_for(template, &state.found)), steps))
    }

    /// The types for the variables of `template` that make `patterns` into `types`.
    pub fn instance_of(
        &mut self,
        template: &Template,
        patterns: &[Ty],
        types: &[Ty],
    ) -> Option<Vec<Ty>> {
        self.refuel();
        self.match_all(template, patterns, types).map(|(types, _)| types)
    }

    pub(crate) fn match_one(
        &mut self,
        state: &mut Match,
        pattern: Ty,
        ty: Ty,
    ) -> Option<Conversion> {
        if self.theory.types.facts(pattern).loose == 0 {
            return self.compare(ty, pattern);
        }
        match self.theory.types[pattern] {
            TyNode::Bound(index) => {
                let position = state.found.len() - 1 - index as usize;
                if let Some(earlier) = state.found[position] {
                    return self.compare(ty, earlier);
                }
                state.found[position] = Some(ty);
                let kind = self.kind_of(ty);
                let step = self.match_one(state, state.template.0[position].1, kind)?;
                self.has_kind_equations |= step.is_some();
                Some(None)
            }
            TyNode::Apply(function, argument) => {
                let (ty, outer) = self.rewrite(ty);
                let TyNode::Apply(f, x) = self.theory.types[ty] else { return None };
                let first = deep(|| self.match_one(state, function, f))?;
                let second = deep(|| self.match_one(state, argument, x))?;
                let inner = self.apply_steps((first, f), (second, x));
                Some(self.trans(outer, inner))
            }
            // This is in the kind of a variable, or in the result of an injective family.
            TyNode::Family(..) => Some(None),
            _ => None,
        }
    }
}
