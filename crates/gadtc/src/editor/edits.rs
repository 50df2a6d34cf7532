//! The functions that have been edited since the document was parsed.
//!
//! Note [Patches]
//! A function with a signature, or a method, tells no other declaration anything by its equations.
//! So after an edit to them only they are read again, into a patch, and the tree of the module and
//! all that was declared from it stay. Places in that tree still count in the old text, and those
//! in a patch from its own start, in a file number of its own. [`Edits::moved`] brings both up to
//! date when they are shown.
//!
//! The result must be that of a fresh start. Wherever an edit might reach further, as an open
//! comment or the first use of a promoted constructor does, the document is read anew.

use super::own_file;
use crate::frontend::Loaded;
use gadtc_base::{Diagnostic, FileId, Map, Set, Span};
use gadtc_elaborate::Rewritten;
use gadtc_resolve::{Names, Reference, Reresolved, Retained};
use gadtc_syntax::ast::{
    Binding, BindingKind, Bindings, GlobalId, InstanceBody, LocalId, Module, Name, Target, TypeBody,
};
use gadtc_syntax::{Equations, Excerpt, LineHead, Prepared};
use std::collections::BTreeMap;
use std::ops::Range;

/// A function or a method of the module.
#[derive(Clone, Copy)]
pub struct Function {
    pub name: Name,
    pub span: Span,
    /// Its signature, or the class or instance that it is in.
    pub heading: Option<Span>,
    is_method: bool,
}

pub fn functions(module: &Module) -> Vec<Function> {
    let (all, mut found) = (&module.declarations, Vec::new());
    let mut add = |block: &Bindings, owner: Option<Span>| {
        let signatures: Map<Target, Span> =
            block.signatures.iter().map(|it| (it.name.target, it.span)).collect();
        for Binding { kind, span, .. } in &block.bindings {
            if let &BindingKind::Function(name, _) = kind {
                let heading = owner.or(signatures.get(&name.target).copied());
                found.push(Function { name, span: *span, heading, is_method: owner.is_some() });
            }
        }
    };
    add(&all.values, None);
    for declaration in &all.types {
        if let TypeBody::Class(class) = &declaration.body {
            add(&class.methods, Some(declaration.span));
        }
    }
    for instance in &all.instances {
        if let InstanceBody::Written { methods, .. } = &instance.body {
            add(methods, Some(instance.span));
        }
    }
    found.sort_by_key(|function| function.span);
    found
}

/// The lines of a function that can be patched, as far as the next declaration.
struct Slot {
    function: Function,
    lines: Range<u32>,
    column: u32,
}

impl Slot {
    fn of(function: Function, heads: &[LineHead], code: &str) -> Option<Self> {
        let Function { span, heading, .. } = function;
        let at = heads.binary_search_by_key(&span.start, |head| head.offset).ok()?;
        let LineHead { column, is_laid_out, .. } = heads[at];
        let line_of =
            |offset: u32| code[..offset as usize].rfind('\n').map_or(0, |at| at as u32 + 1);
        let next = heads[at..].iter().find(|it| it.offset >= span.end && it.column <= column);
        let lines = line_of(span.start)..next.map_or(code.len() as u32, |it| line_of(it.offset));
        // The module's first declaration sets its margin, and ends its imports.
        (is_laid_out && heading?.start < span.start).then_some(Self { function, lines, column })
    }
}

struct Patch {
    /// That of its lines.
    length: u32,
    binding: Binding,
    syntax_errors: Vec<Diagnostic>,
    has_guesses: bool,
    resolved: Reresolved,
}

/// See Note [Patches].
pub struct Edits {
    prepared: Prepared,
    retained: Retained,
    /// The latest text, without its prose.
    code: String,
    slots: Vec<Slot>,
    /// The file number of the first slot's patch.
    first_file: FileId,
    /// Each with the constructors that the function first had in its types.
    patches: BTreeMap<usize, (Patch, Set<GlobalId>)>,
    /// For each patch, its slot and by how much the text has grown up to its end.
    growth: Vec<(usize, i32)>,
}

fn common_length<'a>(chunks: impl Iterator<Item = (&'a [u8], &'a [u8])>) -> usize {
    chunks.take_while(|(one, other)| one == other).map(|(one, _)| one.len()).sum()
}

/// How many bytes two texts share at their start, and at their end. The two may overlap.
fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    let (mut prefix, mut suffix) = (0, 0);
    for size in [1024, 1] {
        prefix += common_length(old[prefix..].chunks(size).zip(new[prefix..].chunks(size)));
        let [old, new] = [old, new].map(|text| text[..text.len() - suffix].rchunks(size));
        suffix += common_length(old.zip(new));
    }
    (prefix, suffix)
}

/// The length of the first declaration of `code`, or somewhat more.
fn first_declaration(code: &str, column: u32) -> usize {
    let is_inside = |line: &&str| {
        let rest = line.trim_start_matches(' ');
        line.len() - rest.len() >= column as usize || !rest.starts_with(char::is_alphabetic)
    };
    let mut lines = code.split_inclusive('\n');
    lines.next().into_iter().chain(lines.take_while(is_inside)).map(str::len).sum()
}

