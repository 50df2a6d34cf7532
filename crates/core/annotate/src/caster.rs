//! Putting casts into types; see Note [Kind casts come last].

use crate::prover::{Prover, Rewrites};
use gadtc_base::OrderedMap;
use gadtc_fc::{
    CoVar, Coercion, Diagnostic, Equation, Kind, Kinds, Program, Site, Substitution, TyVar, Type,
    TypeNode, deep,
};
use gadtc_kernel::Typer;

/// How deeply the proof of one cast may need further casts.
const DEEPEST: u32 = 32;

/// A place that needs a cast which could not be made.
#[derive(Clone, Copy, Debug)]
pub struct Unproved {
    pub site: Site,
}

impl Unproved {
    pub fn diagnostic(self, program: &Program) -> Diagnostic {
        let message = "the proof that two kinds are equal here is not supported";
        Diagnostic::new(crate::codes::KIND_PROOF, program.origins.span(self.site), message)
            .note("a proof inside a type cannot go under a `forall`, or rest on itself")
    }
}

/// Each method takes a part of the program as it was, and gives it with casts. A variable whose kind
/// gains a cast is replaced by a new one.
pub(crate) struct Caster<'p> {
    pub program: &'p mut Program,
    pub typer: Typer,
    /// The innermost site around what is being worked on.
    pub site: Site,
    variables: OrderedMap<TyVar, TyVar>,
    assumptions: OrderedMap<CoVar, CoVar>,
    types: OrderedMap<Type, Type>,
    pub proofs: OrderedMap<Coercion, Coercion>,
    /// What the assumptions in scope say, if that has been worked out.
    rewrites: Option<Rewrites>,
    depth: u32,
    /// What the program needs, as far as it has been seen.
    needs: Kinds,
}

impl<'p> Caster<'p> {
    /// Runs `work`, and lets the program mix kinds if it turns out to.
    pub fn run(
        program: &'p mut Program,
        work: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Result<(), Unproved> {
        let needs = std::mem::replace(&mut program.kinds, Kinds::Mixed);
        let (typer, variables, assumptions, types, proofs) = Default::default();
        let (site, rewrites, depth) = (Site::NONE, None, 0);
        let mut caster = Self {
            program,
            typer,
            site,
            variables,
            assumptions,
            types,
            proofs,
            rewrites,
            depth,
            needs,
        };
        let outcome = work(&mut caster).ok_or(Unproved { site: caster.site });
        caster.program.kinds = caster.needs;
        outcome
    }

    /// Runs `work`, and then forgets whatever may rest on the assumptions that it bound.
    pub fn scoped(&mut self, work: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let marks =
            [self.variables.len(), self.assumptions.len(), self.types.len(), self.proofs.len()];
        work(self)?;
        if self.assumptions.len() > marks[1] {
            self.variables.truncate(marks[0]);
            self.assumptions.truncate(marks[1]);
            self.types.truncate(marks[2]);
            self.proofs.truncate(marks[3]);
            self.rewrites = None;
        }
        Some(())
    }

    pub fn variable(&mut self, variable: TyVar) -> Option<TyVar> {
        if let Some(&done) = self.variables.get(&variable) {
            return Some(done);
        }
        let (info, mut done) = (self.program.store[variable], variable);
        let kind = self.proper_type(info.kind)?;
        if kind != info.kind {
            done = self.program.store.fresh_type_variable(info.name, kind);
        }
        self.variables.extend([(variable, done), (done, done)]);
        Some(done)
    }

    pub fn variables(&mut self, variables: &mut [TyVar]) -> Option<()> {
        variables.iter_mut().try_for_each(|old| self.variable(*old).map(|new| *old = new))
    }

    /// The first time that an assumption is met is where it is bound.
    pub fn assumption(&mut self, variable: CoVar) -> Option<CoVar> {
        if let Some(&done) = self.assumptions.get(&variable) {
            return Some(done);
        }
        let (info, mut done) = (self.program.store[variable], variable);
        let equation = self.equation(info.equation)?;
        if equation != info.equation {
            done = self.program.renew_assumption(variable, equation);
        }
        self.assumptions.extend([(variable, done), (done, done)]);
        self.rewrites = None;
        Some(done)
    }

    pub fn equation(&mut self, equation: Equation) -> Option<Equation> {
        let (left, right) = (self.ty(equation.left)?, self.ty(equation.right)?);
        self.note_kinds(Equation { left, right, ..equation })
    }

    pub fn note_kinds(&mut self, equation: Equation) -> Option<Equation> {
        let (left, right) = (self.kind(equation.left)?, self.kind(equation.right)?);
        if !self.program.store.same(left, right) {
            self.needs = Kinds::Mixed;
        }
        Some(equation)
    }

    fn kind(&mut self, ty: Type) -> Option<Kind> {
        self.typer.try_kind(self.program, ty).ok()
    }

    pub fn proper_type(&mut self, ty: Type) -> Option<Type> {
        let ty = self.ty(ty)?;
        self.fit(ty, Type::TYPE)
    }

    pub fn ty(&mut self, ty: Type) -> Option<Type> {
        if let Some(&done) = self.types.get(&ty) {
            return Some(done);
        }
        let done = deep(|| self.type_node(ty))?;
        self.types.insert(ty, done);
        Some(done)
    }

    fn type_node(&mut self, ty: Type) -> Option<Type> {
        let node = match self.program.store[ty] {
            TypeNode::Cast(inner, _) => return self.ty(inner),
            TypeNode::Variable(variable) => TypeNode::Variable(self.variable(variable)?),
            TypeNode::Apply(function, argument) => {
                let parts = (self.ty(function)?, self.ty(argument)?);
                let (function, argument) = self.fit_application(parts)?;
                TypeNode::Apply(function, argument)
            }
            TypeNode::Family(family, arguments) => {
                let parameters = self.program.families[family].parameters.clone();
                let arguments =
                    self.arguments(&parameters, self.program.store[arguments].to_vec())?;
                TypeNode::Family(family, self.program.store.intern_types(&arguments))
            }
            TypeNode::Forall(..) => {
                let (mut variables, body) = self.program.store.open_foralls(ty);
                self.variables(&mut variables)?;
                let body = self.proper_type(body)?;
                return Some(self.program.store.forall(&variables, body));
            }
            TypeNode::Guard(guard, body) => {
                TypeNode::Guard(self.equation(guard)?, self.proper_type(body)?)
            }
            leaf => leaf,
        };
        Some(self.program.store.intern(node))
    }

    pub fn arguments(&mut self, parameters: &[TyVar], arguments: Vec<Type>) -> Option<Vec<Type>> {
        let arguments = arguments.into_iter().map(|ty| self.ty(ty)).collect::<Option<_>>()?;
        self.fit_all(parameters, arguments)
    }
}

/// These take types that have their casts inside, and put one more around them if need be.
impl Caster<'_> {
    pub fn fit_all(&mut self, parameters: &[TyVar], mut arguments: Vec<Type>) -> Option<Vec<Type>> {
        let mut earlier = Substitution::default();
        for (&parameter, argument) in parameters.iter().zip(&mut arguments) {
            let store = &mut self.program.store;
            let kind = store.substitute(store[parameter].kind, &earlier);
            *argument = self.fit(*argument, kind)?;
            earlier.insert(parameter, *argument);
        }
        Some(arguments)
    }

