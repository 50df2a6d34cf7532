//! The checker's entailment and the solver share no code. Asked the same, they must say the same.

use fastrand::Rng;
use gadtc_base::{Limits, Span, Symbol, symbol};
use gadtc_fc::{Bringer, Equation, Program, Store, Type, TypeNode, builtin};
use gadtc_guarded::Equations;
use gadtc_solver::{Context, Quantifier, Solver, Theory, Ty, TyConId, TyNode, Visibility};

const SEEDS: u64 = 4_000;
const GOALS: usize = 4;
/// The variables of kind `Type` come first, then those of kind `Type -> Type`.
const PLAIN: usize = 6;
const HIGHER: usize = 2;

/// A type that belongs to neither side.
#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Variable(usize),
    Bound,
    Int,
    Bool,
    List,
    Arrow,
    Pair,
    Apply(Box<Shape>, Box<Shape>),
    Forall(Box<Shape>),
}

type Claim = (Shape, Shape);

fn apply(function: Shape, argument: Shape) -> Shape {
    Shape::Apply(function.into(), argument.into())
}

fn plain(rng: &mut Rng, depth: u32) -> Shape {
    match rng.u8(..if depth == 0 { 6 } else { 16 }) {
        0 => Shape::Int,
        1 => Shape::Bool,
        2..6 => Shape::Variable(rng.usize(..PLAIN)),
        _ => apply(higher(rng, depth - 1), plain(rng, depth - 1)),
    }
}

fn higher(rng: &mut Rng, depth: u32) -> Shape {
    match rng.u8(..4) {
        0 => Shape::List,
        1 => Shape::Variable(PLAIN + rng.usize(..HIGHER)),
        2 => apply(Shape::Arrow, plain(rng, depth)),
        _ => apply(Shape::Pair, plain(rng, depth)),
    }
}

/// `shape`, of kind `Type`, with variables for some of its parts. Two unrelated types would
/// nearly always clash.
fn blurred(rng: &mut Rng, shape: &Shape) -> Shape {
    match shape {
        _ if rng.u8(..4) == 0 => Shape::Variable(rng.usize(..PLAIN)),
        Shape::Apply(function, argument) => {
            let function = match &**function {
                _ if rng.u8(..6) == 0 => Shape::Variable(PLAIN + rng.usize(..HIGHER)),
                Shape::Apply(head, first) => apply((**head).clone(), blurred(rng, first)),
                other => other.clone(),
            };
            apply(function, blurred(rng, argument))
        }
        other => other.clone(),
    }
}

fn assumption(rng: &mut Rng) -> Claim {
    let shape = plain(rng, 3);
    let other = if rng.u8(..8) == 0 { plain(rng, 1) } else { blurred(rng, &shape) };
    (blurred(rng, &shape), other)
}

/// An assumption, a part of one or neither, perhaps put inside larger types.
fn goal(rng: &mut Rng, assumed: &[Claim]) -> Claim {
    let mut claim = match rng.choice(assumed) {
        Some(claim) if rng.u8(..3) > 0 => claim.clone(),
        _ => (plain(rng, 0), plain(rng, 1)),
    };
    while let (Shape::Apply(_, left), Shape::Apply(_, right)) = &claim
        && rng.bool()
    {
        claim = ((**left).clone(), (**right).clone());
    }
    let (left, right) = claim;
    let polymorphic = |shape| Shape::Forall(apply(apply(Shape::Arrow, Shape::Bound), shape).into());
    match rng.u8(..6) {
        0 => (polymorphic(left), polymorphic(right)),
        1 => (apply(higher(rng, 0), left), apply(higher(rng, 0), right)),
        2 => (blurred(rng, &right), left),
        _ => (right, left),
    }
}

struct Ours {
    store: Store,
    variables: Vec<Type>,
}

impl Ours {
    fn new() -> Self {
        let mut store = Program::new().store;
        let higher = store.arrow(Type::TYPE, Type::TYPE);
        let kinds = [Type::TYPE; PLAIN].into_iter().chain([higher; HIGHER]);
        let variables: Vec<_> =
            kinds.map(|kind| store.fresh_type_variable(symbol!("a"), kind)).collect();
        Self { variables: store.variables(&variables), store }
    }

    fn ty(&mut self, shape: &Shape) -> Type {
        let node = match shape {
            Shape::Variable(index) => return self.variables[*index],
            Shape::Bound => TypeNode::Bound(0),
            Shape::Int => TypeNode::Data(builtin::INT),
            Shape::Bool => TypeNode::Data(builtin::BOOL),
            Shape::List => TypeNode::Data(builtin::LIST),
            Shape::Arrow => TypeNode::Data(builtin::ARROW),
            Shape::Pair => TypeNode::Data(builtin::tuple(2)),
            Shape::Apply(function, argument) => {
                TypeNode::Apply(self.ty(function), self.ty(argument))
            }
            Shape::Forall(body) => TypeNode::Forall(symbol!("z"), Type::TYPE, self.ty(body)),
        };
        self.store.intern(node)
    }

