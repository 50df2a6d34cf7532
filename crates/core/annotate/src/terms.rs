//! Putting casts into the types of terms and declarations.

use crate::caster::{Caster, Unproved};
use gadtc_fc::{
    Argument, Binder, Branch, DefinitionId, Home, PartMut, Pattern, Program, Site, Term, TermKind,
    Type, TypeNode, deep,
};
use gadtc_kernel::{Refusal, TermTypes, Typer, check_definitions, codes};
use std::sync::Arc;

/// Whether casts in types might be all that is missing.
fn lacks_casts(refusal: &Refusal) -> bool {
    [codes::KIND_MISMATCH, codes::TYPE_TAKES_NO_ARGUMENT, codes::UNEQUAL_KINDS]
        .contains(&refusal.code)
}

/// Puts casts into the types of a closed term, which must be well typed but for those.
pub fn cast_kinds(program: &mut Program, term: &mut Term) -> Result<(), Unproved> {
    let mut functions = Vec::new();
    let types = Typer::default().term_types(program, |_| None, term);
    function_types(term, &types, &mut functions);
    Caster::run(program, |caster| caster.term(term, &mut functions.into_iter()))
}

/// What the kernel says of these definitions, once they have the casts that they need. Few need any,
/// so it is asked first. New bodies go in [`Program::scratch_bodies`].
pub fn check_with_casts(
    program: &mut Program,
    ids: &[DefinitionId],
) -> Result<Vec<Refusal>, Unproved> {
    let check = |program: &mut _| check_definitions(program, ids).err().unwrap_or_default();
    let refusals = check(program);
    if !refusals.iter().any(lacks_casts) {
        return Ok(refusals);
    }
    cast_definitions(program, ids).map(|()| check(program))
}

fn cast_definitions(program: &mut Program, ids: &[DefinitionId]) -> Result<(), Unproved> {
    ids.iter().try_for_each(|&id| {
        let Some(mut body) = program.body(id).map(Arc::unwrap_or_clone) else { return Ok(()) };
        let own = program.definitions[id].site;
        cast_kinds(program, &mut body)
            .map_err(|it| if it.site == Site::NONE { Unproved { site: own } } else { it })?;
        program.scratch_bodies.insert(id, Arc::new(body));
        Ok(())
    })
}

/// Puts casts into the declarations of `home`, and into the types of its definitions.
pub fn cast_declarations(program: &mut Program, home: Home) -> Result<(), Unproved> {
    Caster::run(program, |caster| {
        caster.families(home)?;
        caster.data_types(home)?;
        caster.program.definitions.indices().try_for_each(|id| {
            let definition = &caster.program.definitions[id];
            if definition.home == home {
                caster.site = definition.site;
                caster.program.definitions[id].ty = caster.proper_type(definition.ty)?;
            }
            Some(())
        })
    })
}

/// The type of the function of each application, in the order of the text.
fn function_types<'t>(term: &'t Term, types: &TermTypes<'t>, found: &mut Vec<Type>) {
    if let TermKind::Apply(function, _) = &*term.kind {
        found.push(types.of(function));
    }
    deep(|| term.each_child(|child| function_types(child, types, found)));
}

type Functions = std::vec::IntoIter<Type>;

