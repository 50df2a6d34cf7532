//! The unknown values of a run; see Note [Running a match on every value].

use super::run::Run;
use crate::Constructor;
use gadtc_base::surface::GlobalId;
use gadtc_base::{Set, Span, deep};
use gadtc_fc::{Bringer, ConstructorId, DataForm};
use gadtc_solver::{Context, Ty};
use num_bigint::BigInt;
use std::sync::Arc;

gadtc_base::handles! {
    /// A value of a run.
    pub struct ValueId;
}

/// What a pattern can ask of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    Constructor(ConstructorId),
    Number(BigInt),
    Character(u32),
}

#[derive(Clone, Debug, Default)]
pub enum Knowledge {
    /// It may be undefined.
    #[default]
    Unevaluated,
    /// It is defined, and is none of these.
    Excluding(Set<Answer>),
    /// It was built by this constructor, from these types and values.
    Built(Arc<Constructor>, Vec<Ty>, Vec<ValueId>),
    Literal(Answer),
}

impl Knowledge {
    /// It is defined, and no more is known.
    pub fn evaluated() -> Self {
        Self::Excluding(Set::default())
    }

    pub fn excludes(&self, answer: &Answer) -> bool {
        matches!(self, Self::Excluding(excluded) if excluded.contains(answer))
    }
}

pub struct Value {
    pub ty: Ty,
    pub knowledge: Knowledge,
}

/// The context of a scope that only a run opens, and that no message mentions.
pub const SUPPOSED: Context =
    Context { bringer: Bringer::Annotation, span: Span::NOWHERE, extent: Span::NOWHERE };

impl Run<'_, '_, '_> {
    pub fn is_newtype(&self, constructor: &Constructor) -> bool {
        self.program.data[constructor.data].form == DataForm::Newtype
    }

    pub fn builtin(&self, constructor: ConstructorId) -> Arc<Constructor> {
        let gadtc_fc::Constructor { data, tag, .. } = self.program.constructors[constructor];
        self.data_types.constructors[&self.data_types.alternatives[&data][tag as usize]].clone()
    }

    /// The constructors that a value of type `ty` may have, if they are known.
    pub fn constructors_of(&mut self, ty: Ty) -> Option<Vec<GlobalId>> {
        let (ty, _) = self.solver.expose(ty);
        if ty == Ty::TYPE {
            return Some(Vec::new());
        }
        let data = self.data_types.behind(self.solver, ty)?;
        self.data_types.alternatives.get(&data).cloned()
    }

    pub fn unknown(&mut self, ty: Ty) -> ValueId {
        self.values.push(Value { ty, knowledge: Knowledge::Unevaluated })
    }

    /// Drops all values but the first `count`, with the expressions that stand for them.
    pub fn forget_from(&mut self, count: usize) {
        self.values.truncate(count);
        while self.terms.last().is_some_and(|(_, &(_, needed))| needed > count) {
            self.terms.pop();
        }
    }

    /// The types that the type of `value` gives to the parameters of `constructor`.
    pub fn parameters_of(&mut self, value: ValueId, constructor: &Constructor) -> Vec<Ty> {
        let (solver, ty) = (&mut *self.solver, self.values[value].ty);
        solver
            .instance_of(&constructor.parameters, &[constructor.result], &[ty])
            .unwrap_or_else(|| solver.rigids_for(&constructor.parameters, &[]))
    }

    /// What is known of `value` if `constructor` built it at `types`, from unknown fields.
    pub fn built(
        &mut self,
        value: ValueId,
        constructor: &Arc<Constructor>,
        types: Vec<Ty>,
    ) -> Knowledge {
        let passes_on = self.is_newtype(constructor)
            && !matches!(self.values[value].knowledge, Knowledge::Unevaluated);
        let fields = constructor.fields.iter().map(|field| {
            let is_evaluated = field.strict || passes_on;
            self.values.push(Value {
                ty: self.solver.theory.types.instantiate(field.ty, &types),
                knowledge: is_evaluated.then(Knowledge::evaluated).unwrap_or_default(),
            })
        });
        let fields = fields.collect();
        Knowledge::Built(constructor.clone(), types, fields)
    }

    /// Runs `work` with `value` built by `constructor`, unless that is impossible.
    pub fn supposing(
        &mut self,
        value: ValueId,
        constructor: &Arc<Constructor>,
        work: impl FnOnce(&mut Self),
    ) {
        let (mut types, count) = (self.parameters_of(value, constructor), self.values.len());
        let solver = &mut *self.solver;
        let (depth, mut is_possible) = (solver.depth(), true);
        if !constructor.is_plain() {
            let scope = solver.open(SUPPOSED);
            types = solver.bind_template(&constructor.variables, &types);
            constructor.context.iter().for_each(|&written| solver.assume(written, &types));
            solver.activate();
            is_possible = !solver.scopes[scope].is_contradictory;
        }
        if is_possible {
            let built = self.built(value, constructor, types);
            self.knowing(value, built, work);
        }
        self.forget_from(count);
        self.solver.leave_to(depth);
    }

    pub fn knowing(&mut self, value: ValueId, knowledge: Knowledge, work: impl FnOnce(&mut Self)) {
        let before = std::mem::replace(&mut self.values[value].knowledge, knowledge);
        deep(|| work(self));
        self.values[value].knowledge = before;
    }
}
