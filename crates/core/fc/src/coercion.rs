//! Coercions: proofs that two types are equal.

use crate::{
    AxiomId, CoVar, DataId, Equation, Extension, FamilyId, Map, Part, PartMut, Role, Set, Store,
    TyVar, Type, TypeList, deep,
};
use serde::{Deserialize, Serialize};

gadtc_base::handles! {
    /// A coercion in a [`Store`].
    pub struct Coercion;
    /// An interned sequence of coercions.
    pub struct CoercionList;
}

/// One of the three types in `{left ~ right} => body`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum GuardPart {
    Left,
    Right,
    Body,
}

/// One step of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum CoercionNode {
    Assumption(CoVar),
    /// `t ~ t`
    Refl(Type),
    Sym(Coercion),
    Trans(Coercion, Coercion),
    /// `f a ~ g b` from `f ~ g` and `a ~ b`. This is also the congruence for arrows.
    Apply(Coercion, Coercion),
    /// `F as ~ F bs` from one proof for each argument.
    Family(FamilyId, CoercionList),
    /// `(forall a. s) ~ (forall a. t)` from `s ~ t`. It binds the variable.
    Forall(TyVar, Coercion),
    /// `({a ~ b} => s) ~ ({c ~ d} => t)` from `a ~ c`, `b ~ d` and `s ~ t`. The role is
    /// that of the two guards.
    Guard(Coercion, Coercion, Coercion, Role),
    /// `f ~ g` from `f a ~ g b`.
    Left(Coercion),
    /// `a ~ b` from `f a ~ g b`.
    Right(Coercion),
    /// One of the three premises of [`Self::Guard`] from its conclusion.
    Part(GuardPart, Coercion),
    /// `s[u/a] ~ t[u/a]` from `(forall a. s) ~ (forall a. t)` and `u`.
    Instantiate(Coercion, Type),
    /// A family's equation, with one type for each of its variables.
    Axiom(AxiomId, TypeList),
    /// A built-in family applied to arguments, and what one step of computation makes of it.
    Compute(Type, Type),
    /// A newtype applied to these arguments has the representation of its field. Last arguments
    /// may be left off both, where the field's type ends in them.
    Unwrap(DataId, TypeList),
    /// Any two types are equal at the phantom role.
    Phantom(Type, Type),
    /// The equation between the arguments at this position, from 0, of one data type.
    Argument(u32, Coercion),
    /// The two sides of a nominal proof have these two kinds, which are therefore equal.
    Kind(Coercion, Type, Type),
    /// The same proof, with other casts in its two sides.
    Restate(Coercion, Type, Type),
}

impl gadtc_base::Composite for CoercionNode {
    fn newest_part(&self) -> Option<usize> {
        match *self {
            Self::Sym(inner) | Self::Left(inner) | Self::Right(inner) => Some(inner),
            Self::Trans(first, second) | Self::Apply(first, second) => Some(first.max(second)),
            _ => None,
        }
        .map(Coercion::index)
    }
}

impl<X: Extension> Store<X> {
    /// Calls `visit` on each coercion directly inside `node`.
    pub fn each_premise(&self, node: CoercionNode, mut visit: impl FnMut(Coercion)) {
        node.each_part(|part| match part {
            Part::Coercion(&premise) => visit(premise),
            Part::Coercions(&list) => self[list].iter().copied().for_each(&mut visit),
            _ => {}
        });
    }

    /// `node` with other coercions inside it, in the order of [`Self::each_premise`].
    pub fn with_premises(&mut self, mut node: CoercionNode, premises: &[Coercion]) -> CoercionNode {
        let mut next = premises.iter();
        node.each_part_mut(|part| match part {
            PartMut::Coercion(premise) => *premise = *next.next().expect("one for each premise"),
            PartMut::Coercions(list) => *list = self.intern_coercions(premises),
            _ => {}
        });
        node
    }

    /// Calls `visit` with each type that `proof` mentions, and with `None` for each assumption.
    pub(crate) fn each_leaf(&self, proof: Coercion, mut visit: impl FnMut(Option<Type>)) {
        let (mut pending, mut seen) = (vec![proof], Set::default());
        while let Some(proof) = pending.pop() {
            self.each_premise(self[proof], |inner| {
                pending.extend(seen.insert(inner).then_some(inner))
            });
            self[proof].each_part(|part| match part {
                Part::Type(&ty) => visit(Some(ty)),
                Part::Types(&list) => self[list].iter().for_each(|&ty| visit(Some(ty))),
                Part::Assumption(_) => visit(None),
                _ => {}
            });
        }
    }

