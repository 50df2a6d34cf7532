//! A program that is checked and printed in pieces, on as many threads as there are cores.
//!
//! A piece is a run of neighbouring declarations. It reads the frozen program, and has a scratch
//! store for the types and proofs of its own bodies; see Note [Frozen and scratch]. Where the pieces
//! end depends on the source alone, and no text depends even on that.

use crate::Options;
use crate::targets::{as_bugs, explain_refusals};
use gadtc_base::{Diagnostic, Map, parallel_map};
use gadtc_elaborate::{AfterError, Body, Environment, Verdict, Work};
use gadtc_fc::{DefinitionId, Frozen, Home, Item, Program};
use gadtc_resolve::Names;
use gadtc_simplify::Simplifier;
use gadtc_text::{TermPrinter, Version};
use std::ops::Range;
use std::sync::{Arc, LazyLock};

/// About how many bytes of source a piece has. Neighbours mostly use the same types, so a piece
/// spares them the work of storing and checking those again.
const PIECE_BYTES: usize = 8_000;
/// What a declaration counts for beyond the source of its body.
const DECLARATION_BYTES: usize = 64;

struct Piece {
    /// Positions in the program's items.
    items: Range<usize>,
    scratch: Program,
    /// Its text and the version that this needs, if it has been printed already.
    printed: Option<(String, Version)>,
}

pub(crate) struct Pieces {
    pub frozen: Frozen,
    pieces: Vec<Piece>,
}

/// What came of checking the pieces.
pub(crate) struct Checked<'b> {
    pub pieces: Pieces,
    /// Each body that was checked, and how it fared.
    pub verdicts: Vec<(&'b Work<'b>, Verdict)>,
    /// What the kernel had against them, which can only be a bug, and the casts that were not found.
    pub refusals: Vec<Diagnostic>,
    /// The definitions whose kind casts could not be found, which `refusals` tells of too.
    pub uncast: Vec<DefinitionId>,
}

fn definitions(items: &[Item]) -> impl Iterator<Item = DefinitionId> {
    items.iter().filter_map(|item| if let Item::Definition(id) = *item { Some(id) } else { None })
}

fn cut(items: &[Item], bodies: &Map<DefinitionId, &Body>) -> Vec<Range<usize>> {
    let (mut pieces, mut start, mut bytes) = (Vec::new(), 0, 0);
    for end in 1..=items.len() {
        let body = definitions(&items[end - 1..end]).find_map(|id| bodies.get(&id));
        bytes += DECLARATION_BYTES + body.map_or(0, |body| body.work.span.range().len());
        if bytes >= PIECE_BYTES || end == items.len() {
            pieces.push(start..end);
            (start, bytes) = (end, 0);
        }
    }
    pieces
}

