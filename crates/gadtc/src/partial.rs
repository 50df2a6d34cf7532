//! The translation of a program that has errors; see Note [Keeping going].

use crate::codes;
use gadtc_base::{Diagnostic, Map, Set, Span};
use gadtc_elaborate::{Hindrance, Omission};
use gadtc_fc::{DefinitionId, Home, Item, Program};
use gadtc_rewrite::Mentions;

/// What the errors of a program have cost.
#[derive(Default)]
pub(crate) struct Damage {
    pub omissions: Vec<Omission>,
    /// How many declarations are gone altogether.
    pub dropped: usize,
    pub abstract_types: usize,
    /// Every error, even those that wait until another is mended, in the order of their places.
    pub errors: Vec<Diagnostic>,
}

impl Damage {
    /// Makes a linked program stand on its own, and gives the line that counts what it lacks.
    pub fn mend(mut self, program: &mut Program) -> Diagnostic {
        self.errors.sort_by_key(|error| error.primary.span);
        let mut sources: Vec<_> =
            program.items.iter().map(|&it| program.origins.span(program.site(it))).collect();
        sources.sort_unstable();
        for &Omission { definition, hindrance } in &self.omissions {
            let mut source = program.origins.span(program.definitions[definition].site);
            if hindrance == Hindrance::Source {
                // The equation that could not be read may be any before the next declaration.
                let after = sources
                    .partition_point(|it| (it.file, it.start) <= (source.file, source.start));
                let next = sources.get(after).filter(|next| next.file == source.file);
                source.end = source.end.max(next.map_or(u32::MAX, |next| next.start));
            }
            let why = self.reason(source, hindrance);
            program.assume(definition, why);
        }
        self.cut_ill_formed(program);
        let dropped = self.dropped + cut_dependents(program);
        let is_assumed = |id: &DefinitionId| program.origins.left_out.contains_key(id);
        let assumed = program.own_definitions().into_iter().filter(is_assumed).count();
        let parts = [(assumed, "assumed"), (self.abstract_types, "abstract"), (dropped, "dropped")];
        let listed = parts.iter().filter(|part| part.0 > 0).map(|(n, word)| format!("{n} {word}"));
        let listed = listed.collect::<Vec<_>>().join(", ");
        let message = match parts.iter().map(|part| part.0).sum() {
            0_usize => "left out 0 declarations".to_owned(),
            1 => format!("left out 1 declaration: {listed}"),
            total => format!("left out {total} declarations: {listed}"),
        };
        Diagnostic::new(codes::LEFT_OUT, Span::NOWHERE, message)
    }

    /// The error in a definition may be in its very type, as when a derived instance is ill kinded.
    fn cut_ill_formed(&mut self, program: &mut Program) {
        let mut suspects = program.own_definitions();
        suspects.retain(|&id| {
            self.first_in(program.origins.span(program.definitions[id].site)).is_some()
        });
        suspects.retain(|&id| gadtc_kernel::check_definitions(program, &[id]).is_err());
        self.dropped += suspects.len();
        program.leave_out(&suspects.into_iter().map(Item::Definition).collect());
    }

    fn first_in(&self, source: Span) -> Option<&Diagnostic> {
        let start = Span { end: source.start, ..source };
        let first = self.errors.get(self.errors.partition_point(|it| it.primary.span < start));
        first.filter(|error| source.contains(error.primary.span))
    }

    /// It names no line, so that editing one definition changes no other's text.
    fn reason(&self, source: Span, hindrance: Hindrance) -> String {
        match (self.first_in(source), hindrance) {
            (Some(error), _) => format!("{}: {}", error.code, error.message),
            (None, Hindrance::LostName(Some(name))) => uses(name.as_str()),
            (None, Hindrance::Source | Hindrance::LostName(None)) => {
                "it uses a declaration that was left out".to_owned()
            }
            (None, Hindrance::LostInstance) => {
                "it may need an instance or an equation that was left out".to_owned()
            }
        }
    }
}

fn uses(name: &str) -> String {
    format!("it uses `{name}`, which was left out")
}

/// Assumes each definition whose body mentions what was left out, and leaves out whatever else
/// does. Gives the number of the latter.
fn cut_dependents(program: &mut Program) -> usize {
    let mut users = Map::<Item, Vec<Item>>::default();
    let mut pending = Vec::new();
    for &item in &program.items {
        // An open family does not depend on its equations.
        let used = Mentions::of(program, item).items.into_iter();
        for used in used.filter(|used| !matches!(used, Item::Axiom(_))) {
            let known = users.entry(used).or_default();
            pending
                .extend((known.is_empty() && program.home(used) == Home::LeftOut).then_some(used));
            known.push(item);
        }
    }
    let mut gone = Set::default();
    while let Some(lost) = pending.pop() {
        for user in users.remove(&lost).unwrap_or_default() {
            if let Item::Definition(definition) = user {
                if program.body(definition).is_some() {
                    program.assume(definition, uses(program.name(lost).as_str()));
                }
                if !Mentions::of(program, user).items.contains(&lost) {
                    continue;
                }
            }
            pending.extend(gone.insert(user).then_some(user));
        }
    }
    program.leave_out(&gone);
    gone.len()
}
