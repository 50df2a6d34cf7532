//! Proofs that two kinds are equal, by rewriting both to normal forms. Types here have no casts.

use gadtc_fc::{
    AxiomId, CoVar, Coercion, CoercionNode, Equation, FamilyId, Map, Program, Role, Set,
    Substitution, Type, TypeNode, deep,
};
use gadtc_kernel::Typer;

/// How many rewrites one proof may take.
const FUEL: u32 = 100_000;
/// How often the assumptions are gone over, since a later one may make an earlier one say more.
const ROUNDS: usize = 8;

/// A type that another was rewritten to, and the proof from the other to it.
type Rewritten = (Type, Coercion);

/// What some assumptions say, as rewrites from a variable or a stuck family application.
pub(crate) type Rewrites = Map<Type, Rewritten>;

/// A proof that two types are equal by the equations of families alone, if one is found.
pub fn prove_equal(program: &mut Program, left: Type, right: Type) -> Option<Coercion> {
    Prover::new(program, &mut Typer::default(), &mut Rewrites::default()).prove(left, right)
}

pub(crate) struct Prover<'a> {
    program: &'a mut Program,
    typer: &'a mut Typer,
    rewrites: &'a mut Rewrites,
    normal: Map<Type, Rewritten>,
    fuel: u32,
}

impl<'a> Prover<'a> {
    pub fn new(program: &'a mut Program, typer: &'a mut Typer, rewrites: &'a mut Rewrites) -> Self {
        Self { program, typer, rewrites, normal: Map::default(), fuel: FUEL }
    }

    pub fn assume(&mut self, assumptions: &[CoVar]) {
        for _ in 0..ROUNDS {
            let before = self.rewrites.len();
            for &assumption in assumptions {
                let equation = self.program.store[assumption].equation;
                if equation.role == Role::Nominal {
                    let proof = self.program.store.assumption(assumption);
                    self.learn(equation, proof);
                }
            }
            if self.rewrites.len() == before {
                return;
            }
        }
    }

    fn learn(&mut self, equation: Equation, proof: Coercion) {
        let (mut pending, mut seen) = (vec![(equation, proof)], Set::default());
        while let Some((equation, proof)) = pending.pop() {
            if let Some(kinds) = self.kind_equation(equation, proof).filter(|it| seen.insert(it.0))
            {
                pending.extend([(equation, proof), kinds]);
                continue;
            }
            let ((left, from_left), (right, from_right)) = self.normalise_both(equation);
            let store = &mut self.program.store;
            if store.same(left, right) {
                continue;
            }
            let (back, rest) = (store.sym(from_left), store.trans(proof, from_right));
            let proof = store.trans(back, rest);
            match (store[left], store[right]) {
                (TypeNode::Apply(f, x), TypeNode::Apply(g, y)) => {
                    let halves = [(x, y, store.right(proof)), (f, g, store.left(proof))];
                    let halves = halves.map(|(a, b, proof)| (Equation::nominal(a, b), proof));
                    pending.extend(halves.into_iter().filter(|it| seen.insert(it.0)));
                }
                _ => self.orient(left, right, proof),
            }
        }
    }

    /// What an equation between types of two kinds says about those.
    fn kind_equation(&mut self, sides: Equation, proof: Coercion) -> Option<(Equation, Coercion)> {
        let [left, right] =
            [sides.left, sides.right].map(|ty| self.typer.try_kind(self.program, ty));
        let store = &mut self.program.store;
        let kinds =
            Equation::nominal(left.ok()?, right.ok()?).map(|kind| store.without_casts(kind));
        let node = CoercionNode::Kind(proof, kinds.left, kinds.right);
        (!store.same(kinds.left, kinds.right)).then(|| (kinds, store.intern_coercion(node)))
    }

    fn orient(&mut self, left: Type, right: Type, proof: Coercion) {
        let store = &mut self.program.store;
        let eagerness = |ty| match store[ty] {
            TypeNode::Family(..) => Some((true, store.size(ty) as usize)),
            TypeNode::Variable(variable) => Some((false, variable.index())),
            _ => None,
        };
        let (from, to, proof) = match (eagerness(left), eagerness(right)) {
            (None, None) => return,
            (one, other) if one >= other => (left, right, proof),
            _ => (right, left, store.sym(proof)),
        };
        self.rewrites.insert(store.nameless(from), (to, proof));
        self.normal.clear();
    }

    pub fn prove(&mut self, left: Type, right: Type) -> Option<Coercion> {
        let store = &mut self.program.store;
        if store.same(left, right) {
            return Some(store.refl(left));
        }
        if let (TypeNode::Apply(f, x), TypeNode::Apply(g, y)) = (store[left], store[right]) {
            self.fuel = self.fuel.checked_sub(1)?;
            let (function, argument) = deep(|| self.prove(f, g).zip(self.prove(x, y)))?;
            return Some(self.program.store.apply_congruence(function, argument));
        }
        let ((left, from_left), (right, from_right)) =
            self.normalise_both(Equation::nominal(left, right));
        let store = &mut self.program.store;
        let back = store.sym(from_right);
        store.same(left, right).then(|| store.trans(from_left, back))
    }

