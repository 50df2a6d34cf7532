//! What the solver answers with: proofs of equations and dictionaries for constraints.

use crate::types::Tys;
use crate::{Description, Rigid, ScopeId, Solver, Ty, TyList};
use gadtc_fc::{AxiomId, DataId, DefinitionId, FamilyId};
use smallvec::SmallVec;

gadtc_base::handles! {
    /// A proof that two types are equal. Proofs share their parts.
    pub struct Proof;
    /// An equation that a pattern or signature brings into scope.
    pub struct Assumption;
    /// The evidence for a constraint, given or wanted.
    pub struct Dictionary;
}

/// How one type becomes another: by a proof, or `None` where they are identical, as they nearly
/// always are.
pub type Conversion = Option<Proof>;

/// One step of a proof. All but `Hole` mirror a coercion of Fc.
#[derive(Clone, Debug)]
pub enum ProofNode {
    /// The proof of a wanted equation, once it is found.
    Hole(Option<Proof>),
    Assumption(Assumption),
    Refl(Ty),
    Sym(Proof),
    Trans(Proof, Proof),
    Apply(Proof, Proof),
    Family(FamilyId, Box<[Proof]>),
    Forall(Rigid, Proof),
    Guard([Proof; 3]),
    Left(Proof),
    Right(Proof),
    Axiom(AxiomId, TyList),
    Compute(Ty, Ty),
    Unwrap(DataId, TyList),
    Phantom(Ty, Ty),
    Argument(usize, Proof),
    Kind(Proof, Ty, Ty),
}

/// How a dictionary is built.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// It is wanted and has not been found. It may be for a superclass of this instance head.
    Pending(Option<Ty>),
    /// A scope binds it.
    Parameter,
    /// Another dictionary, whose constraint equals this one's by the step.
    Cast(Dictionary, Conversion),
    /// An instance or a superclass selector, applied.
    Apply {
        function: DefinitionId,
        types: TyList,
        arguments: Box<[Premise]>,
    },
    /// An equation in a box.
    Boxed(Proof),
    Tuple(Box<[Dictionary]>),
    Component(Dictionary, usize),
    /// What the solver knows of a type, for a built-in class.
    Described(Description),
    /// For a quantified constraint: the dictionary for its head, which is found in this scope.
    Abstract(ScopeId, Dictionary),
    /// A quantified constraint, applied.
    Instance {
        general: Dictionary,
        types: TyList,
        arguments: Box<[Premise]>,
    },
}

/// The evidence for one constraint of a context.
#[derive(Clone, Copy, Debug)]
pub enum Premise {
    Proof(Proof),
    Dictionary(Dictionary),
}

impl Solver<'_> {
    /// The proof that `step` stands for, where `ty` is either of its sides.
    pub fn proof(&mut self, step: Conversion, ty: Ty) -> Proof {
        step.unwrap_or_else(|| self.proofs.push(ProofNode::Refl(ty)))
    }

    pub fn sym(&mut self, step: Conversion) -> Conversion {
        step.map(|proof| match self.proofs[proof] {
            ProofNode::Sym(inner) => inner,
            _ => self.proofs.push(ProofNode::Sym(proof)),
        })
    }

    pub fn trans(&mut self, first: Conversion, second: Conversion) -> Conversion {
        match (first, second) {
            (Some(first), Some(second)) => Some(self.proofs.push(ProofNode::Trans(first, second))),
            _ => first.or(second),
        }
    }

    /// `a ~ d` from `a ~ b`, `b ~ c` and `d ~ c`.
    pub(crate) fn join(
        &mut self,
        left: Conversion,
        middle: Conversion,
        right: Conversion,
    ) -> Conversion {
        let (front, back) = (self.trans(left, middle), self.sym(right));
        self.trans(front, back)
    }

    /// Congruence for an application, from a step and one side for each half.
    pub(crate) fn apply_steps(
        &mut self,
        function: (Conversion, Ty),
        argument: (Conversion, Ty),
    ) -> Conversion {
        function.0.or(argument.0)?;
        let parts = [function, argument].map(|(step, ty)| self.proof(step, ty));
        Some(self.proofs.push(ProofNode::Apply(parts[0], parts[1])))
    }

    /// Congruence for `head arguments`, from one step for each argument.
    pub(crate) fn spine_steps(
        &mut self,
        head: Ty,
        arguments: &[Ty],
        steps: &[Conversion],
    ) -> Conversion {
        steps.iter().find(|step| step.is_some())?;
        let mut function = (None, head);
        for (&argument, &step) in arguments.iter().zip(steps) {
            let applied = self.theory.types.apply(function.1, argument);
            function = (self.apply_steps(function, (step, argument)), applied);
        }
        function.0
    }

    /// Congruence for a guard, from a step and one side for each of its three parts.
    pub(crate) fn guard_steps(&mut self, parts: [(Conversion, Ty); 3]) -> Conversion {
        parts.iter().find(|(step, _)| step.is_some())?;
        let proofs = parts.map(|(step, ty)| self.proof(step, ty));
        Some(self.proofs.push(ProofNode::Guard(proofs)))
    }

    /// Congruence for a family, from one step for each argument.
    pub(crate) fn family_steps(
        &mut self,
        family: FamilyId,
        arguments: &Tys,
        steps: &[Conversion],
    ) -> Conversion {
        steps.iter().find(|step| step.is_some())?;
        let proofs = steps.iter().zip(arguments).map(|(&step, &ty)| self.proof(step, ty)).collect();
        Some(self.proofs.push(ProofNode::Family(family, proofs)))
    }
}

/// One step for each argument of something.
pub(crate) type Conversions = SmallVec<[Conversion; 4]>;