    pub fn fit_application(&mut self, (function, argument): (Type, Type)) -> Option<(Type, Type)> {
        let mut function = self.discharge(function)?;
        let mut kind = self.kind(function)?;
        let domain = |program: &Program, kind| match program.store.shape(kind) {
            TypeNode::Forall(_, domain, _) => Some(domain),
            _ => program.store.as_arrow(kind).map(|(domain, _)| domain),
        };
        if domain(self.program, kind).is_none() {
            let bare = self.program.store.without_casts(kind);
            kind = self.prover().normalise(bare).0;
            function = self.fit(function, kind)?;
        }
        Some((function, self.fit(argument, domain(self.program, kind)?)?))
    }

    pub fn fit(&mut self, ty: Type, expected: Kind) -> Option<Type> {
        if self.typer.expect_kind(self.program, ty, expected).is_ok() {
            return Some(ty);
        }
        let ty = self.discharge(ty)?;
        let kinds = Equation::nominal(self.kind(ty)?, expected);
        let proof = self.prove(kinds)?;
        self.cast(ty, proof)
    }

    /// Makes the two sides the same in each guard at the front of the kind of `ty`.
    fn discharge(&mut self, mut ty: Type) -> Option<Type> {
        while let kind = self.kind(ty)?
            && let TypeNode::Guard(guard, rest) = self.program.store.shape(kind)
            && !self.program.store.same(guard.left, guard.right)
        {
            let (proof, store) = (self.prove(guard)?, &mut self.program.store);
            let parts = [proof, store.refl(guard.right), store.refl(rest)];
            let congruence = store.guard_congruence(parts, guard.role);
            ty = self.cast(ty, congruence)?;
        }
        Some(ty)
    }

    fn cast(&mut self, ty: Type, proof: Coercion) -> Option<Type> {
        if self.program.store.as_refl(proof).is_some() {
            return Some(ty);
        }
        self.depth = Some(self.depth + 1).filter(|&depth| depth < DEEPEST)?;
        let proof = self.proof_to_proper_type(proof)?;
        (self.depth, self.needs) = (self.depth - 1, Kinds::Mixed);
        Some(self.program.store.intern(TypeNode::Cast(ty, proof)))
    }

    fn prove(&mut self, equation: Equation) -> Option<Coercion> {
        let Equation { left, right, .. } =
            equation.map(|side| self.program.store.without_casts(side));
        self.prover().prove(left, right)
    }

    fn prover(&mut self) -> Prover<'_> {
        let Self { program, typer, rewrites, assumptions, .. } = self;
        let rewrites = rewrites.get_or_insert_with(|| {
            let new = assumptions.iter().filter(|(old, new)| old == new).map(|(_, &new)| new);
            let mut rewrites = Rewrites::default();
            Prover::new(program, typer, &mut rewrites).assume(&Vec::from_iter(new));
            rewrites
        });
        Prover::new(program, typer, rewrites)
    }
}
