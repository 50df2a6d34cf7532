//! The documents that the client has open.

use crate::lines::{Encoding, LineStarts, Lines};
use crate::{Analyse, Analysis, uri};
use gadtc_base::Map;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

/// One path for all the ways to write a file's, even if the file is not on the disk yet.
pub fn identity(path: &Path) -> PathBuf {
    let mut resolved = Path::new(".").canonicalize().ok().filter(|_| path.is_relative());
    for part in path.components() {
        let folder = resolved.get_or_insert_default();
        match part {
            Component::ParentDir => _ = folder.pop(),
            Component::CurDir => {}
            _ => folder.push(part),
        }
        if folder.is_symlink() {
            resolved = folder.canonicalize().ok().or(resolved);
        }
    }
    resolved.unwrap_or_default()
}

/// The text of each open file by its [`identity`]. It counts in place of what the disk has.
#[derive(Clone, Debug, Default)]
pub struct Buffers(Arc<RwLock<Map<PathBuf, Arc<str>>>>);

impl Buffers {
    pub fn text(&self, identity: &Path) -> Option<Arc<str>> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).get(identity).cloned()
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).keys().cloned().collect()
    }

    fn set(&self, identity: &Path, text: Option<Arc<str>>) {
        let mut all = self.0.write().unwrap_or_else(PoisonError::into_inner);
        match text {
            Some(text) => all.insert(identity.to_owned(), text),
            None => all.remove(identity),
        };
    }
}

pub struct Document {
    pub uri: Uri,
    path: Option<PathBuf>,
    pub identity: Option<PathBuf>,
    pub version: i32,
    text: Arc<str>,
    starts: LineStarts,
    encoding: Encoding,
    buffers: Buffers,
    /// It is away while it answers, and so is lost if it panics.
    pub analysis: Option<Box<dyn Analysis>>,
    /// Whether the client has yet to get the diagnostics of this text.
    pub is_due: bool,
    /// The diagnostics that it has found in other files.
    pub elsewhere: Vec<(Uri, lsp_types::Diagnostic)>,
}

impl Document {
    pub fn open(item: TextDocumentItem, encoding: Encoding, buffers: &Buffers) -> Self {
        let path = uri::path_of(&item.uri);
        let document = Self {
            identity: path.as_deref().map(identity),
            path,
            uri: item.uri,
            version: item.version,
            starts: LineStarts::of(&item.text),
            text: item.text.into(),
            encoding,
            buffers: buffers.clone(),
            analysis: None,
            is_due: true,
            elsewhere: Vec::new(),
        };
        document.share(Some(document.text.clone()));
        document
    }

    fn share(&self, text: Option<Arc<str>>) {
        self.identity.as_ref().inspect(|identity| self.buffers.set(identity, text));
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines { text: &self.text, starts: &self.starts, encoding: self.encoding }
    }

    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let mut whole = self.text.to_string();
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            let lines = Lines { text: &whole, starts: &self.starts, encoding: self.encoding };
            let old = range.map_or(0..whole.len() as u32, |range| lines.offsets(range));
            let old = old.start as usize..old.end as usize;
            whole.replace_range(old.clone(), &text);
            self.starts.edit(&whole, old, text.len());
        }
        (self.text, self.version, self.is_due) = (whole.into(), version, true);
        self.share(Some(self.text.clone()));
    }

    pub fn close(self) -> Vec<(Uri, lsp_types::Diagnostic)> {
        self.share(None);
        self.elsewhere
    }

    /// The analysis of the latest text, which the caller puts back.
    pub fn take_analysis(&mut self, analyse: Analyse) -> Box<dyn Analysis> {
        let mut analysis = self.analysis.take().unwrap_or_else(|| {
            let name = self.path.as_ref().map(|path| path.display().to_string());
            let name = name.as_deref().unwrap_or(self.uri.as_str());
            analyse(name, self.path.as_deref(), &self.buffers)
        });
        analysis.set_text(self.text.clone());
        analysis
    }
}
