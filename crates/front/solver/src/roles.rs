//! What the solver knows of roles and newtypes, and how it rewrites a type to its representation.

use crate::reduce::Rewritten;
use crate::{Conversion, Proof, ProofNode, ScopeId, Solver, Theory, Ty, TyConId, TyNode};
use gadtc_base::surface::GlobalId;
use gadtc_base::{Set, Symbol};
use gadtc_fc::Role;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// How many steps one type is rewritten by. A recursive newtype may have no last one.
pub(crate) const MOST_UNWRAPPINGS: usize = 200;

/// A parameter of a data type.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Parameter {
    pub name: Symbol,
    pub role: Role,
    pub cause: Option<Nominal>,
}

/// What makes a parameter nominal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Nominal {
    /// An equation of this constructor.
    Constructor(Symbol),
    /// It is an argument of this family.
    Family(Symbol),
    /// It is an argument of this class.
    Class(Symbol),
    /// The annotation of this type.
    Annotation(Symbol),
    /// In this constructor, it is the argument of a variable.
    UnknownFunction(Symbol),
    Kind,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Newtype {
    /// `None` for a data family, which unwraps only where its instance does.
    pub constructor: Option<GlobalId>,
    /// How many arguments it needs. Its field's type ends in the others.
    pub arity: usize,
    /// The field's type without those, over the arguments that it needs.
    pub body: Ty,
}

/// The constructors that are in scope in the module in hand.
#[derive(Clone, Debug, Default)]
pub struct Unwrappable {
    pub imported: Arc<Set<GlobalId>>,
    /// The module's own names are this one and all after it.
    pub first_own: Option<GlobalId>,
}

impl Unwrappable {
    pub fn has(&self, constructor: GlobalId) -> bool {
        self.first_own.is_some_and(|first| constructor >= first)
            || self.imported.contains(&constructor)
    }
}

/// An assumption that two types have one representation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Representation {
    pub left: Ty,
    pub right: Ty,
    pub proof: Proof,
    /// Whether it may be used as a rewrite from left to right.
    is_rewrite: bool,
}

impl Theory {
    pub fn role_of(&self, con: TyConId, position: usize) -> Role {
        let is_built_in = con <= TyConId::conjunction(gadtc_fc::builtin::MAX_TUPLE);
        match self.cons[con].parameters.get(position) {
            Some(parameter) => parameter.role,
            None if is_built_in && con != TyConId::EQUALITY => Role::Representational,
            None => Role::Nominal,
        }
    }
}

