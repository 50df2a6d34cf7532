//! Diagnostics as the client gets them.
//!
//! An open document has those of its own analysis. A file that is not open has what the documents
//! that import it have found there.

use crate::lines::{LineStarts, Lines};
use crate::server::{Refusal, Server, guarded};
use crate::{Analysis, File, identity, uri};
use gadtc_base::{Diagnostic, OrderedSet, Severity, Span};
use lsp_server::{ErrorCode, Notification};
use lsp_types::notification::{LogTrace, Notification as _, PublishDiagnostics};
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    PublishDiagnosticsParams, Range, Uri,
};
use std::path::{Path, PathBuf};

impl Server<'_> {
    /// Publishes for each document that has changed, unless another edit overtakes the work.
    pub fn publish_due(&mut self) {
        while !self.inbox.has_edit()
            && let Some(uri) = self.documents.values().find(|it| it.is_due).map(|it| it.uri.clone())
        {
            if self.has_written(&uri) {
                self.deliver(&uri, Vec::new());
                continue;
            }
            let inbox = self.inbox.clone();
            let found = guarded(|| {
                self.with_analysis(&uri, |this, analysis| {
                    let problems = analysis.problems(&|| inbox.has_edit())?;
                    let message =
                        format!("{}: definitions checked: {}", *uri, analysis.take_checks());
                    if this.is_tracing {
                        let trace = lsp_types::LogTraceParams { message, verbose: None };
                        this.send(Notification::new(LogTrace::METHOD.into(), trace).into());
                    }
                    let all =
                        problems.iter().map(|it| this.describe(&uri, analysis, &it.diagnostic));
                    Ok(all.collect())
                })
            });
            match found {
                Ok(all) => self.deliver(&uri, all),
                Err(Refusal(ErrorCode::RequestCanceled, _)) => {}
                Err(Refusal(_, why)) => {
                    let mut bug = lsp_types::Diagnostic::new_simple(Range::default(), why);
                    (bug.severity, bug.source) = (Some(DiagnosticSeverity::ERROR), source());
                    self.deliver(&uri, vec![(uri.clone(), bug)]);
                }
            }
        }
    }

    fn deliver(&mut self, uri: &Uri, all: Vec<(Uri, lsp_types::Diagnostic)>) {
        let (own, elsewhere): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.0 == *uri);
        let document = &mut self.documents[uri];
        let (version, old) = (document.version, std::mem::take(&mut document.elsewhere));
        let files = old.iter().chain(&elsewhere).map(|it| it.0.clone()).collect();
        let has_news = old != elsewhere;
        (document.is_due, document.elsewhere) = (false, elsewhere);
        if has_news {
            self.publish_closed(files);
        }
        self.publish(uri.clone(), own.into_iter().map(|it| it.1).collect(), Some(version));
    }

    fn publish_closed(&mut self, files: OrderedSet<Uri>) {
        for file in files {
            if self.documents.contains_key(&file) {
                continue;
            }
            let mut all = Vec::new();
            for (_, one) in
                self.documents.values().flat_map(|it| &it.elsewhere).filter(|it| it.0 == file)
            {
                all.extend((!all.contains(one)).then(|| one.clone()));
            }
            self.publish(file, all, None);
        }
    }

    fn publish(&mut self, uri: Uri, diagnostics: Vec<lsp_types::Diagnostic>, version: Option<i32>) {
        let parameters = PublishDiagnosticsParams { uri, diagnostics, version };
        self.send(Notification::new(PublishDiagnostics::METHOD.into(), parameters).into());
    }

    pub fn close(&mut self, uri: &Uri) {
        if let Some(document) = self.documents.shift_remove(uri) {
            let others = document.close().into_iter().map(|it| it.0);
            self.publish_closed(others.chain([uri.clone()]).collect());
        }
    }

    /// A diagnostic of the analysis of `own`, and its file. One with no place stands at the top.
    pub fn describe(
        &mut self,
        own: &Uri,
        analysis: &dyn Analysis,
        diagnostic: &Diagnostic,
    ) -> (Uri, lsp_types::Diagnostic) {
        let is_in_library =
            |span: Span| matches!(analysis.file(span.file), Some(File::Library { .. }));
        let place = Some(diagnostic.primary.span).filter(|&span| !is_in_library(span));
        let place = place.and_then(|span| self.locate(own, analysis, span));
        let Location { uri, range } =
            place.unwrap_or_else(|| Location::new(own.clone(), Range::default()));
        let mut lines = vec![diagnostic.message.clone()];
        lines.extend(Some(diagnostic.primary.message.clone()).filter(|it| !it.is_empty()));
        let mut related = Vec::new();
        for label in &diagnostic.labels {
            let Some(location) = self.locate(own, analysis, label.span) else { continue };
            if self.client.takes_related_information {
                let message = label.message.clone();
                related.push(DiagnosticRelatedInformation { location, message });
            } else {
                let name = location.uri.path().as_str().rsplit('/').next().unwrap_or_default();
                let line = location.range.start.line + 1;
                lines.push(format!("{name}:{line}: {}", label.message));
            }
        }
        lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
        lines.extend(diagnostic.helps.iter().map(|help| format!("help: {help}")));
        let described = lsp_types::Diagnostic {
            range,
            severity: Some(match diagnostic.code.severity {
                Severity::Note => DiagnosticSeverity::INFORMATION,
                Severity::Warning => DiagnosticSeverity::WARNING,
                _ => DiagnosticSeverity::ERROR,
            }),
            code: Some(NumberOrString::String(diagnostic.code.to_string())),
            source: source(),
            message: lines.join("\n"),
            related_information: Some(related).filter(|all| !all.is_empty()),
            ..Default::default()
        };
        (uri, described)
    }

    /// A span of the analysis of `own`.
    pub fn locate(&mut self, own: &Uri, analysis: &dyn Analysis, span: Span) -> Option<Location> {
        let bytes = span.start..span.end;
        let (uri, text) = match analysis.file(span.file)? {
            File::Own => {
                return Some(Location::new(own.clone(), self.documents[own].lines().range(&bytes)));
            }
            File::Other { path, text } => {
                let path = identity(path);
                let open = self.documents.values().find(|it| it.identity.as_ref() == Some(&path));
                (open.map(|it| it.uri.clone()).or_else(|| uri::uri_of(&path))?, text)
            }
            File::Library { name, text } => {
                let name = Path::new(name).components().filter_map(|part| match part {
                    std::path::Component::Normal(part) => Some(part),
                    _ => None,
                });
                (uri::uri_of(&self.write_out(&name.collect::<PathBuf>(), text).ok()?)?, text)
            }
        };
        let lines = Lines { text, starts: &LineStarts::of(text), encoding: self.client.encoding };
        Some(Location::new(uri, lines.range(&bytes)))
    }

    /// Puts `text` in a folder that lasts as long as the session, so that the client can open it.
    pub fn write_out(&mut self, name: &Path, text: &str) -> std::io::Result<PathBuf> {
        let folder = match &self.folder {
            Some(folder) => folder,
            None => self.folder.insert(tempfile::Builder::new().prefix("gadtc-").tempdir()?),
        };
        let path = folder.path().join(name);
        if !std::fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            std::fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
            std::fs::write(&path, text)?;
        }
        Ok(path)
    }

    /// Whether the server wrote this file itself, for reading only.
    fn has_written(&self, uri: &Uri) -> bool {
        let paths = self.folder.as_ref().zip(uri::path_of(uri));
        paths.is_some_and(|(folder, path)| identity(&path).starts_with(identity(folder.path())))
    }
}

fn source() -> Option<String> {
    Some("gadtc".to_owned())
}
