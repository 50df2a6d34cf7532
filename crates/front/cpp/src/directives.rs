//! Going through a file line by line, and obeying its directives.

use crate::expansion::{Fault, Macros, Reader};
use crate::macros::Macro;
use crate::places::Origin;
use crate::scanner::{Kind, Scanner, name_length};
use crate::{Definition, Output, ReadHeader, Request, Setting, codes, condition, predefined};
use gadtc_base::{Diagnostic, FileId, Span, deep};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// How deeply headers may include each other.
const MOST_NESTED_HEADERS: usize = 200;
/// What reading a header costs beyond its text.
const COST_OF_HEADER: usize = 4096;
const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, PartialEq, Eq)]
enum Directive {
    If,
    IfDefined(bool),
    ElseIf,
    Else,
    EndIf,
    Define,
    Undefine,
    Include,
    Error,
    Warning,
    /// One that means nothing to Haskell, or that would move places away from the written text.
    Ignored,
}

impl Directive {
    /// The directive whose line, without the `#`, is `line`, and the rest of the line.
    fn parse(line: &str) -> Option<(Self, &str)> {
        let line = line.trim_start();
        let (name, rest) = line.split_at(name_length(line));
        let directive = match name {
            "if" => Self::If,
            "ifdef" => Self::IfDefined(true),
            "ifndef" => Self::IfDefined(false),
            "elif" => Self::ElseIf,
            "else" => Self::Else,
            "endif" => Self::EndIf,
            "define" => Self::Define,
            "undef" => Self::Undefine,
            "include" => Self::Include,
            "error" => Self::Error,
            "warning" => Self::Warning,
            "line" | "pragma" | "ident" => Self::Ignored,
            "" if rest.chars().next().is_none_or(|it| it.is_ascii_digit()) => Self::Ignored,
            _ => return None,
        };
        Some((directive, rest.trim()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// None has been taken yet.
    Waiting,
    /// An earlier one was taken, or the whole conditional is skipped.
    Done,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    branch: Branch,
    has_else: bool,
    opening: Place,
}

#[derive(Clone)]
struct Place {
    range: Range<usize>,
    line: usize,
}

/// The file that the user wrote, or a header.
struct File<'p> {
    reader: Reader<'p>,
    path: &'p Path,
    /// For a header, the `#include` in the user's file that led to it, and how deep it is.
    included: Option<(Range<usize>, usize)>,
    conditionals: Vec<Conditional>,
}

impl<'p> File<'p> {
    fn new(text: &str, path: &'p Path, included: Option<(Range<usize>, usize)>) -> Self {
        let mut base = Scanner::new(text);
        base.position = text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len();
        Self { reader: Reader::new(base, path), path, included, conditionals: Vec::new() }
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|innermost| innermost.branch == Branch::Taken)
    }
}

fn invalid(message: impl Into<String>) -> Fault {
    Fault(codes::INVALID_DIRECTIVE, message.into())
}

fn open_comment() -> Fault {
    invalid("under `CPP`, `/*` opens a comment, and this one has no `*/`")
}

/// The name of the macro that a directive is about, and the rest of its line.
fn macro_name(line: &str) -> Result<(&str, &str), Fault> {
    match line.split_at(name_length(line)) {
        ("", _) => Err(invalid("this directive needs the name of a macro")),
        split => Ok(split),
    }
}

pub struct Preprocessor<'a> {
    file: FileId,
    macros: Macros,
    folders: Vec<&'a Path>,
    read_header: ReadHeader<'a>,
    output: Output,
}

impl<'a> Preprocessor<'a> {
    pub fn run(request: Request<'a>) -> Result<Output, Diagnostic> {
        let Request { file, path, text, settings, read_header, limit } = request;
        let mut macros = Macros { defined: predefined::macros().collect(), budget: limit as usize };
        let mut folders = Vec::new();
        for setting in settings {
            match setting {
                Setting::Define(Definition(name, body)) => {
                    macros.defined.insert(name.clone(), body.clone());
                }
                Setting::Undefine(name) => _ = macros.defined.remove(name),
                Setting::HeaderFolder(folder) => folders.push(folder.as_path()),
            }
        }
        let mut this = Self { file, macros, folders, read_header, output: Output::default() };
        this.lines(File::new(text, path, None))?;
        Ok(this.output)
    }

