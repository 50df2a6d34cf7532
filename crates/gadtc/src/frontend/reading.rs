//! Parsing one file under the settings of its project and of the command line.

use super::{Frontend, Stopped};
use crate::input::Language;
use crate::{Input, Options, codes};
use gadtc_base::{Diagnostic, Span};
use gadtc_project::{Complaint, Fault, Storage, codes::UNREADABLE_PROJECT};
use gadtc_syntax::{Author, Flag, Prepared, Style, Surroundings, ast};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

/// Reads the files that are not modules, such as headers, and remembers which.
pub struct SideFiles<'a> {
    options: &'a Options,
    pub read: RefCell<Vec<PathBuf>>,
}

impl<'a> SideFiles<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, read: RefCell::default() }
    }
}

impl Storage for SideFiles<'_> {
    fn names_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.options.file_source().names_in(folder)
    }

    fn read(&self, path: &Path) -> Option<Result<String, String>> {
        self.options.file_source().is_file(path).then(|| {
            let mut read = self.read.borrow_mut();
            if !read.iter().any(|known| known == path) {
                read.push(path.to_owned());
            }
            let input = Input::read_any(path, self.options);
            input
                .map(|it| it.text)
                .map_err(|error| error.diagnostics.iter().map(|it| it.message()).collect())
        })
    }
}

impl Options {
    /// The flags that `-X` and `-D` stand for.
    fn flags(&self) -> Result<Vec<Flag>, Diagnostic> {
        let flag = |word: String, refusal: String| {
            Flag::parse(&word, Path::new(""))
                .ok_or_else(|| Diagnostic::new(codes::USAGE, Span::NOWHERE, refusal))
        };
        let extensions = (self.extensions.iter())
            .map(|name| flag(format!("-X{name}"), format!("there is no extension `{name}`")));
        let definitions = self.definitions.iter().map(|text| {
            flag(format!("-D{text}"), format!("`{text}` is not of the form `NAME[=VALUE]`"))
        });
        extensions.chain(definitions).collect()
    }
}

impl Frontend<'_> {
    pub(super) fn syntax_options(&self, style: Style) -> gadtc_syntax::Options {
        gadtc_syntax::Options { style, author: Author::User, limits: self.options.limits }
    }

    pub(super) fn parse(&mut self, input: &Input) -> Result<(ast::Module, Prepared), Stopped> {
        let style =
            if let Language::Haskell(style) = input.language { style } else { Style::Plain };
        let file = self.add_file(&input.name, &input.text);
        let mut flags = self.project_flags(input);
        flags.extend(self.options.flags().or_else(|refusal| self.stop(refusal))?);
        let surroundings = Surroundings {
            path: input.path.as_deref().unwrap_or(input.name.as_ref()),
            flags: &flags,
            read_header: &mut |path| self.side_files.read(path),
        };
        let parsed = Prepared::new(file, &input.text, self.syntax_options(style), surroundings)
            .and_then(|prepared| Ok((prepared.parse(&input.text)?, prepared)));
        self.stopwatch.lap("parse");
        if !parsed.as_ref().is_ok_and(|(module, _)| module.errors.is_empty())
            && let Some(offset) = input.text.find('\0')
        {
            let diagnostic = Diagnostic::new(
                codes::UNKNOWN_FORMAT,
                Span::new(file, offset..offset + 1),
                "this is not text: it has NUL bytes",
            );
            return self.stop(
                diagnostic.help("if it is UTF-16 without a byte-order mark, save it as UTF-8"),
            );
        }
        let (mut module, mut prepared) = self.record(parsed)?;
        module.errors.append(&mut prepared.warnings);
        Ok((module, prepared))
    }

    /// The flags of the component that holds `input`, whose folders are searched from now on.
    fn project_flags(&mut self, input: &Input) -> Vec<Flag> {
        let path = input.path.as_ref().filter(|_| !self.options.ignores_project);
        let settings = path.and_then(|path| self.projects.settings(&self.side_files, path));
        let settings = settings.unwrap_or_default();
        self.project_folders.extend(settings.folders);
        for Complaint { path, text, faults } in self.projects.take_complaints() {
            let file = text.map(|text| self.add_file(&path.display().to_string(), &text));
            self.project_warnings.extend(faults.into_iter().map(|Fault { range, message }| {
                let span = file.map_or(Span::NOWHERE, |file| Span::new(file, range));
                Diagnostic::new(UNREADABLE_PROJECT, span, message)
            }));
        }
        settings.flags
    }
}
