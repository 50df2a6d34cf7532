//! The answers to questions about a document.

use crate::server::{Refusal, Server, parameters};
use crate::{Detail, File, Hint, Interrupt, OutlineEntry, OutlineKind};
use lsp_server::ErrorCode;
use lsp_types::request::{self as asked, Request};
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentSymbolParams, InlayHintKind, InlayHintParams,
    MarkupContent, MarkupKind, SymbolKind, TextDocumentPositionParams, Uri,
};
use serde_json::{Value, json};

pub type Answer = Result<Value, Refusal>;

impl Server<'_> {
    pub fn answer(&mut self, method: &str, params: Value, interrupt: Interrupt) -> Answer {
        match method {
            asked::InlayHintRequest::METHOD => self.hints(parameters(params)?, interrupt),
            asked::HoverRequest::METHOD => self.hover(parameters(params)?, interrupt),
            asked::GotoDefinition::METHOD => self.definition(parameters(params)?),
            asked::DocumentHighlightRequest::METHOD => self.grounds(parameters(params)?, interrupt),
            asked::DocumentSymbolRequest::METHOD => self.symbols(parameters(params)?),
            asked::CodeActionRequest::METHOD => self.actions(parameters(params)?, interrupt),
            asked::ExecuteCommand::METHOD => self.execute(parameters(params)?, interrupt),
            _ => Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    pub fn place(&mut self, at: TextDocumentPositionParams) -> Result<(Uri, u32), Refusal> {
        let offset = self.document(&at.text_document.uri)?.lines().offset(at.position);
        Ok((at.text_document.uri, offset))
    }

    fn hints(&mut self, asked: InlayHintParams, interrupt: Interrupt) -> Answer {
        let uri = &asked.text_document.uri;
        let range = self.document(uri)?.lines().offsets(asked.range);
        let hints = match self.detail {
            Detail::Off => Vec::new(),
            _ => self.with_analysis(uri, |_, analysis| Ok(analysis.hints(range, interrupt)?))?,
        };
        let lines = self.documents[uri].lines();
        let describe = |Hint { offset, label, .. }| {
            let (position, kind) = (lines.position(offset), InlayHintKind::TYPE);
            json!({ "position": position, "label": label, "kind": kind, "paddingLeft": true })
        };
        Ok(hints.into_iter().filter(|hint| hint.detail <= self.detail).map(describe).collect())
    }

    fn hover(&mut self, at: TextDocumentPositionParams, interrupt: Interrupt) -> Answer {
        let (uri, offset) = self.place(at)?;
        let hover = self.with_analysis(&uri, |_, it| Ok(it.hover(offset, interrupt)?))?;
        Ok(json!(hover.map(|hover| lsp_types::Hover {
            range: hover.range.map(|range| self.documents[&uri].lines().range(&range)),
            contents: lsp_types::HoverContents::Markup(match self.client.renders_markdown {
                true => MarkupContent { kind: MarkupKind::Markdown, value: fenced(&hover.text) },
                false => MarkupContent { kind: MarkupKind::PlainText, value: hover.text },
            }),
        })))
    }

    fn definition(&mut self, at: TextDocumentPositionParams) -> Answer {
        let (uri, offset) = self.place(at)?;
        self.with_analysis(&uri, |this, analysis| {
            Ok(json!(analysis.definition(offset).and_then(|it| this.locate(&uri, analysis, it))))
        })
    }

    fn grounds(&mut self, at: TextDocumentPositionParams, interrupt: Interrupt) -> Answer {
        let (uri, offset) = self.place(at)?;
        self.with_analysis(&uri, |this, analysis| {
            let (spans, lines) =
                (analysis.grounds(offset, interrupt)?, this.documents[&uri].lines());
            let kinds = [DocumentHighlightKind::READ].into_iter();
            let kinds = kinds.chain(std::iter::repeat(DocumentHighlightKind::WRITE));
            let own = (spans.into_iter().zip(kinds))
                .filter(|(span, _)| matches!(analysis.file(span.file), Some(File::Own)));
            let highlights = own.map(|(span, kind)| DocumentHighlight {
                range: lines.range(&(span.start..span.end)),
                kind: Some(kind),
            });
            Ok(json!(highlights.collect::<Vec<_>>()))
        })
    }

    fn symbols(&mut self, asked: DocumentSymbolParams) -> Answer {
        let uri = &asked.text_document.uri;
        let outline = self.with_analysis(uri, |_, analysis| Ok(analysis.outline()))?;
        let mut symbols = Vec::new();
        outline.iter().for_each(|entry| self.add_symbol(uri, entry, None, &mut symbols));
        Ok(symbols.into())
    }

    fn add_symbol(
        &self,
        uri: &Uri,
        entry: &OutlineEntry,
        owner: Option<&str>,
        all: &mut Vec<Value>,
    ) {
        let OutlineEntry { name, kind, whole, head, parts } = entry;
        let (lines, kind, mut inner) =
            (self.documents[uri].lines(), symbol_kind(*kind), Vec::new());
        parts.iter().for_each(|part| self.add_symbol(uri, part, Some(name), &mut inner));
        let (range, head) = (lines.range(whole), lines.range(head));
        if self.client.nests_symbols {
            all.push(json!({
                "name": name, "kind": kind, "range": range, "selectionRange": head,
                "children": inner,
            }));
        } else {
            let location = json!({ "uri": uri, "range": range });
            let mut symbol = json!({ "name": name, "kind": kind, "location": location });
            owner.into_iter().for_each(|owner| symbol["containerName"] = owner.into());
            all.push(symbol);
            all.append(&mut inner);
        }
    }
}

fn symbol_kind(kind: OutlineKind) -> SymbolKind {
    match kind {
        OutlineKind::Data => SymbolKind::STRUCT,
        OutlineKind::Constructor => SymbolKind::CONSTRUCTOR,
        OutlineKind::Field => SymbolKind::FIELD,
        OutlineKind::Synonym | OutlineKind::Family => SymbolKind::TYPE_PARAMETER,
        OutlineKind::Class | OutlineKind::Instance => SymbolKind::INTERFACE,
        OutlineKind::Method => SymbolKind::METHOD,
        OutlineKind::Function => SymbolKind::FUNCTION,
    }
}

/// Markdown that shows `text` as it is. No run of backticks in it is as long as the fence.
fn fenced(text: &str) -> String {
    let longest = text.split(|next| next != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}
