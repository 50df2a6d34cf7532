//! The built-in families on numbers and strings: computing them, and working back from a result.
//! The rules of improvement are GHC's. They solve metas, and give no proof.

use crate::evidence::Conversions;
use crate::reduce::Rewritten;
use crate::{ProofNode, Solver, Ty, TyNode, Tys};
use gadtc_base::Symbol;
use gadtc_fc::{FamilyId, Natural, Operation, Outcome, TypeLiteral};
use num_bigint::BigUint;

/// The `n` for which `base ^ n` is `power`.
fn logarithm(mut power: BigUint, base: &BigUint) -> Option<BigUint> {
    let mut count = 0u32;
    while base.bits() > 1 && power.bits() > 1 && &power % base == BigUint::ZERO {
        (power, count) = (power / base, count + 1);
    }
    (power.bits() == 1).then(|| count.into())
}

impl Solver<'_> {
    pub(crate) fn compute(
        &mut self,
        family: FamilyId,
        operation: Operation,
        arguments: &Tys,
    ) -> Option<Rewritten> {
        let (normal, steps): (Tys, Conversions) = (arguments.iter())
            .map(|&argument| {
                let (normal, step) = self.normalise_fuelled(argument);
                (self.theory.types.zonk(normal), step)
            })
            .unzip();
        let types = &mut self.theory.types;
        let result = match operation.apply(&normal, |ty| types.as_literal(ty)) {
            Outcome::Literal(literal) => types.intern(TyNode::Literal(literal)),
            Outcome::Argument(argument) => argument,
            Outcome::Constructor(tag) => self.theory.families[family].answers[tag],
            Outcome::Stuck => return None,
            Outcome::TooLarge => {
                self.overflow();
                return None;
            }
        };
        let (application, congruence) =
            (types.family(family, &normal), self.family_steps(family, arguments, &steps));
        let computation = self.proofs.push(ProofNode::Compute(application, result));
        Some((result, self.trans(congruence, Some(computation))))
    }

    fn literal_of(&mut self, ty: Ty) -> Option<TypeLiteral> {
        let (ty, _) = self.rewrite(ty);
        self.theory.types.as_literal(ty)
    }

    /// What the arguments must be for the family to give `result`.
    pub(crate) fn invert(
        &mut self,
        family: FamilyId,
        operation: Operation,
        arguments: &[Ty],
        result: Ty,
    ) -> Vec<(Ty, Ty)> {
        let &[a, b] = arguments else { return Vec::new() };
        let (result, _) = self.rewrite(result);
        let answer = self.theory.families[family].answers.iter().position(|&it| it == result);
        let literals = [a, b, result].map(|ty| self.literal_of(ty));
        let (zero, one) = (BigUint::ZERO, BigUint::from(1u8));
        let found = match (operation, literals.map(|literal| literal?.number())) {
            (Operation::Compare, _) if answer == Some(1) => return vec![(a, b)],
            (Operation::Append, _) => {
                return self.invert_append([a, b], literals.map(|it| it?.text()));
            }
            (Operation::AtMost, [_, Some(n), _]) if answer == Some(1) && n == zero => {
                [Some(n), None]
            }
            (Operation::Add, [.., Some(r)]) if r == zero => [Some(r), Some(zero)],
            (Operation::Add, [m, n, Some(r)]) => {
                [n, m].map(|it| it.filter(|it| *it <= r).map(|it| &r - it))
            }
            (Operation::Subtract, [_, Some(n), Some(r)]) => [Some(n + r), None],
            (Operation::Multiply, [.., Some(r)]) if r == one => [Some(r), Some(one)],
            (Operation::Multiply, [m, n, Some(r)]) => {
                [n, m].map(|it| it.filter(|it| *it != zero && &r % it == zero).map(|it| &r / it))
            }
            (Operation::Power, [.., Some(r)]) if r == zero => [Some(r), None],
            (Operation::Power, [m, n, Some(r)]) => {
                let degree = n.and_then(|n| u32::try_from(n).ok()).filter(|&n| n > 0);
                let root = degree.map(|n| (r.nth_root(n), n)).filter(|(root, n)| root.pow(*n) == r);
                [root.map(|it| it.0), m.and_then(|base| logarithm(r, &base))]
            }
            _ => [None, None],
        };
        self.paired([a, b], found.map(|it| Natural::new(&it?).map(TypeLiteral::Number)))
    }

    fn invert_append(&mut self, arguments: [Ty; 2], texts: [Option<&str>; 3]) -> Vec<(Ty, Ty)> {
        let found = match texts {
            [.., Some("")] => [Some(""); 2],
            [s, t, Some(both)] => {
                [t.and_then(|t| both.strip_suffix(t)), s.and_then(|s| both.strip_prefix(s))]
            }
            _ => [None; 2],
        };
        self.paired(arguments, found.map(|text| Some(TypeLiteral::Text(Symbol::new(text?)))))
    }

    fn paired(&mut self, arguments: [Ty; 2], literals: [Option<TypeLiteral>; 2]) -> Vec<(Ty, Ty)> {
        let pair = |(ty, literal): (Ty, Option<_>)| {
            Some((ty, self.theory.types.intern(TyNode::Literal(literal?))))
        };
        arguments.into_iter().zip(literals).filter_map(pair).collect()
    }

    /// What follows from two applications having one result: where they share an argument that
    /// loses nothing, the others are equal.
    pub(crate) fn cancel(
        &mut self,
        operation: Operation,
        ours: &[Ty],
        theirs: &[Ty],
    ) -> Vec<(Ty, Ty)> {
        let (&[a, b], &[c, d]) = (ours, theirs) else { return Vec::new() };
        let least_bits = match operation {
            Operation::Add | Operation::Append => [0, 0],
            Operation::Multiply => [1, 1],
            Operation::Power => [2, 1],
            Operation::Subtract => [u64::MAX, 0],
            _ => return Vec::new(),
        };
        let mut found = Vec::new();
        for ((shared, twin), others, least) in
            [((a, c), (b, d), least_bits[0]), ((b, d), (a, c), least_bits[1])]
        {
            let bits =
                self.literal_of(shared).and_then(TypeLiteral::number).map_or(0, |it| it.bits());
            found.extend((bits >= least && self.compare(shared, twin).is_some()).then_some(others));
        }
        found
    }
}
