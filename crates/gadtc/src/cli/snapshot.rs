//! `gadtc snapshot`: holds each source file against the snapshot beside it.

use super::{Console, destination, files, takes_colour};
use clap::{Args, ColorChoice, ValueEnum};
use gadtc::{Error, Format, Input, Options, Snapshot, Status, Target};
use std::collections::{BTreeMap, HashSet};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::{ffi::OsStr, fs};
use walkdir::WalkDir;

/// Compare each source file's translation with the snapshot beside it
#[derive(Args)]
#[group(id = "snapshot")]
pub struct Arguments {
    /// Source files, or folders to look for them in
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The calculus to translate to
    #[arg(long, value_name = "TARGET", value_enum, default_value_t)]
    to: Target,
    /// Write the snapshots that are missing or differ, and remove those whose source is gone
    #[arg(long)]
    update: bool,
    #[command(flatten)]
    persistence: super::arguments::Persistence,
}

/// How a source file stands to its snapshot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Unchanged,
    Changed,
    Missing,
    Orphaned,
    /// An error kept them from being compared, or the snapshot from being written.
    Failed,
}

impl Arguments {
    pub(super) fn run(&self, console: &Console, options: Options, colour: ColorChoice) -> Status {
        let options = self.persistence.apply(options).target(self.to);
        let format =
            if takes_colour(&io::stdout(), colour) { Format::Coloured } else { Format::Human };
        let mut status = Status::Done;
        let mut fail = |error| status = status.and(console.conclude(Err(error)));
        let sources = self.sources(&mut fail);
        // Replacing one source's snapshot would change another source that is a link to it.
        let linked: Vec<_> = sources.iter().filter(|source| source.is_symlink()).collect();
        let mut counts = BTreeMap::<Verdict, usize>::new();
        let shows_progress = io::stderr().is_terminal();
        for (done, source) in sources.iter().enumerate() {
            if shows_progress {
                console.say(&format!("\rcomparing {} of {}", done + 1, sources.len()));
            }
            let outcome = self.compare(source, &linked, &options, format);
            if shows_progress {
                console.say("\r\x1b[K");
            }
            let outcome =
                outcome.and_then(|(verdict, report)| files::print(&report).map(|()| verdict));
            *counts.entry(outcome.map_err(&mut fail).unwrap_or(Verdict::Failed)).or_default() += 1;
        }
        let differences = [Verdict::Changed, Verdict::Missing, Verdict::Orphaned];
        let differs = !self.update && differences.iter().any(|it| counts.contains_key(it));
        let parts: Vec<_> = counts
            .iter()
            .map(|(&verdict, count)| format!("{count} {}", self.word(verdict)))
            .collect();
        let summary =
            if parts.is_empty() { "no source files".to_owned() } else { parts.join(", ") };
        let advice = if differs { "; run again with --update to accept" } else { "" };
        files::print(&format!("snapshots: {summary}{advice}\n")).unwrap_or_else(fail);
        status.and(if differs { Status::Rejected } else { Status::Done })
    }

    fn word(&self, verdict: Verdict) -> &'static str {
        match (verdict, self.update) {
            (Verdict::Unchanged, _) => "unchanged",
            (Verdict::Changed, false) => "changed",
            (Verdict::Changed, true) => "updated",
            (Verdict::Missing, false) => "missing",
            (Verdict::Missing, true) => "created",
            (Verdict::Orphaned, false) => "orphaned",
            (Verdict::Orphaned, true) => "removed",
            (Verdict::Failed, _) => "failed",
        }
    }

    /// What a snapshot's name adds to its source's.
    fn ending(&self) -> String {
        let target = self.to.to_possible_value().expect("every target has a name");
        format!("{}.snapshot", target.get_name())
    }

    /// The source file that `path` is, or would be the snapshot of.
    fn source_of(&self, path: &Path) -> Option<PathBuf> {
        let is_source = |path: &Path| {
            matches!(path.extension().and_then(OsStr::to_str), Some("hs" | "lhs" | "sml"))
        };
        if is_source(path) {
            return path.is_file().then(|| path.to_owned());
        }
        let source = path.with_extension("").with_extension("");
        (is_source(&source) && source.with_added_extension(self.ending()) == path).then_some(source)
    }

    /// Each source file under the paths once, and each that is gone but has left a snapshot.
    fn sources(&self, fail: &mut impl FnMut(Error)) -> Vec<PathBuf> {
        let unusable =
            |path: &Path, cause| Error::file("read", &path.display().to_string(), &cause);
        let (mut sources, mut seen) = (Vec::new(), HashSet::new());
        for root in &self.paths {
            let walk = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(|entry| {
                entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
            });
            for entry in walk {
                let path = match entry {
                    Ok(entry) => entry.into_path(),
                    Err(error) => {
                        let path = error.path().unwrap_or(root).to_owned();
                        let cause = error.into_io_error();
                        fail(unusable(&path, cause.unwrap_or(io::ErrorKind::Other.into())));
                        continue;
                    }
                };
                match self.source_of(path.strip_prefix(".").unwrap_or(&path)) {
                    Some(source) => {
                        sources.extend(seen.insert(identity(&source)).then_some(source))
                    }
                    None if path == *root && !path.is_dir() => {
                        fail(unusable(
                            root,
                            io::Error::other("it is not a `.hs`, `.lhs` or `.sml` file"),
                        ));
                    }
                    None => {}
                }
            }
        }
        sources
    }

    /// Compares, and with `--update` mends, one snapshot. Gives what there is to say about it.
    fn compare(
        &self,
        source: &Path,
        linked: &[&PathBuf],
        options: &Options,
        format: Format,
    ) -> Result<(Verdict, String), Error> {
        let path = source.with_added_extension(self.ending());
        let name = path.display().to_string();
        let stored = Snapshot::read(&path)?;
        // A source that is there but cannot be read must not cost its snapshot.
        let fresh = match fs::symlink_metadata(source) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            _ if !source.is_file() => {
                let cause = io::Error::other("it is not a file");
                return Err(Error::file("read", &source.display().to_string(), &cause));
            }
            _ => Some(Snapshot::take(&Input::read_with(source, options)?, options)?),
        };
        let (verdict, diff) = match (&stored, &fresh) {
            _ if stored == fresh => return Ok((Verdict::Unchanged, String::new())),
            (Some(stored), Some(fresh)) => (Verdict::Changed, stored.diff(fresh, format)),
            (None, _) => (Verdict::Missing, String::new()),
            (_, None) => (Verdict::Orphaned, String::new()),
        };
        if self.update {
            let read = fresh.iter().flat_map(Snapshot::files).chain(linked.iter().copied());
            destination::spare(&path, read.filter_map(|file| destination::identify(file)))
                .map_err(|cause| Error::file("write", &name, &cause))?;
            let (verb, outcome) = match fresh {
                Some(fresh) => ("write", destination::replace(&path, &fresh.to_string())),
                None => ("remove", fs::remove_file(&path)),
            };
            outcome.map_err(|cause| Error::file(verb, &name, &cause))?;
        }
        let name = name.replace(char::is_control, "\u{fffd}");
        Ok((verdict, format!("{} {name}\n{diff}", self.word(verdict))))
    }
}

/// One name for a file, however it was reached. Two links to one source each have a snapshot.
fn identity(source: &Path) -> PathBuf {
    let folder = Path::new(".").join(source).parent().and_then(|it| it.canonicalize().ok());
    folder.zip(source.file_name()).map_or(source.to_owned(), |(folder, name)| folder.join(name))
}
