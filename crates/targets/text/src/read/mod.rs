//! From text to a program: `lexer`, then `grammar`, which builds a `tree`, then the resolver of
//! `scope`, `declarations`, `terms`, `staged`, `formulas` and `built_in`. Nothing here looks at what type a term has.

mod built_in;
mod declarations;
mod formulas;
mod grammar;
mod lexer;
mod parsing;
mod scope;
mod staged;
mod terms;
mod token;
mod tree;

use crate::{
    Version, codes,
    globals::{Globals, Reach},
    primitives::axiom_in,
    spelling::run_length,
};
use gadtc_base::{FileId, Limits};
use gadtc_calculi::{AnyProgram, Calculus, Erased, Existential, Fomega, Fs, Guarded};
use gadtc_fc::{
    Body, Diagnostic, Extension, Home, Kinds, LITERAL_LIMIT, Map, Program, Set, Span, Symbol,
};
use lexer::{Lexer, skip_blanks};
use scope::{Resolver, Scope};
use token::Value;

/// How many types may be made by using abbreviations under `forall`s, besides one for each byte.
const SHIFT_ALLOWANCE: usize = 1 << 20;

/// What the first line of a text says.
#[derive(Clone, Copy)]
struct Format {
    calculus: Calculus,
    version: Version,
}

impl Format {
    /// Whether it has casts in types, and with them roles and the built-in proofs.
    fn has_casts(self) -> bool {
        self.calculus == Calculus::Fc && self.version >= Version::Two
    }
}

/// The calculus and format version that `text` starts with, if it is target text.
pub fn header(text: &str) -> Option<(&str, u32)> {
    split_header(text).map(|(calculus, version, _)| (calculus, version))
}

/// Whether `text` starts like target text, though the rest of that line may be wrong.
pub fn opens_with_calculus(text: &str) -> bool {
    after_calculus(text).is_some()
}

fn in_header_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// What follows the word `calculus`, if `text` starts with that.
fn after_calculus(text: &str) -> Option<&str> {
    skip_preamble(text).strip_prefix("calculus").filter(|rest| !rest.starts_with(in_header_word))
}

/// `text` without the `#!` line, blanks and comments that it starts with.
fn skip_preamble(text: &str) -> &str {
    let interpreter = if text.starts_with("#!") { run_length(text, |c| c != '\n') } else { 0 };
    skip_blanks(&text[interpreter..])
}

/// The calculus, the version and the rest. A version too large to hold is the largest.
fn split_header(text: &str) -> Option<(&str, u32, &str)> {
    let mut text = after_calculus(text)?;
    let mut word = |test: fn(char) -> bool| {
        let start = skip_blanks(text);
        let word;
        (word, text) = start.split_at(run_length(start, test));
        Some(word).filter(|word| !word.is_empty())
    };
    let (calculus, digits) = (word(in_header_word)?, word(|c| c.is_ascii_digit())?);
    Some((calculus, digits.parse().unwrap_or(u32::MAX), text))
}

/// The program that has the declarations of `text` as its user's part, beside `library`.
///
/// This checks syntax, scope and duplicates, and leaves the rest to the checker of its calculus.
pub fn read(
    library: Program,
    file: FileId,
    text: &str,
    limits: Limits,
) -> Result<AnyProgram, Vec<Diagnostic>> {
    read_on_demand(|_| library, file, text, limits)
}

/// Like [`read`], beside a library that need have only the names that are passed to it.
pub fn read_on_demand(
    library: impl FnOnce(&Set<Symbol>) -> Program,
    file: FileId,
    text: &str,
    limits: Limits,
) -> Result<AnyProgram, Vec<Diagnostic>> {
    let (format, start) = check_header(file, text).map_err(|error| vec![error])?;
    let mut names = Set::default();
    let mut parse_as = |format: Format| {
        let mut lexer = Lexer::new(file, text, start, limits.nesting, format.version);
        let module = module(&mut lexer, text).map_err(|error| vec![error])?;
        Ok((module, parse(&mut lexer, text, format, &mut names)?, lexer.literals))
    };
    let (module, declarations, literals) =
        parse_as(format).map_err(|errors: Vec<Diagnostic>| {
            let later = Format { version: Version::Two, ..format };
            if format.version < later.version && parse_as(later).is_ok() {
                return errors
                    .iter()
                    .map(|error| needs_version_two(error.primary.span, "this"))
                    .collect();
            }
            errors
        })?;
    let axioms: Vec<_> = names.iter().filter_map(|&name| axiom_in(name)).collect();
    names.extend(axioms);
    let mut program = gadtc_calculi::extend(library(&names));
    program.module = module;
    let mut resolver = Resolver {
        globals: Globals::of(&program),
        program: &mut program,
        format,
        literals: &literals,
        scope: Scope::default(),
        locals: 0,
        quotes: 0,
        shifted: Map::default(),
        max_shifted: SHIFT_ALLOWANCE + text.len(),
        promoted: Map::default(),
    };
    let mut errors = resolver.declarations(declarations);
    if format.version == Version::One && matches!(format.calculus, Calculus::Fc | Calculus::Fs) {
        let Resolver { promoted, program, .. } = resolver;
        let with_equations =
            promoted.into_iter().filter(|&(id, _)| !program.constructors[id].equations.is_empty());
        let what = "a constructor with equations as a type";
        errors.extend(with_equations.map(|(_, span)| needs_version_two(span, what)));
    }
    errors.sort_by_key(|error| error.primary.span);
    if !errors.is_empty() {
        return Err(errors);
    }
    keep_reasons(&mut program, text);
    program.kinds = if format.has_casts() { Kinds::Mixed } else { Kinds::Alike };
    let plain = |tree| gadtc_calculi::restrict(tree).expect("this grammar has only forms of Fc");
    Ok(match format.calculus {
        Calculus::Fc if format.has_casts() => AnyProgram::Fc(with_roles(plain(program))),
        Calculus::Fc => AnyProgram::Fc(plain(program)),
        Calculus::Fs => AnyProgram::Fs(Fs(program)),
        Calculus::Existential => AnyProgram::Existential(Existential(plain(program))),
        Calculus::Guarded => AnyProgram::Guarded(Guarded(program)),
        Calculus::Fomega => AnyProgram::Fomega(Fomega(program)),
        Calculus::Erased => AnyProgram::Erased(Erased(program)),
    })
}

