//! Breaks a named draft into lines.
//!
//! The draft is first written on one line, which gives the width of every group. A group that
//! is sure to fit goes to the `pretty` crate as one slice of that line, and one that is wider
//! than the page as plain new lines, so that `pretty` only has to try the few in between.

use super::{
    Landmark, Placed,
    draft::{Break, Draft, Piece},
    naming::Names,
};
use crate::spelling;
use gadtc_fc::Site;
use pretty::{Arena, Doc, DocAllocator, RefDoc, Render, RenderAnnotated};
use std::{convert::Infallible, mem};

pub const WIDTH: usize = 100;
/// Indentation grows no further, which keeps the text of a deep term linear in its depth.
const MAX_INDENT: usize = 40;
/// How many brackets may stand in a row with no place to break.
const BRACKET_RUN: u32 = 20;

#[derive(Clone, Copy)]
enum Stroke {
    Group(Extent),
    Indent(u8),
    Close,
    Break(Break),
}

#[derive(Clone, Copy)]
struct Extent {
    indent: u8,
    has_hard_line: bool,
    /// The index of the stroke that closes the group.
    close: u32,
    /// The offset of the first break after the group: all before it must fit too.
    reach: u32,
}

/// One end of the [`Placed`] with this index.
#[derive(Clone, Copy)]
enum Edge {
    Start(usize),
    End(usize),
}

/// A declaration on one line, and what happens at each offset of it.
#[derive(Default)]
pub struct Sheet {
    pub line: String,
    strokes: Vec<(u32, Stroke)>,
    edges: Vec<(usize, Edge)>,
    open: Vec<usize>,
    /// The groups that have closed since the last break.
    closed: Vec<usize>,
    /// The width of a view, which also has the places of its names.
    view_width: Option<usize>,
    is_infix: bool,
}

impl Sheet {
    /// A sheet for a view of this width.
    pub fn readable(width: usize) -> Self {
        Self { view_width: Some(width), ..Self::default() }
    }

    pub fn is_one_line(&self) -> bool {
        self.line.len() <= self.view_width.unwrap_or(WIDTH)
            && !self.strokes.iter().any(|(_, stroke)| matches!(stroke, Stroke::Break(Break::Hard)))
    }

    #[inline]
    fn name(&mut self, name: &str, part: impl FnOnce() -> Landmark, placed: &mut Vec<Placed>) {
        if self.view_width.is_none() {
            return self.line.push_str(name);
        }
        self.edges.push((self.line.len(), Edge::Start(placed.len())));
        match mem::take(&mut self.is_infix) {
            true => self.line += &spelling::infix(name),
            false => self.line += name,
        }
        self.edges.push((self.line.len(), Edge::End(placed.len())));
        placed.push(Placed { site: Site::NONE, part: part(), range: 0..0 });
    }

    /// Replaces the contents with `draft`, and adds its sites to `placed` without their ranges.
    pub fn fill(&mut self, draft: &Draft, names: &Names, placed: &mut Vec<Placed>) {
        self.line.clear();
        self.strokes.clear();
        self.edges.clear();
        let (mut brackets, mut started) = (0, Vec::new());
        for &piece in &draft.pieces {
            match piece {
                Piece::Literal(start, end) => {
                    self.line.push_str(&draft.literals[start as usize..end as usize]);
                }
                Piece::Global(name) | Piece::Plain(name) => {
                    self.name(names.spelling(name), || Landmark::Name, placed);
                }
                Piece::Binder(variable) | Piece::Use(variable) => {
                    let part = || {
                        let info = &draft.variables[variable];
                        let depth = info.assumption.filter(|_| info.is_used);
                        depth.map_or(Landmark::Name, Landmark::Assumption)
                    };
                    self.name(names.spelling_of(variable), part, placed);
                }
                Piece::Infix => self.is_infix = true,
                Piece::Bracket(bracket) => {
                    brackets += 1;
                    if brackets > BRACKET_RUN {
                        brackets = 1;
                        self.open_group(0);
                        self.add_break(Break::Tight);
                        self.close();
                    }
                    self.line.push(char::from(bracket));
                }
                Piece::Break(kind) => {
                    brackets = 0;
                    self.add_break(kind);
                }
                Piece::Item => {
                    brackets = 0;
                    self.open_group(0);
                    self.add_break(Break::Line);
                }
                Piece::Group(indent) => self.open_group(indent),
                Piece::Indent(indent) => self.open(Stroke::Indent(indent)),
                Piece::Close => self.close(),
                Piece::Start(site, part) => {
                    started.push(placed.len());
                    self.edges.push((self.line.len(), Edge::Start(placed.len())));
                    placed.push(Placed { site, part, range: 0..0 });
                }
                Piece::End => {
                    let index = started.pop().expect("a part ends after it starts");
                    self.edges.push((self.line.len(), Edge::End(index)));
                }
                Piece::Enter(_) | Piece::Leave(_) | Piece::Claim(_) => {}
                Piece::First(_) | Piece::Again(_) | Piece::Anchor(_) => {}
            }
        }
        self.set_reaches(self.line.len());
    }

