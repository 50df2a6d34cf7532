//! When each instance and equation is declared.
//!
//! Note [Instances among types]
//! After `type instance K Int = Bool`, the type `'True` has kind `K Int`, and a later declaration may
//! rely on that. So an instance is declared as soon as the types that it mentions are, as in GHC.
//! Those of one family or class still keep their order, since their names in Fc depend on it. A class
//! instance goes early only once a family has stood in a kind.

use super::PendingInstance;
use super::equations::applied_name;
use crate::declarer::Declarer;
use crate::derive::Clause;
use crate::inference::global;
use gadtc_base::Map;
use gadtc_syntax::ast::{
    DataInstance, Declarations, FamilyEquation, GlobalId, Instance, InstanceBody, Type, TypeBody,
    TypeKind,
};

/// What has not been declared yet, each with how many groups of types must come before it.
struct Queue<'m, T> {
    /// The soonest is last.
    waiting: Vec<(usize, usize, &'m T)>,
}

impl<'m, T> Queue<'m, T> {
    /// `rank` gives the name that an item is about, and the earliest that it could be declared.
    fn new(
        items: impl Iterator<Item = &'m T>,
        mut rank: impl FnMut(&'m T) -> (Option<GlobalId>, usize),
    ) -> Self {
        let mut latest = Map::default();
        let entry = |(position, item)| {
            let (name, own) = rank(item);
            let shared: &mut usize = latest.entry(name).or_default();
            *shared = own.max(*shared);
            (*shared, position, item)
        };
        let mut waiting: Vec<_> = items.enumerate().map(entry).collect();
        waiting.sort_unstable_by_key(|&(rank, position, _)| std::cmp::Reverse((rank, position)));
        Self { waiting }
    }

    /// Takes those that are due after `rank` groups, in the order of the source.
    fn due(&mut self, rank: usize) -> impl Iterator<Item = &'m T> + use<'m, T> {
        let mut due = self.waiting.split_off(self.waiting.partition_point(|entry| entry.0 > rank));
        due.sort_unstable_by_key(|entry| entry.1);
        due.into_iter().map(|entry| entry.2)
    }
}

/// For each name of the module, how many groups of types it takes to declare it.
#[derive(Default)]
struct Ranks(Map<GlobalId, usize>);

impl Ranks {
    fn of<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> usize {
        let (mut pending, mut rank) = (Vec::from_iter(types), 0);
        while let Some(ty) = pending.pop() {
            if let TypeKind::Constructor(name) | TypeKind::Promoted(name) = &*ty.kind {
                rank = rank.max(self.0.get(&global(name)).copied().unwrap_or(0));
            }
            ty.each_part(|part| pending.push(part));
        }
        rank
    }

    fn of_equation(&self, equation: &FamilyEquation) -> usize {
        let kinds = equation.binders.iter().flatten().filter_map(|binder| binder.kind.as_ref());
        self.of(kinds.chain([&equation.left, &equation.right]))
    }

    fn of_data(&self, instance: &DataInstance) -> usize {
        let mut types: Vec<_> = [&instance.left]
            .into_iter()
            .chain(&instance.result)
            .chain(&instance.body.context)
            .collect();
        let mut binders: Vec<_> = instance.binders.iter().flatten().collect();
        for constructor in &instance.body.constructors {
            binders.extend(constructor.binders.iter().flatten());
            types.extend(
                constructor
                    .fields
                    .iter()
                    .map(|field| &field.ty)
                    .chain(&constructor.context)
                    .chain(&constructor.result),
            );
        }
        self.of(binders.into_iter().filter_map(|binder| binder.kind.as_ref()).chain(types))
    }
}

/// See Note [Instances among types].
pub(super) struct Schedule<'m> {
    equations: Queue<'m, FamilyEquation>,
    instances: Queue<'m, Instance>,
    pub pending: Vec<PendingInstance<'m>>,
    pub clauses: Vec<Clause<'m>>,
}

/// The class that an instance is of.
fn class_of(mut ty: &Type) -> Option<GlobalId> {
    while let TypeKind::Forall(_, body) | TypeKind::Qualified(_, body) = &*ty.kind {
        ty = body;
    }
    applied_name(ty)
}

impl<'m> Schedule<'m> {
    pub fn new(declarations: &'m Declarations) -> Self {
        let written =
            declarations.instances.iter().filter(|it| !matches!(it.body, InstanceBody::Derived(_)));
        let associated = |instance: &'m Instance| match &instance.body {
            InstanceBody::Written { equations, data, .. } => (&equations[..], &data[..]),
            InstanceBody::Derived(_) => Default::default(),
        };
        let mut ranks = Ranks::default();
        let has_any = !declarations.equations.is_empty()
            || written.clone().any(|it| !associated(it).0.is_empty());
        for (index, group) in declarations.type_groups.iter().enumerate().filter(|_| has_any) {
            for declaration in group.iter().map(|&at| &declarations.types[at]) {
                let members: Vec<_> = match &declaration.body {
                    TypeBody::Data(body) => body.constructors.iter().map(|it| &it.name).collect(),
                    TypeBody::Class(class) => {
                        class.families.iter().map(|it| &it.head.name).collect()
                    }
                    _ => Vec::new(),
                };
                ranks.0.extend(
                    members
                        .into_iter()
                        .chain([&declaration.head.name])
                        .map(|name| (global(name), index + 1)),
                );
            }
        }
        let instances = Queue::new(written, |instance| {
            if !has_any {
                return (None, usize::MAX);
            }
            let (equations, data) = associated(instance);
            let own = equations
                .iter()
                .map(|it| ranks.of_equation(it))
                .fold(ranks.of([&instance.ty]), usize::max);
            (class_of(&instance.ty), data.iter().map(|it| ranks.of_data(it)).fold(own, usize::max))
        });
        let equations = Queue::new(declarations.equations.iter(), |it| {
            (applied_name(&it.left), ranks.of_equation(it))
        });
        Self { equations, instances, pending: Vec::new(), clauses: Vec::new() }
    }
}

impl Declarer<'_, '_> {
    /// Declares what is due once `rank` groups of types have been.
    pub(super) fn declare_due(&mut self, schedule: &mut Schedule, rank: usize) {
        self.declare_due_equations(schedule, rank);
        if self.has_family_in_kind {
            self.declare_due_instances(schedule, rank);
        }
    }

    /// Declares all that is left, once every type has been.
    pub(super) fn declare_rest<'m>(
        &mut self,
        schedule: &mut Schedule<'m>,
        declarations: &'m Declarations,
    ) {
        self.declare_due_equations(schedule, usize::MAX);
        for instance in &declarations.data_instances {
            self.try_instance(|this| {
                this.check_unassociated(&instance.left)?;
                this.declare_data_instance_in(instance, None, &mut schedule.clauses)
            });
        }
        self.declare_due_instances(schedule, usize::MAX);
    }

    fn declare_due_instances(&mut self, schedule: &mut Schedule, rank: usize) {
        for instance in schedule.instances.due(rank) {
            let declared =
                self.try_instance(|this| this.declare_instance(instance, &mut schedule.clauses));
            schedule.pending.extend(declared);
        }
    }

    fn declare_due_equations(&mut self, schedule: &mut Schedule, rank: usize) {
        for equation in schedule.equations.due(rank) {
            self.try_instance(|this| {
                this.check_unassociated(&equation.left)?;
                this.declare_open_equation(equation, None)
            });
        }
    }
}