fn with_roles(mut program: Program) -> Program {
    let own = program.data.iter_enumerated().filter(|(_, data)| data.home == Home::User);
    let own: Vec<_> = own.map(|(id, _)| id).collect();
    gadtc_annotate::infer_roles(&mut program, &own);
    program
}

/// The lines of comment right above an `assume` say why it is one, and are printed again.
fn keep_reasons(program: &mut Program<impl Extension>, text: &str) {
    for id in program.own_definitions() {
        let definition = &program.definitions[id];
        if !matches!(definition.body, Body::Assumed) {
            continue;
        }
        let before = text[..program.origins.span(definition.site).start as usize].trim_end();
        let Some(above) = before.strip_suffix("\nassume") else { continue };
        let mut lines: Vec<_> =
            above.rsplit('\n').map_while(|line| line.strip_prefix("--")).collect();
        lines.reverse();
        program
            .origins
            .left_out
            .insert(id, lines.iter().flat_map(|line| [line.trim(), "\n"]).collect());
    }
}

fn needs_version_two(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(codes::NEEDS_VERSION, span, format!("{what} needs version 2 of the format"))
        .help("end the first line in `2`")
}

fn number_too_large(span: Span) -> Diagnostic {
    let message = format!("a number in a type cannot have more than {LITERAL_LIMIT} bits");
    Diagnostic::new(codes::LITERAL_TOO_LARGE, span, message)
}

/// The format and the offset at which its line ends, if it is one that we can read.
fn check_header(file: FileId, text: &str) -> Result<(Format, usize), Diagnostic> {
    if u32::try_from(text.len()).is_err() {
        let message = "target text must be smaller than 4 GiB";
        return Err(Diagnostic::new(codes::TOO_LARGE, Span::new(file, 0..0), message));
    }
    let start = text.len() - skip_preamble(text).len();
    let Some((calculus, version, rest)) = split_header(text).filter(|header| header.1 > 0) else {
        let line = start..start + run_length(&text[start..], |c| c != '\n' && c != '\r');
        let message = "target text starts with a line such as `calculus fc 1`";
        return Err(Diagnostic::new(codes::BAD_HEADER, Span::new(file, line), message));
    };
    let end = text.len() - rest.len();
    let span = Span::new(file, start..end);
    let Some(&known) = Calculus::ALL.iter().find(|known| known.name() == calculus) else {
        let message = format!("the calculus {} is not supported", quote(calculus));
        return Err(Diagnostic::new(codes::UNKNOWN_CALCULUS, span, message));
    };
    let Some(version) = [Version::One, Version::Two].into_iter().find(|&it| it as u32 == version)
    else {
        let message = format!("version {version} of the `{calculus}` format is not supported");
        let note = "this gadtc reads versions 1 and 2";
        return Err(Diagnostic::new(codes::NEWER_VERSION, span, message).note(note));
    };
    Ok((Format { calculus: known, version }, end))
}

fn module(lexer: &mut Lexer<'_>, text: &str) -> Result<Symbol, Diagnostic> {
    let mut token = lexer.token()?;
    if &text[token.span.range()] == "module" {
        token = lexer.token()?;
        if let Value::Name(name, Reach::Everywhere, _) = token.value {
            return Ok(name);
        }
    }
    let message = "expected `module` and a name after the `calculus` line";
    Err(Diagnostic::new(codes::BAD_HEADER, token.span, message))
}

/// Each declaration is parsed alone, so a syntax error in one does not hide those in others.
fn parse(
    lexer: &mut Lexer<'_>,
    text: &str,
    format: Format,
    names: &mut Set<Symbol>,
) -> Result<Vec<tree::Declaration>, Vec<Diagnostic>> {
    let (mut tokens, mut ends) = (Vec::new(), vec![0]);
    let stopped = loop {
        match lexer.declaration(&mut tokens, format.calculus) {
            Ok(true) => ends.push(tokens.len()),
            finished => break finished.err(),
        }
    };
    for token in &tokens {
        if let Value::Name(name, ..) = token.value {
            names.insert(name);
        }
    }
    let (grammar, mut declarations, mut errors) =
        (grammar::declaration(format), Vec::new(), Vec::new());
    for bounds in ends.windows(2) {
        match parsing::run(&grammar, &tokens[bounds[0]..bounds[1]], text) {
            Ok(declaration) => declarations.push(declaration),
            Err(error) => errors.push(error),
        }
    }
    errors.extend(stopped);
    if errors.is_empty() { Ok(declarations) } else { Err(errors) }
}

/// A piece of the text for a message: short, and with no control character.
fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut quoted = String::from('`');
    for c in text.chars().take(LONGEST) {
        if c.is_control() { quoted.extend(c.escape_default()) } else { quoted.push(c) }
    }
    quoted + if text.chars().nth(LONGEST).is_some() { "...`" } else { "`" }
}