impl Caster<'_> {
    fn families(&mut self, home: Home) -> Option<()> {
        for id in self.program.families.indices() {
            if self.program.families[id].home == home {
                let mut family = self.program.families[id].clone();
                self.site = family.site;
                self.variables(&mut family.parameters)?;
                family.result = self.proper_type(family.result)?;
                self.program.families[id] = family;
            }
        }
        for id in self.program.axioms.indices() {
            if self.program.axioms[id].home == home {
                let mut axiom = self.program.axioms[id].clone();
                self.site = axiom.site;
                self.variables(&mut axiom.variables)?;
                let parameters = self.program.families[axiom.family].parameters.clone();
                axiom.arguments = self.arguments(&parameters, axiom.arguments)?;
                let left = self.program.store.family(axiom.family, &axiom.arguments);
                let (kind, result) =
                    (self.typer.try_kind(self.program, left).ok()?, self.ty(axiom.result)?);
                axiom.result = self.fit(result, kind)?;
                self.program.axioms[id] = axiom;
            }
        }
        Some(())
    }

    fn data_types(&mut self, home: Home) -> Option<()> {
        for id in self.program.data.indices() {
            if self.program.data[id].home != home {
                continue;
            }
            let mut data = self.program.data[id].clone();
            self.site = data.site;
            self.variables(&mut data.parameters)?;
            for &id in &data.constructors {
                let mut constructor = self.program.constructors[id].clone();
                self.site = constructor.site;
                self.variables(&mut constructor.hidden)?;
                for equation in &mut constructor.equations {
                    *equation = self.equation(*equation)?;
                }
                for field in &mut constructor.fields {
                    field.ty = self.proper_type(field.ty)?;
                }
                self.program.constructors[id] = constructor;
            }
            self.program.data[id] = data;
        }
        Some(())
    }

    fn term(&mut self, term: &mut Term, functions: &mut Functions) -> Option<()> {
        let outer = self.site;
        self.site = if term.site == Site::NONE { outer } else { term.site };
        deep(|| self.term_node(term, functions))?;
        self.site = outer;
        Some(())
    }

    fn term_node(&mut self, term: &mut Term, functions: &mut Functions) -> Option<()> {
        match &mut *term.kind {
            TermKind::Lambda(binders, body) => self.scoped(|this| {
                for binder in binders {
                    match binder {
                        Binder::Type(variable) => *variable = this.variable(*variable)?,
                        Binder::Proof(variable) => *variable = this.assumption(*variable)?,
                        Binder::Value(_, ty) => *ty = this.proper_type(*ty)?,
                    }
                }
                this.term(body, functions)
            }),
            TermKind::Apply(function, arguments) => {
                let ty = functions.next()?;
                self.term(function, functions)?;
                arguments
                    .iter_mut()
                    .try_fold(ty, |ty, it| self.argument(ty, it, functions))
                    .map(drop)
            }
            TermKind::Case(case) => {
                self.term(&mut case.scrutinee, functions)?;
                case.result = self.proper_type(case.result)?;
                for branch in &mut case.branches {
                    self.scoped(|this| this.branch(branch, functions))?;
                }
                case.default.iter_mut().try_for_each(|default| self.term(default, functions))
            }
            _ => {
                let mut outcome = Some(());
                term.each_part_mut(|part| {
                    outcome = outcome.and_then(|()| match part {
                        PartMut::Term(child) => self.term(child, functions),
                        PartMut::Type(ty) => self.proper_type(*ty).map(|new| *ty = new),
                        PartMut::Coercion(proof) => {
                            self.proof_to_proper_type(*proof).map(|new| *proof = new)
                        }
                        _ => Some(()),
                    })
                });
                outcome
            }
        }
    }

    /// Works on the next argument of a function of type `ty`, and gives the type that is left.
    fn argument(
        &mut self,
        ty: Type,
        argument: &mut Argument,
        functions: &mut Functions,
    ) -> Option<Type> {
        match (argument, self.program.store.shape(ty)) {
            (Argument::Type(given), TypeNode::Forall(_, kind, body)) => {
                let rest = self.program.store.instantiate(body, &[*given]);
                let (inner, kind) = (self.ty(*given)?, self.ty(kind)?);
                *given = self.fit(inner, kind)?;
                Some(rest)
            }
            (Argument::Proof(proof, _), TypeNode::Guard(_, rest)) => {
                *proof = self.proof(*proof)?;
                Some(rest)
            }
            (Argument::Value(value), _) => {
                self.term(value, functions)?;
                Some(self.program.store.as_arrow(ty)?.1)
            }
            _ => None,
        }
    }

    fn branch(&mut self, branch: &mut Branch, functions: &mut Functions) -> Option<()> {
        if let Pattern::Constructor { hidden, proofs, fields, .. } = &mut branch.pattern {
            self.variables(hidden)?;
            for proof in proofs {
                *proof = self.assumption(*proof)?;
            }
            for (_, ty) in fields {
                *ty = self.proper_type(*ty)?;
            }
        }
        self.term(&mut branch.body, functions)
    }
}