    fn normalise_both(&mut self, equation: Equation) -> (Rewritten, Rewritten) {
        let sides = equation.map(|side| self.program.store.without_casts(side));
        (self.normalise(sides.left), self.normalise(sides.right))
    }

    /// Rewrites everywhere but under a `forall` or a guard, for as long as the fuel lasts.
    pub fn normalise(&mut self, ty: Type) -> Rewritten {
        if let Some(&known) = self.normal.get(&ty) {
            return known;
        }
        // A type that comes up inside its own normal form stays as it is there.
        self.normal.insert(ty, (ty, self.program.store.refl(ty)));
        let (inner, first) = deep(|| self.normalise_parts(ty));
        let done = match self.step(inner) {
            Some((next, second)) => {
                let (end, third) = deep(|| self.normalise(next));
                let rest = self.program.store.trans(second, third);
                (end, self.program.store.trans(first, rest))
            }
            None => (inner, first),
        };
        self.normal.insert(ty, done);
        done
    }

    fn normalise_parts(&mut self, ty: Type) -> Rewritten {
        match self.program.store[ty] {
            TypeNode::Apply(function, argument) => {
                let [(f, p), (x, q)] = [function, argument].map(|part| self.normalise(part));
                (self.program.store.apply(f, x), self.program.store.apply_congruence(p, q))
            }
            TypeNode::Family(family, arguments) => {
                let arguments = self.program.store[arguments].to_vec();
                let (types, proofs): (Vec<_>, Vec<_>) =
                    arguments.into_iter().map(|argument| self.normalise(argument)).unzip();
                let store = &mut self.program.store;
                (store.family(family, &types), store.family_congruence(family, &proofs))
            }
            _ => (ty, self.program.store.refl(ty)),
        }
    }

    fn step(&mut self, ty: Type) -> Option<Rewritten> {
        let by_assumption = self.rewrites.get(&self.program.store.nameless(ty)).copied();
        let TypeNode::Family(family, arguments) = self.program.store[ty] else {
            return by_assumption;
        };
        self.fuel = self.fuel.checked_sub(1)?;
        if let Ok(result) = self.program.compute(ty) {
            return Some((
                result,
                self.program.store.intern_coercion(CoercionNode::Compute(ty, result)),
            ));
        }
        let arguments = self.program.store[arguments].to_vec();
        self.by_axiom(family, &arguments).or(by_assumption)
    }

    fn by_axiom(&mut self, family: FamilyId, arguments: &[Type]) -> Option<Rewritten> {
        self.program.families[family].axioms.clone().into_iter().find_map(|id| {
            let found = self.match_axiom(id, arguments)?;
            let Self { program, typer, .. } = self;
            let axiom = &program.axioms[id];
            let types = axiom.variables.iter().map(|variable| found.get(variable).copied());
            let (types, result) = (types.collect::<Option<Vec<_>>>()?, axiom.result);
            let result = program.store.without_casts(result);
            (typer.is_applicable(program, id, arguments)).then(|| {
                (program.store.substitute(result, &found), program.store.axiom(id, &types))
            })
        })
    }

    fn match_axiom(&mut self, id: AxiomId, arguments: &[Type]) -> Option<Substitution> {
        let axiom = self.program.axioms[id].clone();
        let (mut found, mut seen) = (Substitution::default(), Set::default());
        let mut pending: Vec<_> =
            axiom.arguments.into_iter().zip(arguments.iter().copied()).collect();
        let mut unmatched = axiom.variables;
        loop {
            while let Some((pattern, ty)) = pending.pop() {
                let store = &self.program.store;
                match (store.shape(pattern), store[ty]) {
                    _ if !seen.insert((pattern, ty)) => {}
                    (TypeNode::Variable(a), _) if store.same(*found.entry(a).or_insert(ty), ty) => {
                    }
                    (TypeNode::Apply(f, x), TypeNode::Apply(g, y)) => {
                        pending.extend([(x, y), (f, g)])
                    }
                    _ if !store.has_variables(pattern) && store.same(pattern, ty) => {}
                    _ => return None,
                }
            }
            // A variable that the patterns lack is in the kind of a later one.
            if unmatched.iter().all(|variable| found.contains_key(variable)) {
                return Some(found);
            }
            let last = unmatched.pop()?;
            let kind = self.typer.try_kind(self.program, *found.get(&last)?).ok()?;
            let kind = self.program.store.without_casts(kind);
            pending.push((self.program.store[last].kind, self.normalise(kind).0));
        }
    }
}
