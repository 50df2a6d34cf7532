//! The unknown values of a run, and whether real ones exist; see Note [Running a match on every
//! value].

use super::run::Run;
use crate::environment::Constructor;
use gadtc_base::{Set, Span, deep};
use gadtc_fc::{Bringer, ConstructorId, DataForm};
use gadtc_solver::{Context, Ty};
use num_bigint::BigInt;
use std::sync::Arc;

gadtc_base::handles! {
    /// A value of a run.
    pub struct ValueId;
}

/// How many levels of strict fields are searched for one that can hold nothing.
const STRICT_DEPTH: u32 = 3;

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

pub struct Value {
    pub ty: Ty,
    pub knowledge: Knowledge,
}

impl Run<'_, '_> {
    pub fn is_newtype(&self, constructor: &Constructor) -> bool {
        self.elaborator.program.data[constructor.data].form == DataForm::Newtype
    }

    /// Runs `work` with `value` built by `constructor`, unless that is impossible.
    pub fn supposing(
        &mut self,
        value: ValueId,
        constructor: &Arc<Constructor>,
        work: impl FnOnce(&mut Self),
    ) {
        let (solver, count) = (&mut self.elaborator.solver, self.values.len());
        let parameters = solver.instance_of(
            &constructor.parameters,
            &[constructor.result],
            &[self.values[value].ty],
        );
        let (depth, mut types) = (
            solver.depth(),
            parameters.unwrap_or_else(|| solver.rigids_for(&constructor.parameters, &[])),
        );
        let mut is_possible = true;
        if !constructor.is_plain() {
            let scope = solver.open(Context {
                bringer: Bringer::Pattern(constructor.name),
                span: Span::NOWHERE,
                extent: Span::NOWHERE,
            });
            types = solver.bind_template(&constructor.variables, &types);
            constructor.context.iter().for_each(|&written| solver.assume(written, &types));
            solver.activate();
            is_possible = !solver.scopes[scope].is_contradictory;
        }
        if is_possible {
            let passes_on = self.is_newtype(constructor)
                && !matches!(self.values[value].knowledge, Knowledge::Unevaluated);
            let fields = constructor.fields.iter().map(|field| {
                let knowledge = if field.strict || passes_on {
                    Knowledge::Excluding(Set::default())
                } else {
                    Knowledge::Unevaluated
                };
                self.values.push(Value {
                    ty: self.elaborator.types().instantiate(field.ty, &types),
                    knowledge,
                })
            });
            let fields = fields.collect();
            self.knowing(value, Knowledge::Built(constructor.clone(), types, fields), work);
        }
        self.values.truncate(count);
        self.elaborator.solver.leave_to(depth);
    }

    pub fn knowing(&mut self, value: ValueId, knowledge: Knowledge, work: impl FnOnce(&mut Self)) {
        let before = std::mem::replace(&mut self.values[value].knowledge, knowledge);
        deep(|| work(self));
        self.values[value].knowledge = before;
    }

    /// The constructors that a value of type `ty` may have, if they are known.
    fn constructors_of(&mut self, ty: Ty) -> Option<Vec<gadtc_syntax::ast::GlobalId>> {
        let (ty, _) = self.elaborator.solver.expose(ty);
        let data = self.elaborator.data_behind(ty)?;
        self.elaborator.entities.alternatives.get(&data).cloned()
    }

    /// Calls `found` with real values that fit what is known, until it answers that it has had
    /// enough. Says whether it did.
    pub fn each_instance(&mut self, found: &mut dyn FnMut(&mut Self) -> bool) -> bool {
        self.instances_from(ValueId::new(0), self.values.next_idx(), 0, found)
    }

    /// The values from `boundary` on are the fields of those chosen in this round.
    fn instances_from(
        &mut self,
        first: ValueId,
        boundary: ValueId,
        round: u32,
        found: &mut dyn FnMut(&mut Self) -> bool,
    ) -> bool {
        for value in (first.index()..boundary.index()).map(ValueId::new) {
            let Knowledge::Excluding(_) = self.values[value].knowledge else { continue };
            let Some(candidates) = self.constructors_of(self.values[value].ty) else { continue };
            return candidates.into_iter().any(|id| {
                let Some(constructor) = self.elaborator.constructor(id) else { return false };
                let answer = Answer::Constructor(constructor.fc);
                let mut has_had_enough = !self.spend();
                if !has_had_enough && !matches!(&self.values[value].knowledge, Knowledge::Excluding(set) if set.contains(&answer)) {
                    self.supposing(value, &constructor, |run| has_had_enough = run.instances_from(value + 1, boundary, round, found));
                }
                has_had_enough
            });
        }
        if boundary == self.values.next_idx() || round == STRICT_DEPTH {
            return found(self);
        }
        // What is inside a strict field need only exist; it is not worth an example of its own.
        self.instances_from(boundary, self.values.next_idx(), round + 1, &mut |_| true)
            && found(self)
    }
}
