//! What the tokens of a declaration that cannot be parsed still tell.
//!
//! Note [Guessing what was declared]
//! In `data T = A | B )` the names `T`, `A` and `B` must stay in scope, or each use of them would
//! be one more error. A guess that is too wide only leaves some other error for the next run, and
//! one that is too narrow blames correct code. So the guesses err on the wide side.

use super::{name::special, pattern::starts_atomic_pattern};
use crate::ast::{Declarations, Guess, LostName, Name};
use crate::lexer::{Kind, Kind::*, Payload, Token};
use gadtc_base::symbol;

/// Whether this begins a declaration other than an equation or a signature.
fn is_keyword(kind: Kind) -> bool {
    matches!(kind, Data | Newtype | Type | Class | Instance | Deriving | Default | Foreign | Import)
        || matches!(kind, Infix | Infixl | Infixr | Complete)
}

pub fn may_start_declaration(kind: Kind) -> bool {
    is_keyword(kind) || starts_atomic_pattern(kind) || matches!(kind, Minus | Invalid)
}

/// The tokens before the next line that begins at `column` or to the left of it.
pub fn first_item(tokens: &[Token], column: u32) -> &[Token] {
    let ends = |token: &Token| token.kind == End || token.starts_line && token.column <= column;
    &tokens[..tokens[1..].iter().position(ends).map_or(tokens.len(), |at| at + 1)]
}

fn has(tokens: &[Token], kinds: &[Kind]) -> bool {
    tokens.iter().any(|token| kinds.contains(&token.kind))
}

/// Whether a line looks like a declaration, and not like the badly indented rest of another.
pub fn is_declaration(tokens: &[Token], column: u32) -> bool {
    is_keyword(tokens[0].kind)
        || tokens[0].is_word(symbol!("pattern")) && has(first_item(tokens, column), &[LeftArrow])
        || may_start_declaration(tokens[0].kind)
            && has(first_item(tokens, column), &[Equals, DoubleColon, Invalid])
}

/// Whether any line at `margin` is an expression, as a splice of declarations is.
pub fn may_hold_splice(tokens: &[Token], margin: u32) -> bool {
    let mut lines = (0..tokens.len())
        .filter(|&at| at == 0 || tokens[at].starts_line && tokens[at].column <= margin);
    lines.any(|at| {
        !is_keyword(tokens[at].kind)
            && !has(first_item(&tokens[at..], margin), &[Equals, DoubleColon])
    })
}

fn name(token: &Token) -> Option<Name> {
    let Payload::Name { qualifier: None, text } = token.payload else { return None };
    Some(special(text, token.span))
}

/// The positions of the tokens outside brackets, as far as a bracket that is never closed.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |&at| Some(at + tokens.get(at)?.width()?))
        .take_while(|&at| at < tokens.len())
}

/// The tokens before the first of `ends`, in brackets or not.
fn before<'t>(tokens: &'t [Token], ends: &[Kind]) -> &'t [Token] {
    tokens.split(|token| ends.contains(&token.kind)).next().unwrap_or_default()
}

/// The variables that an equation or a signature is for.
fn defined(tokens: &[Token]) -> Vec<Name> {
    let left = before(tokens, &[Equals, Bar, DoubleColon]);
    let kind = |at: usize| tokens.get(at).map_or(End, |token| token.kind);
    let operator = outermost(left).skip(1).find_map(|at| match kind(at) {
        Backtick if kind(at + 1) == Variable && kind(at + 2) == Backtick => Some(at + 1),
        other => other.is_variable_symbol().then_some(at),
    });
    let is_variable = |token: &&Token| !matches!(token.kind, Constructor | ConstructorOperator);
    let named = match (operator, kind(0), kind(1)) {
        (Some(at), ..) if matches!(kind(left.len()), Equals | Bar) => &tokens[at..=at],
        (_, Variable | Invalid, Comma | PatternAt | ConstructorOperator) => left,
        (_, Variable | Invalid, _) => &tokens[..1],
        (_, OpenParen, symbol) if symbol.is_symbol() && kind(3) != Comma => &tokens[1..2],
        _ => left,
    };
    named.iter().filter(is_variable).filter_map(name).collect()
}

