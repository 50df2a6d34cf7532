//! Generalisation: turning what inference left open into variables and a context.

use crate::solver::Item;
use crate::{Given, Goal, Level, Rigid, ScopeId, Solver, Ty, TyNode, Visibility, Wanted};
use gadtc_base::{Set, Symbol, deep};
use gadtc_fc::builtin;

/// How much a group of bindings may be generalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    None,
    /// The monomorphism restriction: constrained variables stay as they are.
    NoContext,
}

/// `a`, `b` ... `z`, `a1`, `b1` and so on.
pub fn variable_name(index: usize) -> Symbol {
    let letter = char::from(b'a' + (index % 26) as u8);
    match index / 26 {
        0 => Symbol::new(&letter.to_string()),
        round => Symbol::new(&format!("{letter}{round}")),
    }
}

impl Solver<'_> {
    /// Closes the innermost scope, which was opened empty to infer `types` in, and gives it the
    /// variables and context that they may be generalised over.
    pub fn generalise(&mut self, types: &[Ty], restriction: Restriction) {
        let scope = self.current_scope().expect("a scope is open");
        self.scopes[scope].is_inferred = true;
        self.solve();
        let mut candidates = Vec::new();
        let items = std::mem::take(&mut self.items);
        self.gather_candidates(&items, &mut candidates);
        self.items = items;
        if restriction == Restriction::NoContext {
            self.theory.types.promote(&candidates, Level(self.level.0 - 1));
            candidates.clear();
        }
        let context = self.connected(types, candidates);
        let context = self.without_implied(context);
        let open = self.own_metas(&[types, &context].concat());
        for (index, meta) in open.into_iter().enumerate() {
            let rigid = self.make_rigid(meta, variable_name(index));
            self.adopt(rigid);
        }
        for &constraint in &context {
            self.assume(constraint, &[]);
        }
        if !context.is_empty() {
            self.activate();
            self.solve();
        }
        self.pop_frame();
    }

    /// `body` under the variables and parameters of `scope`.
    pub fn scheme(&mut self, scope: ScopeId, mut body: Ty) -> Ty {
        let (scope, types) = (&self.scopes[scope], &mut self.theory.types);
        for &given in scope.parameters.iter().rev() {
            body = types.intern(match given {
                Given::Dictionary(given) => TyNode::Qualified(self.dictionaries[given].0, body),
                Given::Equation(given) => {
                    let (left, right, _) = self.assumptions[given];
                    TyNode::Guard(left, right, body)
                }
            });
        }
        if scope.variables.is_empty() {
            return body;
        }
        let variables: Vec<_> =
            scope.variables.iter().map(|&v| (v, Visibility::Inferred)).collect();
        types.forall(&variables, body)
    }

    /// The unsolved metas in `types` that nothing outside this level refers to.
    pub fn own_metas(&self, types: &[Ty]) -> Vec<Ty> {
        let mut variables = self.theory.types.variables(types);
        variables.retain(|&variable| {
            self.theory.types.as_meta(variable).is_some()
                && self.theory.types.level_of(variable) >= self.level
        });
        variables
    }

    /// Solves the unsolved meta `variable` with a new rigid variable.
    pub fn make_rigid(&mut self, variable: Ty, name: Symbol) -> Rigid {
        let meta = self.theory.types.as_meta(variable).expect("an unsolved meta");
        let rigid = self.rigid(name, self.theory.types.meta_kind(meta));
        self.theory.types.metas[meta].solution = Some(self.theory.types.rigid(rigid));
        self.solved += 1;
        self.oldest_solved = self.oldest_solved.min(meta);
        rigid
    }

    /// Hands the metas in `ty` to the current level, as the deeper one that made them ends.
    pub fn promote(&mut self, ty: Ty) {
        self.theory.types.promote(&[ty], self.level);
    }

    /// Solves the metas left in `ty`, which any type would do for, and zonks it.
    pub fn settle(&mut self, ty: Ty) -> Ty {
        let ty = self.theory.types.zonk(ty);
        if !self.theory.types.facts(ty).has_metas {
            return ty;
        }
        let types = &mut self.theory.types;
        let metas: Vec<_> =
            types.variables(&[ty]).iter().filter_map(|&v| types.as_meta(v)).collect();
        for &meta in &metas {
            for kind in types.variables(&[types.meta_kind(meta)]) {
                if let Some(kind) = types.as_meta(kind)
                    && types.resolve(types.meta_kind(kind)) == Ty::TYPE
                {
                    types.metas[kind].solution = Some(Ty::TYPE);
                }
            }
        }
        for meta in metas {
            let filler = match types.zonk(types.meta_kind(meta)) {
                Ty::TYPE => Ty::UNIT,
                kind => types.family(builtin::ARBITRARY, &[kind]),
            };
            types.metas[meta].solution.get_or_insert(filler);
        }
        types.zonk(ty)
    }

    /// The wanted constraints that could be assumed here instead.
    fn gather_candidates(&mut self, items: &[Item], found: &mut Vec<Ty>) {
        for item in items {
            let constraint = match *item {
                Item::Implication(scope, ref inner) => {
                    if !self.scopes[scope].has_equations {
                        deep(|| self.gather_candidates(inner, found));
                    }
                    continue;
                }
                Item::Wanted(Wanted { goal: Goal::Constraint { dictionary, .. }, .. }) => {
                    self.dictionaries[dictionary].0
                }
                Item::Wanted(Wanted { goal: Goal::Equation { left, right, .. }, .. }) => {
                    let is_family = |ty| matches!(self.theory.types.view(ty), TyNode::Family(..));
                    if !is_family(left) && !is_family(right) {
                        continue;
                    }
                    let kind = self.theory.kind_of(left);
                    self.theory.types.equality(kind, left, right)
                }
                Item::Wanted(Wanted { goal: Goal::Representation { left, right, .. }, .. }) => {
                    let Some(class) = self.coercible else { continue };
                    let (class, kind) = (self.theory.types.con(class), self.theory.kind_of(left));
                    self.theory.types.apply_all(class, &[kind, left, right])
                }
                Item::Wanted(_) => continue,
            };
            let constraint = self.theory.types.zonk(constraint);
            if self.theory.types.facts(constraint).level < self.level {
                self.theory.types.promote(&[constraint], self.level);
                found.push(constraint);
            }
        }
    }

    /// The candidates that share a meta with `types`, or with another such candidate.
    fn connected(&mut self, types: &[Ty], candidates: Vec<Ty>) -> Vec<Ty> {
        let mut reached: Set<Ty> = self.own_metas(types).into_iter().collect();
        let mut seen = Set::default();
        let mut rest: Vec<_> = (candidates.into_iter().filter(|&candidate| seen.insert(candidate)))
            .map(|candidate| (candidate, self.own_metas(&[candidate])))
            .collect();
        let mut chosen = Vec::new();
        loop {
            let before = chosen.len();
            rest.retain(|(candidate, metas)| {
                let is_connected = metas.iter().any(|meta| reached.contains(meta));
                if is_connected {
                    reached.extend(metas);
                    chosen.push(*candidate);
                }
                !is_connected
            });
            if chosen.len() == before {
                return chosen;
            }
        }
    }

    /// Leaves out each constraint that is a superclass of another.
    pub fn without_implied(&mut self, mut context: Vec<Ty>) -> Vec<Ty> {
        let implied: Set<Ty> =
            context.iter().flat_map(|&c| self.with_superclasses(c).into_iter().skip(1)).collect();
        context.retain(|constraint| !implied.contains(constraint));
        context
    }
}
