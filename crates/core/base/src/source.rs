//! Files and places in them.

use index_vec::IndexVec;
use serde::{Deserialize, Serialize};
use std::{borrow::Cow, ops::Range, sync::OnceLock};

crate::handles! {
    /// A file in [`Sources`].
    pub struct FileId;
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of what no file declares, such as the type `Int`.
    pub const NOWHERE: Self = Self { file: FileId::from_raw_unchecked(u32::MAX), start: 0, end: 0 };

    #[inline]
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest span that covers both.
    #[inline]
    pub fn to(self, other: Self) -> Self {
        Self { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

/// One file's name and decoded text.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: Cow<'static, str>,
    pub text: Cow<'static, str>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    #[inline]
    pub fn new(name: impl Into<Cow<'static, str>>, text: impl Into<Cow<'static, str>>) -> Self {
        Self { name: name.into(), text: text.into(), line_starts: OnceLock::new() }
    }

    /// The line and the column of an offset, both from 1. Columns are in characters.
    pub fn locate(&self, offset: u32) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            [0].into_iter().chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = starts.partition_point(|&start| start <= offset);
        (line, self.text[starts[line - 1]..offset].chars().count() + 1)
    }
}

/// Every file of one compilation. The library's files come first.
pub type Sources = IndexVec<FileId, Source>;
