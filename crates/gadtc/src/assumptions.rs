//! What a program rests on that the kernel has not proved.

use crate::{Diagnostic, Error, Program, codes};
use gadtc_base::{self as base, OrderedSet, Span, deep, symbol};
use gadtc_calculi::with_tree;
use gadtc_fc::{self as fc, Body, Definition, DefinitionId, Extension, Home, Part, Term};

/// How many assumptions one message names.
const MOST_NAMED: usize = 50;

fn add_mentioned<X: Extension>(term: &Term<X>, found: &mut OrderedSet<DefinitionId>) {
    term.each_part(|part| match part {
        Part::Term(inner) => deep(|| add_mentioned(inner, found)),
        Part::Definition(&definition) => _ = found.insert(definition),
        _ => {}
    });
}

fn is_assumed<X: Extension>(definition: &Definition<X>) -> bool {
    matches!(definition.body, Body::Assumed)
}

/// The evaluator knows a primitive by its name. This one has a type that no term could have, and
/// the library's tests of type representations come down to it.
fn is_trusted<X: Extension>(definition: &Definition<X>) -> bool {
    is_assumed(definition)
        || matches!(definition.body, Body::Primitive)
            && (definition.home, definition.name) == (Home::Library, symbol!("unsafeCoerce"))
}

/// The definitions that are `wanted` among `roots` and what they mention at any remove, the nearest
/// first.
fn reached<X: Extension>(
    program: &fc::Program<X>,
    roots: Vec<DefinitionId>,
    wanted: fn(&Definition<X>) -> bool,
) -> Vec<base::Symbol> {
    if !program.definitions.iter().any(wanted) {
        return Vec::new();
    }
    let (mut found, mut done) = (OrderedSet::from_iter(roots), 0);
    while let Some(&id) = found.get_index(done) {
        program.body(id).inspect(|body| add_mentioned(body, &mut found));
        done += 1;
    }
    let found = found.into_iter().map(|id| &program.definitions[id]);
    found.filter(|it| wanted(it)).map(|definition| definition.name).collect()
}

fn listed(names: &[base::Symbol]) -> String {
    let named = names.iter().take(MOST_NAMED).map(|name| format!("`{name}`"));
    let rest = (names.len() > MOST_NAMED).then(|| format!("and {} more", names.len() - MOST_NAMED));
    let noun = if names.len() == 1 { "assumption" } else { "assumptions" };
    format!("the {noun} {}", named.chain(rest).collect::<Vec<_>>().join(", "))
}

impl Program {
    /// A note that names what the checker has taken on trust, if there is anything.
    pub fn assumptions(&self) -> Option<Diagnostic> {
        let whole = &self.whole()?.0;
        let names =
            with_tree!(whole, program => reached(program, program.own_definitions(), is_trusted));
        let message = format!("this text rests on {}", listed(&names));
        let note = base::Diagnostic::new(codes::ASSUMPTIONS, Span::NOWHERE, message);
        (!names.is_empty()).then(|| Diagnostic::placeless(note))
    }

    /// An assumption has no value, so nothing that might need one is started.
    pub(crate) fn refuse_assumptions(&self, entry: DefinitionId) -> Result<(), Error> {
        let Some(whole) = self.whole() else { return Ok(()) };
        let names = with_tree!(&whole.0, program => reached(program, vec![entry], is_assumed));
        let message = format!("this cannot be run, since it reaches {}", listed(&names));
        if names.is_empty() {
            Ok(())
        } else {
            Err(Error::placeless(codes::REACHES_ASSUMPTION, message))
        }
    }
}
