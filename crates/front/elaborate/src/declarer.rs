//! The one thread that adds a module's declarations to the environment and the program.
//!
//! Note [What cannot wait]
//! Most bodies have a known type and tell nothing to any other, so they are put off until the
//! environment is frozen. A function with no signature cannot be, since its type is part of the
//! environment. Under the monomorphism restriction that type may even stay open, as in `limit = 5`,
//! until some use decides it. Whatever uses such a value is checked here too, and nothing is
//! defaulted or lowered until the module ends.

use crate::body::Work;
use crate::environment::Entities;
use crate::inference::Inference;
use crate::losses::Losses;
use crate::module::Role;
use gadtc_base::{Diagnostic, Set, Span};
use gadtc_fc::{DefinitionId, Item, Program};
use gadtc_lower::typed::{Expr, Member, Variable};
use gadtc_lower::{Lowered, Lowering};
use gadtc_solver::{Obstacle, Ty};
use gadtc_syntax::ast::GlobalId;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// Inference that may also declare. `'m` is the life of the source tree.
pub struct Declarer<'a, 'm> {
    pub inference: Inference<'a>,
    pub program: &'a mut Program,
    lowered: Lowered,
    /// The module's declarations in Fc, each with its offset in the source.
    pub items: Vec<(u32, Item)>,
    /// The types that an ambiguous number may default to.
    pub defaults: Vec<Ty>,
    /// The constructors that are used as types, unless another module might use any.
    pub promoted: Option<Set<GlobalId>>,
    pub postponed: Vec<Work<'m>>,
    /// Whether something declared has a type that is still open; see Note [What cannot wait].
    pub has_open_types: bool,
    /// The definitions that have been checked here, and wait to be lowered.
    pub members: Vec<Member>,
    /// Those of them that have no signature, with the source that their types rest on.
    pub inferred: Vec<(GlobalId, Span)>,
    pub losses: Losses,
    pub sighting: Option<crate::Sighting>,
    /// The values whose types were left for their uses to decide.
    pub open_values: Set<GlobalId>,
    /// How many diagnostics there were at the last [`Self::conclude`].
    concluded: usize,
}

impl<'a> Deref for Declarer<'a, '_> {
    type Target = Inference<'a>;

    fn deref(&self) -> &Inference<'a> {
        &self.inference
    }
}

impl DerefMut for Declarer<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.inference
    }
}

impl<'a, 'm> Declarer<'a, 'm> {
    pub fn new(inference: Inference<'a>, program: &'a mut Program) -> Self {
        let (lowered, items, defaults, postponed, members, inferred) = Default::default();
        let (has_open_types, concluded) = (false, 0);
        Self {
            inference,
            program,
            lowered,
            items,
            defaults,
            promoted: None,
            postponed,
            has_open_types,
            members,
            inferred,
            losses: Losses::default(),
            sighting: None,
            open_values: Set::default(),
            concluded,
        }
    }

    pub fn entities_mut(&mut self) -> &mut Entities {
        Arc::make_mut(&mut self.inference.entities)
    }

    pub fn lowering(&mut self) -> Lowering<'_, 'a> {
        self.inference.lowering(self.program, &mut self.lowered)
    }

    /// [`Inference::under_binders`], for work that declares.
    pub fn under_binders<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.enter_binders();
        let result = work(self);
        self.leave_binders(mark);
        result
    }

    /// Runs `work` on one declaration, so that a lost name in it silences no other.
    pub fn afresh<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let start = self.progress();
        let result = work(self);
        self.judge(start);
        if std::mem::take(&mut self.uses_lost_name) {
            self.solver.abandon();
        }
        self.solver.set_aside();
        result
    }

    /// Like [`Self::afresh`], and finishes the declaration unless it must wait for later ones.
    pub fn on_its_own<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let unchecked = self.unchecked_types.as_ref().map_or(0, Vec::len);
        let result = self.afresh(work);
        let mut waiting = self.inference.unchecked_types.iter().flatten().skip(unchecked);
        self.has_open_types |= waiting.any(|(ty, ..)| !ty.is_closed());
        if !self.has_open_types {
            self.conclude();
        }
        result
    }

    /// Solves and lowers all that has been checked here, and publishes the types that were found.
    pub fn conclude(&mut self) {
        let mut failures = self.inference.finish(&self.defaults);
        // A use that was left out might have decided an open type.
        if self.has_failed && self.has_open_types {
            failures.retain(|failure| !matches!(failure.obstacle, Obstacle::Ambiguous));
        }
        if !failures.is_empty() {
            let starts = self.items.iter().map(|&(offset, _)| offset).collect();
            self.report_failures(failures, starts);
        }
        let unsolved = std::mem::take(&mut self.unsolved);
        self.blame_groups(&unsolved);
        for Member { variable, ty, value } in std::mem::take(&mut self.members) {
            if let Variable::Global(definition) = variable
                && self.can_lower(definition)
            {
                let is_users = self.module.role != Role::Library;
                let mut lowering = self.lowering();
                is_users.then(|| lowering.check_coverage(&value));
                let (ty, body) = (lowering.lower_type(ty), lowering.lower_definition(&value));
                lowering.define(definition, ty, body);
            }
        }
        self.sighting = self.take_sighting().map(|(found, _)| found).or(self.sighting.take());
        let mut found = Vec::from_iter(std::mem::take(&mut self.top_types));
        found.sort_unstable_by_key(|&(id, _)| id);
        for (id, ty) in found {
            self.open_values.extend((self.has_open_types && !ty.is_closed()).then_some(id));
            let ty = self.solver.settle(ty);
            self.entities_mut().values.entry(id).and_modify(|value| value.ty = ty);
        }
        let new = self.diagnostics[self.concluded..].iter().filter(|one| Diagnostic::is_fatal(one));
        let blamed: Vec<Span> = new.map(|error| error.primary.span).collect();
        self.has_failed |= !blamed.is_empty();
        for (id, source) in std::mem::take(&mut self.inferred) {
            if blamed.iter().chain(&unsolved).any(|&span| source.contains(span)) {
                self.entities_mut().values.remove(&id);
            }
        }
        self.concluded = self.diagnostics.len();
        self.unsigned.clear();
        self.lowered.forget_open();
        self.solver.reset();
    }

    /// Gives `definition` the type `ty`, and the body that `check` makes from the source at `span`,
    /// which uses the module's own values `uses`. See Note [What cannot wait].
    pub fn define(
        &mut self,
        (definition, ty): (DefinitionId, Ty),
        (span, uses): (Span, &'m [GlobalId]),
        check: impl Fn(&mut Inference) -> Expr + Send + Sync + 'm,
    ) {
        let is_open = |id| self.top_types.get(id).is_some_and(|ty| !ty.is_closed());
        if !ty.is_closed() || self.has_open_types && uses.iter().any(is_open) {
            self.afresh(|this| {
                let value = check(this);
                this.members.push(Member { variable: Variable::Global(definition), ty, value });
            });
            self.has_open_types = true;
        } else {
            self.program.definitions[definition].ty = self.lowering().lower_type(ty);
            self.postponed.push(Work { definition, span, uses, check: Box::new(check) });
        }
    }
}
