//! Chooses the result constructor of each match, as in section 4 of Mandelbaum and Stump.
//!
//! Note [Refining by the result constructor]
//! To match `e : Exp a` with result `R a`, choose `r = \x. R x`. The handler of `Zero : Exp Int` must
//! then give `R Int`. So the branch is rewritten with `Int` for `a` and reflexivity for its
//! assumption, and its casts become trivial. A variable `y : T a` that a branch uses is carried
//! through the match: `r = \x. T x -> R x`, and each handler takes it again.
//!
//! This needs the index to be a type variable that no other argument of the type and no kind mentions.
//! For any other index whose equation a branch uses, the handlers are given Leibniz proofs.

use super::{Translator, terms::Matches};
use gadtc_base::OrderedSet;
use gadtc_fc::{
    Binder, Branch, Case, CoVar, CoercionNode, DataId, Local, Map, Part, Pattern, Set, Site, Store,
    Substitution, Term, TermKind, TyVar, Type, TypeNode, deep,
};
use gadtc_rewrite::Copier;

/// Each handler binds all that is carried, so past this many a proof is much the shorter.
const MOST_CARRIED: usize = 16;

/// How one match on an encoded type is translated.
pub struct Match {
    pub data: DataId,
    pub arguments: Vec<Type>,
    /// The positions of the arguments that the result constructor abstracts over, with their variables.
    pub refined: Vec<(usize, TyVar)>,
    /// The positions of those about which each handler is given a proof.
    pub learnt: Vec<usize>,
    /// What is carried through the match, as it is outside.
    pub carried: Vec<Binder>,
    /// The same as each branch sees it.
    pub in_branches: Vec<Vec<Binder>>,
    /// What the default is abstracted over: a type for each refined variable, and what is carried.
    pub in_default: (Vec<TyVar>, Vec<Binder>),
}

impl Match {
    pub fn new(data: DataId, arguments: Vec<Type>) -> Self {
        let (refined, learnt, carried, in_branches, in_default) = Default::default();
        Self { data, arguments, refined, learnt, carried, in_branches, in_default }
    }
}

/// The variables and assumptions in scope.
#[derive(Default)]
pub struct Scope {
    /// The type at each binder of a variable, the innermost last.
    values: Map<Local, Vec<Type>>,
    assumptions: Map<CoVar, u32>,
}

impl Scope {
    fn under(&mut self, binders: &[Binder], work: impl FnOnce(&mut Self)) {
        for &binder in binders {
            match binder {
                Binder::Value(local, ty) => self.values.entry(local).or_default().push(ty),
                Binder::Proof(proof) => *self.assumptions.entry(proof).or_default() += 1,
                Binder::Type(_) => {}
            }
        }
        work(self);
        for binder in binders {
            match binder {
                Binder::Value(local, _) => _ = self.values.get_mut(local).and_then(Vec::pop),
                Binder::Proof(proof) => *self.assumptions.entry(*proof).or_default() -= 1,
                Binder::Type(_) => {}
            }
        }
    }
}

/// What the branches of a match mention.
#[derive(Default)]
struct Mentioned {
    values: OrderedSet<Local>,
    assumptions: OrderedSet<CoVar>,
    types: Vec<Type>,
}

impl Mentioned {
    fn by(store: &Store, case: &Case) -> Self {
        let mut found = Self::default();
        let mut terms: Vec<_> =
            case.branches.iter().map(|it| &it.body).chain(&case.default).rev().collect();
        let (mut proofs, mut seen) = (Vec::new(), Set::default());
        while let Some(term) = terms.pop() {
            if let TermKind::Local(local) = *term.kind {
                found.values.insert(local);
            }
            let first = terms.len();
            term.each_part(|part| match part {
                Part::Term(child) => terms.push(child),
                Part::Coercion(&proof) => proofs.push(proof),
                other => found.annotation(store, other),
            });
            terms[first..].reverse();
        }
        while let Some(proof) = proofs.pop() {
            if let CoercionNode::Assumption(variable) = store[proof] {
                found.assumptions.insert(variable);
            }
            store[proof].each_part(|part| found.annotation(store, part));
            store.each_premise(store[proof], |inner| {
                proofs.extend(seen.insert(inner).then_some(inner))
            });
        }
        found
    }

    fn annotation(&mut self, store: &Store, part: Part) {
        match part {
            Part::Type(&ty) => self.types.push(ty),
            Part::Types(&list) => self.types.extend(&store[list]),
            Part::Assumption(&it) => {
                self.types.extend([store[it].equation.left, store[it].equation.right])
            }
            _ => {}
        }
    }
}

