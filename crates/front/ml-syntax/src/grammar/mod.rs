//! The grammar, and what is said of text that does not fit it.

mod declarations;
mod expressions;
mod patterns;
mod types;

use crate::ast::{Declaration, DeclarationKind, Expression, Located, Name, Type};
use crate::token::Token;
use crate::{codes, context, lexer};
use chumsky::error::{LabelError, RichPattern, RichReason};
use chumsky::input::MappedInput;
use chumsky::prelude::*;
use gadtc_base::{Diagnostic, FileId, Limits, Set, Span, Symbol, deep};
use std::cell::{Cell, RefCell};

type Tokens<'t> = MappedInput<'t, Token, SimpleSpan, &'t [(Token, SimpleSpan)]>;
type Extra<'t> = extra::Err<Rich<'t, Token>>;
type Rule<'t, T> = Boxed<'t, 't, Tokens<'t>, T, Extra<'t>>;

/// How many alternatives a message lists.
const MOST_EXPECTED: usize = 4;

/// What was read, and what is wrong with the rest.
pub struct Parsed<T> {
    pub tree: T,
    pub errors: Vec<Diagnostic>,
    /// Whether the text has a quotation, or names `compile` or `showCode`.
    pub is_staged: bool,
}

/// What the rules share while one text is parsed.
struct Reader {
    file: FileId,
    limit: u32,
    depth: Cell<u32>,
    too_deep: Cell<Option<Span>>,
    boundaries: Set<u32>,
    /// The type variables of annotations that no value declaration has claimed yet.
    unclaimed: RefCell<Vec<Name>>,
}

impl Reader {
    fn span(&self, span: SimpleSpan) -> Span {
        Span::new(self.file, span.start..span.end.max(span.start))
    }

