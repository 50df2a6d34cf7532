//! The tokens that the papers add, which Standard ML also has with another meaning.
//!
//! Note [Tokens by context]
//! A program in plain Standard ML keeps its meaning. `class` is reserved only before a class body,
//! and `meth` only inside one. `^` is a splice where no operand ends before it; in a quotation also
//! in `f ^x`, with a space before it and none after. `<` opens a type where no operand ends before
//! it, and `>` then closes that, even in `>>`. `#` sends unless it is spaced like `map #name`.

use crate::token::Token;
use gadtc_base::{Set, Span, symbol};

/// The tokens for the parser.
pub struct Tokens {
    pub all: Vec<(Token, Span)>,
    /// Where those start at which parsing may go on after an error.
    pub boundaries: Set<u32>,
}

#[derive(Clone, Copy, Default)]
struct Block {
    is_quoted: bool,
    is_class: bool,
}

#[derive(Default)]
struct Context {
    done: Vec<(Token, Span)>,
    blocks: Vec<Block>,
    angles: usize,
    expects_class_body: bool,
}

pub fn refine(text: &str, raw: &[(Token, Span)]) -> Tokens {
    let indentation = |span: Span| {
        let before = &text[..span.start as usize];
        let rest = before.trim_end_matches([' ', '\t']);
        (rest.is_empty() || rest.ends_with('\n')).then_some(before.len() - rest.len())
    };
    let margin = raw.first().and_then(|first| indentation(first.1)).unwrap_or(0);
    let (mut context, mut boundaries) = (Context::default(), Set::default());
    for (index, (token, span)) in raw.iter().enumerate() {
        let outermost = context.blocks.is_empty();
        context.add(text, token, *span, &raw[index + 1..]);
        let added = context.last();
        if added.starts_declaration() && (outermost || indentation(*span) == Some(margin))
            || *added == Token::Semicolon && outermost
        {
            boundaries.insert(span.start);
            context.angles = 0;
        }
    }
    Tokens { all: context.done, boundaries }
}

fn ends_operand(token: &Token) -> bool {
    match token {
        Token::Name(name) => !name.is_operator(),
        Token::Constant(_) | Token::CloseParen | Token::CloseBracket | Token::End => true,
        _ => matches!(token, Token::Underscore | Token::Unsupported(_) | Token::Malformed),
    }
}

/// Whether the heading of a class comes next, and then its body.
fn heads_class(after: &[(Token, Span)]) -> bool {
    use Token::*;
    let is_heading = |token: &Token| {
        let is_punctuation = matches!(token, OpenParen | CloseParen | Comma | Colon | Arrow);
        is_punctuation || matches!(token, Name(_) | TypeVariable(_) | Underscore)
    };
    let mut tokens = after.iter().map(|(token, _)| token);
    let end = tokens.position(|token| !is_heading(token) || token.is_name("class"));
    end.is_some_and(|end| end > 0 && after[end].0 == OpenBrace)
}

/// Whether the binders of a quantifier come next, and not the fields of a record.
fn are_binders(after: &[(Token, Span)]) -> bool {
    match after {
        [(Token::TypeVariable(_), _), ..] => true,
        [_, (Token::Colon, _), (sort, _), ..] => sort.is_name("class"),
        [_, (bound, _), ..] => bound.is_name("<:"),
        _ => false,
    }
}

impl Context {
    fn last(&self) -> &Token {
        self.done.last().map_or(&Token::Semicolon, |(token, _)| token)
    }

    fn may_start_type(&self) -> bool {
        use Token::*;
        let last = self.last();
        matches!(last, Colon | Arrow | WithType | Of | Dot | CloseBrace | OpenAngle)
            || matches!(last, OpenParen | Comma | Equals)
            || last.is_name("*")
    }

    fn add(&mut self, text: &str, token: &Token, span: Span, after: &[(Token, Span)]) {
        let block = self.blocks.last().copied().unwrap_or_default();
        let is_apart_before = self.done.last().is_none_or(|last| last.1.end < span.start);
        let touches_next = after.first().is_some_and(|next| next.1.start == span.end);
        let is_like_prefix = is_apart_before && touches_next;
        let is_named = matches!(self.last(), Token::Op);
        let spelling = &text[span.range()];
        let refined = match token {
            Token::Name(name) if name.is_operator() && !is_named => {
                let opens = spelling.bytes().all(|c| c == b'<') && self.may_start_type();
                if opens && (spelling == "<" || touches_next) {
                    self.angles += spelling.len();
                    return self.split(text, span, spelling.len(), Token::OpenAngle, after);
                }
                let closers = spelling.bytes().take_while(|&c| c == b'>').count().min(self.angles);
                if closers > 0 {
                    self.angles -= closers;
                    return self.split(text, span, closers, Token::CloseAngle, after);
                }
                if block.is_quoted && spelling.len() > 1 && spelling.ends_with('^') {
                    let (end, operator) = (span.end - 1, &spelling[..spelling.len() - 1]);
                    self.done.push((Token::spelled(operator), Span { end, ..span }));
                    return self.done.push((Token::Splice, Span { start: end, ..span }));
                }
                let is_prefix = !ends_operand(self.last()) || block.is_quoted && is_like_prefix;
                if *name == symbol!("^") && is_prefix { Token::Splice } else { token.clone() }
            }
            _ if token.is_name("class") && heads_class(after) => {
                self.expects_class_body = true;
                Token::Class
            }
            _ if token.is_name("meth") && block.is_class => Token::Meth,
            Token::Hash if matches!(after.first(), Some((Token::Name(_), _))) => {
                let sends = ends_operand(self.last()) && !is_like_prefix;
                if sends { Token::Send } else { Token::Unsupported("records") }
            }
            Token::Datatype if *self.last() == Token::Equals => {
                Token::Unsupported("replications of a datatype")
            }
            Token::OpenBrace if !self.expects_class_body && !are_binders(after) => {
                Token::Unsupported("records")
            }
            _ => token.clone(),
        };
        match spelling {
            "(" | "[" | "{" | "let" | "local" | "struct" | "sig" | "abstype" => {
                let is_quoted = match self.last() {
                    Token::Quote => true,
                    Token::Splice => false,
                    _ => block.is_quoted,
                };
                let is_class = spelling == "{" && std::mem::take(&mut self.expects_class_body);
                self.blocks.push(Block { is_quoted, is_class });
            }
            ")" | "]" | "}" | "end" => _ = self.blocks.pop(),
            _ => {}
        }
        self.done.push((refined, span));
    }

    /// Makes a `token` of each of the first `count` characters, and one more of any that remain.
    fn split(
        &mut self,
        text: &str,
        span: Span,
        count: usize,
        token: Token,
        after: &[(Token, Span)],
    ) {
        let rest = Span { start: span.start + count as u32, ..span };
        let single = |start| (token.clone(), Span { start, end: start + 1, ..span });
        self.done.extend((span.start..rest.start).map(single));
        if rest.start < rest.end {
            self.add(text, &Token::spelled(&text[rest.range()]), rest, after);
        }
    }
}
