//! The state that is shared while a file, and one definition of it, is explained.

use crate::files::Files;
use crate::names::Names;
use crate::reach::Reach;
use crate::report::{OriginId, ProofId, Report, Shown, Sides, VariableId};
use crate::survey::Survey;
use crate::types::{Runs, Writer};
use gadtc_base::{Map, Span};
use gadtc_fc::{AxiomId, CoVar, Coercion, DataId, DefinitionId, Equation, Program, TyVar, Type};
use gadtc_kernel::{TermTypes, Typer};

pub struct Explainer<'a> {
    pub program: Program,
    pub typer: Typer,
    pub files: Files<'a>,
    pub reach: Reach,
    /// How types are written, if the source is ML.
    pub ml: Option<&'a gadtc_ml::Notation>,
    pub runs: Runs,
    pub axioms: Map<AxiomId, OriginId>,
    pub newtypes: Map<DataId, OriginId>,
    pub report: Report,
}

/// How a proof's graph stands in its definition.
#[derive(Clone, Copy)]
pub struct Usage {
    pub is_shared: bool,
    /// Whether it has a variable or an assumption, and so may read otherwise in another clause.
    pub is_local: bool,
}

pub struct Definition<'a, 't> {
    pub file: &'t mut Explainer<'a>,
    pub id: DefinitionId,
    pub span: Span,
    pub survey: &'t Survey<'t>,
    pub types: TermTypes<'t>,
    pub names: Names,
    /// The place being explained, which decides among the clauses that share a branch; see
    /// Note [One branch for several clauses].
    pub offset: u32,
    /// Where the patterns of such clauses start. Between two of these, a proof reads the same.
    pub turns: Vec<u32>,
    pub usages: Map<Coercion, Usage>,
    pub proofs: Map<(Coercion, Option<usize>), ProofId>,
    pub origins: Map<(CoVar, Span), OriginId>,
    pub variables: Map<(TyVar, Span), VariableId>,
}

impl Definition<'_, '_> {
    /// Of things in source order, the one in the clause being explained.
    pub fn in_this_clause<T: Copy>(&self, all: &[T], span: impl Fn(&T) -> Span) -> T {
        all[all.partition_point(|one| span(one).start <= self.offset).saturating_sub(1)]
    }

    /// Adds to `variables` those of `ty` that need an introduction.
    pub fn show(&mut self, ty: Type, variables: &mut Vec<VariableId>) -> Shown {
        let (mut seen, Explainer { program, runs, ml, .. }) = (Vec::new(), &mut *self.file);
        let ty = program.store.without_casts(ty);
        let text = match ml {
            Some(notation) => notation.show(program, ty, &mut |variable| {
                seen.push(variable);
                self.names.of(variable).to_owned()
            }),
            None => Writer::new(program, &mut self.names, runs, &mut seen).write(ty),
        };
        for variable in seen.into_iter().filter_map(|variable| self.variable(variable)) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        Shown { text, identity: self.file.program.store.nameless(ty) }
    }

    pub fn sides(&mut self, equation: Equation, variables: &mut Vec<VariableId>) -> Sides {
        let [left, right] = [equation.left, equation.right].map(|ty| self.show(ty, variables));
        Sides { left, right, role: equation.role }
    }

    pub fn equation(&mut self, coercion: Coercion) -> Equation {
        self.file.typer.equation(&mut self.file.program, coercion)
    }
}