    fn stroke(&mut self, stroke: Stroke) {
        self.strokes.push((self.line.len() as u32, stroke));
    }

    fn open(&mut self, stroke: Stroke) {
        self.open.push(self.strokes.len());
        self.stroke(stroke);
    }

    fn open_group(&mut self, indent: u8) {
        self.open(Stroke::Group(Extent { indent, has_hard_line: false, close: 0, reach: 0 }));
    }

    #[inline]
    fn close(&mut self) {
        let (start, close) = (self.open.pop().expect("a group is open"), self.strokes.len());
        if let Stroke::Group(extent) = &mut self.strokes[start].1 {
            extent.close = close as u32;
            self.closed.push(start);
        }
        self.stroke(Stroke::Close);
    }

    fn set_reaches(&mut self, reach: usize) {
        for start in self.closed.drain(..) {
            if let Stroke::Group(extent) = &mut self.strokes[start].1 {
                extent.reach = reach as u32;
            }
        }
    }

    fn add_break(&mut self, kind: Break) {
        self.set_reaches(self.line.len() + usize::from(kind == Break::Gap));
        self.stroke(Stroke::Break(kind));
        if let Break::Line | Break::Hard = kind {
            self.line.push(' ');
        }
        if kind == Break::Hard {
            for &start in self.open.iter().rev() {
                if let Stroke::Group(extent) = &mut self.strokes[start].1
                    && mem::replace(&mut extent.has_hard_line, true)
                {
                    break;
                }
            }
        }
    }

    /// Appends the lines to `text`, and sets the ranges of the sites that [`Self::fill`] added.
    pub fn render(&self, text: &mut String, placed: &mut [Placed]) {
        let (arena, width) = (Arena::new(), self.view_width.unwrap_or(WIDTH));
        let mut builder = Builder {
            width,
            arena: &arena,
            line: &self.line,
            edges: &self.edges,
            document: arena.alloc(Doc::Nil),
            written: 0,
            line_start: 0,
            new_lines: [None; MAX_INDENT + 1],
        };
        builder.add_strokes(&self.strokes);
        let Ok(()) = builder.document.render_raw(width, &mut Output { text, placed });
    }
}

type Document<'a> = RefDoc<'a, Edge>;

#[derive(Clone, Copy)]
struct Context<'a> {
    indent: usize,
    /// Whether the nearest group is known not to fit.
    broken: bool,
    /// For a group that is left to `pretty`, the document before it.
    before: Option<Document<'a>>,
}

struct Builder<'a> {
    width: usize,
    arena: &'a Arena<'a, Edge>,
    line: &'a str,
    /// The edges that are not yet in the document.
    edges: &'a [(usize, Edge)],
    document: Document<'a>,
    /// How much of the line is in the document.
    written: usize,
    /// An offset is at most this far from its column.
    line_start: isize,
    /// The document for a new line at each indentation, once it has been needed.
    new_lines: [Option<Document<'a>>; MAX_INDENT + 1],
}

