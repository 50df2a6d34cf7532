//! Random proofs keep their equation, come out in normal form, and stay as they are after that.

use gadtc_fc::{
    Axiom, Coercion, CoercionNode, Equation, Family, FamilyForm, FamilyId, Home, Program, Set,
    Site, Type, TypeNode, symbol,
};
use gadtc_kernel::Typer;
use gadtc_simplify::Simplifier;

/// Well-typed proofs, each built from earlier ones.
struct Pool {
    program: Program,
    typer: Typer,
    random: fastrand::Rng,
    family: FamilyId,
    types: Vec<Type>,
    proofs: Vec<Coercion>,
}

impl Pool {
    /// Some variables, assumptions about them, and `F [a] ~ (a, Int)`.
    fn new(seed: u64) -> Self {
        let mut program = Program::new();
        let variables = ["a", "b", "c", "d"]
            .map(|name| program.store.fresh_type_variable(gadtc_fc::Symbol::new(name), Type::TYPE));
        let (name, home, site) = (symbol!("F"), Home::User, Site::NONE);
        let (parameters, result) = (vec![variables[0]], Type::TYPE);
        let family = program.families.push(Family {
            name,
            home,
            site,
            form: FamilyForm::Open,
            parameters,
            result,
            axioms: Vec::new(),
        });
        let mut types = program.store.variables(&variables);
        let (arguments, result) =
            (vec![program.store.list(types[0])], program.store.tuple(&[types[0], Type::INT]));
        let axiom = program.add_axiom(Axiom {
            name,
            home,
            site,
            family,
            variables: vec![variables[0]],
            arguments,
            result,
        });
        types.push(Type::INT);
        let mut pool = Self {
            program,
            typer: Typer::default(),
            random: fastrand::Rng::with_seed(seed),
            family,
            types,
            proofs: Vec::new(),
        };
        for _ in 0..6 {
            let (one, other, store) = (pool.ty(), pool.ty(), &mut pool.program.store);
            let built = [store.list(one), store.tuple(&[one, other]), store.arrow(one, other)];
            pool.types.push(built[pool.random.usize(..3)]);
        }
        for _ in 0..6 {
            let (equation, argument, store) =
                (Equation::nominal(pool.ty(), pool.ty()), pool.ty(), &mut pool.program.store);
            let assumption = store.fresh_assumption(None, equation);
            pool.proofs.extend([
                store.assumption(assumption),
                store.refl(argument),
                store.axiom(axiom, &[argument]),
            ]);
        }
        pool
    }

    fn ty(&mut self) -> Type {
        self.types[self.random.usize(..self.types.len())]
    }

    fn proof(&mut self) -> Coercion {
        self.proofs[self.random.usize(..self.proofs.len())]
    }

    fn sides(&mut self, proof: Coercion) -> [Type; 2] {
        let Equation { left, right, .. } = self.typer.equation(&mut self.program, proof);
        [left, right].map(|side| self.program.store.nameless(side))
    }

    fn raw(&mut self, node: CoercionNode) -> Coercion {
        self.program.store.intern_coercion(node)
    }

    fn congruence(&mut self, head: Type, arguments: &[Coercion]) -> Coercion {
        let head = self.raw(CoercionNode::Refl(head));
        arguments
            .iter()
            .fold(head, |function, &argument| self.raw(CoercionNode::Apply(function, argument)))
    }

    fn grow(&mut self) -> Option<Coercion> {
        let (one, other) = (self.proof(), self.proof());
        let sides = self.sides(one);
        let shapes = sides.map(|side| self.program.store[side]);
        Some(match (self.random.u8(..12), shapes) {
            (0 | 1, _) => self.raw(CoercionNode::Sym(one)),
            (2, _) => self.congruence(Type::LIST, &[one]),
            (3, _) => self.congruence(Type::ARROW, &[one, other]),
            (4, _) => {
                let arguments = self.program.store.intern_coercions(&[one]);
                self.raw(CoercionNode::Family(self.family, arguments))
            }
            (5, [TypeNode::Apply(..), TypeNode::Apply(..)]) => self.raw(CoercionNode::Right(one)),
            (6, [TypeNode::Apply(f, _), TypeNode::Apply(g, _)]) => {
                let (left, right) =
                    (self.raw(CoercionNode::Left(one)), self.raw(CoercionNode::Right(one)));
                match [f, g].map(|function| self.program.store[function]) {
                    [TypeNode::Apply(..), TypeNode::Apply(..)] if self.random.bool() => {
                        self.raw(CoercionNode::Right(left))
                    }
                    _ => self.raw(CoercionNode::Apply(left, right)),
                }
            }
            (7, [TypeNode::Forall(..), TypeNode::Forall(..)]) => {
                let argument = self.ty();
                self.raw(CoercionNode::Instantiate(one, argument))
            }
            (7, _) => {
                let variable = self.program.store.fresh_type_variable(symbol!("x"), Type::TYPE);
                let bound = self.program.store.variable(variable);
                let bound = self.raw(CoercionNode::Refl(bound));
                let body = self.congruence(Type::ARROW, &[bound, one]);
                self.raw(CoercionNode::Forall(variable, body))
            }
            _ => {
                let mut candidates = self.proofs.clone();
                self.random.shuffle(&mut candidates);
                let next = candidates.into_iter().find(|&next| self.sides(next)[0] == sides[1])?;
                self.raw(CoercionNode::Trans(one, next))
            }
        })
    }