impl Pieces {
    /// Takes each of `bodies` from inference through the kernel. The kernel is left out unless
    /// `is_whole`: the declarations have no error, and no body is missing.
    pub fn check<'b>(
        program: Program,
        (names, environment): (&Names, &Environment),
        bodies: &[&'b Body<'b>],
        is_whole: bool,
        options: &Options,
    ) -> Checked<'b> {
        let (frozen, after_error) = (Frozen::new(program), options.after_error);
        let printer = LazyLock::new(|| TermPrinter::new(&frozen));
        let prints = options.prints_and_exits && options.wants_plain_fc();
        let bodies: Map<_, _> = bodies.iter().map(|&body| (body.work.definition, body)).collect();
        let check = |items: Range<usize>| {
            let ids: Vec<_> = definitions(&frozen.items[items.clone()]).collect();
            let own: Vec<&Body> = ids.iter().filter_map(|id| bodies.get(id).copied()).collect();
            let mut scratch = frozen.scratch();
            let verdicts = environment.check_bodies(names, &own, &mut scratch);
            let (mut refused, mut unproved) = (Vec::new(), None);
            let is_whole = is_whole && verdicts.iter().all(|verdict| verdict.hindrance.is_none());
            if is_whole || after_error == AfterError::Translate {
                simplify(&mut scratch, &ids);
            }
            if is_whole {
                if items.start == 0 {
                    refused.extend(
                        gadtc_kernel::check_declarations(&mut scratch, Home::User)
                            .err()
                            .unwrap_or_default(),
                    );
                }
                match gadtc_annotate::check_with_casts(&mut scratch, &ids) {
                    Ok(more) => refused.extend(more),
                    Err(place) => unproved = Some(place.diagnostic(&scratch)),
                }
            }
            let (mut uncast, mut unproved) = (Vec::new(), Vec::from_iter(unproved));
            if after_error == AfterError::Translate && !(is_whole && unproved.is_empty()) {
                (uncast, unproved) = cast_each(&mut scratch, &ids);
            }
            let verdicts: Vec<_> = own.iter().map(|body| &body.work).zip(verdicts).collect();
            let mut refusals = as_bugs(explain_refusals(&scratch, refused));
            refusals.extend(unproved);
            let printed = (prints && is_whole && refusals.is_empty())
                .then(|| printer.items(&scratch, &frozen.items[items.clone()]));
            ((verdicts, refusals, uncast), Piece { items, scratch, printed })
        };
        let done = parallel_map(cut(&frozen.items, &bodies), check);
        let ((verdicts, refusals, uncast), pieces): ((Vec<_>, Vec<_>, Vec<_>), _) =
            done.into_iter().unzip();
        let verdicts = verdicts.into_iter().flatten().collect();
        drop(printer);
        Checked {
            pieces: Self { frozen, pieces },
            verdicts,
            refusals: refusals.concat(),
            uncast: uncast.concat(),
        }
    }

    pub fn mixes_kinds(&self) -> bool {
        self.pieces.iter().any(|piece| piece.scratch.kinds == gadtc_fc::Kinds::Mixed)
    }

    pub fn text(&self) -> String {
        let printer = LazyLock::new(|| TermPrinter::new(&self.frozen));
        let print =
            |piece: &Piece| printer.items(&piece.scratch, &self.frozen.items[piece.items.clone()]);
        let rest =
            parallel_map(self.pieces.iter().filter(|it| it.printed.is_none()).collect(), print);
        let mut rest = rest.iter();
        let all = self.pieces.iter().filter_map(|it| it.printed.as_ref().or_else(|| rest.next()));
        let (mut texts, versions): (Vec<&str>, Vec<Version>) = all.map(|it| (&*it.0, it.1)).unzip();
        let heading =
            gadtc_text::heading(&self.frozen, versions.into_iter().max().unwrap_or_default());
        texts.insert(0, &heading);
        texts.concat()
    }

    /// The program in one store, for what needs all of it at once. The kernel has yet to see it so.
    pub fn link(&self) -> Program {
        self.frozen.link(self.pieces.iter().map(|piece| &piece.scratch))
    }
}

/// Puts kind casts into each body there is, and gives those that cannot have theirs, and why. The
/// kernel sees the others once all that is missing has been assumed.
fn cast_each(scratch: &mut Program, ids: &[DefinitionId]) -> (Vec<DefinitionId>, Vec<Diagnostic>) {
    let fault = |&id: &DefinitionId| {
        scratch.body(id)?;
        Some((id, gadtc_annotate::check_with_casts(scratch, &[id]).err()?.diagnostic(scratch)))
    };
    ids.iter().filter_map(fault).unzip()
}

pub(crate) fn simplify(scratch: &mut Program, ids: &[DefinitionId]) {
    let (mut bodies, mut simplifier) =
        (std::mem::take(&mut scratch.scratch_bodies), Simplifier::default());
    for id in ids {
        if let Some(body) = bodies.get_mut(id) {
            simplifier.term(scratch, Arc::make_mut(body));
        }
    }
    scratch.scratch_bodies = bodies;
}
