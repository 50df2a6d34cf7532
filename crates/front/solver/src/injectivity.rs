//! Families whose result determines some of their arguments, after Stolarek, Peyton Jones and
//! Eisenberg, "Injective Type Families for Haskell". That guides inference, and gives no proof.

use crate::matching::Match;
use crate::{Rule, Solver, Ty, TyNode, Tys};
use gadtc_base::{Map, Set, Span};
use gadtc_fc::{FamilyForm, FamilyId};

/// How an equation breaks its family's annotation.
#[derive(Clone, Copy, Debug)]
pub enum InjectivityFault {
    ResultIsFamily,
    /// The result is a variable, and some argument is not.
    ResultIsVariable,
    /// The result does not determine this variable.
    Undetermined(Ty),
    /// That equation may give the same result for other arguments.
    SameResult(Span),
}

impl Solver<'_> {
    fn family_parts(&self, ty: Ty) -> Option<(FamilyId, Tys)> {
        let TyNode::Family(family, arguments) = self.theory.types.view(ty) else { return None };
        Some((family, Tys::from_slice(&self.theory.types[arguments])))
    }

    /// Whether a stuck `ty` says anything about its arguments.
    pub(crate) fn is_invertible(&self, ty: Ty) -> bool {
        let TyNode::Family(family, _) = self.theory.types.view(ty) else { return false };
        let family = &self.theory.families[family];
        matches!(family.form, FamilyForm::Builtin(_)) || !family.injective.is_empty()
    }

    /// What follows from two family applications having one result.
    pub(crate) fn equal_arguments(&mut self, one: Ty, other: Ty) -> Vec<(Ty, Ty)> {
        match (self.family_parts(one), self.family_parts(other)) {
            (Some((family, ours)), Some((same, theirs))) if family == same => {
                match &self.theory.families[family] {
                    &crate::Family { form: FamilyForm::Builtin(operation), .. } => {
                        self.cancel(operation, &ours, &theirs)
                    }
                    known => known.injective.iter().map(|&at| (ours[at], theirs[at])).collect(),
                }
            }
            _ => Vec::new(),
        }
    }

    /// What the arguments of `application` must be, for one of its equations to give `result`.
    pub(crate) fn arguments_for(&mut self, application: Ty, result: Ty) -> Vec<(Ty, Ty)> {
        let Some((id, arguments)) = self.family_parts(application) else { return Vec::new() };
        let family = &self.theory.families[id];
        if let FamilyForm::Builtin(operation) = family.form {
            return self.invert(id, operation, &arguments, result);
        }
        let (injective, mut rules) = (family.injective.clone(), family.rules.clone());
        rules.retain(|rule| !self.theory.unseen.contains(&rule.span.file));
        let found = rules.iter().find_map(|rule| {
            let mut state = Match::new(&rule.variables);
            if matches!(self.theory.types[rule.result], TyNode::Family(..)) {
                return None;
            }
            self.match_one(&mut state, rule.result, result)?;
            let types = self.metas_for(&rule.variables, &state.found);
            let patterns = self.theory.types.instantiate_all(&rule.arguments, &types);
            (!self.is_shadowed(id, rule, &patterns)).then_some(patterns)
        });
        found
            .iter()
            .flat_map(|patterns| injective.iter().map(|&at| (arguments[at], patterns[at])))
            .collect()
    }

    /// Whether an earlier equation of a closed family takes all of `arguments` from `rule`.
    fn is_shadowed(&mut self, family: FamilyId, rule: &Rule, arguments: &[Ty]) -> bool {
        rule.rivals.iter().any(|&rival| {
            let rival = self.theory.families[family].rules[rival].clone();
            self.match_all(&rival.variables, &rival.arguments, arguments).is_some()
        })
    }

    /// Checks the newest equation of `family` against its annotation. Arguments of an injective
    /// family count as determined by its application if the check is `undecidable`.
    pub fn check_injective(
        &mut self,
        family: FamilyId,
        undecidable: bool,
    ) -> Result<(), InjectivityFault> {
        let (injective, rules) = {
            let family = &self.theory.families[family];
            (
                family.injective.clone(),
                if family.injective.is_empty() { &[][..] } else { &family.rules }.to_vec(),
            )
        };
        let Some(new) = rules.last() else { return Ok(()) };
        self.refuel();
        let (arguments, result) = self.open_rule(new);
        let types = &self.theory.types;
        match types[result] {
            TyNode::Family(..) => return Err(InjectivityFault::ResultIsFamily),
            TyNode::Rigid(_) if arguments.iter().any(|&it| types.as_rigid(it).is_none()) => {
                return Err(InjectivityFault::ResultIsVariable);
            }
            _ => {}
        }
        let determined = self.determined_by(result, undecidable);
        let needed = types.variables(&Vec::from_iter(injective.iter().map(|&at| arguments[at])));
        if let Some(&loose) = needed.iter().find(|variable| !determined.contains(variable)) {
            return Err(InjectivityFault::Undetermined(loose));
        }
        for old in &rules {
            let (theirs, their_result) = self.open_rule(old);
            let Some(unifier) = self.preunify(result, their_result) else { continue };
            let [ours, theirs] = [&arguments, &theirs].map(|all| self.substituted(all, &unifier));
            let differ = injective.iter().any(|&at| ours[at] != theirs[at]);
            if differ
                && !self.is_shadowed(family, new, &ours)
                && !self.is_shadowed(family, old, &theirs)
            {
                return Err(InjectivityFault::SameResult(old.span));
            }
        }
        Ok(())
    }

    fn open_rule(&mut self, rule: &Rule) -> (Vec<Ty>, Ty) {
        let (variables, types) = (self.rigids_for(&rule.variables, &[]), &mut self.theory.types);
        (
            types.instantiate_all(&rule.arguments, &variables),
            types.instantiate(rule.result, &variables),
        )
    }

    /// The variables that knowing `ty` determines.
    pub fn determined_by(&self, ty: Ty, through_families: bool) -> Vec<Ty> {
        let types = &self.theory.types;
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![ty], Set::default());
        while let Some(ty) = pending.pop().map(|ty| types.resolve(ty)) {
            match types[ty] {
                _ if !seen.insert(ty) => {}
                TyNode::Apply(function, argument) => pending.extend([function, argument]),
                TyNode::Rigid(rigid) => {
                    found.push(ty);
                    pending.push(types.rigid_kind(rigid));
                }
                TyNode::Family(family, own) if through_families => pending.extend(
                    self.theory.families[family].injective.iter().map(|&at| types[own][at]),
                ),
                _ => {}
            }
        }
        found
    }

    /// Like unification, where a family application may be anything, unless it meets its like.
    fn preunify(&mut self, left: Ty, right: Ty) -> Option<Map<Ty, Ty>> {
        let (mut chosen, mut pending, mut seen) =
            (Map::default(), vec![(left, right)], Set::default());
        while let Some((left, right)) = pending.pop() {
            let both = self.substituted(&[left, right], &chosen);
            let (left, right, types) = (both[0], both[1], &self.theory.types);
            match (types[left], types[right]) {
                _ if left == right || !seen.insert((left, right)) => {}
                (TyNode::Rigid(_), _) | (_, TyNode::Rigid(_)) => {
                    let (variable, ty) =
                        if types.as_rigid(left).is_some() { (left, right) } else { (right, left) };
                    if !types.variables(&[ty]).contains(&variable) {
                        chosen.insert(variable, ty);
                        pending.push((self.kind_of(variable), self.kind_of(ty)));
                    }
                }
                (TyNode::Apply(f, x), TyNode::Apply(g, y)) => pending.extend([(x, y), (f, g)]),
                (TyNode::Family(..), _) | (_, TyNode::Family(..)) => {
                    pending.extend(self.equal_arguments(left, right))
                }
                _ => return None,
            }
        }
        Some(chosen)
    }

    fn substituted(&mut self, types: &[Ty], chosen: &Map<Ty, Ty>) -> Vec<Ty> {
        let again = |ty| (0..chosen.len()).fold(ty, |ty, _| self.theory.types.replace(ty, chosen));
        types.iter().copied().map(again).collect()
    }
}