impl Edits {
    pub fn new(
        (prepared, retained): (Prepared, Retained),
        functions: &[Function],
        text: &str,
        first_file: FileId,
    ) -> Self {
        let code = prepared.code_of(text).unwrap_or_default().into_owned();
        let heads = prepared.line_heads(&code);
        let slots = functions.iter().filter_map(|&it| Slot::of(it, &heads, &code)).collect();
        let (patches, growth) = Default::default();
        Self { prepared, retained, code, slots, first_file, patches, growth }
    }

    /// Takes in a new text that differs from the last in one function, and gives that function's
    /// place in the tree. After a failure, nothing here is fit for use.
    pub fn follow(&mut self, text: &str, main: &Loaded, names: &mut Names) -> Option<Span> {
        let code = self.prepared.code_of(text)?;
        let (prefix, suffix) = common_ends(self.code.as_bytes(), code.as_bytes());
        let after = self.slots.partition_point(|it| self.moved_start(it) as usize <= prefix);
        let (at, old, new) = (after.saturating_sub(2)..after).rev().find_map(|at| {
            let old = self.lines_now(at);
            let rest = self.code.len() - old.end;
            let new = old.start..code.len().checked_sub(rest)?;
            let ends_line = rest == 0 || new.end > 0 && code.as_bytes()[new.end - 1] == b'\n';
            (rest <= suffix && new.start <= new.end && ends_line).then_some((at, old, new))
        })?;
        let promoted = match self.patches.remove(&at) {
            Some((_, promoted)) => promoted,
            None => {
                let code = std::mem::take(&mut self.code);
                let original = self.read(at, (&code, old), main, names)?;
                self.is_all_there_was(at, &original, main).then_some(original.resolved.promoted)?
            }
        };
        let patch = self.read(at, (&code, new), main, names)?;
        let is_local = patch.resolved.widest_tuple <= main.resolved.widest_tuple
            && patch.resolved.promoted.is_subset(&main.resolved.promoted)
            && promoted.is_subset(&patch.resolved.promoted)
            && (patch.syntax_errors.is_empty() || !text.contains('\0'));
        self.patches.insert(at, (patch, promoted));
        self.code = code.into_owned();
        let mut grown = 0;
        let grow = |(&at, (patch, _)): (&usize, &(Patch, _))| {
            grown += patch.length as i32 - self.slots[at].lines.len() as i32;
            (at, grown)
        };
        self.growth = self.patches.iter().map(grow).collect();
        (is_local && self.are_errors_apart(at, main)).then_some(self.slots[at].function.span)
    }

    fn read(
        &mut self,
        at: usize,
        (code, lines): (&str, Range<usize>),
        main: &Loaded,
        names: &mut Names,
    ) -> Option<Patch> {
        let Slot { function: Function { name, is_method, .. }, column, .. } = self.slots[at];
        let next = if is_method { 0 } else { first_declaration(&code[lines.end..], column) };
        let (file, extensions) = (self.first_file + at, main.module.extensions);
        let (code, end) = (&code[lines.start..lines.end + next], lines.len());
        let Equations { binding, errors, has_guesses } =
            self.prepared.parse_equations(Excerpt { file, code, end, column, name, extensions })?;
        // What a method's syntax error costs is decided with the rest of its class or instance.
        if is_method && !errors.is_empty() {
            return None;
        }
        let span = Span::new(file, 0..0);
        let mut binding = binding.unwrap_or_else(|| Binding::left_out(Name { span, ..name }, span));
        let resolved = names.resolve_again(
            &mut self.retained,
            &mut binding,
            (name.target, !errors.is_empty()),
        )?;
        Some(Patch { length: end as u32, binding, syntax_errors: errors, has_guesses, resolved })
    }

    /// Whether reading a slot apart from the module gives just what the module has there.
    fn is_all_there_was(&self, at: usize, original: &Patch, main: &Loaded) -> bool {
        let Slot { function, lines, .. } = &self.slots[at];
        let count = |all: &[Diagnostic]| {
            all.iter().filter(|it| self.slot_around(it.primary.span) == Some(at)).count()
        };
        original.syntax_errors.is_empty()
            && original.binding.span.end + lines.start == function.span.end
            && count(&main.module.errors) == 0
            && count(&main.resolved.diagnostics) == original.resolved.diagnostics.len()
    }

    /// Whether no error in the syntax or the names of one place has a bearing on another's, now that
    /// the slot `edited` has changed.
    fn are_errors_apart(&self, edited: usize, main: &Loaded) -> bool {
        let patches = || self.patches.iter().map(|(&at, (patch, _))| (at, patch));
        let broken: Vec<_> = patches().filter(|it| !it.1.syntax_errors.is_empty()).collect();
        let reported = patches().map(|it| it.1.resolved.reported).sum::<usize>();
        let has_scope_errors = self.retained.reported + reported > 0;
        self.retained.reported + reported < gadtc_resolve::MAX_SEARCHES
            && match broken[..] {
                [] => true,
                // An error may point at the next declaration, and a stray bracket may close
                // another error's. A guessed name silences errors and may be suggested.
                [(at, patch)] => {
                    at + 1 != edited
                        && main.module.errors.is_empty()
                        && !(patch.has_guesses && has_scope_errors)
                }
                _ => false,
            }
    }

