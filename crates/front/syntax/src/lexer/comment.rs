//! Block comments, and the pragmas that look like them.

use super::{Kind, Lexer, Payload, characters::continues_name};
use crate::{ast::Overlap, codes};
use gadtc_base::{Diagnostic, Span};

/// The length of the comment that `text` begins with, if it ends.
fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut length) = (0_usize, 0);
    loop {
        match text.as_bytes().get(length..length + 2)? {
            b"{-" => (depth, length) = (depth + 1, length + 2),
            b"-}" if depth == 1 => return Some(length + 2),
            b"-}" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
}

impl Lexer<'_> {
    /// Reads from `{-` to its `-}`.
    pub(super) fn block_comment(&mut self) {
        let start = self.position;
        let Some(length) = comment_length(self.rest()) else {
            let span = Span::new(self.file, start..start + 2);
            (self.position, self.is_cut_short) = (self.text.len(), true);
            let error = Diagnostic::new(codes::UNTERMINATED, span, "this comment is never closed");
            return self.reject(start, error.help("end it with `-}`"));
        };
        if self.rest().starts_with("{-#") {
            let whole = self.text;
            self.text = &whole[..start + length - "-}".len()];
            self.position += "{-#".len();
            let token = self.pragma(start);
            (self.text, self.position) = (whole, start + length);
            if let Some(overlap) = token {
                self.push(Kind::Overlap(overlap), start, Payload::Nothing);
            }
        }
        self.position = start + length;
    }

    /// Reads the contents of the pragma at `start`, at whose end the text has been cut off.
    fn pragma(&mut self, start: usize) -> Option<Overlap> {
        self.take_while(char::is_whitespace);
        let in_header = self.in_header && self.tokens.is_empty();
        match self.take_while(continues_name).to_ascii_uppercase().as_str() {
            "OVERLAPPING" => return Some(Overlap::Overlapping),
            "OVERLAPPABLE" => return Some(Overlap::Overlappable),
            "OVERLAPS" => return Some(Overlap::Overlaps),
            "INCOHERENT" => return Some(Overlap::Incoherent),
            "COMPLETE" => self.complete_pragma(start),
            "LANGUAGE" if in_header => self.language_pragma(),
            "OPTIONS_GHC" | "OPTIONS" if in_header => self.options_pragma(),
            _ => {}
        }
        if in_header {
            self.extensions = self.pragmas.extensions();
        }
        None
    }

    fn complete_pragma(&mut self, start: usize) {
        self.push(Kind::Complete, start, Payload::Nothing);
        self.text = self.text.strip_suffix('#').unwrap_or(self.text);
        while let Some(next) = self.rest().chars().next() {
            if self.rest().starts_with("{-") {
                self.position += comment_length(self.rest()).unwrap_or(self.rest().len());
                self.measure(self.position);
            } else {
                self.step(next);
            }
        }
    }

    fn language_pragma(&mut self) {
        loop {
            self.skip_blanks_in_pragma();
            let name = self.take_while(continues_name);
            if name.is_empty() {
                break;
            }
            self.extension(name);
            self.skip_blanks_in_pragma();
            if self.rest() == "#" {
                return;
            }
            if !self.eat(",") {
                break;
            }
        }
        let message = "a `LANGUAGE` pragma must hold names with commas between them";
        let error = Diagnostic::new(codes::INVALID_PRAGMA, self.since(self.position), message);
        self.errors.push(error.help("write it like `{-# LANGUAGE GADTs, DataKinds #-}`"));
    }

    fn skip_blanks_in_pragma(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            if self.eat("--") {
                self.take_while(|character| character != '\n');
            } else if self.rest().starts_with("{-") {
                self.position += comment_length(self.rest()).unwrap_or(self.rest().len());
            } else {
                return;
            }
        }
    }

    fn options_pragma(&mut self) {
        while !self.rest().is_empty() {
            self.take_while(|character| character.is_whitespace() || character == '"');
            let start = self.position;
            let flag = self.take_while(|next| !next.is_whitespace() && !matches!(next, '"' | '#'));
            if let Some(name) = flag.strip_prefix("-X") {
                self.extension(name);
            } else if flag == "-F" {
                let message = "the preprocessor that `-F` asks for is not supported";
                let span = self.since(start);
                self.errors.push(Diagnostic::new(codes::UNSUPPORTED_EXTENSION, span, message));
            } else {
                self.pragmas.flag(flag);
                self.other_options.push(flag);
            }
            self.eat("#");
        }
    }

    /// Obeys the name of an extension that was just read.
    fn extension(&mut self, name: &str) {
        if !self.pragmas.language(name) {
            let span = self.since(self.position - name.len());
            let message = format!("there is no extension `{name}`");
            self.errors.push(Diagnostic::new(codes::UNKNOWN_EXTENSION, span, message));
        }
    }
}