    /// What is wrong in a header is said at the `#include` that led to it.
    fn locate(&self, file: &File<'_>, place: &Place, Fault(code, message): Fault) -> Diagnostic {
        match &file.included {
            None => Diagnostic::new(code, Span::new(self.file, place.range.clone()), message),
            Some((range, _)) => Diagnostic::new(
                code,
                Span::new(self.file, range.clone()),
                format!("on line {} of `{}`: {message}", place.line, file.path.display()),
            ),
        }
    }

    fn lines(&mut self, mut file: File<'_>) -> Result<(), Diagnostic> {
        while !file.reader.base.rest().is_empty() {
            if !self.directive_line(&mut file)? {
                self.text_line(&mut file)?;
            }
        }
        file.conditionals.last().map_or(Ok(()), |open| {
            Err(self.locate(&file, &open.opening, invalid("this conditional has no `#endif`")))
        })
    }

    fn write(&mut self, text: &str, origin: Origin) {
        self.output.places.add(self.output.text.len(), origin);
        self.output.text.push_str(text);
    }

    fn text_line(&mut self, file: &mut File<'_>) -> Result<(), Diagnostic> {
        let is_active = file.is_active();
        loop {
            let (line, reader) = (file.reader.base.line, &mut file.reader);
            let next = if is_active { reader.expanded(&mut self.macros) } else { Ok(reader.raw()) };
            let used = reader.use_start..reader.base.position;
            let token = match next {
                Ok(None) => return Ok(()),
                Ok(Some(token)) if token.kind == Kind::OpenComment => {
                    let start = if reader.is_in_macro() { used.start } else { token.range.start };
                    let range = start..if reader.is_in_macro() { used.end } else { start + 2 };
                    return Err(self.locate(file, &Place { range, line }, open_comment()));
                }
                Ok(Some(token)) => token,
                Err(fault) => return Err(self.locate(file, &Place { range: used, line }, fault)),
            };
            if is_active && token.kind != Kind::Comment {
                let origin = match &file.included {
                    Some((include, _)) => Origin::Made(include.clone()),
                    None if file.reader.is_in_macro() => Origin::Made(used),
                    None => Origin::Copied(token.range.start),
                };
                self.write(token.text(), origin);
            }
            if token.kind == Kind::Newline {
                return Ok(());
            }
        }
    }

    /// Obeys the next line if it is a directive, and tells whether it is.
    fn directive_line(&mut self, file: &mut File<'_>) -> Result<bool, Diagnostic> {
        let base = &file.reader.base;
        if !base.rest().starts_with('#') {
            return Ok(false);
        }
        let mut place = Place { range: base.position..base.position + 1, line: base.line };
        // Only a macro's body has a use for comments.
        let (mut ahead, mut line, mut bare) = (base.clone(), String::new(), String::new());
        for token in ahead.by_ref().skip(1).take_while(|token| token.kind != Kind::Newline) {
            if token.kind == Kind::OpenComment {
                return Err(self.locate(file, &place, open_comment()));
            }
            place.range.end = if token.is_space() { place.range.end } else { token.range.end };
            line.push_str(if token.kind == Kind::Comment { "/**/" } else { token.text() });
            bare.push_str(if token.kind == Kind::Comment { " " } else { token.text() });
        }
        let Some((directive, mut rest)) = Directive::parse(&bare) else { return Ok(false) };
        if let Some((Directive::Define, with_comments)) = Directive::parse(&line) {
            rest = if with_comments.starts_with("/*") { rest } else { with_comments };
        }
        file.reader.base = ahead;
        let header = self.obey(file, directive, rest, &place);
        if let Some((path, text)) = header.map_err(|fault| self.locate(file, &place, fault))? {
            let (range, depth) = file.included.clone().unwrap_or((place.range, 0));
            deep(|| self.lines(File::new(&text, &path, Some((range.clone(), depth + 1)))))?;
            self.write("\n", Origin::Made(range));
        }
        Ok(true)
    }

