//! The top level of a module, where an error costs one declaration.
//!
//! Note [Runs of declarations]
//! A large module is cut at lines that begin at its margin, and the runs between the cuts are
//! parsed side by side. Such a line is nearly always the start of a declaration. If it is not, as
//! inside braces, the run before it reads past the cut, and the next is parsed again from there.

mod alone;

pub use alone::Equations;

use super::binding::{Collector, ValueDeclaration};
use super::layout::{Block, separators};
use super::module::{Declaration, declaration, header};
use super::{Text, lost, prelude::*};
use crate::{MAX_ERRORS, lexer::Token};
use gadtc_base::parallel_map;
use std::ops::Range;

/// Fewer tokens than this are parsed sooner than a thread starts.
const SHORTEST_RUN: usize = 8_000;

/// A run may read far past its end, so there must not be many.
const MOST_RUNS: usize = 16;

struct Run {
    /// The positions of the tokens that it has read.
    read: Range<usize>,
    /// Each declaration, or the positions of the tokens that were skipped in its place.
    declarations: Vec<Result<Declaration, Range<usize>>>,
    errors: Vec<Diagnostic>,
}

/// Whether to stop reading the file.
fn is_past_limit(errors: &[Diagnostic]) -> bool {
    errors.len() >= MAX_ERRORS || errors.iter().any(|error| error.code == codes::NESTING_LIMIT)
}

/// Steps over the end of a declaration. A line that cannot begin another is a misplaced part of
/// this one, as a `where` at the margin is.
fn finish(input: &mut Input, close: Kind) -> Parsed<()> {
    match (separators(input), peek(input)) {
        (_, next) if next == close => Ok(()),
        (true, next) if next == Kind::End || lost::may_start_declaration(next) => Ok(()),
        (true, _) => Err(expected(input, "a declaration")),
        (false, Kind::Break) => input.parse(refuse(|span| {
            let message = "this line is indented less than the first declaration of the module";
            Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message)
        })),
        (false, _) => Err(expected(input, "the end of the declaration")),
    }
}

/// Where to go on after the declaration at `at`, which could be read as far as `failed_at`.
fn resumption(tokens: &[Token], mut at: usize, failed_at: usize, margin: u32) -> usize {
    while tokens[at].kind != Kind::End {
        let hides_layout = margin == 0 || tokens[at].kind == Kind::OpenBrace;
        at += tokens[at].width().filter(|_| hides_layout).unwrap_or(1);
        let Token { kind, starts_line, column, .. } = tokens[at];
        let is_boundary = match margin {
            0 => matches!(kind, Kind::Semicolon | Kind::CloseBrace),
            _ => starts_line && column == margin && lost::is_declaration(&tokens[at..], margin),
        };
        if is_boundary && at >= failed_at {
            break;
        }
    }
    at
}

impl Text<'_> {
    /// Parses the declarations that begin at these positions. In braces the `margin` is 0.
    fn run(self, Range { start, end }: Range<usize>, margin: u32) -> Run {
        let close = if margin == 0 { Kind::CloseBrace } else { Kind::End };
        let ((declarations, length), errors) = self.read(start, |input| {
            (input.state().block, input.state().margin) = (Block::at(margin), margin);
            let mut all = Vec::new();
            separators(input);
            while start + position(input) < end
                && ![close, Kind::End].contains(&peek(input))
                && !is_past_limit(&input.state().errors)
            {
                let (saved, at) = (input.save(), position(input));
                input.state().contained = input.state().errors.len();
                let parsed = declaration(input).ok();
                let is_clean = input.state().contained == input.state().errors.len();
                let parsed = parsed.filter(|_| is_clean && finish(input, close).is_ok());
                all.push(parsed.ok_or_else(|| {
                    let next = resumption(input.state().tokens, at, position(input), margin);
                    input.rewind(saved);
                    (at..next).for_each(|_| input.skip());
                    separators(input);
                    start + at..start + next
                }));
            }
            (all, position(input))
        });
        Run { read: start..start + length, declarations, errors }
    }

    /// See Note [Runs of declarations].
    fn runs(self, start: usize, margin: u32) -> impl Iterator<Item = Run> {
        let tokens = &self.lexed.tokens;
        let count = (tokens.len() / SHORTEST_RUN).clamp(1, MOST_RUNS);
        let at_margin = |&at: &usize| tokens[at].starts_line && tokens[at].column == margin;
        let cuts = (1..count).map(|index| start.max(index * tokens.len() / count));
        let cuts = cuts.filter_map(|from| (from..tokens.len()).find(at_margin));
        let cuts: Vec<_> = [start].into_iter().chain(cuts).chain([tokens.len()]).collect();
        let ranges = cuts.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let runs = parallel_map(ranges, |range: Range<usize>| (range.end, self.run(range, margin)));
        runs.into_iter().scan(start, move |reached, (end, mut run)| {
            if run.read.start != *reached {
                run = self.run(*reached..end, margin);
            }
            *reached = run.read.end;
            Some(run)
        })
    }

    pub fn module(self, span: Span) -> Result<Module, Vec<Diagnostic>> {
        let tokens = &self.lexed.tokens;
        let (opening, mut errors) = self.read(0, |input| {
            let header = input.parse(header()).ok()?;
            let margin = if eat(input, Kind::OpenBrace) { 0 } else { 1 };
            Some((header, position(input), margin * token_ahead(input, 0).column.max(1)))
        });
        let Some(((name, exports), start, margin)) = opening else {
            return Err(self.all_errors(errors));
        };
        let mut body = Body::default();
        body.all.has_unknown_names = self.lexed.is_cut_short;
        let (mut reached, mut skipped_to) = (start, 0);
        for run in self.runs(start, margin) {
            errors.extend(run.errors);
            reached = run.read.end;
            for declaration in run.declarations {
                match declaration {
                    Ok(declaration) => errors.extend(body.add(declaration).err()),
                    Err(skipped) => {
                        skipped_to = skipped.end;
                        // A splice may declare anything.
                        body.all.has_unknown_names |=
                            self.lexed.extensions.has(Extension::TemplateHaskell)
                                && lost::may_hold_splice(&tokens[skipped.clone()], margin);
                        body.lose(&tokens[skipped], margin);
                    }
                }
            }
            if is_past_limit(&errors) {
                return Err(self.all_errors(errors));
            }
        }
        // A declaration that ran to the end of the file may have taken the module's `}`.
        if margin == 0 && skipped_to + 1 < tokens.len() {
            let ending = token(Kind::CloseBrace).then(token(Kind::End));
            let (ended, error) = self.read(reached, |input| input.parse(ending).is_ok());
            body.all.has_unknown_names |= !ended;
            errors.extend(error);
        }
        let errors = self.all_errors(errors);
        let Body { imports, mut all, values, has_lost_import, bare_equations, .. } = body;
        super::abstract_types::imply_families(&mut all.types, bare_equations);
        // A pragma that is not understood may change the meaning of anything.
        let in_pragma = [codes::INVALID_PRAGMA, codes::UNKNOWN_EXTENSION];
        if has_lost_import
            || is_past_limit(&errors)
            || errors.iter().any(|error| in_pragma.contains(&error.code))
        {
            return Err(errors);
        }
        all.values = values.bindings;
        all.has_lost_instances |= all.has_unknown_names;
        let (extensions, entry) = (self.lexed.extensions, None);
        Ok(Module { extensions, name, exports, imports, declarations: all, entry, errors, span })
    }
}

