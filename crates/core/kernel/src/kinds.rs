//! The kind of a type: `Γ ⊢ τ : κ`. See Note [Scope apart from typing].

use crate::checker::Checker;
use crate::codes;
use crate::refusal::{Checked, expect_count, refuse};
use gadtc_fc::{
    AxiomId, ConstructorId, DataId, Equation, FamilyId, Kind, Kinds, Role, Substitution, Symbol,
    TyVar, Type, TypeNode, deep,
};

/// A declaration whose kinds other kinds may rest on: by its name, or by a proof in a cast.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Data(DataId),
    Family(FamilyId),
    Constructor(ConstructorId),
    Axiom(AxiomId),
}

impl Checker<'_> {
    pub fn kind(&mut self, ty: Type) -> Checked<Kind> {
        if let Some(kind) = self.memo.kinds.get(ty.index()) {
            return Ok(kind);
        }
        let kind = deep(|| self.find_kind(ty))?;
        Ok(self.memo.kinds.set(ty.index(), self.discharged(ty, kind)))
    }

    pub fn expect_kind(&mut self, ty: Type, expected: Kind) -> Checked {
        if self.memo.is_trusting {
            return Ok(());
        }
        let found = self.kind(ty)?;
        if !self.same(found, expected) {
            refuse!(KIND_MISMATCH, "expected kind {}, but {} has kind {}", expected, ty, found);
        }
        self.expect_ready(ty, found)
    }

    /// Both sides have a kind, and unless the program mixes kinds it is the same one.
    pub fn kinded_sides(&mut self, equation: Equation) -> Checked {
        match self.program.kinds {
            _ if self.memo.is_trusting => Ok(()),
            Kinds::Alike => self.one_kind(equation),
            Kinds::Mixed => self.kind(equation.left).and(self.kind(equation.right)).map(drop),
        }
    }

    pub fn one_kind(&mut self, equation: Equation) -> Checked {
        let (left, right) = (self.kind(equation.left)?, self.kind(equation.right)?);
        if !self.same(left, right) {
            refuse!(UNEQUAL_KINDS, "the sides of {} have kinds {} and {}", equation, left, right);
        }
        Ok(())
    }

    /// ```text
    /// a : κ ∈ Γ     T : κ declared     K : τ declared
    /// ---------     --------------     --------------     -----------    ----------------
    /// Γ ⊢ a : κ       Γ ⊢ T : κ          Γ ⊢ 'K : τ       Γ ⊢ 5 : Nat    Γ ⊢ "s" : Symbol
    ///
    /// family F as : κ   Γ ⊢ τs : as      Γ ⊢ σ₁ : κ₁  Γ ⊢ σ₂ : κ₂  Γ ⊢ τ : Type
    /// -----------------------------      --------------------------------------
    ///      Γ ⊢ F τs : κ[τs/as]                 Γ ⊢ {σ₁ ~ σ₂} => τ : Type
    ///
    /// Γ ⊢ τ : κ₁   Γ ⊢ γ : κ₁ ~ κ₂   Γ ⊢ κ₂ : Type
    /// --------------------------------------------
    ///              Γ ⊢ τ |> γ : κ₂
    /// ```
    fn find_kind(&mut self, ty: Type) -> Checked<Kind> {
        match self.program.store[ty] {
            TypeNode::Variable(variable) => Ok(self.program.store[variable].kind),
            // Each `forall` is opened before its body is looked at.
            TypeNode::Bound(_) => refuse!(OUT_OF_SCOPE, "a type refers to a missing `forall`"),
            TypeNode::Data(data) => {
                self.acyclic(Subject::Data(data))?;
                Ok(self.program.data_kind(data))
            }
            TypeNode::Promoted(id) => {
                self.acyclic(Subject::Constructor(id))?;
                Ok(self.constructor_type(id))
            }
            TypeNode::Apply(function, argument) => self.application_kind(function, argument),
            TypeNode::Family(id, arguments) => {
                self.acyclic(Subject::Family(id))?;
                let family = &self.program.families[id];
                let (parameters, result) = (family.parameters.clone(), family.result);
                let arguments = self.program.store[arguments].to_vec();
                let substitution = self.arguments(family.name, &parameters, &arguments)?;
                Ok(self.program.store.substitute(result, &substitution))
            }
            TypeNode::Forall(..) => {
                let level = self.level;
                let outcome = self.check_foralls(ty);
                self.level = level;
                outcome.map(|()| Type::TYPE)
            }
            TypeNode::Literal(literal) => Ok(literal.kind()),
            TypeNode::Cast(inner, coercion) => {
                let equation = self.equation_at(coercion, Role::Nominal, "a cast in a type")?;
                match self.kind(inner)? {
                    kind if self.is_waiting(inner, kind) => {
                        self.expect_cast_of_guard(inner, kind, equation)
                    }
                    _ => self.expect_kind(inner, equation.left),
                }?;
                self.expect_kind(equation.right, Type::TYPE).map(|()| equation.right)
            }
            TypeNode::Other(never, ..) => match never {},
            TypeNode::Guard(equation, body) => {
                self.kinded_sides(equation)?;
                self.expect_kind(body, Type::TYPE).map(|()| Type::TYPE)
            }
        }
    }

    /// ```text
    /// Γ ⊢ σ : κ₁ -> κ₂   Γ ⊢ τ : κ₁      Γ ⊢ σ : forall (a : κ₁). κ₂   Γ ⊢ τ : κ₁
    /// -----------------------------      ----------------------------------------
    ///         Γ ⊢ σ τ : κ₂                          Γ ⊢ σ τ : κ₂[τ/a]
    /// ```
    fn application_kind(&mut self, function: Type, argument: Type) -> Checked<Kind> {
        let kind = self.kind(function)?;
        if let TypeNode::Forall(_, parameter, result) = self.program.store.shape(kind) {
            self.expect_kind(argument, parameter)?;
            return Ok(self.instantiate(result, &[argument]));
        }
        let Some((parameter, result)) = self.program.store.as_arrow(kind) else {
            refuse!(
                TYPE_TAKES_NO_ARGUMENT,
                "{} has kind {}, so it cannot be applied to {}",
                function,
                kind,
                argument
            );
        };
        self.expect_kind(argument, parameter).map(|()| result)
    }

    /// ```text
    /// Γ ⊢ κ : Type   Γ, a : κ ⊢ τ : Type
    /// ----------------------------------
    ///    Γ ⊢ forall (a : κ). τ : Type
    /// ```
    /// The level makes each variable differ from all that are open around it. Sibling `forall`s
    /// share variables, so that what their bodies share stays shared.
    fn check_foralls(&mut self, mut ty: Type) -> Checked {
        let mut variables = Vec::new();
        while let TypeNode::Forall(name, kind, body) = self.program.store[ty] {
            let kind = self.instantiate(kind, &variables);
            self.expect_kind(kind, Type::TYPE)?;
            let store = &mut self.program.store;
            variables.push(*self.memo.openers.entry((self.level, name, kind)).or_insert_with(
                || {
                    let variable = store.fresh_type_variable(name, kind);
                    store.variable(variable)
                },
            ));
            self.level += 1;
            ty = body;
        }
        let body = self.instantiate(ty, &variables);
        self.expect_kind(body, Type::TYPE)
    }

    /// `Γ ⊢ τs : as`: each argument has its parameter's kind, with the earlier ones put in.
    pub fn arguments(
        &mut self,
        owner: Symbol,
        parameters: &[TyVar],
        arguments: &[Type],
    ) -> Checked<Substitution> {
        expect_count(owner, "arguments", parameters.len(), arguments.len())?;
        let mut substitution = Substitution::default();
        for (&parameter, &argument) in parameters.iter().zip(arguments) {
            let store = &mut self.program.store;
            let kind = store.substitute(store[parameter].kind, &substitution);
            self.expect_kind(argument, kind)?;
            substitution.insert(parameter, argument);
        }
        Ok(substitution)
    }

    /// Refuses a declaration whose kind cannot be checked without knowing that kind. Any other
    /// fault in the kind is reported once, at the declaration, and not at each use.
    pub fn acyclic(&mut self, subject: Subject) -> Checked {
        if self.memo.is_trusting || self.memo.acyclic.get(&subject) == Some(&true) {
            return Ok(());
        }
        let program = &*self.program;
        let (name, variables, mut types) = match subject {
            Subject::Data(id) => (program.data[id].name, &program.data[id].parameters, Vec::new()),
            Subject::Family(id) => {
                let family = &program.families[id];
                (family.name, &family.parameters, vec![family.result])
            }
            Subject::Axiom(id) => {
                let axiom = &program.axioms[id];
                (axiom.name, &axiom.variables, [&axiom.arguments[..], &[axiom.result]].concat())
            }
            Subject::Constructor(id) => {
                let constructor = &program.constructors[id];
                let sides = constructor.equations.iter().flat_map(|it| [it.left, it.right]);
                let fields = constructor.fields.iter().map(|field| field.ty);
                (constructor.name, &constructor.hidden, fields.chain(sides).collect())
            }
        };
        types.extend(variables.iter().map(|&variable| program.store[variable].kind));
        if let Subject::Constructor(id) = subject {
            types.push(self.program.store.data(self.program.constructors[id].data, &[]));
        }
        if self.memo.acyclic.insert(subject, false).is_some() {
            refuse!(CYCLIC_KIND, "the kind of {} rests on a kind that depends on itself", name);
        }
        for ty in types {
            match self.kind(ty) {
                Err(refusal) if refusal.code == codes::CYCLIC_KIND => return Err(refusal),
                _ => {}
            }
        }
        self.memo.acyclic.insert(subject, true);
        Ok(())
    }
}