    fn located<'t, T: 't>(
        &'t self,
        rule: impl Parser<'t, Tokens<'t>, T, Extra<'t>> + 't,
    ) -> Rule<'t, Located<T>> {
        rule.map_with(|kind, extra| Located::new(kind, self.span(extra.span()))).boxed()
    }

    /// A token that `text` gives a name for.
    fn named<'t>(&'t self, text: fn(&Token) -> Option<Symbol>) -> Rule<'t, Name> {
        let name =
            any().filter(move |token| text(token).is_some()).map_with(move |token, extra| Name {
                text: text(&token).expect("it has passed the filter"),
                span: self.span(extra.span()),
            });
        name.labelled("a name").boxed()
    }

    fn name(&self) -> Rule<'_, Name> {
        self.named(|token| if let Token::Name(name) = token { Some(*name) } else { None })
    }

    /// `rule`, one level deeper. Every cycle in the grammar passes through here.
    fn nested<'t, T: 't>(
        &'t self,
        rule: impl Parser<'t, Tokens<'t>, T, Extra<'t>> + Clone + 't,
    ) -> Rule<'t, T> {
        let enter = custom(move |input| {
            if self.depth.get() >= self.limit {
                let start = input.cursor();
                input.next();
                let span = input.span_since(&start);
                self.too_deep.set(self.too_deep.get().or(Some(self.span(span))));
                return Err(Rich::custom(span, "it is too deep"));
            }
            self.depth.update(|depth| depth + 1);
            // `custom` would move an error back to where it began, so the rule's own is left standing.
            let outcome = deep(|| input.parse(rule.clone().or_not()));
            self.depth.update(|depth| depth - 1);
            outcome?.ok_or_else(|| {
                let (start, found) = (input.cursor(), input.next_maybe());
                let nothing: [RichPattern<Token>; 0] = [];
                LabelError::<Tokens, _>::expected_found(nothing, found, input.span_since(&start))
            })
        });
        enter.boxed()
    }

    /// A type whose free variables belong to the value declaration around it.
    fn annotation<'t>(&'t self, ty: &Rule<'t, Type>) -> Rule<'t, Type> {
        let note = |ty: Type| {
            ty.add_free_variables(&mut self.unclaimed.borrow_mut());
            ty
        };
        ty.clone().map(note).boxed()
    }

    /// The type variables that the annotations in `span` have, outside inner declarations.
    fn claim(&self, span: Span) -> Vec<Name> {
        let mut unclaimed = self.unclaimed.borrow_mut();
        let own = unclaimed.iter().rev().take_while(|name| span.contains(name.span)).count();
        let start = unclaimed.len() - own;
        unclaimed.split_off(start)
    }

    fn explain(&self, error: &Rich<Token>) -> Option<Diagnostic> {
        let span = self.span(*error.span());
        let (expected, found) = match error.reason() {
            RichReason::Custom(message) => {
                return Some(Diagnostic::new(codes::BAD_SYNTAX, span, message));
            }
            RichReason::ExpectedFound { expected, found } => (expected, found.as_deref()),
        };
        let found = match found {
            Some(Token::Malformed) => return None,
            Some(Token::Unsupported(what) | Token::UnsupportedDeclaration(what)) => {
                let message = format!("gadtc's ML does not have {what}");
                return Some(Diagnostic::new(codes::UNSUPPORTED, span, message));
            }
            Some(token) => token.to_string(),
            None => "the end of the text".to_owned(),
        };
        let is_closing = |token: &Token| {
            use Token::*;
            matches!(token, CloseParen | CloseBracket | CloseBrace | CloseAngle | End | In | Of)
                || matches!(token, Then | Else | Do | DoubleArrow | Equals)
        };
        let words = |wanted: &dyn Fn(&RichPattern<Token>) -> bool| {
            let word = |pattern: &RichPattern<Token>| match pattern {
                RichPattern::Token(token) => Some(token.to_string()),
                RichPattern::Label(label) => Some(label.to_string()),
                _ => None,
            };
            let mut words: Vec<_> =
                expected.iter().filter(|it| wanted(it)).filter_map(word).collect();
            words.sort();
            words.dedup();
            Some(words).filter(|words| (1..=MOST_EXPECTED).contains(&words.len()))
        };
        // Of many alternatives, the one that ends what is open is the likeliest to be missing.
        let closing = || words(&|it| matches!(it, RichPattern::Token(token) if is_closing(token)));
        let message = match words(&|_| true).or_else(closing) {
            Some(words) => format!("expected {}, but found {found}", words.join(" or ")),
            None => format!("{found} cannot stand here"),
        };
        Some(Diagnostic::new(codes::BAD_SYNTAX, span, message))
    }
}

