//! What gadtc makes of a file, in a form to keep under version control. `docs/snapshots.md` gives
//! the format.

use crate::excerpt::harmless;
use crate::program::files_read;
use crate::{Diagnostic, Error, Format, Input, Options, Status, codes};
use gadtc_base::Sources;
use similar::{ChangeTag, TextDiff};
use std::path::{Path, PathBuf};
use std::{fmt, fs, io, sync::Arc, time::Duration};

/// How every version of the format opens. It is a comment in target text.
const SIGNATURE: &str = "-- gadtc snapshot ";
const VERSION: u32 = 1;

/// After this long, a diff that is right will do in place of the shortest.
const PATIENCE: Duration = Duration::from_secs(1);

/// A file's translation, or its diagnostics if it is refused. It displays as the text to store,
/// which depends neither on where the file is nor on its line endings.
#[derive(Clone, Debug, Eq)]
pub struct Snapshot {
    text: String,
    files: Vec<PathBuf>,
}

impl PartialEq for Snapshot {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Snapshot {
    /// Compiles `input`. The only errors are those that say nothing about the program: an import
    /// that cannot be read, wrong usage, or a bug in gadtc.
    pub fn take(input: &Input, options: &Options) -> Result<Self, Error> {
        let input = Input { text: with_plain_endings(&input.text), ..input.clone() };
        let (content, files, text) = match crate::compile(&input, options) {
            Ok(program) => ("translation", program.files().to_vec(), program.text()),
            Err(error) if matches!(error.status(), Status::Rejected | Status::Unsupported) => {
                let first = error.diagnostics().iter().next();
                let files = first.map(|first| files_read(&first.sources, &input, options));
                ("diagnostics", files.unwrap_or_default(), portable(error, &input, options))
            }
            Err(error) => return Err(error),
        };
        let text = format!("{SIGNATURE}{VERSION} {content}\n{}", with_plain_endings(&text));
        Ok(Self { text, files })
    }

    /// The files that were read to [take](Self::take) it, even if they were refused.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Reads the snapshot at `path`, or gives `None` if nothing is there. Anything that is not a
    /// snapshot in a known version of the format is an error, and must not be written over.
    pub fn read(path: impl AsRef<Path>) -> Result<Option<Self>, Error> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let unreadable = |cause: io::Error| Error::file("read", &name, &cause);
        let foreign = |why: &str| {
            let message =
                format!("`{name}` is named like a snapshot but {why}, so it is left alone");
            Error::placeless(codes::USAGE, message)
        };
        match fs::symlink_metadata(path) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(cause) => return Err(unreadable(cause)),
            Ok(found) if !found.is_file() => return Err(foreign("is not a plain file")),
            Ok(_) => {}
        }
        let text = Input::from_bytes(&name, fs::read(path).map_err(unreadable)?).text;
        let version = text.strip_prefix(SIGNATURE).and_then(|rest| rest.split_whitespace().next());
        match version.and_then(|version| version.parse::<u32>().ok()) {
            Some(VERSION) => Ok(Some(Self { text: with_plain_endings(&text), files: Vec::new() })),
            Some(version) if version > VERSION => Err(Error::placeless(
                codes::NEWER_SNAPSHOT,
                format!("`{name}` is a version {version} snapshot, which needs a newer gadtc"),
            )),
            _ => Err(foreign(&format!("does not open with `{SIGNATURE}{VERSION}`"))),
        }
    }

    /// The hunks of a unified diff from this snapshot to `newer`, in colour if `format` is
    /// [`Format::Coloured`]. Each is headed by the declaration in which it starts.
    pub fn diff(&self, newer: &Self, format: Format) -> String {
        let paint = |colour: u8, line: String| match format {
            Format::Coloured => format!("\x1b[{colour}m{line}\x1b[0m\n"),
            _ => line + "\n",
        };
        let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(&self.text, &newer.text);
        let mut text = String::new();
        for hunk in diff.unified_diff().iter_hunks() {
            let unchanged =
                hunk.iter_changes().take_while(|it| it.tag() == ChangeTag::Equal).count();
            let first_change = hunk.ops()[0].new_range().start + unchanged;
            let above = diff.new_slices().iter().take(first_change + 1);
            let declaration = above.rev().find_map(|line| declared(line)).unwrap_or_default();
            text += &paint(36, format!("{}{}", hunk.header(), harmless(&declaration)));
            for change in hunk.iter_changes() {
                let line = harmless(change.value().trim_end_matches('\n'));
                let line = format!("{}{line}", change.tag());
                text += &match change.tag() {
                    ChangeTag::Equal => line + "\n",
                    ChangeTag::Delete => paint(31, line),
                    ChangeTag::Insert => paint(32, line),
                };
                if change.missing_newline() {
                    text += "\\ No newline at end of file\n";
                }
            }
        }
        text
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// The keyword and name, each after a space, of the declaration that starts on `line`.
fn declared(line: &str) -> Option<String> {
    let (keyword, rest) = line.split_once(' ')?;
    let name = rest.split_whitespace().next()?;
    let keywords = ["def", "assume", "data", "newtype", "family", "axiom"];
    keywords.contains(&keyword).then(|| format!(" {keyword} {name}"))
}

fn with_plain_endings(text: &str) -> String {
    text.replace("\r\n", "\n")
}

/// The diagnostics, with each file named from the folder in which it was looked for.
fn portable(error: Error, input: &Input, options: &Options) -> String {
    let beside = || Path::new(&input.name).ancestors().skip(1);
    let folders = || beside().chain(options.import_folders.iter().map(AsRef::as_ref));
    let shorten = |name: &str| {
        let within = folders().filter_map(|folder| Path::new(name).strip_prefix(folder).ok());
        let shortest = within.min_by_key(|path| path.as_os_str().len()).unwrap_or(name.as_ref());
        shortest.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
    };
    let mut diagnostics = error.diagnostics().iter().peekable();
    let mut sources = diagnostics.peek().map_or_else(Sources::new, |it| (*it.sources).clone());
    let mut renamed = Vec::new();
    for source in &mut sources[gadtc_library::sources().next_idx()..] {
        let short = shorten(&source.name);
        renamed.push((format!("`{}`", source.name), format!("`{short}`")));
        source.name = short.into();
    }
    let sources = Arc::new(sources);
    let rendered = diagnostics.map(|diagnostic| {
        let mut inner = diagnostic.inner.clone();
        for (long, short) in &renamed {
            inner.message = inner.message.replace(long, short);
        }
        Diagnostic { inner, sources: sources.clone() }.render(Format::Human)
    });
    rendered.collect::<Vec<_>>().join("\n")
}
