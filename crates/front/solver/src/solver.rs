//! The solver's state, the constraints it is handed, and its main loop.

use crate::givens::Givens;
use crate::improve::Hint;
use crate::reduce::Reducer;
use crate::scope::Frame;
use crate::{
    Assumption, Dictionary, Evidence, Flavour, Level, Meta, Premise, Proof, ProofNode, Rigid,
    Scope, ScopeId, Template, Theory, Ty, TyConId, TyNode,
};
use gadtc_base::{Limits, Map, Set, Span, Symbol, deep};
use index_vec::IndexVec;

/// Why a constraint is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// An expression has one type and its place needs another.
    Expression,
    /// A pattern matches one type and is given another.
    Pattern,
    /// An expression is applied to an argument.
    Call,
    /// A function's equations take more arguments than its type may have.
    Parameters,
    /// The context of this variable or constructor.
    Use(Symbol),
    /// A construct that needs a class, such as "a `do` block".
    Syntax(&'static str),
    /// An instance of this class needs its superclasses.
    Superclass(Symbol),
    /// Two constraints on this class must agree, by its functional dependency.
    Dependency(Symbol),
    /// A written type has one kind and its place needs another.
    Kind,
}

/// Where a constraint comes from, for the message if it fails.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub span: Span,
    pub cause: Cause,
    /// The whole types, found and expected, of which a wanted equation compares parts.
    pub whole: Option<(Ty, Ty)>,
}

impl Origin {
    pub fn new(span: Span, cause: Cause) -> Self {
        Self { span, cause, whole: None }
    }
}

/// What is to be shown, and where its evidence goes.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Equation {
        left: Ty,
        right: Ty,
        hole: Proof,
    },
    /// The two types have one representation.
    Representation {
        left: Ty,
        right: Ty,
        hole: Proof,
    },
    /// `root` is the constraint that led here through `depth` instances.
    Constraint {
        dictionary: Dictionary,
        root: Dictionary,
        depth: u32,
    },
    /// Work on it was cut off at [`Limits::reductions`].
    TooManyReductions(Ty),
    /// Work on it was cut off at [`Limits::instance_depth`].
    TooDeep(Ty),
}

#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub goal: Goal,
    pub origin: Origin,
}

#[derive(Debug)]
pub(crate) enum Item {
    Wanted(Wanted),
    /// What is still wanted inside a scope that has been left.
    Implication(ScopeId, Vec<Item>),
}

/// The state of inference for one body, or for declarations that share unknown types.
pub struct Solver<'a> {
    pub theory: &'a mut Theory,
    pub scopes: IndexVec<ScopeId, Scope>,
    pub proofs: IndexVec<Proof, ProofNode>,
    /// The two sides of each assumption, and its scope.
    pub assumptions: IndexVec<Assumption, (Ty, Ty, ScopeId)>,
    /// The constraint of each dictionary, and how it is built.
    pub dictionaries: IndexVec<Dictionary, (Ty, Evidence)>,
    pub limits: Limits,
    /// Whether two kinds have been made equal other than by being the same.
    pub has_kind_equations: bool,
    /// The class `Coercible`, once a constraint of it has been taken apart.
    pub(crate) coercible: Option<TyConId>,
    pub(crate) level: Level,
    pub(crate) frames: Vec<Frame>,
    /// What is wanted in the innermost open scope.
    pub(crate) items: Vec<Item>,
    /// What [`Self::set_aside`] took.
    pub(crate) postponed: Vec<Item>,
    pub(crate) givens: Givens,
    pub(crate) reducer: Reducer,
    /// The constraints met while solving each root, which it may share or refer back to.
    pub(crate) subgoals: Map<(Dictionary, Ty), Dictionary>,
    pub(crate) abandoned: Set<Dictionary>,
    /// The pairs of family applications whose arguments are being compared.
    pub(crate) congruences: Set<(Ty, Ty)>,
    /// The stuck wanteds of this pass in the open scopes, which may improve each other.
    pub(crate) hints: Vec<Hint>,
    /// Whether a constraint of each class met so far can improve anything.
    pub(crate) improving: Map<TyConId, bool>,
    /// How many metas have been solved, and the oldest since this was last reset.
    pub(crate) solved: u64,
    pub(crate) oldest_solved: Meta,
}

