//! Numbers, characters and strings.

use super::{Landmark, Printer, draft::Break};
use crate::{spelling, view::Layer};
use gadtc_calculi::View;
use gadtc_fc::{Literal, Site};

/// A string of more bytes than this may be broken, between stretches of at most half as many.
const UNBROKEN_STRING: usize = 48;

impl<X: View> Printer<'_, X> {
    pub fn literal(&mut self, literal: &Literal) {
        match literal {
            _ if self.reading.is_none() => self.spelled(literal, spelling::escape),
            Literal::Integer(number) if self.hides(Layer::Types) => {
                self.placed(Site::NONE, Landmark::Verbatim, |p| p.draft.text(&number.to_string()))
            }
            _ => self.placed(Site::NONE, Landmark::Verbatim, |p| {
                p.spelled(literal, spelling::escape_sparingly)
            }),
        }
    }

    fn spelled(&mut self, literal: &Literal, escape: spelling::Escape) {
        let start = self.draft.literals.len();
        self.draft.literal(|out| spelling::literal_with(escape, literal, out));
        if let Literal::String(codes) = literal
            && self.draft.literals.len() - start > UNBROKEN_STRING
        {
            self.draft.pieces.pop();
            self.long_string(codes, escape);
        }
    }

    fn long_string(&mut self, mut codes: &[u32], escape: spelling::Escape) {
        self.draft.text("\"");
        while !codes.is_empty() {
            self.draft.literal(|out| {
                let end = out.len() + UNBROKEN_STRING / 2;
                while let Some(&code) = codes.split_off_first() {
                    escape(code, '"', out);
                    if code == u32::from(b' ') || code == u32::from(b'\n') || out.len() >= end {
                        break;
                    }
                }
            });
            if !codes.is_empty() {
                self.draft.lone(Break::Gap);
            }
        }
        self.draft.text("\"");
    }
}