    /// Gives the path and the text of a header, if one is to be read in place of the directive.
    fn obey(
        &mut self,
        file: &mut File<'_>,
        directive: Directive,
        rest: &str,
        place: &Place,
    ) -> Result<Option<(PathBuf, String)>, Fault> {
        let path = file.path;
        let reader = || {
            let mut base = Scanner::new(rest);
            base.line = place.line;
            Reader::new(base, path)
        };
        let branch = |holds| if holds { Branch::Taken } else { Branch::Waiting };
        match directive {
            Directive::If | Directive::IfDefined(_) => {
                let branch = match directive {
                    _ if !file.is_active() => Branch::Done,
                    Directive::IfDefined(wanted) => {
                        branch(self.macros.defined.contains_key(macro_name(rest)?.0) == wanted)
                    }
                    _ => branch(condition::holds(reader(), &mut self.macros)?),
                };
                let opening = place.clone();
                file.conditionals.push(Conditional { branch, has_else: false, opening });
            }
            Directive::ElseIf | Directive::Else | Directive::EndIf => {
                let open = file.conditionals.last_mut();
                let open = open.ok_or_else(|| invalid("this directive has no `#if` before it"))?;
                if directive == Directive::EndIf {
                    file.conditionals.pop();
                    return Ok(None);
                }
                if std::mem::replace(&mut open.has_else, directive == Directive::Else) {
                    return Err(invalid("this conditional already has its `#else`"));
                }
                open.branch = match open.branch {
                    Branch::Waiting => {
                        branch(open.has_else || condition::holds(reader(), &mut self.macros)?)
                    }
                    Branch::Taken | Branch::Done => Branch::Done,
                };
            }
            _ if !file.is_active() => {}
            Directive::Define => {
                let (name, body) = macro_name(rest)?;
                self.macros.defined.insert(name.to_owned(), Macro::parse(body).map_err(invalid)?);
            }
            Directive::Undefine => _ = self.macros.defined.remove(macro_name(rest)?.0),
            Directive::Include => return self.header(file, reader()).map(Some),
            Directive::Error => return Err(Fault(codes::STOPPED, format!("#error {rest}"))),
            Directive::Warning => {
                let warning = Fault(codes::WARNED, format!("#warning {rest}"));
                self.output.warnings.push(self.locate(file, place, warning));
            }
            Directive::Ignored => {}
        }
        Ok(None)
    }

    fn header(
        &mut self,
        file: &File<'_>,
        mut line: Reader<'_>,
    ) -> Result<(PathBuf, String), Fault> {
        let mut written = line.base.rest().to_owned();
        if !written.starts_with(['"', '<']) {
            written.clear();
            while let Some(token) = line.expanded(&mut self.macros)? {
                written.push_str(token.text());
            }
        }
        let between = |open, close| Some(written.strip_prefix(open)?.split_once(close)?.0);
        let (name, beside) = match (between('"', '"'), between('<', '>')) {
            (Some(name), _) => (name, Some(file.path.parent().unwrap_or(Path::new("")))),
            (_, Some(name)) => (name, None),
            _ => return Err(invalid("`#include` needs the name of a file in `\"\"` or `<>`")),
        };
        if file.included.as_ref().is_some_and(|&(_, depth)| depth >= MOST_NESTED_HEADERS) {
            return Err(invalid(format!("headers nest more than {MOST_NESTED_HEADERS} deep")));
        }
        let mut paths = beside.iter().chain(&self.folders).map(|folder| folder.join(name));
        let found = paths.find_map(|path| (self.read_header)(&path).map(|text| (path, text)));
        let (path, text) = match (found, predefined::header(name)) {
            (Some((path, text)), _) => (path, text.map_err(|it| Fault(codes::MISSING_HEADER, it))?),
            (None, Some(text)) => (name.into(), text.to_owned()),
            (None, None) if beside.is_none() || predefined::is_ghc_header(name) => {
                let message = format!("the system's header `{name}` is not supported");
                return Err(Fault(codes::UNSUPPORTED, message));
            }
            (None, None) => {
                return Err(Fault(codes::MISSING_HEADER, format!("there is no header `{name}`")));
            }
        };
        self.macros.spend(COST_OF_HEADER + text.len())?;
        Ok((path, text))
    }
}
