//! Quick fixes, and the action that opens a translation.

use crate::client::SHOW_TRANSLATION;
use crate::requests::Answer;
use crate::server::{Refusal, Server, parameters};
use crate::{File, Fix, Interrupt, Problem, uri};
use lsp_server::ErrorCode;
use lsp_types::notification::ShowMessage;
use lsp_types::request::ShowDocument;
use lsp_types::{
    CodeActionKind, ExecuteCommandParams, MessageType, Range, ShowDocumentParams,
    TextDocumentIdentifier, TextEdit,
};
use serde::Deserialize;
use serde_json::{Value, json};

/// The client's own diagnostics are left unread: some are other servers', in forms of their own.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Question {
    text_document: TextDocumentIdentifier,
    range: Range,
    #[serde(default)]
    context: Context,
}

#[derive(Default, Deserialize)]
struct Context {
    only: Option<Vec<CodeActionKind>>,
}

impl Server<'_> {
    pub fn actions(&mut self, asked: Question, interrupt: Interrupt) -> Answer {
        let Question { text_document: TextDocumentIdentifier { uri }, range, context } = asked;
        let offset = self.document(&uri)?.lines().offset(range.start);
        let wants = |kind| context.only.as_ref().is_none_or(|only| only.contains(&kind));
        self.with_analysis(&uri, |this, analysis| {
            let mut actions = Vec::new();
            for Problem { diagnostic, fixes } in analysis.problems(interrupt)? {
                let span = diagnostic.primary.span;
                // The cursor may be on any line from the problem to its fix.
                let join = |all: std::ops::Range<u32>, fix: &Fix| {
                    all.start.min(fix.range.start)..all.end.max(fix.range.end)
                };
                let place = this.documents[&uri]
                    .lines()
                    .range(&fixes.iter().fold(span.start..span.end, join));
                if fixes.is_empty()
                    || !wants(CodeActionKind::QUICKFIX)
                    || !matches!(analysis.file(span.file), Some(File::Own))
                    || place.end.line < range.start.line
                    || range.end.line < place.start.line
                {
                    continue;
                }
                let (_, described) = this.describe(&uri, analysis, &diagnostic);
                let lines = this.documents[&uri].lines();
                actions.extend(fixes.into_iter().map(|Fix { title, range, text }| {
                    let edits = [TextEdit::new(lines.range(&range), text)];
                    json!({
                        "title": title,
                        "kind": CodeActionKind::QUICKFIX,
                        "diagnostics": [described],
                        "edit": { "changes": { uri.as_str(): edits } },
                    })
                }));
            }
            if wants(CodeActionKind::EMPTY)
                && let Some(name) = analysis.translated_at(offset, interrupt)?
            {
                let title = format!("Show the translation of `{name}`");
                let place = json!({ "textDocument": { "uri": uri }, "position": range.start });
                let command =
                    json!({ "title": title, "command": SHOW_TRANSLATION, "arguments": [place] });
                actions.push(json!({ "title": title, "command": command }));
            }
            Ok(actions.into())
        })
    }

    /// Opens the translation of a definition, and gives its text too.
    pub fn execute(&mut self, asked: ExecuteCommandParams, interrupt: Interrupt) -> Answer {
        if asked.command != SHOW_TRANSLATION {
            let why = format!("there is no command `{}`", asked.command);
            return Err(Refusal(ErrorCode::InvalidParams, why));
        }
        let argument = asked.arguments.into_iter().next().unwrap_or(Value::Null);
        let (uri, offset) = self.place(parameters(argument)?)?;
        let found = self.with_analysis(&uri, |_, analysis| {
            let name = analysis.translated_at(offset, interrupt)?;
            Ok(name.map(|name| (analysis.translation(&name), name)))
        })?;
        let fail = |why: String| Refusal(ErrorCode::RequestFailed, why);
        let (text, name) = found.ok_or_else(|| fail("nothing here has a translation".into()))?;
        let text = text.map_err(fail)?;
        let stem = name.chars().take(40).map(|it| if it.is_alphanumeric() { it } else { '_' });
        // A new name for each text, since an editor would show the old one that it has open.
        let mut hasher = std::hash::DefaultHasher::new();
        std::hash::Hash::hash(&text, &mut hasher);
        let folder = std::hash::Hasher::finish(&hasher) as u32;
        let file = format!("{folder:08x}/{}.txt", stem.collect::<String>());
        let path = self.write_out(file.as_ref(), &text);
        let path = path.map_err(|why| fail(format!("cannot write the translation: {why}")))?;
        let written = uri::uri_of(&path);
        match written.clone().filter(|_| self.client.shows_documents) {
            Some(uri) => self.ask::<ShowDocument>(ShowDocumentParams {
                uri,
                external: None,
                take_focus: Some(true),
                selection: None,
            }),
            None => {
                let message = format!("The translation of `{name}` is in {}", path.display());
                self.tell::<ShowMessage>(MessageType::INFO, message);
            }
        }
        Ok(json!({ "uri": written, "text": text }))
    }
}
