//! Which declarations a view has, and how much of each.

use super::{Layer, Reading, abridge::holds_proof};
use crate::codes;
use gadtc_base::Diagnostic;
use gadtc_calculi::{Calculus, View};
use gadtc_fc::{
    ClassPart, DataForm, DataId, DefinitionId, Item, Program, Set, Span, Symbol, TermKind, TypeNode,
};

/// No suggestion is looked for if a name is longer than this.
const LONGEST_COMPARED: usize = 100;

/// One declaration of a view. Without dictionaries, a class has only what its source says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Whole(Item),
    /// The head of a class.
    Class(DataId),
    /// The type of a method.
    Method(DefinitionId),
    /// The type of an instance's dictionary.
    Instance(DefinitionId),
}

impl Reading {
    /// What to show for these names, or of the whole program if there are none.
    pub(super) fn entries(
        &self,
        program: &Program<impl View>,
        calculus: Calculus,
        names: &[String],
    ) -> Result<Vec<Entry>, Vec<Diagnostic>> {
        let (mut named, mut errors) = (Set::default(), Vec::new());
        for name in names {
            let found = find(program, name);
            errors.extend(found.is_empty().then(|| unknown(program, name)));
            named.extend(found);
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let is_erased = calculus == Calculus::Erased;
        let entry = |&item: &Item| match self.entry(program, item) {
            _ if is_erased && !outlives_erasure(program, item) => None,
            found if named.contains(&item) => {
                found.filter(|_| !is_erased).or(Some(Entry::Whole(item)))
            }
            _ if !names.is_empty() || self.is_left_out(program, item) => None,
            found => found.filter(|found| !is_erased || matches!(found, Entry::Whole(_))),
        };
        Ok(program.items.iter().filter_map(entry).collect())
    }

    fn is_left_out(&self, program: &Program<impl View>, item: Item) -> bool {
        let site = program.site(item);
        let place = program.origins.span(site);
        let is_derived = self.hides(Layer::Derived) && program.origins.derived.contains(&place);
        let is_imported =
            self.hides(Layer::Library) && place != Span::NOWHERE && place.file > self.file;
        self.hides_site(program, site)
            || is_derived && only_converts(program, item)
            || (is_derived || is_imported) && !has_proof(program, item)
    }

    /// `None` for what only serves to build dictionaries and take them apart.
    fn entry(&self, program: &Program<impl View>, item: Item) -> Option<Entry> {
        let (site, dictionaries) = (program.site(item), &self.dictionaries);
        Some(match item {
            _ if !self.hides(Layer::Dictionaries) => Entry::Whole(item),
            Item::Data(id) if dictionaries.is_class(id) => Entry::Class(id),
            Item::Definition(id) if program.body(id).is_some() && !has_proof(program, item) => {
                let (store, mut ty) = (&program.store, program.definitions[id].ty);
                if dictionaries.is_place_of_class(program.origins.span(site)) {
                    return None;
                }
                if dictionaries.is_type(program, ty) {
                    return Some(Entry::Instance(id));
                }
                while let TypeNode::Forall(_, _, body) = store[ty] {
                    ty = body;
                }
                // After a pass that does away with functions, a selector is code like any other.
                let selects = program.origins.class_parts.get(&site) == Some(&ClassPart::Selector)
                    && store
                        .as_arrow(ty)
                        .is_some_and(|(from, _)| dictionaries.is_type(program, from));
                if selects { Entry::Method(id) } else { Entry::Whole(item) }
            }
            _ => Entry::Whole(item),
        })
    }
}

fn has_proof(program: &Program<impl View>, item: Item) -> bool {
    let Item::Definition(id) = item else { return false };
    program.body(id).is_some_and(|body| holds_proof(program, &body))
}

/// Whether the definition is one cast of code that has none, as a method that a newtype derives is.
fn only_converts(program: &Program<impl View>, item: Item) -> bool {
    let Item::Definition(id) = item else { return false };
    let Some(body) = program.body(id) else { return false };
    let mut term = &*body;
    while let TermKind::Lambda(_, inner) = &*term.kind {
        term = inner;
    }
    matches!(&*term.kind, TermKind::Cast(inner, _) if !holds_proof(program, inner))
}

fn outlives_erasure<X: View>(program: &Program<X>, item: Item) -> bool {
    match item {
        Item::Definition(_) => true,
        Item::Data(id) => {
            let data = &program.data[id];
            data.form == DataForm::Data
                && !data.constructors.is_empty()
                && X::declaration(program, item).is_none()
        }
        Item::Family(_) | Item::Axiom(_) => false,
    }
}

/// An operator without its parentheses, or any other name as it is.
fn bare(name: &str) -> &str {
    let inside = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|inside| !inside.contains(['(', ')'])).unwrap_or(name)
}

/// What an item can be asked for by: its name and its constructors', in Fc and in the source.
fn names_of(program: &Program<impl View>, item: Item) -> impl Iterator<Item = &'static str> {
    let constructors =
        if let Item::Data(id) = item { &program.data[id].constructors[..] } else { &[] };
    let constructors = constructors.iter().map(|&id| &program.constructors[id]);
    let declared = constructors.map(|it| (it.name, it.site));
    declared.chain([(program.name(item), program.site(item))]).flat_map(|(name, site)| {
        let written = program.origins.source_names.get(&site).map(|written| written.text);
        written.into_iter().chain([name]).map(|name: Symbol| bare(name.as_str()))
    })
}

/// The items of this name, with what belongs to them: a family's axioms, an instance's methods, a
/// method's code in each instance, and what a pass has lifted out of a definition.
fn find(program: &Program<impl View>, name: &str) -> Vec<Item> {
    let mut found = program.items.clone();
    found.retain(|&item| names_of(program, item).any(|own| own == bare(name)));
    let belongs = |part: Item, whole: Item| match (part, whole) {
        (Item::Axiom(axiom), Item::Family(family)) => program.axioms[axiom].family == family,
        (Item::Definition(_), Item::Definition(_)) => {
            let (own, other) = (program.name(part).as_str(), program.name(whole).as_str());
            let is_method = program.origins.class_parts.contains_key(&program.site(whole));
            own.strip_prefix(other).is_some_and(|rest| rest.starts_with('.'))
                || is_method && own.strip_suffix(other).is_some_and(|rest| rest.ends_with('.'))
        }
        _ => false,
    };
    let mut parts = program.items.clone();
    parts.retain(|&part| found.iter().any(|&whole| belongs(part, whole)));
    [found, parts].concat()
}

fn unknown(program: &Program<impl View>, name: &str) -> Diagnostic {
    let message = format!("the translation has no declaration named `{name}`");
    let error = Diagnostic::new(codes::UNKNOWN_DECLARATION, Span::NOWHERE, message);
    let (name, length) = (bare(name), name.chars().count());
    let distance = |other: &str| {
        if other.eq_ignore_ascii_case(name) { 0 } else { strsim::osa_distance(name, other) }
    };
    let candidates = program.items.iter().flat_map(|&item| names_of(program, item));
    let scored = candidates.filter(|_| length <= LONGEST_COMPARED).map(|it| (distance(it), it));
    match scored
        .filter(|&(distance, _)| distance < length && distance <= (length / 3).clamp(1, 3))
        .min()
    {
        Some((_, nearest)) => error.help(format!("did you mean `{nearest}`?")),
        None => error.note("a type synonym has none, and nor has a type with an error"),
    }
}