impl<'a> Builder<'a> {
    fn add_strokes(&mut self, strokes: &[(u32, Stroke)]) {
        let mut outer = Vec::new();
        let mut context = Context { indent: 0, broken: true, before: None };
        let mut next = 0;
        while let Some(&(offset, stroke)) = strokes.get(next) {
            let offset = offset as usize;
            next += 1;
            let inside = |indent: u8| Context {
                indent: (context.indent + usize::from(indent)).min(MAX_INDENT),
                before: None,
                ..context
            };
            match stroke {
                Stroke::Group(Extent { has_hard_line: false, reach, close, .. })
                    if reach as isize - self.line_start <= self.width as isize =>
                {
                    next = close as usize + 1;
                }
                Stroke::Group(Extent { indent, has_hard_line, close, .. }) => {
                    let width = strokes[close as usize].0 as usize - offset;
                    let mut inner = inside(indent);
                    inner.broken = has_hard_line || width > self.width;
                    if !inner.broken {
                        self.write_to(offset);
                        let empty = self.arena.alloc(Doc::Nil);
                        inner.before = Some(mem::replace(&mut self.document, empty));
                    }
                    outer.push(mem::replace(&mut context, inner));
                }
                Stroke::Indent(indent) => {
                    let inner = inside(indent);
                    outer.push(mem::replace(&mut context, inner));
                }
                Stroke::Close => {
                    if let Some(before) = context.before {
                        self.write_to(offset);
                        let group = Doc::Group(mem::replace(&mut self.document, before));
                        self.append(group);
                    }
                    context = outer.pop().expect("a group is open");
                }
                Stroke::Break(kind) => self.add_break(offset, kind, context),
            }
        }
        self.write_to(self.line.len());
    }

    fn add_break(&mut self, offset: usize, kind: Break, context: Context<'a>) {
        self.write_to(offset);
        let (flat, mark) = match kind {
            Break::Line | Break::Hard => (" ", ""),
            Break::Tight => ("", ""),
            Break::Gap => ("", "\\"),
        };
        self.written += flat.len();
        let arena = self.arena;
        let new_line = || {
            // `pretty` indents a line as far as what follows the break, so even no mark is a text.
            let mark = arena.alloc(Doc::BorrowedText(mark));
            let line = arena.alloc(Doc::Append(arena.alloc(Doc::Hardline), mark));
            arena.alloc(Doc::Append(mark, arena.alloc(Doc::Nest(context.indent as isize, line))))
        };
        let taken = match kind {
            Break::Gap => new_line(),
            _ => *self.new_lines[context.indent].get_or_insert_with(new_line),
        };
        let line_start = self.written as isize - (context.indent + mark.len()) as isize;
        if context.broken {
            self.line_start = line_start;
            self.document = arena.alloc(Doc::Append(self.document, taken));
        } else {
            self.line_start = self.line_start.min(line_start);
            self.append(Doc::FlatAlt(taken, arena.alloc(Doc::BorrowedText(flat))));
        }
    }

    fn append(&mut self, next: Doc<'a, Document<'a>, Edge>) {
        self.document = self.arena.alloc(Doc::Append(self.document, self.arena.alloc(next)));
    }

    fn write_to(&mut self, end: usize) {
        while let Some((&(offset, edge), rest)) = self.edges.split_first()
            && offset <= end
        {
            self.edges = rest;
            self.write_text(offset);
            self.append(Doc::Annotated(edge, self.arena.alloc(Doc::Nil)));
        }
        self.write_text(end);
    }

    fn write_text(&mut self, end: usize) {
        if self.written < end {
            self.append(Doc::BorrowedText(&self.line[self.written..end]));
            self.written = end;
        }
    }
}

struct Output<'a> {
    text: &'a mut String,
    placed: &'a mut [Placed],
}

impl Render for Output<'_> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        self.text.push_str(text);
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document here can fail")
    }
}

impl RenderAnnotated<'_, Edge> for Output<'_> {
    fn push_annotation(&mut self, edge: &Edge) -> Result<(), Infallible> {
        match *edge {
            Edge::Start(index) => self.placed[index].range.start = self.text.len(),
            Edge::End(index) => self.placed[index].range.end = self.text.len(),
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