impl<'a> Solver<'a> {
    pub fn new(theory: &'a mut Theory, limits: Limits) -> Self {
        Self {
            theory,
            scopes: IndexVec::new(),
            proofs: IndexVec::new(),
            assumptions: IndexVec::new(),
            dictionaries: IndexVec::new(),
            limits,
            has_kind_equations: false,
            coercible: None,
            level: Level::default(),
            frames: Vec::new(),
            items: Vec::new(),
            postponed: Vec::new(),
            givens: Givens::default(),
            reducer: Reducer::default(),
            subgoals: Map::default(),
            abandoned: Set::default(),
            congruences: Set::default(),
            hints: Vec::new(),
            improving: Map::default(),
            solved: 0,
            oldest_solved: Meta::new(0),
        }
    }

    pub fn meta(&mut self, kind: Ty) -> Ty {
        self.theory.types.new_meta(kind, self.level, Flavour::Monotype)
    }

    /// A place for the type of one expression or pattern, which may be of higher rank.
    pub fn result(&mut self) -> Ty {
        self.theory.types.new_meta(Ty::TYPE, self.level, Flavour::Result)
    }

    /// A rigid variable that belongs to no scope.
    pub fn rigid(&mut self, name: Symbol, kind: Ty) -> Rigid {
        self.theory.types.new_rigid(name, kind, self.level)
    }

    /// A new meta for each variable of `template` that `known` has no type for.
    pub fn metas_for(&mut self, template: &Template, known: &[Option<Ty>]) -> Vec<Ty> {
        let level = self.level;
        self.theory.types.fill(template, |types, position, _, kind| {
            let known = known.get(position).copied().flatten();
            known.unwrap_or_else(|| types.new_meta(kind, level, Flavour::Monotype))
        })
    }

    /// `known`, then a new rigid variable for each further variable of `template`.
    pub fn rigids_for(&mut self, template: &Template, known: &[Ty]) -> Vec<Ty> {
        let level = self.level;
        self.theory.types.fill(template, |types, position, name, kind| {
            known.get(position).copied().unwrap_or_else(|| {
                let rigid = types.new_rigid(name, kind, level);
                types.rigid(rigid)
            })
        })
    }

    /// Asks for a dictionary, which is looked for later.
    pub fn want(&mut self, constraint: Ty, origin: Origin) -> Dictionary {
        let dictionary = self.dictionaries.push((constraint, Evidence::Pending(None)));
        let goal = Goal::Constraint { dictionary, root: dictionary, depth: 0 };
        self.items.push(Item::Wanted(Wanted { goal, origin }));
        dictionary
    }

    /// Asks for one constraint of a context; the counterpart of [`Self::assume`].
    pub fn want_premise(&mut self, written: Ty, arguments: &[Ty], origin: Origin) -> Premise {
        let constraint = self.theory.types.instantiate(written, arguments);
        match self.theory.types.as_equality(written).and(self.theory.types.as_equality(constraint))
        {
            Some((left, right)) => Premise::Proof(self.prove_premise(left, right, origin)),
            None => Premise::Dictionary(self.want(constraint, origin)),
        }
    }

    /// A proof of an equation in the context of a constructor or a function.
    pub fn prove_premise(&mut self, left: Ty, right: Ty, origin: Origin) -> Proof {
        self.choose_reduced(left, right);
        self.choose_reduced(right, left);
        self.prove(left, right, origin)
    }

    /// Where a premise says that an `unknown` is a family's `result`, solves it with what that
    /// reduces to, if that is smaller. In a chain of constructors such as `(Next p e ~ q) => Step`,
    /// each index would otherwise hold all those before it.
    fn choose_reduced(&mut self, unknown: Ty, result: Ty) {
        let types = &mut self.theory.types;
        let (unknown, result) = (types.resolve(unknown), types.resolve(result));
        let (Some(meta), TyNode::Family(..)) = (types.as_meta(unknown), types[result]) else {
            return;
        };
        if types.metas[meta].level < self.givens.equation_level {
            return;
        }
        let (result, overflowed) = (types.zonk(result), self.reducer.has_overflowed);
        let reduced = self.normalise(result).0;
        self.reducer.has_overflowed = overflowed;
        let reduced = self.theory.types.zonk(reduced);
        let size = |ty| self.theory.types.facts(ty).size;
        if !self.is_out_of_fuel() && size(reduced) < size(result) {
            // If it cannot be solved so, the proof that follows says why.
            _ = self.solve_meta(meta, reduced);
        }
    }