fn pattern_binders(pattern: &Pattern) -> Vec<Binder> {
    let Pattern::Constructor { proofs, fields, .. } = pattern else { return Vec::new() };
    let fields = fields.iter().map(|&(local, ty)| Binder::Value(local, ty));
    proofs.iter().copied().map(Binder::Proof).chain(fields).collect()
}

impl Translator<'_> {
    /// Plans each match in `term` from the outside in, and rewrites its branches to suit.
    pub(super) fn plan(&mut self, term: &mut Term, scope: &mut Scope, matches: &mut Matches) {
        let value = |it: &gadtc_fc::Binding| Binder::Value(it.local, it.ty);
        deep(|| match &mut *term.kind {
            TermKind::Lambda(binders, body) => {
                scope.under(binders, |scope| self.plan(body, scope, matches))
            }
            TermKind::Let(binding, body) => {
                self.plan(&mut binding.value, scope, matches);
                scope.under(&[value(binding)], |scope| self.plan(body, scope, matches));
            }
            TermKind::LetRec(bindings, _) => {
                scope.under(&Vec::from_iter(bindings.iter().map(value)), |scope| {
                    term.each_child_mut(|child| self.plan(child, scope, matches));
                })
            }
            TermKind::Case(case) => self.plan_case(case, scope, matches),
            _ => term.each_child_mut(|child| self.plan(child, scope, matches)),
        })
    }

    fn plan_case(&mut self, case: &mut Case, scope: &mut Scope, matches: &mut Matches) {
        self.plan(&mut case.scrutinee, scope, matches);
        let key = std::ptr::from_ref(&*case);
        let mut plan = matches.remove(&key);
        if let Some(plan) = plan.as_mut().filter(|it| !self.encodings[&it.data].indices.is_empty())
        {
            self.choose(case, plan, scope);
            if !plan.refined.is_empty() {
                self.refine(case, plan, matches);
            }
        }
        for (position, Branch { pattern, body, .. }) in case.branches.iter_mut().enumerate() {
            let mut binders = pattern_binders(pattern);
            binders.extend(plan.iter().filter_map(|it| it.in_branches.get(position)).flatten());
            scope.under(&binders, |scope| self.plan(body, scope, matches));
        }
        if let Some(default) = &mut case.default {
            let binders = plan.as_ref().map_or(&[][..], |it| &it.in_default.1);
            scope.under(binders, |scope| self.plan(default, scope, matches));
        }
        matches.extend(plan.map(|plan| (key, plan)));
    }

    /// The assumptions of a pattern that fix a parameter, each with that parameter's position.
    fn fixing(&self, data: DataId, pattern: &Pattern) -> Vec<(usize, CoVar)> {
        let Pattern::Constructor { constructor, proofs, .. } = pattern else { return Vec::new() };
        let fixed =
            &self.encodings[&data].fixed[self.program.constructors[*constructor].tag as usize];
        fixed
            .iter()
            .zip(proofs)
            .filter_map(|(&position, &proof)| Some((position?, proof)))
            .collect()
    }

    /// Sorts the indices whose equations are used into the refined and the learnt.
    fn choose(&mut self, case: &Case, plan: &mut Match, scope: &Scope) {
        let store = &self.program.store;
        let Mentioned { values, assumptions, mut types } = Mentioned::by(store, case);
        let fixing =
            case.branches.iter().flat_map(|branch| self.fixing(plan.data, &branch.pattern));
        let mut used: Vec<_> =
            fixing.filter(|it| assumptions.contains(&it.1)).map(|it| it.0).collect();
        used.sort_unstable();
        used.dedup();

        let values =
            values.into_iter().filter_map(|it| Some((it, *scope.values.get(&it)?.last()?)));
        let mut outer: Vec<_> =
            values.map(|(local, ty)| (Binder::Value(local, ty), [ty, ty])).collect();
        let assumptions =
            assumptions.into_iter().filter(|it| scope.assumptions.get(it).is_some_and(|&n| n > 0));
        outer
            .extend(assumptions.map(|it| {
                (Binder::Proof(it), [store[it].equation.left, store[it].equation.right])
            }));
        types.extend(
            outer
                .iter()
                .flat_map(|it| it.1)
                .chain([case.result])
                .chain(plan.arguments.iter().copied()),
        );
        let kinds: Vec<_> =
            store.free_variables(&types).into_iter().map(|it| store[it].kind).collect();
        let in_kinds = store.free_variables(&kinds);

        let mentions = |types: &[Type], variable| store.free_variables(types).contains(&variable);
        for position in used {
            let mut others = plan.arguments.clone();
            let index = others.remove(position);
            let mut carried = plan.carried.clone();
            if let TypeNode::Variable(variable) = store[index]
                && !in_kinds.contains(&variable)
                && !mentions(&others, variable)
            {
                let needed = outer.iter().filter(|it| mentions(&it.1, variable)).map(|it| it.0);
                carried.extend(needed.filter(|it| !plan.carried.contains(it)));
                if carried.len() <= MOST_CARRIED {
                    plan.carried = carried;
                    plan.refined.push((position, variable));
                    continue;
                }
            }
            plan.learnt.push(position);
        }
    }

    /// Puts each constructor's indices for the refined variables in its branch.
    fn refine(&mut self, case: &mut Case, plan: &mut Match, matches: &mut Matches) {
        self.name_the_last_constructor(case, plan);
        for Branch { pattern, body, .. } in &mut case.branches {
            let mut copier = Copier::default();
            for (position, proof) in self.fixing(plan.data, pattern) {
                if let Some(&(_, variable)) = plan.refined.iter().find(|it| it.0 == position) {
                    let index = self.program.store[proof].equation.right;
                    copier.substitution.insert(variable, index);
                    copier.proofs.insert(proof, self.store().refl(index));
                }
            }
            plan.in_branches.push(self.rewrite(body, &plan.carried, copier, matches));
        }
        if let Some(default) = &mut case.default {
            let (mut copier, mut variables) = (Copier::default(), Vec::new());
            for &(position, variable) in &plan.refined {
                let (fresh, ty) =
                    self.variable_like(self.program.store[variable].name, plan.arguments[position]);
                copier.substitution.insert(variable, ty);
                variables.push(fresh);
            }
            plan.in_default = (variables, self.rewrite(default, &plan.carried, copier, matches));
        }
    }

    /// Makes a default that stands for one constructor that constructor's branch.
    fn name_the_last_constructor(&mut self, case: &mut Case, plan: &Match) {
        let all = &self.program.data[plan.data].constructors;
        if all.len() != case.branches.len() + 1 {
            return;
        }
        let named = |branch: &Branch| match branch.pattern {
            Pattern::Constructor { constructor, .. } => Some(constructor),
            Pattern::Literal(_) => None,
        };
        let named: Set<_> = case.branches.iter().filter_map(named).collect();
        if let Some(&constructor) = all.iter().find(|it| !named.contains(it))
            && let Some(body) = case.default.take()
        {
            let bound = self.wildcards(constructor, &plan.arguments);
            let proofs = bound
                .proofs
                .iter()
                .map(|it| self.program.store.fresh_assumption(None, it.1))
                .collect();
            let pattern = Pattern::Constructor {
                constructor,
                hidden: bound.hidden,
                proofs,
                fields: bound.fields,
            };
            case.branches.push(Branch { pattern, body, site: Site::NONE });
        }
    }

    /// Applies `copier` to `body` and to the matches in it, and gives what it makes of `carried`.
    fn rewrite(
        &mut self,
        body: &mut Term,
        carried: &[Binder],
        mut copier: Copier,
        matches: &mut Matches,
    ) -> Vec<Binder> {
        copier.term(self.program, body);
        let mut pending = vec![&*body];
        while let Some(term) = pending.pop() {
            if let TermKind::Case(case) = &*term.kind
                && let Some(inner) = matches.get_mut(&std::ptr::from_ref(case))
            {
                inner.arguments.iter_mut().for_each(|ty| *ty = copier.ty(self.program, *ty));
            }
            term.each_child(|child| pending.push(child));
        }
        let image = |&binder: &Binder| match binder {
            Binder::Value(local, ty) => Binder::Value(local, copier.ty(self.program, ty)),
            Binder::Proof(proof) => Binder::Proof(copier.assumption(self.program, proof)),
            Binder::Type(_) => binder,
        };
        carried.iter().map(image).collect()
    }

    /// `carried -> result`, with these types for the refined variables.
    pub(super) fn refined_result(&mut self, plan: &Match, result: Type, indices: &[Type]) -> Type {
        let ty = |&binder: &Binder| match binder {
            Binder::Proof(proof) => {
                let sides = self.program.store[proof].equation;
                Some(self.leibniz(sides.left, sides.right))
            }
            Binder::Value(_, ty) => Some(ty),
            Binder::Type(_) => None,
        };
        let carried: Vec<_> = plan.carried.iter().filter_map(ty).collect();
        let substitution: Substitution =
            plan.refined.iter().map(|it| it.1).zip(indices.iter().copied()).collect();
        let whole = self.store().arrows(&carried, result);
        self.store().substitute(whole, &substitution)
    }
}
