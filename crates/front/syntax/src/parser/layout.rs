//! Blocks, with braces or by indentation.
//!
//! Note [Layout is part of the grammar]
//! No braces or semicolons are inserted among the tokens. The parser knows the column of the
//! block that it is in, and sees `Break` in place of a token that starts a line at or before that
//! column. No rule accepts `Break`, so the item ends there, and [`block`] decides whether another
//! begins. An item also ends at any token that it cannot use, and then its block ends too. That is
//! the Report's parse-error rule, with no error to catch: it closes the blocks in `let x = 1 in x`,
//! `(case x of A -> b)` and `[x | let y = 1, z]`.

use super::prelude::*;
use crate::lexer::Token;

/// The innermost block around the next token.
#[derive(Clone, Copy)]
pub struct Block {
    /// The column at which its items begin.
    pub column: u32,
    /// The position of a token that belongs to the current item although it is at that column.
    admitted: usize,
}

impl Block {
    /// A block in braces, where indentation means nothing.
    pub const EXPLICIT: Self = Self::at(0);

    pub const fn at(column: u32) -> Self {
        Self { column, admitted: usize::MAX }
    }

    pub fn is_implicit(self) -> bool {
        self.column > 0
    }

    #[inline]
    pub fn excludes(self, token: &Token, position: usize) -> bool {
        token.starts_line && token.column <= self.column && position != self.admitted
    }
}

pub fn within<'t, 'p, T>(
    input: &mut Input<'t, 'p>,
    block: Block,
    parse: impl FnOnce(&mut Input<'t, 'p>) -> T,
) -> T {
    let outer = std::mem::replace(&mut input.state().block, block);
    let result = parse(input);
    input.state().block = outer;
    result
}

/// Makes the next token visible if it starts a line at the block's column, where the Report
/// would insert a semicolon.
fn admit_line(input: &mut Input) -> bool {
    let (token, at) = (token_ahead(input, 0), position(input));
    let block = &mut input.state().block;
    let aligned = block.excludes(token, at) && token.column == block.column;
    if aligned {
        block.admitted = at;
    }
    aligned
}

/// Steps over semicolons, written or implied, and tells whether there were any.
pub fn separators(input: &mut Input) -> bool {
    let mut found = false;
    while admit_line(input) || eat(input, Kind::Semicolon) {
        found = true;
    }
    found
}

/// `then` or `else`, which may follow a semicolon so that they can line up with `if` in `do`.
pub fn branch_keyword<'t>(keyword: Kind) -> impl Rule<'t, ()> {
    rule(move |input| {
        let start = position(input);
        if token_ahead(input, 1).kind == keyword {
            eat(input, Kind::Semicolon);
        }
        let is_aligned = token_ahead(input, 0).kind == keyword && admit_line(input);
        if is_aligned || position(input) > start {
            require(input, Extension::DoAndIfThenElse, "a branch as a statement of its own")?;
        }
        input.parse(token(keyword))
    })
}

/// Whether a block ends at this token even where an item could begin, as it does at a `where`
/// that lines up with the statements of a `do`.
fn ends_block(kind: Kind) -> bool {
    use Kind::*;
    let closes = matches!(kind, CloseParen | CloseBracket | CloseBrace | Comma | Break | End);
    let continues = matches!(kind, Where | In | Then | Else | Of | Deriving | Bar | DoubleColon);
    closes || continues || kind == Equals || (kind.starts_operator() && kind != Minus)
}

/// The items after `where`, `let` or `of`.
pub fn block<'t, T>(item: impl Rule<'t, T>) -> impl Rule<'t, Vec<T>> {
    block_indented_by(1, item)
}

/// The statements after `do`, which GHC lets line up with those of the enclosing block.
pub fn statement_block<'t, T>(item: impl Rule<'t, T>) -> impl Rule<'t, Vec<T>> {
    rule(move |input| {
        let least = u32::from(!has(input, Extension::NondecreasingIndentation));
        input.parse(block_indented_by(least, item))
    })
}

fn block_indented_by<'t, T>(least: u32, item: impl Rule<'t, T>) -> impl Rule<'t, Vec<T>> {
    let items = rule(move |input| {
        let mut items = Vec::new();
        separators(input);
        while !ends_block(peek(input)) {
            add(&mut items, input.parse(item)?);
            if !separators(input) {
                break;
            }
        }
        Ok(items)
    });
    rule(move |input| {
        let first = token_ahead(input, 0);
        if first.kind == Kind::OpenBrace {
            admit_line(input);
            input.parse(enclosed(Kind::OpenBrace, items))
        } else if first.column >= input.state().block.column + least {
            within(input, Block::at(first.column), |input| input.parse(nested(items)))
        } else {
            Ok(Vec::new())
        }
    })
}

/// The guards of a multi-way `if`. They form a block that has no semicolons: it ends at a line
/// that begins to the left of the first `|`.
pub fn guard_block<'t, T>(guards: impl Rule<'t, T>) -> impl Rule<'t, T> {
    rule(move |input| match peek(input) {
        Kind::OpenBrace => input.parse(enclosed(Kind::OpenBrace, guards)),
        _ => {
            let column = token_ahead(input, 0).column - 1;
            within(input, Block::at(column), |input| input.parse(guards))
        }
    })
}