/// `rule` after each `marker` for as long as there is one. It never steps back over a marker, so no
/// outer rule reads the same text again.
fn each_after<'t, T: 't>(marker: Token, rule: Rule<'t, T>) -> Rule<'t, Vec<T>> {
    let all = just(marker.clone()).ignore_then(rule).repeated().collect();
    all.then_ignore(just(marker).not()).boxed()
}

/// Like [`each_after`], at most once.
fn after<'t, T: 't>(marker: Token, rule: Rule<'t, T>) -> Rule<'t, Option<T>> {
    let present = just(marker.clone()).ignore_then(rule).map(Some);
    present.or(just(marker).not().map(|()| None)).boxed()
}

/// One `rule` or more.
fn separated<'t, T: 't>(rule: Rule<'t, T>, separator: Token) -> Rule<'t, Vec<T>> {
    let join = |(first, rest): (T, Vec<T>)| [first].into_iter().chain(rest).collect();
    rule.clone().then(each_after(separator, rule)).map(join).boxed()
}

/// Any number of `rule` in brackets, with commas between them.
fn listed<'t, T: 't>(open: Token, rule: Rule<'t, T>, close: Token) -> Rule<'t, Vec<T>> {
    let items = separated(rule, Token::Comma).or_not().map(Option::unwrap_or_default);
    items.delimited_by(just(open), just(close)).boxed()
}

fn parenthesised<'t, T: 't>(rule: Rule<'t, T>) -> Rule<'t, Vec<T>> {
    listed(Token::OpenParen, rule, Token::CloseParen)
}

/// An identifier that has a meaning of its own in one place.
fn word<'t>(text: &'static str) -> Rule<'t, ()> {
    just(Token::Name(Symbol::new(text))).ignored().boxed()
}

fn read<T>(
    (file, text, limits): (FileId, &str, Limits),
    rule: impl for<'t> FnOnce(&'t Reader, expressions::Rules<'t>) -> Rule<'t, T>,
) -> Parsed<Option<T>> {
    let (raw, mut errors) = lexer::tokens(file, text);
    let is_staging =
        |it: &Token| *it == Token::Quote || it.is_name("compile") || it.is_name("showCode");
    let is_staged = raw.iter().any(|(token, _)| is_staging(token));
    let context::Tokens { all, boundaries } = context::refine(text, &raw);
    let tokens: Vec<_> = all.into_iter().map(|(token, at)| (token, at.range().into())).collect();
    let (depth, too_deep, unclaimed) = Default::default();
    let reader = Reader { file, limit: limits.nesting, depth, too_deep, boundaries, unclaimed };
    let end = tokens.last().map_or(0, |(_, span): &(_, SimpleSpan)| span.end);
    let parser = rule(&reader, expressions::rules(&reader));
    let (tree, faults) =
        parser.parse(tokens[..].split_token_span((end..end).into())).into_output_errors();
    if let Some(span) = reader.too_deep.get() {
        let message =
            format!("this nests more deeply than `--max-nesting` allows ({})", reader.limit);
        let error = Diagnostic::new(codes::NESTING_LIMIT, span, message);
        let errors = vec![error.help("pass a larger `--max-nesting`")];
        return Parsed { tree: None, errors, is_staged };
    }
    errors.extend(faults.iter().filter_map(|fault| reader.explain(fault)));
    Parsed { tree, errors, is_staged }
}

/// The declarations of a file, and the errors of those that are lost.
pub fn parse_program(file: FileId, text: &str, limits: Limits) -> Parsed<Vec<Declaration>> {
    let Parsed { tree, errors, is_staged } = read((file, text, limits), |reader, rules| {
        let is_next = any().filter(|next: &Token| next.starts_declaration());
        let stop = just(Token::Semicolon).ignored().or(end()).rewind();
        let declaration =
            rules.declaration.then_ignore(is_next.ignored().rewind().or(stop.clone()));
        let statement =
            rules.expression.then_ignore(stop).map(|it| declarations::statement(reader, it));
        let inside = any().map_with(|token, extra| (token, extra.span()));
        let inside = inside.filter(|(_, span): &(_, SimpleSpan)| {
            !reader.boundaries.contains(&(span.start as u32))
        });
        let skipped = any().then(inside.map(|(token, _)| token).repeated().collect::<Vec<_>>());
        let lost = reader.located(skipped.map(|(first, rest)| lost(&first, &rest)));
        let item =
            declaration.or(statement).labelled("a declaration").recover_with(via_parser(lost));
        let semicolons = just(Token::Semicolon).repeated();
        semicolons.clone().ignore_then(item.then_ignore(semicolons).repeated().collect()).boxed()
    });
    Parsed { tree: tree.unwrap_or_default(), errors, is_staged }
}

/// Guesses what a declaration that cannot be read declares.
fn lost(first: &Token, rest: &[Token]) -> DeclarationKind {
    let (mut names, mut is_heading) = (Vec::new(), true);
    for token in rest {
        match token {
            Token::Name(name) if is_heading => names.push(*name),
            Token::Equals => is_heading = !matches!(first, Token::Val | Token::Fun),
            Token::And => is_heading = true,
            _ => {}
        }
    }
    DeclarationKind::Lost(names)
}

pub fn parse_expression(file: FileId, text: &str, limits: Limits) -> Parsed<Option<Expression>> {
    read((file, text, limits), |_, rules| rules.expression)
}
