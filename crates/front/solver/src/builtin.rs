//! The classes whose instances the solver makes itself.

use crate::{Conversion, Dictionary, Evidence, Origin, Solver, Ty, TyConId, TyNode};
use gadtc_fc::TypeLiteral;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BuiltinClass {
    /// `Coercible a b`, whose dictionary holds a representational proof.
    Coercible,
    /// `a ~~ b`, whose dictionary holds a proof between types of any kinds.
    Heterogeneous,
    /// `KnownNat` or `KnownSymbol`, whose dictionary holds the literal.
    Known,
    /// It goes by these two classes for a literal.
    Typeable { nat: TyConId, symbol: TyConId },
}

/// What goes in the dictionary of a built-in class.
#[derive(Clone, Debug)]
pub enum Description {
    Literal(TypeLiteral),
    /// A constructor whose kind is this many `Type ->`, and then `Type`.
    Simple(TyConId, usize),
    /// Any other constructor, with `Typeable` for its kind arguments and last for its kind.
    General(TyConId, Box<[Dictionary]>),
    Application([Dictionary; 2]),
    /// By `KnownNat`.
    Number([Dictionary; 1]),
    /// By `KnownSymbol`.
    Text([Dictionary; 1]),
}

impl Description {
    pub fn parts(&self) -> &[Dictionary] {
        match self {
            Self::Literal(_) | Self::Simple(..) => &[],
            Self::General(_, parts) => parts,
            Self::Application(parts) => parts,
            Self::Number(parts) | Self::Text(parts) => parts,
        }
    }
}

impl Solver<'_> {
    pub fn builtin_class(&self, constraint: Ty) -> Option<BuiltinClass> {
        self.theory.class(self.theory.types.head(constraint)?)?.builtin
    }

    /// Evidence for `constraint` once it has been rewritten, with what it became and how.
    pub(crate) fn builtin_evidence(
        &mut self,
        class: BuiltinClass,
        constraint: Ty,
        origin: Origin,
        subgoal: impl Fn(&mut Self, Ty) -> Dictionary,
    ) -> Option<(Ty, Conversion, Evidence)> {
        let TyNode::Apply(front, last) = self.theory.types.view(constraint) else { return None };
        let (head, arguments) = self.theory.types.spine(constraint);
        let (ty, step) = match (class, &arguments[..]) {
            (BuiltinClass::Coercible, &[_, left, right]) => {
                self.coercible = self.theory.types.head(head);
                return Some((
                    constraint,
                    None,
                    Evidence::Boxed(self.prove_coercible(left, right, origin)),
                ));
            }
            (BuiltinClass::Heterogeneous, &[j, k, left, right]) => {
                self.prove(j, k, origin);
                return Some((constraint, None, Evidence::Boxed(self.prove(left, right, origin))));
            }
            _ => self.expose_head(last),
        };
        let description = match class {
            BuiltinClass::Typeable { nat, symbol } if !self.given_could_apply(constraint) => {
                self.describe(ty, head, [nat, symbol], subgoal)?
            }
            BuiltinClass::Known => Description::Literal(self.theory.types.as_literal(ty)?),
            _ => return None,
        };
        let step = self.apply_steps((None, front), (step, last));
        Some((self.theory.types.apply(front, ty), step, Evidence::Described(description)))
    }

    fn describe(
        &mut self,
        ty: Ty,
        typeable: Ty,
        [nat, symbol]: [TyConId; 2],
        subgoal: impl Fn(&mut Self, Ty) -> Dictionary,
    ) -> Option<Description> {
        let part = |solver: &mut Self, ty| {
            let kind = solver.kind_of(ty);
            let constraint = solver.theory.types.apply_all(typeable, &[kind, ty]);
            subgoal(solver, constraint)
        };
        let known = |solver: &mut Self, class| {
            let class = solver.theory.types.con(class);
            let constraint = solver.theory.types.apply(class, ty);
            [subgoal(solver, constraint)]
        };
        let kind = self.kind_of(ty);
        let (kind, (head, arguments)) = (self.theory.types.zonk(kind), self.theory.types.spine(ty));
        if self.theory.types.is_polymorphic(kind) {
            return None;
        }
        if let TyNode::Apply(function, argument) = self.theory.types[ty]
            && let function_kind = self.kind_of(function)
            && !self.theory.types.is_quantified(function_kind)
        {
            return Some(Description::Application([part(self, function), part(self, argument)]));
        }
        Some(match (self.theory.types[head], kind) {
            (TyNode::Con(con), _) => match self.simple_arity(kind).filter(|_| arguments.is_empty())
            {
                Some(arity) => Description::Simple(con, arity),
                None => Description::General(
                    con,
                    arguments.into_iter().chain([kind]).map(|ty| part(self, ty)).collect(),
                ),
            },
            (TyNode::Meta(_), _) => return None,
            (_, Ty::NAT) => Description::Number(known(self, nat)),
            (_, Ty::SYMBOL) => Description::Text(known(self, symbol)),
            _ => return None,
        })
    }

    fn simple_arity(&self, mut kind: Ty) -> Option<usize> {
        let mut arity = 0;
        while let Some((Ty::TYPE, rest)) = self.theory.types.as_arrow(kind) {
            (kind, arity) = (rest, arity + 1);
        }
        (kind == Ty::TYPE).then_some(arity)
    }
}