/// The method that an equation defines, if its class or instance makes sense without it.
pub fn method(tokens: &[Token], in_class: bool) -> Option<Name> {
    let declares = |kind| is_keyword(kind) || kind == Semicolon || in_class && kind == DoubleColon;
    let is_alone = has(tokens, &[Equals]) && !tokens.iter().any(|token| declares(token.kind));
    <[Name; 1]>::try_from(defined(tokens)).ok().filter(|_| is_alone).map(|[name]| name)
}

/// The type, class or family that follows a keyword and perhaps a context.
fn head(tokens: &[Token]) -> Option<Name> {
    let left = before(tokens, &[Equals, Where]);
    let context = outermost(left).take_while(|&at| left[at].kind != DoubleColon);
    let left = &left[context.filter(|&at| left[at].kind == FatArrow).last().unwrap_or(0)..];
    let names = |token: &&Token| token.kind == Constructor || token.kind.is_symbol();
    outermost(left).map(|at| &left[at]).chain(left).find(names).and_then(name)
}

/// Notes what one declaration might have declared. See Note [Guessing what was declared].
pub fn note(tokens: &[Token], all: &mut Declarations) {
    let first = tokens[0].kind;
    let owner = tokens.iter().position(|token| matches!(token.kind, Data | Newtype | Type | Class));
    let parent = owner.and_then(|at| head(&tokens[at..]));
    // No equation has a `where` before its `=`, so this one's keyword is misspelt.
    let lacks_keyword = !is_keyword(first) && has(before(tokens, &[Equals, DoubleColon]), &[Where]);
    let is_synonym = tokens[0].is_word(symbol!("pattern"));
    let declares_many = owner.is_some() || lacks_keyword || is_synonym || first == Foreign;
    let mut add = |name, guess| {
        all.lost_names.push(LostName { name, guess, parent: parent.map(|parent| parent.text) });
    };
    // A family goes with its lost equation, since its uses would not reduce as they should.
    let is_about_another =
        |next: &Token| next.kind == Instance && first != Type || next.is_word(symbol!("role"));
    if !is_keyword(first) && !is_synonym {
        defined(tokens).into_iter().for_each(|name| add(name, Guess::Value));
    } else if is_synonym {
        let left = before(tokens, &[Equals, LeftArrow, DoubleColon]).iter();
        let declared = left.filter(|token| matches!(token.kind, Constructor | ConstructorOperator));
        declared.filter_map(name).for_each(|name| add(name, Guess::Value));
    } else if owner == Some(0) && !tokens.get(1).is_some_and(is_about_another) {
        parent.into_iter().for_each(|name| add(name, Guess::Type));
    }
    let (mut in_fixity, mut is_garbled) = (false, first == Invalid && name(&tokens[0]).is_none());
    for (at, token) in tokens.iter().enumerate() {
        let (previous, next) = (&tokens[at.saturating_sub(1)], tokens.get(at + 1));
        let leads = token.starts_line || matches!(previous.kind, Semicolon | OpenBrace) || at == 0;
        in_fixity = in_fixity && !leads || matches!(token.kind, Infix | Infixl | Infixr);
        is_garbled |= (declares_many || at == 1 && previous.span.end == token.span.start)
            && (token.kind, token.payload) == (Invalid, Payload::Nothing);
        let is_member = match token.kind {
            Constructor => leads || matches!(previous.kind, Equals | Bar | Where),
            _ => next.is_some_and(|next| next.kind == DoubleColon),
        };
        match name(token) {
            Some(name) if in_fixity => add(name, Guess::Fixity),
            Some(name) if declares_many && is_member && first != Type => add(name, Guess::Member),
            _ => {}
        }
        if let Some(name) = name(token).filter(|_| declares_many || leads) {
            add(name, Guess::Mention);
        }
    }
    let has_wildcard = first == Constructor && has(before(tokens, &[Equals]), &[DotDot]);
    all.dropped += usize::from(is_keyword(first) || is_synonym);
    all.has_unknown_names |= is_garbled || has_wildcard;
    all.has_lost_instances |= lacks_keyword || has(tokens, &[Instance, Deriving, Default]);
}
