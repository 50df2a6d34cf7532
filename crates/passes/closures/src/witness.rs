//! Proofs as values.
//!
//! Note [Witnesses]
//! An abstraction over a proof delays its body, so at run time it is a function like any other,
//! with free variables of its own. It becomes a function of a `Witness`, a value that holds the
//! proof. An environment holds the assumptions that its code needs in the same way.

use crate::{build, types::Translator};
use gadtc_fc::{
    Argument, CoVar, Coercion, ConstructorId, Equation, Local, Site, Term, Type, symbol,
};

impl Translator<'_> {
    /// `data Witness @k (a : k) (b : k) where | Witness {a ~ b}`, declared at its first use.
    fn witness_constructor(&mut self) -> ConstructorId {
        *self.witness.get_or_insert_with(|| {
            let [k] = self.target.type_variables(["k"]);
            let store = &mut self.target.program.store;
            let kind = store.variable(k);
            let [a, b] = [symbol!("a"), symbol!("b")].map(|it| store.fresh_type_variable(it, kind));
            let equation = Equation::nominal(store.variable(a), store.variable(b));
            let data = self.target.data("Witness", &[k, a, b]);
            self.target.constructor(data, "Witness", &[], vec![equation], &[])
        })
    }

    /// `Witness` with some of its arguments.
    pub fn witness_applied(&mut self, arguments: &[Type]) -> Type {
        let constructor = self.witness_constructor();
        let program = &mut *self.target.program;
        program.store.data(program.constructors[constructor].data, arguments)
    }

    /// The witness of a translated proof. `claim` is the kind and the two sides of its equation.
    pub fn witness_of(&mut self, claim: [Type; 3], proof: Coercion, site: Site) -> Term {
        build::construct(self.witness_constructor(), &claim).apply([Argument::Proof(proof, site)])
    }

    /// `body`, with the translated assumption `proof` taken out of `witness`.
    pub fn open_witness(&mut self, witness: Local, proof: CoVar, result: Type, body: Term) -> Term {
        let pattern = build::pattern(self.witness_constructor(), &[], &[proof], &[]);
        build::unpack(witness, pattern, result, body)
    }
}
