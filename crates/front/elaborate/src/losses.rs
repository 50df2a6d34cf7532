//! What an error costs, when the rest of the program is still to be translated.
//!
//! Note [Keeping going]
//! Each definition is lowered unless it has an error itself, uses a lost name, or has a constraint
//! that was not solved. One that is not lowered but has a type is an [`Omission`], which the driver
//! makes an assumption. What a failed declaration had added to the program, and each definition
//! without a type, is left out. What mentions those in turn is for the driver to find, since most
//! bodies are lowered later.

use crate::declarer::Declarer;
use crate::infer::names_of;
use crate::inference::{Inference, global};
use gadtc_base::{Diagnostic, Map, Set, Span, Symbol};
use gadtc_fc::{Body, DefinitionId, Item};
use gadtc_lower::typed::{Expr, Variable};
use gadtc_syntax::ast::{BindingKind, Declarations, GlobalId};

/// What becomes of the rest of a program that has an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AfterError {
    /// It is checked, but not translated.
    #[default]
    Check,
    /// See Note [Keeping going].
    Translate,
}

/// Why a definition has no body, if no error inside it says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hindrance {
    /// Its equations were left out, for an error in them.
    Source,
    /// It uses something that was left out, perhaps by this name.
    LostName(Option<Symbol>),
    /// It has a constraint that an instance or an equation that was left out might have solved.
    LostInstance,
}

/// A definition that has a type and no body.
#[derive(Clone, Copy, Debug)]
pub struct Omission {
    pub definition: DefinitionId,
    pub hindrance: Hindrance,
}

/// What one module has lost so far.
#[derive(Default)]
pub struct Losses {
    items: Set<Item>,
    /// The definitions that were checked as they were declared, and cannot be lowered.
    broken: Map<DefinitionId, Hindrance>,
    /// Those that wait to be lowered, in the groups that were checked together.
    groups: Vec<Vec<DefinitionId>>,
    /// All before this has been judged, perhaps as a part of the declaration in hand.
    judged: Progress,
    pub instances: usize,
}

/// How many items, members and diagnostics a module has.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    items: usize,
    members: usize,
    diagnostics: usize,
}

impl Inference<'_> {
    /// The check of [`LeftOut`](gadtc_syntax::ast::ExpressionKind::LeftOut).
    pub fn meet_left_out_source(&mut self) -> Expr {
        self.meet_lost_name();
        self.hindrance = Some(Hindrance::Source);
        Expr::Error
    }

    /// Whether a definition that has no fault of its own is to be lowered.
    pub fn is_translating(&self) -> bool {
        !self.has_failed || self.module.after_error == AfterError::Translate
    }

    /// Why the definition in hand is not lowered. It `uses` these values.
    pub fn take_hindrance(&mut self, uses: &[GlobalId]) -> Hindrance {
        let is_lost = |&&id: &&GlobalId| {
            self.value(id).is_none() && !self.entities.data_types.constructors.contains_key(&id)
        };
        let name = uses.iter().find(is_lost).map(|&id| self.names[id].text);
        self.hindrance.take().unwrap_or(match self.uses_lost_name {
            true => Hindrance::LostName(name),
            false => Hindrance::LostInstance,
        })
    }
}

impl Declarer<'_, '_> {
    pub fn progress(&self) -> Progress {
        let (items, members) = (self.items.len(), self.members.len());
        Progress { items, members, diagnostics: self.diagnostics.len() }
    }

    /// Notes the fate of what one declaration has added since `start`.
    pub fn judge(&mut self, start: Progress) {
        let now = self.progress();
        let judged = std::mem::replace(&mut self.losses.judged, now);
        let said =
            &self.diagnostics[start.diagnostics.max(judged.diagnostics).min(now.diagnostics)..];
        let has_failed = self.uses_lost_name || said.iter().any(Diagnostic::is_fatal);
        let members =
            self.members.iter().skip(start.members).filter_map(|member| match member.variable {
                Variable::Global(definition) => Some(definition),
                _ => None,
            });
        let members: Vec<_> = members.collect();
        if has_failed {
            let hindrance = self.take_hindrance(&[]);
            self.losses.broken.extend(members.iter().map(|&member| (member, hindrance)));
            let added = &self.items[start.items.max(judged.items)..];
            self.losses.items.extend(added.iter().map(|&(_, item)| item));
        } else if !members.is_empty() {
            self.losses.groups.push(members);
        }
    }