    /// What keeps `proof` from being in normal form, if anything does.
    fn flaw(&mut self, proof: Coercion) -> Option<&'static str> {
        use CoercionNode::{Apply, Assumption, Axiom, Family, Left, Refl, Right, Sym, Trans};
        let (mut steps, mut rest) = (Vec::new(), proof);
        while let Trans(first, second) = self.program.store[rest] {
            steps.push(first);
            rest = second;
        }
        steps.push(rest);
        let mut stations = Set::from_iter([self.sides(proof)[0]]);
        let mut previous = None;
        for step in steps {
            let (end, store) = (self.sides(step)[1], &self.program.store);
            let mut premises = Vec::new();
            match (previous.replace(store[step]), store[step]) {
                (_, Refl(_)) if step == proof => {}
                _ if !stations.insert(end) => return Some("it passes through a type twice"),
                (_, Trans(..)) => return Some("it nests to the left"),
                (_, Sym(inner)) if !matches!(store[inner], Assumption(_) | Axiom(..)) => {
                    return Some("a `sym` is not at a leaf");
                }
                (Some(Apply(..)), Apply(..)) | (Some(Family(..)), Family(..)) => {
                    return Some("two congruences are not fused");
                }
                (_, Left(inner) | Right(inner)) if matches!(store[inner], Apply(..)) => {
                    return Some("it projects a congruence");
                }
                (_, node) => store.each_premise(node, |premise| premises.push(premise)),
            }
            if let Some(flaw) = premises.into_iter().find_map(|premise| self.flaw(premise)) {
                return Some(flaw);
            }
        }
        None
    }
}

#[test]
fn random_proofs_keep_their_sides_and_reach_a_fixed_normal_form() {
    let (mut total, mut flawed) = (0, 0);
    for seed in 0..60 {
        let (mut pool, mut simplifier) = (Pool::new(seed), Simplifier::default());
        for _ in 0..200 {
            let Some(proof) = pool.grow() else { continue };
            pool.proofs.push(proof);
            let normal = simplifier.simplify(&mut pool.program, proof);
            let again = Simplifier::default().simplify(&mut pool.program, normal);
            let shown =
                [proof, normal, again].map(|proof| gadtc_text::show_coercion(&pool.program, proof));
            assert_eq!(pool.sides(normal), pool.sides(proof), "seed {seed}: {shown:#?}");
            assert_eq!(again, normal, "seed {seed}: {shown:#?}");
            assert_eq!(pool.flaw(normal), None, "seed {seed}: {shown:#?}");
            total += 1;
            flawed += usize::from(pool.flaw(proof).is_some());
        }
    }
    assert!(flawed > total / 3, "only {flawed} of {total} proofs needed simplifying");
}

#[test]
fn a_shared_proof_stays_shared() {
    let mut pool = Pool::new(0);
    let equation = Equation::nominal(pool.types[0], Type::INT);
    let assumption = pool.program.store.fresh_assumption(None, equation);
    let leaf = pool.program.store.assumption(assumption);
    let tree = (0..2_000).fold(leaf, |half, _| pool.congruence(Type::ARROW, &[half, half]));
    let (flipped, before) =
        (pool.raw(CoercionNode::Sym(tree)), pool.program.store.coercion_count());
    let normal = Simplifier::default().simplify(&mut pool.program, flipped);
    assert_eq!(pool.sides(normal), pool.sides(flipped));
    assert!(pool.program.store.coercion_count() < 3 * before);
}