impl Solver<'_> {
    /// One step from `ty`, whose head is exposed, towards its representation.
    pub(crate) fn step_representation(&mut self, ty: Ty) -> Option<Rewritten> {
        let (next, step) = self.unwrap(ty).or_else(|| self.by_assumed_representation(ty))?;
        let (exposed, rest) = self.expose_head(next);
        Some((exposed, self.trans(step, rest)))
    }

    fn unwrap(&mut self, ty: Ty) -> Option<Rewritten> {
        let con = self.theory.types.head(ty)?;
        let (newtype, data) = (self.theory.cons[con].newtype?, self.theory.data_of(con)?);
        let (_, arguments) = self.theory.types.spine(ty);
        let (own, extra) = arguments.split_at_checked(newtype.arity)?;
        let types = &mut self.theory.types;
        let body = types.instantiate(newtype.body, own);
        let field = types.apply_all(body, extra);
        let proof = ProofNode::Unwrap(data, types.intern_list(&arguments));
        let is_in_scope = match newtype.constructor {
            Some(constructor) => self.theory.unwrappable.has(constructor),
            None => {
                let (instance, _) = self.rewrite(field);
                self.unwrap(instance).is_some()
            }
        };
        is_in_scope.then(|| (field, Some(self.proofs.push(proof))))
    }

    fn by_assumed_representation(&mut self, ty: Ty) -> Option<Rewritten> {
        if self.givens.representations.is_empty() {
            return None;
        }
        let direct = (0..self.givens.representations.len()).find_map(|index| {
            let given = Some(self.givens.representations[index]).filter(|it| it.is_rewrite)?;
            let step = self.compare(ty, given.left)?;
            self.compare(ty, given.right)
                .is_none()
                .then(|| (given.right, self.trans(step, Some(given.proof))))
        });
        direct.or_else(|| {
            let TyNode::Apply(function, argument) = self.theory.types.view(ty) else { return None };
            let (next, step) = gadtc_base::deep(|| self.by_assumed_representation(function))?;
            Some((
                self.theory.types.apply(next, argument),
                self.apply_steps((step, function), (None, argument)),
            ))
        })
    }

    /// A proof by one assumption, read either way.
    pub(crate) fn assumed_representation(&mut self, left: Ty, right: Ty) -> Option<Conversion> {
        (0..self.givens.representations.len()).find_map(|index| {
            let Representation { left: from, right: to, proof, .. } =
                self.givens.representations[index];
            self.by_assumption((left, right), (from, to), proof)
        })
    }

    fn representation_of(&mut self, ty: Ty) -> Rewritten {
        let mut current = self.expose_head(ty);
        for _ in 0..MOST_UNWRAPPINGS {
            let Some((next, step)) = self.step_representation(current.0) else { return current };
            current = (next, self.trans(current.1, step));
        }
        self.expose_head(ty)
    }

    /// Takes apart an assumption `Coercible left right`, as far as roles allow.
    pub(crate) fn add_representation(&mut self, scope: ScopeId, left: Ty, right: Ty, proof: Proof) {
        self.scopes[scope].has_equations = true;
        let (mut pending, mut seen) = (vec![(left, right, proof)], Set::default());
        while let Some((left, right, proof)) =
            pending.pop().filter(|_| seen.len() < MOST_UNWRAPPINGS)
        {
            let ((left, from_left), (right, from_right)) =
                (self.representation_of(left), self.representation_of(right));
            if !seen.insert((left, right)) || self.compare(left, right).is_some() {
                continue;
            }
            let (to_left, to_right) = (self.sym(from_left), self.sym(from_right));
            let step = self.join(to_left, Some(proof), to_right);
            let (proof, types) = (self.proof(step, left), &self.theory.types);
            let shared = types.head(left).filter(|&con| types.head(right) == Some(con));
            let Some(con) = shared.filter(|&con| {
                self.theory.data_of(con).is_some() && self.theory.cons[con].newtype.is_none()
            }) else {
                self.keep_representation(left, right, proof);
                continue;
            };
            for (at, (a, b)) in
                types.spine(left).1.into_iter().zip(types.spine(right).1).enumerate()
            {
                let part = self.proofs.push(ProofNode::Argument(at, proof));
                let cause = self.theory.cons[con].parameters.get(at).and_then(|it| it.cause);
                match self.theory.role_of(con, at) {
                    Role::Representational => pending.push((a, b, part)),
                    // Target text has no classes, so a reader of it may find that role laxer.
                    Role::Nominal if cause.is_some_and(|it| !matches!(it, Nominal::Class(_))) => {
                        self.add_equation(scope, a, b, part)
                    }
                    Role::Nominal | Role::Phantom => {}
                }
            }
        }
    }

    fn keep_representation(&mut self, left: Ty, right: Ty, proof: Proof) {
        let types = &self.theory.types;
        let rank = |ty| (types.constant_head(ty).is_none(), self.eagerness(ty));
        let (left, right, step) = if rank(left) >= rank(right) {
            (left, right, Some(proof))
        } else {
            (right, left, self.sym(Some(proof)))
        };
        let is_rewrite =
            self.theory.types.constant_head(left).is_none() && !self.reaches(right, left);
        let proof = self.proof(step, left);
        self.givens.representations.push(Representation { left, right, proof, is_rewrite });
    }
}