    fn slot_around(&self, span: Span) -> Option<usize> {
        let at = self.slots.partition_point(|it| it.lines.start <= span.start).checked_sub(1)?;
        (span.file == own_file() && span.start < self.slots[at].lines.end).then_some(at)
    }

    fn patch_around(&self, span: Span) -> Option<(usize, &Patch)> {
        let at = self.slot_around(span)?;
        Some((at, &self.patches.get(&at)?.0))
    }

    /// What has taken the place of the function at `span` of the tree.
    pub fn rewritten(&self, span: Span) -> Option<Rewritten<'_>> {
        let (_, patch) =
            self.patch_around(span).filter(|it| self.slots[it.0].function.span == span)?;
        let first_fresh = LocalId::new(patch.resolved.local_count);
        Some(Rewritten { binding: &patch.binding, first_fresh })
    }

    /// The place in the tree of each function that has been edited, and what it now is.
    pub fn edited(&self) -> impl Iterator<Item = (Span, &Binding)> {
        self.patches.iter().map(|(&at, (patch, _))| (self.slots[at].function.span, &patch.binding))
    }

    /// Brings the errors of the parser and those of the resolver up to date, but not their places.
    pub fn revise(&self, syntax: &mut Vec<Diagnostic>, scopes: &mut Vec<Diagnostic>) {
        scopes.retain(|old| self.patch_around(old.primary.span).is_none());
        for (patch, _) in self.patches.values() {
            syntax.extend(patch.syntax_errors.iter().cloned());
            scopes.extend(patch.resolved.diagnostics.iter().cloned());
        }
    }

    /// The names that may stand at a place that [`Self::place`] has given.
    pub fn references(&self, place: Span) -> &[Reference] {
        match self.slot_of_file(place.file) {
            Some(at) => &self.patches[&at].0.resolved.references,
            None => &self.retained.references,
        }
    }

    /// The names of the document as it was parsed.
    pub fn first_references(&self) -> &[Reference] {
        &self.retained.references
    }

    fn slot_of_file(&self, file: FileId) -> Option<usize> {
        file.index().checked_sub(self.first_file.index()).filter(|&at| at < self.slots.len())
    }

    /// By how much the text has grown before an old offset, in the patches that end there or before.
    fn grown_before(&self, offset: u32) -> i32 {
        let count = self.growth.partition_point(|&(at, _)| self.slots[at].lines.end <= offset);
        count.checked_sub(1).map_or(0, |last| self.growth[last].1)
    }

    fn moved_start(&self, slot: &Slot) -> u32 {
        slot.lines.start.wrapping_add_signed(self.grown_before(slot.lines.start))
    }

    fn lines_now(&self, at: usize) -> Range<usize> {
        let (slot, patch) = (&self.slots[at], self.patches.get(&at));
        let start = self.moved_start(slot) as usize;
        start..start + patch.map_or(slot.lines.len(), |(patch, _)| patch.length as usize)
    }

    /// Where a place of the tree or of a patch is in the latest text.
    pub fn moved(&self, span: Span) -> Span {
        if let Some(at) = self.slot_of_file(span.file) {
            let start = self.moved_start(&self.slots[at]);
            return Span { file: own_file(), start: start + span.start, end: start + span.end };
        } else if span.file != own_file() {
            return span;
        }
        if let Some((at, Patch { binding, .. })) = self.patch_around(span)
            && let BindingKind::Function(name, _) = &binding.kind
        {
            let is_name = span == self.slots[at].function.name.span;
            return self.moved(if is_name { name.span } else { binding.span });
        }
        let shifted = |offset: u32| offset.wrapping_add_signed(self.grown_before(offset));
        // A class or an instance ends where its last method does.
        let end = match self.patch_around(Span { start: span.end.saturating_sub(1), ..span }) {
            Some((_, patch)) if span.start < span.end => self.moved(patch.binding.span).end,
            _ => shifted(span.end),
        };
        Span { start: shifted(span.start), end, ..span }
    }

    /// The byte at `offset` of the latest text, as a place in a patch or else in the tree.
    pub fn place(&self, offset: u32) -> Span {
        let count = self.growth.partition_point(|it| self.moved_start(&self.slots[it.0]) <= offset);
        let (file, start) = match count.checked_sub(1).map(|last| self.growth[last]) {
            None => (own_file(), offset),
            Some((at, _)) if self.lines_now(at).contains(&(offset as usize)) => {
                (self.first_file + at, offset - self.lines_now(at).start as u32)
            }
            Some((_, grown)) => (own_file(), offset.wrapping_add_signed(-grown)),
        };
        Span { file, start, end: start + 1 }
    }
}
