//! The fields and sections of a `.cabal` file, which nest by indentation or in braces.

use crate::{Fault, MOST_NESTED};
use std::ops::Range;

/// A stretch of one line, and its offset in the file.
pub type Line<'t> = (usize, &'t str);

pub struct Item<'t> {
    /// In lower case.
    pub name: String,
    /// Its first line, or the part of that before any `:` or `{`.
    pub range: Range<usize>,
    pub contents: Contents<'t>,
}

pub enum Contents<'t> {
    Field(Vec<Line<'t>>),
    /// What follows the name on its line, and the items within.
    Section(&'t str, Vec<Item<'t>>),
}

pub fn parse(text: &str) -> Result<Vec<Item<'_>>, Fault> {
    let position = text.len() - text.trim_start_matches('\u{feff}').len();
    let mut parser = Parser { text, position, line_start: position, depth: 0 };
    let items = parser.items(None)?;
    if parser.rest().is_empty() { Ok(items) } else { Err(parser.fault("this `}` closes nothing")) }
}

#[derive(Clone, Copy)]
struct Parser<'t> {
    text: &'t str,
    position: usize,
    line_start: usize,
    depth: usize,
}

impl<'t> Parser<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    fn fault(&self, message: &str) -> Fault {
        let line = self.rest().lines().next().unwrap_or_default();
        Fault::new(&(self.position..self.position + line.len()), message)
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> Line<'t> {
        let (start, rest) = (self.position, self.rest());
        self.position += rest.find(|next| next == '\n' || !wanted(next)).unwrap_or(rest.len());
        (start, &self.text[start..self.position])
    }

    /// Steps over blanks, comments and the ends of lines.
    fn skip_space(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            if self.rest().starts_with("--") {
                self.take_while(|_| true);
            }
            if !self.eat('\n') {
                return;
            }
            self.line_start = self.position;
        }
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_next = self.rest().starts_with(sign);
        self.position += usize::from(is_next);
        is_next
    }

    /// The indentation of this line, if nothing but that has been read of it.
    fn indentation(&self) -> Option<usize> {
        let before = &self.text[self.line_start..self.position];
        before.trim_end().is_empty().then(|| before.chars().count())
    }

    /// The items that are indented further than `margin`, up to any `}`.
    fn items(&mut self, margin: Option<usize>) -> Result<Vec<Item<'t>>, Fault> {
        self.depth += 1;
        if self.depth > MOST_NESTED {
            return Err(self.fault("these sections nest too deeply"));
        }
        let (mut items, mut column) = (Vec::new(), margin.unwrap_or(0));
        loop {
            self.skip_space();
            let is_outside = self.indentation().is_some_and(|own| Some(own) <= margin);
            if is_outside || self.rest().is_empty() || self.rest().starts_with('}') {
                self.depth -= 1;
                return Ok(items);
            }
            column = self.indentation().unwrap_or(column);
            items.push(self.item(column)?);
        }
    }

    /// Reads `{`, what `inside` reads, and `}`, if a brace is next.
    fn braces<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        let mut opening = *self;
        opening.skip_space();
        if !opening.rest().starts_with('{') {
            return Ok(None);
        }
        *self = Self { position: opening.position + 1, ..opening };
        let contents = inside(self)?;
        if self.eat('}') { Ok(Some(contents)) } else { Err(opening.fault("this `{` has no `}`")) }
    }

    fn item(&mut self, column: usize) -> Result<Item<'t>, Fault> {
        let starts_line = self.indentation().is_some();
        let (start, name) = self.take_while(|it| it.is_alphanumeric() || "-_.'".contains(it));
        if name.is_empty() {
            return Err(self.fault("expected a field or a section"));
        }
        let (name, mut range) = (name.to_lowercase(), start..self.position);
        self.take_while(char::is_whitespace);
        let contents = if self.eat(':') {
            Contents::Field(match self.braces(|parser| Ok(parser.lines_in_braces()))? {
                Some(lines) => lines,
                None if starts_line => self.lines(column),
                None => vec![self.take_while(|next| next != '}')],
            })
        } else {
            let mut parentheses = 0;
            let (from, line) = self.take_while(|next| {
                parentheses += i32::from(next == '(') - i32::from(next == ')');
                parentheses > 0 || !matches!(next, '{' | '}')
            });
            let argument = line.split("--").next().unwrap_or(line).trim_end();
            if line.contains("--") {
                self.take_while(|_| true);
            }
            range.end = if argument.is_empty() { range.end } else { from + argument.len() };
            let items = self.braces(|parser| parser.items(None))?;
            Contents::Section(argument, items.map_or_else(|| self.items(Some(column)), Ok)?)
        };
        Ok(Item { name, range, contents })
    }

    /// The rest of this line, and the lines after it that are indented further than `column`.
    fn lines(&mut self, column: usize) -> Vec<Line<'t>> {
        let mut lines = Vec::new();
        loop {
            lines.push(self.take_while(|_| true));
            self.skip_space();
            if self.rest().is_empty() || self.indentation() <= Some(column) {
                return lines;
            }
        }
    }

    fn lines_in_braces(&mut self) -> Vec<Line<'t>> {
        let mut lines = Vec::new();
        while !self.rest().is_empty() && !self.rest().starts_with('}') {
            lines.push(self.take_while(|next| next != '}'));
            self.skip_space();
        }
        lines
    }
}
