//! The coercion that a proof stands for, once it has passed its own rules.

use super::{Rules, proofs::calls};
use gadtc_calculi::{Argument, Form, ProofPrimitive, Term, TermKind};
use gadtc_fc::{
    Axiom, Binder, Coercion, CoercionNode, Direction, Family, FamilyForm, GuardPart, Home, Site,
    Store, Type, TypeNode, deep, symbol,
};

impl Rules<'_> {
    /// A proof of `s ~ t`, from a function or a pair with the sides `s` and `t`.
    pub fn coercion(&mut self, proof: &Term) -> Coercion {
        let (head, arguments) = match &*proof.kind {
            TermKind::Apply(head, arguments) => (head, &arguments[..]),
            _ => (proof, &[][..]),
        };
        let (mut types, mut premises) = (Vec::new(), Vec::new());
        for argument in arguments {
            match argument {
                Argument::Type(ty) => types.push(*ty),
                Argument::Value(pair) => premises.push(deep(|| self.coercion(pair))),
                Argument::Proof(..) => unreachable!("no primitive takes a coercion"),
            }
        }
        let store = &mut self.program.store;
        let (forward, direction) = match &*head.kind {
            TermKind::Other(Form::Half(pair, direction)) => (
                self.named.get(pair).copied().unwrap_or_else(|| store.assumption(*pair)),
                direction,
            ),
            TermKind::Other(Form::Primitive(primitive, direction)) => {
                (conclusion(store, *primitive, &types, &premises), direction)
            }
            TermKind::Other(Form::CompForall) => return premises[0],
            _ => return deep(|| self.compound(head)),
        };
        let forward = match *head.kind {
            TermKind::Other(Form::Primitive(ProofPrimitive::Decomp(position), _))
                if self.typer.try_equation(self.program, forward).is_err() =>
            {
                self.projection([types[0], types[1]], premises[0], position as usize)
            }
            _ => forward,
        };
        if *direction == Direction::Forward { forward } else { self.program.store.sym(forward) }
    }

    /// Fs can take `j ~ k` from `P @j a ~ P @k b`, where the kernel refuses the step `P @j ~ P @k`
    /// because its sides differ in kind. So the copy gains a family that picks this argument from
    /// each side. It stands in the library, which the kernel takes as checked.
    fn projection(&mut self, sides: [Type; 2], whole: Coercion, position: usize) -> Coercion {
        let (name, home, site, program) =
            (symbol!("_"), Home::Library, Site::NONE, &mut *self.program);
        let parts = sides.map(|side| program.store.spine(side).1[position]);
        let [from, result] = [sides[0], parts[0]].map(|ty| self.typer.kind(program, ty));
        let parameters = vec![program.store.fresh_type_variable(name, from)];
        let (form, axioms) = (FamilyForm::Open, Vec::new());
        let family =
            program.families.push(Family { name, home, site, form, parameters, result, axioms });
        let [left, right] = [0, 1].map(|side| {
            let (variables, arguments, result) = (Vec::new(), vec![sides[side]], parts[side]);
            let axiom =
                program.add_axiom(Axiom { name, home, site, family, variables, arguments, result });
            program.store.axiom(axiom, &[])
        });
        let store = &mut program.store;
        let (back, across) = (store.sym(left), store.family_congruence(family, &[whole]));
        let onward = store.trans(across, right);
        store.trans(back, onward)
    }

    fn compound(&mut self, proof: &Term) -> Coercion {
        match &*proof.kind {
            TermKind::Other(Form::Compose(functions)) => self.chain(functions.iter().collect()),
            // There, back and there again, so that the kernel sees the variables of both halves.
            TermKind::Tuple(halves) => {
                let (there, back) = (self.coercion(&halves[0]), self.coercion(&halves[1]));
                let round = self.program.store.trans(there, back);
                self.program.store.trans(round, there)
            }
            TermKind::Other(Form::LetPair(pair, value, body)) => {
                let value = self.coercion(value);
                self.named.insert(*pair, value);
                let body = self.coercion(body);
                self.named.remove(pair);
                body
            }
            TermKind::Lambda(binders, body) => match (&binders[..], calls(body).0) {
                (&[Binder::Value(_, ty)], none) if none.is_empty() => self.program.store.refl(ty),
                ([Binder::Value(..)], functions) => self.chain(functions),
                _ => binders.iter().rfold(self.coercion(body), |body, binder| match *binder {
                    Binder::Type(variable) => self.program.store.forall_congruence(variable, body),
                    _ => unreachable!("the pair in `comp.forall` stands under type variables"),
                }),
            },
            _ => unreachable!("the rules take no other form of proof"),
        }
    }

    /// The composition of one or more functions, of which the last is applied first.
    fn chain(&mut self, functions: Vec<&Term>) -> Coercion {
        let links: Vec<_> = functions.into_iter().rev().map(|it| self.coercion(it)).collect();
        links[1..].iter().fold(links[0], |so_far, &next| self.program.store.trans(so_far, next))
    }
}

/// What the forward half of a primitive proves. Except for an axiom, the first of `types` is the left
/// side of the equation that it composes or takes apart.
fn conclusion(
    store: &mut Store,
    primitive: ProofPrimitive,
    types: &[Type],
    premises: &[Coercion],
) -> Coercion {
    use ProofPrimitive::*;
    match (primitive, types.first().map(|&left| store[left])) {
        (Axiom(axiom), _) => store.axiom(axiom, types),
        (Comp, Some(TypeNode::Family(family, _))) => store.family_congruence(family, premises),
        (Comp, Some(TypeNode::Guard(..))) => {
            store.guard_congruence([0, 1, 2].map(|at| premises[at]), gadtc_fc::Role::Nominal)
        }
        (Comp, _) => {
            let (head, arguments) = store.spine(types[0]);
            let head = store.apply_all(head, &arguments[..arguments.len() - premises.len()]);
            premises
                .iter()
                .fold(store.refl(head), |so_far, &next| store.apply_congruence(so_far, next))
        }
        (CompApply, _) => store.apply_congruence(premises[0], premises[1]),
        (Decomp(position), Some(TypeNode::Guard(..))) => {
            let part = [GuardPart::Left, GuardPart::Right, GuardPart::Body][position as usize];
            store.intern_coercion(CoercionNode::Part(part, premises[0]))
        }
        (Decomp(position), _) => {
            let later = position as usize + 1..store.spine(types[0]).1.len();
            let functions = later.fold(premises[0], |whole, _| store.left(whole));
            store.right(functions)
        }
        (DecompFunction, _) => store.left(premises[0]),
        (DecompArgument, _) => store.right(premises[0]),
        (DecompForall, _) => {
            store.intern_coercion(CoercionNode::Instantiate(premises[0], types[2]))
        }
    }
}