/// The declarations of the runs, put together in order.
#[derive(Default)]
struct Body {
    imports: Vec<Import>,
    all: Declarations,
    values: Collector,
    /// The equations that may declare their family.
    bare_equations: Vec<FamilyEquation>,
    is_past_imports: bool,
    has_lost_import: bool,
}

impl Body {
    fn add(&mut self, declaration: Declaration) -> Result<(), Diagnostic> {
        let all = &mut self.all;
        self.is_past_imports |= !matches!(declaration, Declaration::Import(_));
        match declaration {
            Declaration::Import(import) => {
                let message = "imports must come before all declarations";
                let error = Diagnostic::new(codes::MISPLACED_DECLARATION, import.span, message);
                self.imports.push(import);
                return if self.is_past_imports { Err(error) } else { Ok(()) };
            }
            Declaration::Value(value) => {
                let lost = match value {
                    ValueDeclaration::Clause(name, _) => {
                        Some(LostName { name, guess: Guess::Value, parent: None })
                    }
                    _ => None,
                };
                return self.values.add(value).inspect_err(|_| all.lost_names.extend(lost));
            }
            Declaration::Type(declaration) => all.types.push(declaration),
            Declaration::KindSignature(signature) => all.kind_signatures.push(signature),
            Declaration::Roles(annotation) => all.role_annotations.push(annotation),
            Declaration::Equation(equation) => all.equations.push(equation),
            Declaration::BareEquation(equation) => {
                self.bare_equations.push(equation.clone());
                all.equations.push(equation);
            }
            Declaration::DataInstance(instance) => all.data_instances.push(instance),
            Declaration::Instance(instance) => all.instances.push(instance),
            Declaration::Synonym(synonym) => self.values.bindings.bindings.push(synonym),
            Declaration::SynonymSignatures(own) => all.synonym_signatures.extend(own),
            Declaration::Complete(pragma) => all.complete.push(pragma),
            Declaration::Default(default) => all.defaults.push(default),
            Declaration::Primitive(primitive) => all.primitives.push(primitive),
        }
        self.values.interrupt();
        Ok(())
    }

    /// Notes skipped tokens, which hold several declarations if a brace or a `do` ran on.
    fn lose(&mut self, tokens: &[Token], margin: u32) {
        let is_import = |at: usize| {
            tokens[at].kind == Kind::Import && (at == 0 || tokens[at - 1].kind != Kind::Foreign)
        };
        self.has_lost_import |= tokens[0].kind == Kind::Module || (0..tokens.len()).any(is_import);
        // A stray line among the imports may have been meant as one.
        self.is_past_imports |= lost::is_declaration(tokens, margin);
        self.all.has_unknown_names |= !self.is_past_imports;
        let mut end = tokens.len();
        for (at, token) in tokens.iter().enumerate().rev() {
            let at_margin = token.starts_line && token.column <= margin;
            if at == 0 || at_margin && lost::is_declaration(&tokens[at..], margin) {
                lost::note(&tokens[at..end], &mut self.all);
                end = at;
            }
        }
    }
}