    /// `proof` with the image of each type in it. Its variables stay as they are.
    pub(crate) fn map_types_in(
        &mut self,
        proof: Coercion,
        image: &mut dyn FnMut(&mut Self, Type) -> Type,
        done: &mut Map<Coercion, Coercion>,
    ) -> Coercion {
        if let Some(&known) = done.get(&proof) {
            return known;
        }
        let (mut node, mut premises) = (self[proof], Vec::new());
        self.each_premise(node, |premise| premises.push(premise));
        premises.iter_mut().for_each(|it| *it = deep(|| self.map_types_in(*it, image, done)));
        node.each_part_mut(|part| match part {
            PartMut::Type(ty) => *ty = image(self, *ty),
            PartMut::Types(list) => {
                let mut types = self[*list].to_vec();
                types.iter_mut().for_each(|ty| *ty = image(self, *ty));
                *list = self.intern_types(&types);
            }
            _ => {}
        });
        let node = self.with_premises(node, &premises);
        *done.entry(proof).or_insert(self.intern_coercion(node))
    }
}

/// These constructors keep reflexivity at the top: a proof built only from it is one `Refl`.
impl<X: Extension> Store<X> {
    pub fn assumption(&mut self, variable: CoVar) -> Coercion {
        self.intern_coercion(CoercionNode::Assumption(variable))
    }

    pub fn refl(&mut self, ty: Type) -> Coercion {
        self.intern_coercion(CoercionNode::Refl(ty))
    }

    pub fn as_refl(&self, coercion: Coercion) -> Option<Type> {
        match self[coercion] {
            CoercionNode::Refl(ty) => Some(ty),
            _ => None,
        }
    }

    pub fn sym(&mut self, coercion: Coercion) -> Coercion {
        match self[coercion] {
            CoercionNode::Refl(_) => coercion,
            CoercionNode::Sym(inner) => inner,
            _ => self.intern_coercion(CoercionNode::Sym(coercion)),
        }
    }

    pub fn trans(&mut self, first: Coercion, second: Coercion) -> Coercion {
        match (self[first], self[second]) {
            (CoercionNode::Refl(_), _) => second,
            (_, CoercionNode::Refl(_)) => first,
            _ => self.intern_coercion(CoercionNode::Trans(first, second)),
        }
    }

    pub fn apply_congruence(&mut self, function: Coercion, argument: Coercion) -> Coercion {
        let node = match (self.as_refl(function), self.as_refl(argument)) {
            (Some(function), Some(argument)) => CoercionNode::Refl(self.apply(function, argument)),
            _ => CoercionNode::Apply(function, argument),
        };
        self.intern_coercion(node)
    }

    pub fn arrow_congruence(&mut self, from: Coercion, to: Coercion) -> Coercion {
        let arrow = self.refl(Type::ARROW);
        let partial = self.apply_congruence(arrow, from);
        self.apply_congruence(partial, to)
    }

    pub fn family_congruence(&mut self, family: FamilyId, arguments: &[Coercion]) -> Coercion {
        let types: Option<Vec<Type>> = arguments.iter().map(|&c| self.as_refl(c)).collect();
        let node = match types {
            Some(types) => CoercionNode::Refl(self.family(family, &types)),
            None => CoercionNode::Family(family, self.intern_coercions(arguments)),
        };
        self.intern_coercion(node)
    }

    pub fn forall_congruence(&mut self, variable: TyVar, body: Coercion) -> Coercion {
        let node = match self.as_refl(body) {
            Some(body) => CoercionNode::Refl(self.forall(&[variable], body)),
            None => CoercionNode::Forall(variable, body),
        };
        self.intern_coercion(node)
    }

    pub fn guard_congruence(&mut self, [left, right, body]: [Coercion; 3], role: Role) -> Coercion {
        let node = match [left, right, body].map(|part| self.as_refl(part)) {
            [Some(left), Some(right), Some(body)] => {
                CoercionNode::Refl(self.guard(Equation { left, right, role }, body))
            }
            _ => CoercionNode::Guard(left, right, body, role),
        };
        self.intern_coercion(node)
    }

    pub fn left(&mut self, coercion: Coercion) -> Coercion {
        match self[coercion] {
            CoercionNode::Apply(function, _) => function,
            _ => self.intern_coercion(CoercionNode::Left(coercion)),
        }
    }

    pub fn right(&mut self, coercion: Coercion) -> Coercion {
        match self[coercion] {
            CoercionNode::Apply(_, argument) => argument,
            _ => self.intern_coercion(CoercionNode::Right(coercion)),
        }
    }

    pub fn axiom(&mut self, axiom: AxiomId, arguments: &[Type]) -> Coercion {
        let arguments = self.intern_types(arguments);
        self.intern_coercion(CoercionNode::Axiom(axiom, arguments))
    }
}