    /// Breaks each waiting group that has a constraint at one of the places `unsolved`. One that is
    /// in no group might be any's.
    pub fn blame_groups(&mut self, unsolved: &[Span]) {
        let groups = std::mem::take(&mut self.losses.groups);
        if unsolved.is_empty() || !self.is_translating() {
            return;
        }
        let holds = |group: &[DefinitionId], place: Span| {
            let source = |&id| self.program.origins.span(self.program.site(Item::Definition(id)));
            group.iter().map(source).any(|source| source.contains(place))
        };
        let is_stray = unsolved.iter().any(|&place| !groups.iter().any(|it| holds(it, place)));
        let blamed =
            groups.iter().filter(|it| is_stray || unsolved.iter().any(|&at| holds(it, at)));
        let blamed: Vec<_> = blamed.flatten().map(|&id| (id, Hindrance::LostInstance)).collect();
        self.losses.broken.extend(blamed);
    }

    /// Leaves out the declarations whose source holds `place`, and tells whether there are any.
    pub fn leave_out_around(&mut self, place: Span) -> bool {
        let program = &mut *self.program;
        let holds = |&item: &Item| program.origins.span(program.site(item)).contains(place);
        let lost: Set<_> = program.items.iter().copied().filter(holds).collect();
        program.leave_out(&lost);
        self.postponed.retain(|work| !lost.contains(&Item::Definition(work.definition)));
        !lost.is_empty()
    }

    pub fn can_lower(&self, definition: DefinitionId) -> bool {
        self.is_translating() && !self.losses.broken.contains_key(&definition)
    }

    /// Ends a module that has errors. Gives its omissions other than the bodies that are yet to be
    /// checked, and the number of its declarations that are gone.
    pub fn cut_losses(&mut self, declarations: &Declarations) -> (Vec<Omission>, usize) {
        let waiting: Set<_> = self.postponed.iter().map(|work| work.definition).collect();
        let values = self.entities.values.values().filter(|value| value.ty.is_closed());
        let types: Map<_, _> = values.map(|value| (value.definition, value.ty)).collect();
        let (mut lost, mut omissions) = (std::mem::take(&mut self.losses.items), Vec::new());
        for (_, item) in self.items.clone() {
            let Item::Definition(definition) = item else { continue };
            let has_body = !matches!(self.program.definitions[definition].body, Body::Primitive);
            if has_body || waiting.contains(&definition) || lost.contains(&item) {
                continue;
            }
            let Some(&ty) = types.get(&definition) else {
                lost.insert(item);
                continue;
            };
            self.program.definitions[definition].ty = self.lowering().lower_type(ty);
            let hindrance = self.losses.broken.get(&definition).copied();
            omissions
                .push(Omission { definition, hindrance: hindrance.unwrap_or(Hindrance::Source) });
        }
        self.program.leave_out(&lost);
        self.postponed.retain(|work| !lost.contains(&Item::Definition(work.definition)));

        let types = declarations.types.iter().map(|declaration| global(&declaration.head.name));
        let types = types.filter(|id| !self.entities.types.contains_key(id));
        let bindings = declarations.values.bindings.iter().filter(|binding| match &binding.kind {
            BindingKind::Synonym(synonym) => {
                !self.entities.data_types.constructors.contains_key(&global(&synonym.name))
            }
            _ => names_of(binding).iter().any(|name| self.value(global(name)).is_none()),
        });
        (omissions, declarations.dropped + self.losses.instances + types.count() + bindings.count())
    }
}
