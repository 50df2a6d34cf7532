//! Programs put together at random, with every handle in range and nothing else promised.

use crate::builder::*;
use fastrand::Rng;

/// How many user data types, constructors, families, axioms and definitions each program has.
const DECLARED: usize = 3;

struct Generator<'a> {
    b: &'a Builder,
    rng: Rng,
    variables: Vec<Type>,
    assumptions: Vec<Coercion>,
    /// Only for the lengths of its tables, after which the user's declarations start.
    built_in: &'a Program,
}

impl Generator<'_> {
    fn several<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(..3)).map(|_| make(self)).collect()
    }

    fn offset(&mut self) -> usize {
        self.rng.usize(..DECLARED)
    }

    fn variable(&mut self) -> Type {
        *self.rng.choice(&self.variables).unwrap_or(&TYPE)
    }

    fn assumption(&mut self) -> Coercion {
        self.assumptions[self.rng.usize(..self.assumptions.len())]
    }

    fn data(&mut self) -> Type {
        self.b.store().data(self.built_in.data.next_idx() + self.offset(), &[])
    }

    fn constructor(&mut self) -> ConstructorId {
        self.built_in.constructors.next_idx() + self.offset()
    }

    fn family(&mut self) -> FamilyId {
        self.built_in.families.next_idx() + self.offset()
    }

    fn ty(&mut self) -> Type {
        let b = self.b;
        match self.rng.u8(..40) {
            0..6 => self.variable(),
            6..9 => self.data(),
            9 => b.promoted(self.constructor()),
            10 => b.store().intern(TypeNode::Bound(self.rng.u32(..2))),
            11..13 => b.apply(self.ty(), &[self.ty()]),
            13..15 => b.arrow(self.ty(), self.ty()),
            15..17 => b.call(self.family(), &self.several(Self::ty)),
            17 => b.guard(self.ty(), self.ty(), self.ty()),
            18..20 if !self.variables.is_empty() => b.forall(&[self.variable()], self.ty()),
            20..22 => b.list(self.ty()),
            22..28 => INT,
            _ => TYPE,
        }
    }

    fn proof(&mut self) -> Coercion {
        let b = self.b;
        match self.rng.u8(..24) {
            0 => b.proof(Proof::Sym(self.proof())),
            1 => b.proof(Proof::Trans(self.proof(), self.proof())),
            2 => b.proof(Proof::Apply(self.proof(), self.proof())),
            3 => b.proof(Proof::Guard(
                self.proof(),
                self.proof(),
                self.proof(),
                gadtc_fc::Role::Nominal,
            )),
            4 => b.proof(Proof::Left(self.proof())),
            5 => b.proof(Proof::Right(self.proof())),
            6 => b.proof(Proof::Part(GuardPart::Body, self.proof())),
            7 => b.proof(Proof::Instantiate(self.proof(), self.ty())),
            8..10 => b.generalise(self.variable(), self.proof()),
            10 => {
                let arguments = self.several(Self::proof);
                b.store().family_congruence(self.family(), &arguments)
            }
            11..17 => b.instance(AxiomId::new(self.offset()), &self.several(Self::ty)),
            17..19 => self.assumption(),
            _ => b.refl(self.ty()),
        }
    }

    fn branch(&mut self) -> Branch {
        let (hidden, proofs) = (self.several(Self::variable), self.several(Self::assumption));
        let fields = self.several(|this| ("x", this.ty()));
        self.b.branch(self.b.pattern(self.constructor(), &hidden, &proofs, &fields), self.term())
    }

    fn term(&mut self) -> Term {
        let b = self.b;
        match self.rng.u8(..20) {
            0 => b.name("x"),
            1 => b.term(TermKind::Tuple(self.several(Self::term))),
            2 => b.term(TermKind::List(self.several(Self::term))),
            3 => b.lambda([value("x", self.ty())], self.term()),
            4 => b.lambda(b.context(&[self.variable()], &[self.assumption()]), self.term()),
            5 => b.give(self.term(), self.several(|this| Argument::Type(this.ty()))),
            6 => b.give(self.term(), [Argument::Proof(self.proof(), b.site())]),
            7 => b.give(self.term(), [Argument::Value(self.term())]),
            8..11 => b.cast(self.term(), self.proof()),
            11 => b.case(self.term(), self.ty(), self.several(Self::branch), None),
            12..14 => b.term(TermKind::Constructor(self.constructor())),
            14..17 => b.term(TermKind::Global(DefinitionId::new(self.offset()))),
            _ => b.zero(),
        }
    }

    fn program(&mut self) {
        let b = self.b;
        for _ in 0..4 {
            let variable = b.variable("a", self.ty());
            self.variables.push(variable);
            let assumption = b.assume(self.ty(), self.ty());
            self.assumptions.push(assumption);
        }
        for _ in 0..DECLARED {
            b.data("T", &self.several(Self::variable));
            let form = either(self.rng.bool(), FamilyForm::Open, FamilyForm::Closed);
            b.family(form, &self.several(Self::variable), self.ty());
        }
        for _ in 0..DECLARED {
            let equations = self.several(|this| (this.ty(), this.ty()));
            let (hidden, fields) = (self.several(Self::variable), self.several(Self::ty));
            b.constructor(self.data(), &hidden, &equations, &fields);
            b.axiom(
                self.family(),
                &self.several(Self::variable),
                &self.several(Self::ty),
                self.ty(),
            );
            b.define(self.ty(), self.term());
        }
    }
}

#[test]
fn any_program_gets_a_verdict_with_places() {
    let (built_in, mut codes) = (&Program::new(), Set::default());
    for seed in 0..4_000 {
        let (b, rng) = (&Builder::default(), Rng::with_seed(seed));
        Generator { b, rng, variables: Vec::new(), assumptions: Vec::new(), built_in }.program();
        for refusal in b.refusals() {
            let message = refusal.message(|_| "t".to_owned());
            assert!(
                refusal.site != Site::NONE && !message.contains("{}"),
                "seed {seed}: {message}"
            );
            codes.insert(refusal.code);
        }
    }
    assert!(codes.len() >= 15, "the programs should reach many rules, not only {codes:?}");
}
