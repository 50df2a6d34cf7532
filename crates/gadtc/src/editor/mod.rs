//! The language server's view of a document. `gadtc-lsp` speaks the protocol.
//!
//! A `session` holds one parse of the document and its imports, and the `world`s that were
//! declared from it. `edits` lays the functions that have changed since over that parse, and when
//! the document must be read anew, `reuse` spares the bodies that the change cannot affect.

mod edits;
mod fixes;
mod outline;
mod questions;
mod reuse;
mod session;
mod watch;
mod whole;
mod world;

use crate::input::Language;
use crate::{Error, Input, Options, Status, View};
use gadtc_base::{Diagnostic, FileId, Sources, Span};
use gadtc_lsp::{
    Analysis, Buffers, Ending, File, Hint, Hover, Interrupt, Outcome, OutlineEntry, Problem,
};
use session::{Memories, Open, Session};
use std::io::{Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use watch::{Stamps, Watched};
use whole::Whole;

/// How many missing cases a quick fix adds at once.
const MISSING_CASES: u32 = 64;

/// Serves one editor, which speaks the Language Server Protocol on these streams, until it leaves.
///
/// Every document is compiled with `options`. The status is [`Status::Done`] if the editor asked
/// for `shutdown` before it left.
pub fn serve(
    input: impl Read + Send + 'static,
    output: &mut dyn Write,
    options: &Options,
) -> Result<Status, Error> {
    let analyse = |name: &str, path: Option<&Path>, buffers: &Buffers| -> Box<dyn Analysis> {
        Box::new(Document::new(name, path, buffers, options))
    };
    match gadtc_lsp::serve(Box::new(input), output, &analyse) {
        Ok(Ending::Orderly) => Ok(Status::Done),
        Ok(Ending::Abrupt) => Ok(Status::Rejected),
        Err(cause) => Err(Error::file("read", "<stdin>", &cause)),
    }
}

/// The file of the document itself, which is the first after the library's.
fn own_file() -> FileId {
    static OWN: std::sync::LazyLock<FileId> =
        std::sync::LazyLock::new(|| gadtc_library::sources().next_idx());
    *OWN
}

enum State {
    Unknown,
    /// Nothing of it can be translated, as when its header or imports cannot be read.
    Closed(Arc<Sources>, Vec<Diagnostic>),
    Open(Open),
    Whole(Box<Whole>),
}

struct Document {
    name: String,
    path: Option<PathBuf>,
    text: Arc<str>,
    options: Options,
    files: Arc<Watched>,
    state: State,
    /// An open session has them.
    memories: Memories,
    /// The other files as they were for the memories, which hold only while those stay.
    remembered_files: Stamps,
}

impl Document {
    fn new(name: &str, path: Option<&Path>, buffers: &Buffers, options: &Options) -> Self {
        let files = Arc::new(Watched::new(buffers, options));
        let mut options = options.clone().keep_going(true).files(files.clone());
        options.limits.missing_cases = MISSING_CASES;
        let (name, path) = (name.to_owned(), path.map(Path::to_owned));
        Self {
            name,
            path,
            text: "".into(),
            options,
            files,
            state: State::Unknown,
            memories: Memories::default(),
            remembered_files: Stamps::default(),
        }
    }

    /// The text as it would be read from a file, with each byte still in its place.
    fn input(&self) -> Result<Input, Error> {
        let mut input = Input::from_reader(&self.name, self.text.as_bytes(), &self.options)?;
        if self.text.starts_with('\u{feff}') {
            input.text.insert(0, '\u{feff}');
        }
        Ok(Input { path: self.path.clone(), ..input })
    }

    fn start(&mut self) {
        self.files.forget();
        let said = match self.input() {
            Ok(input) if matches!(input.language, Language::Haskell(_)) => {
                self.state = match Open::start(input, &self.options) {
                    Ok(mut open) => {
                        let read = self.files.stamps();
                        if read != std::mem::replace(&mut self.remembered_files, read.clone()) {
                            self.memories = Memories::default();
                        }
                        open.with_dependent_mut(|_, it| {
                            it.memories = std::mem::take(&mut self.memories)
                        });
                        State::Open(open)
                    }
                    Err((sources, diagnostics)) => State::Closed(sources.into(), diagnostics),
                };
                return;
            }
            Ok(input) => match crate::compile(&input, &self.options) {
                Ok(program) => return self.state = State::Whole(Box::new(Whole(program))),
                Err(error) => error.diagnostics,
            },
            Err(error) => error.diagnostics,
        };
        let sources = said.iter().next().map(|first| first.sources.clone()).unwrap_or_default();
        self.state = State::Closed(sources, said.iter().map(|one| one.inner.clone()).collect());
    }

    /// Ends the session, so that the document will be read anew.
    fn end(&mut self) {
        if let State::Open(mut open) = std::mem::replace(&mut self.state, State::Unknown) {
            self.memories = open.with_dependent_mut(|_, session| session.remember());
        }
    }

    fn whole(&mut self) -> Option<&Whole> {
        self.with_session(|_| ());
        if let State::Whole(whole) = &self.state { Some(whole) } else { None }
    }

    /// Does `work` with the session, if there can be one.
    fn with_session<R>(&mut self, work: impl FnOnce(&mut Session) -> R) -> Option<R> {
        if let State::Unknown = self.state {
            self.start();
        }
        let State::Open(open) = &mut self.state else { return None };
        Some(open.with_dependent_mut(|_, session| work(session)))
    }

    /// Like [`Self::with_session`], once every body has been checked.
    fn with_checked<R: Default>(
        &mut self,
        interrupt: Interrupt,
        work: impl FnOnce(&mut Session) -> Outcome<R>,
    ) -> Outcome<R> {
        while self.with_session(|session| session.settle(interrupt)).transpose()? == Some(false) {
            self.end();
        }
        self.with_session(work).unwrap_or_else(|| Ok(R::default()))
    }
}

impl Analysis for Document {
    fn set_text(&mut self, text: Arc<str>) {
        if Arc::ptr_eq(&self.text, &text) {
            return;
        }
        self.text = text;
        let input = self.input();
        let has_followed = match (&mut self.state, input) {
            (State::Open(open), Ok(input)) => open.with_dependent_mut(|_, it| it.follow(input)),
            _ => false,
        };
        if !has_followed {
            self.end();
        }
    }

    fn notice_changes(&mut self) -> bool {
        let has_changed = self.files.has_changed();
        if has_changed {
            self.files.forget();
            self.end();
        }
        has_changed
    }

    fn problems(&mut self, interrupt: Interrupt) -> Outcome<Vec<Problem>> {
        let mut all = self.with_checked(interrupt, |session| Ok(session.diagnostics()))?;
        match &self.state {
            State::Closed(_, diagnostics) => all.clone_from(diagnostics),
            State::Whole(whole) => all.extend(whole.0.warnings().iter().map(|it| it.inner.clone())),
            State::Unknown | State::Open(_) => {}
        }
        let with_fixes =
            |diagnostic| Problem { fixes: fixes::of(&diagnostic, &self.text), diagnostic };
        Ok(all.into_iter().map(with_fixes).collect())
    }

    fn take_checks(&mut self) -> usize {
        let State::Open(open) = &mut self.state else { return 0 };
        open.with_dependent_mut(|_, session| {
            session.worlds.iter_mut().flatten().map(|world| std::mem::take(&mut world.checks)).sum()
        })
    }

    fn hints(&mut self, range: Range<u32>, interrupt: Interrupt) -> Outcome<Vec<Hint>> {
        match self.whole() {
            Some(whole) => Ok(whole.hints(range)),
            None => self.with_checked(interrupt, |session| session.hints(range, interrupt)),
        }
    }

    fn hover(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Option<Hover>> {
        match self.whole() {
            Some(whole) => Ok(whole.hover(offset)),
            None => self.with_checked(interrupt, |session| Ok(session.hover(offset))),
        }
    }

    fn definition(&mut self, offset: u32) -> Option<Span> {
        self.with_session(|session| session.definition(offset))?
    }

    fn grounds(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Vec<Span>> {
        match self.whole() {
            Some(whole) => Ok(whole.grounds(offset)),
            None => self.with_checked(interrupt, |session| Ok(session.grounds(offset))),
        }
    }

    fn outline(&mut self) -> Vec<OutlineEntry> {
        self.with_session(|session| session.outline()).unwrap_or_default()
    }

    fn translated_at(&mut self, offset: u32, interrupt: Interrupt) -> Outcome<Option<String>> {
        match self.whole() {
            Some(whole) => Ok(whole.translated_at(offset)),
            None => self.with_checked(interrupt, |session| Ok(session.translated_at(offset))),
        }
    }

    fn translation(&mut self, name: &str) -> Result<String, String> {
        let program = self.input().and_then(|input| crate::compile(&input, &self.options));
        let shown = program.and_then(|program| program.show(&View::default().name(name)));
        shown.map_err(|error| error.diagnostics.iter().map(|it| it.message()).collect())
    }

    fn file(&self, file: FileId) -> Option<File<'_>> {
        let source = match &self.state {
            State::Unknown => None,
            State::Closed(sources, _) => sources.get(file),
            State::Whole(whole) => whole.0.sources.get(file),
            State::Open(open) => open.with_dependent(|_, session| session.sources.get(file)),
        };
        let (name, text) = source.map(|source| (&*source.name, &*source.text))?;
        Some(match file.cmp(&own_file()) {
            std::cmp::Ordering::Less => {
                File::Library { name: name.trim_start_matches("<library>/"), text }
            }
            std::cmp::Ordering::Equal => File::Own,
            std::cmp::Ordering::Greater => File::Other { path: Path::new(name), text },
        })
    }
}