    /// Solves what is wanted in the innermost scope and inside it, until nothing changes.
    pub fn solve(&mut self) {
        self.until_settled(Self::solve_nested);
    }

    /// Like [`Self::solve`], but leaves inner scopes alone, so that closing many is linear.
    pub(crate) fn solve_own_items(&mut self) {
        if self.items.iter().any(|item| matches!(item, Item::Wanted(_))) {
            self.until_settled(|solver| solver.with_own_hints(Self::solve_wanteds));
        }
    }

    /// Repeats `pass` while it solves a meta that is older than the pass itself.
    fn until_settled(&mut self, pass: impl Fn(&mut Self)) {
        let mut oldest = self.oldest_solved;
        for _ in 0..self.limits.reductions {
            let first_new = self.theory.types.metas.next_idx();
            self.oldest_solved = first_new;
            pass(self);
            oldest = oldest.min(self.oldest_solved);
            if self.items.is_empty() || self.oldest_solved == first_new {
                break;
            }
        }
        self.oldest_solved = oldest;
    }

    fn with_own_hints(&mut self, work: impl FnOnce(&mut Self)) {
        let outer = self.hints.len();
        work(self);
        self.hints.truncate(outer);
    }

    fn solve_wanteds(&mut self) {
        let items = std::mem::take(&mut self.items);
        let (equations, others): (Vec<_>, Vec<_>) = items.into_iter().partition(|item| {
            matches!(item, Item::Wanted(Wanted { goal: Goal::Equation { .. }, .. }))
        });
        for item in equations.into_iter().chain(others) {
            match item {
                Item::Wanted(wanted) => self.retry(wanted),
                implication => self.items.push(implication),
            }
        }
        // A constraint that has just got stuck may wait for a meta that an instance has just made.
        let first_unused = self.theory.types.metas.next_idx();
        let earlier = std::mem::replace(&mut self.oldest_solved, first_unused);
        self.improve();
        let has_improved = self.oldest_solved < first_unused;
        self.oldest_solved = if has_improved { crate::Meta::new(0) } else { earlier };
    }

    fn retry(&mut self, wanted: Wanted) {
        match wanted.goal {
            Goal::Equation { left, right, hole } => {
                let proof = self.prove(left, right, wanted.origin);
                self.proofs[hole] = ProofNode::Hole(Some(proof));
            }
            Goal::Representation { left, right, hole } => {
                let proof = self.prove_coercible(left, right, wanted.origin);
                self.proofs[hole] = ProofNode::Hole(Some(proof));
            }
            Goal::Constraint { dictionary, root, depth } => {
                self.refuel();
                self.solve_constraint(dictionary, root, depth, wanted.origin);
            }
            Goal::TooManyReductions(_) | Goal::TooDeep(_) => self.items.push(Item::Wanted(wanted)),
        }
    }

    fn solve_nested(&mut self) {
        self.with_own_hints(|solver| {
            solver.solve_wanteds();
            solver.inside_implications(Self::solve_nested);
        });
    }

    /// Runs `work` in each scope that still wants something, with its assumptions in force.
    pub(crate) fn inside_implications(&mut self, mut work: impl FnMut(&mut Self)) {
        for item in std::mem::take(&mut self.items) {
            let Item::Implication(scope, items) = item else {
                self.items.push(item);
                continue;
            };
            let level = self.level;
            self.push_frame(scope);
            self.activate();
            self.items = items;
            deep(|| work(self));
            self.pop_frame();
            self.level = level;
        }
    }

    /// Solves what it can at the top level, and leaves the rest to [`Self::finish`], so that the
    /// next definition does not go over it again.
    pub fn set_aside(&mut self) {
        if !self.items.is_empty() {
            self.solve();
        }
        self.postponed.append(&mut self.items);
        self.subgoals = Map::default();
    }

    /// Gives up all that is wanted at the top level and has not been set aside.
    pub fn abandon(&mut self) {
        self.items.clear();
    }

    /// Forgets every variable, scope and proof, once nothing is wanted and nothing refers to them.
    /// The tables then stay small enough for the processor's cache however large a module is.
    pub fn reset(&mut self) {
        self.theory.types.drop_scratch();
        self.scopes.clear();
        self.proofs.clear();
        self.assumptions.clear();
        self.dictionaries.clear();
        (self.reducer, self.subgoals, self.abandoned) = Default::default();
    }
}