    fn equation(&mut self, (left, right): &Claim) -> Equation {
        Equation::nominal(self.ty(left), self.ty(right))
    }
}

struct Theirs<'a> {
    solver: Solver<'a>,
    variables: Vec<Ty>,
}

const SCOPE: Context =
    Context { bringer: Bringer::Annotation, span: Span::NOWHERE, extent: Span::NOWHERE };

impl<'a> Theirs<'a> {
    fn new(theory: &'a mut Theory) -> Self {
        let higher = theory.types.arrow(Ty::TYPE, Ty::TYPE);
        let mut solver = Solver::new(theory, Limits::default());
        solver.open(SCOPE);
        let bind = |index| {
            let kind = if index < PLAIN { Ty::TYPE } else { higher };
            solver.bind_variable(Symbol::new(&format!("a{index}")), kind)
        };
        let variables = (0..PLAIN + HIGHER).map(bind).collect();
        solver.activate();
        Self { solver, variables }
    }

    fn ty(&mut self, shape: &Shape) -> Ty {
        let z =
            Quantifier { name: symbol!("z"), visibility: Visibility::Specified, kind: Ty::TYPE };
        let node = match shape {
            Shape::Variable(index) => return self.variables[*index],
            Shape::Bound => TyNode::Bound(0),
            Shape::Int => TyNode::Con(TyConId::INT),
            Shape::Bool => TyNode::Con(TyConId::BOOL),
            Shape::List => TyNode::Con(TyConId::LIST),
            Shape::Arrow => TyNode::Con(TyConId::ARROW),
            Shape::Pair => TyNode::Con(TyConId::tuple(2)),
            Shape::Apply(function, argument) => TyNode::Apply(self.ty(function), self.ty(argument)),
            Shape::Forall(body) => TyNode::Forall(z, self.ty(body)),
        };
        self.solver.theory.types.intern(node)
    }
}

#[derive(Debug, Default)]
struct Tally {
    /// Goals that hold, though their sides differ.
    entailed: u32,
    not_entailed: u32,
    absurd: u32,
}

struct Trial<'a> {
    seed: u64,
    rng: Rng,
    ours: &'a mut Ours,
    equations: Equations,
    theirs: Theirs<'a>,
    assumed: Vec<Claim>,
    tally: &'a mut Tally,
}

impl Trial<'_> {
    /// Opens a scope with some equations, and asks questions before and after one inside it.
    fn scope(&mut self, nested: u32) {
        let (mark, depth) = (self.equations.mark(), self.theirs.solver.depth());
        let (outer, scope) = (self.assumed.len(), self.theirs.solver.open(SCOPE));
        for _ in 0..self.rng.u8(1..3) {
            let claim = assumption(&mut self.rng);
            let equation = self.ours.equation(&claim);
            self.equations.assume(&self.ours.store, equation);
            let (left, right) = (self.theirs.ty(&claim.0), self.theirs.ty(&claim.1));
            self.theirs.solver.assume_equation(left, right);
            self.assumed.push(claim);
        }
        self.theirs.solver.activate();
        let is_absurd = self.theirs.solver.scopes[scope].is_contradictory;
        assert_eq!(self.equations.is_absurd(), is_absurd, "seed {}: {:?}", self.seed, self.assumed);
        self.tally.absurd += u32::from(is_absurd);
        self.ask(is_absurd);
        if nested > 0 && !is_absurd {
            self.scope(nested - 1);
            self.ask(false);
        }
        self.equations.rewind(mark);
        self.theirs.solver.leave_to(depth);
        self.assumed.truncate(outer);
    }

    /// The solver flags an absurd scope, where the calculus proves everything from it.
    fn ask(&mut self, is_absurd: bool) {
        for _ in 0..GOALS {
            let claim = goal(&mut self.rng, &self.assumed);
            let (left, right) = (self.theirs.ty(&claim.0), self.theirs.ty(&claim.1));
            let expected = is_absurd || self.theirs.solver.entails(left, right).is_some();
            let equation = self.ours.equation(&claim);
            let holds = self.equations.entails(&self.ours.store, equation);
            assert_eq!(holds, expected, "seed {}: {:?} ⊢ {claim:?}", self.seed, self.assumed);
            self.tally.entailed += u32::from(holds && !is_absurd && claim.0 != claim.1);
            self.tally.not_entailed += u32::from(!holds);
        }
    }
}

#[test]
fn entailment_agrees_with_the_solver() {
    let (theory, mut ours) = (Theory::new(builtin::UNIT), Ours::new());
    let mut tally = Tally::default();
    for seed in 0..SEEDS {
        let mut theory = theory.clone();
        let mut trial = Trial {
            seed,
            rng: Rng::with_seed(seed),
            ours: &mut ours,
            equations: Equations::default(),
            theirs: Theirs::new(&mut theory),
            assumed: Vec::new(),
            tally: &mut tally,
        };
        trial.scope(2);
    }
    println!("{tally:?}");
    assert!(tally.entailed.min(tally.not_entailed) >= 5_000 && tally.absurd >= 1_000, "{tally:?}");
}
