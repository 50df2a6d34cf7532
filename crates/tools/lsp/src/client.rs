//! What the client has said that it can do, and what the server offers in return.

use crate::lines::Encoding;
use serde_json::{Value, json};

pub const SHOW_TRANSLATION: &str = "gadtc.showTranslation";

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub encoding: Encoding,
    pub renders_markdown: bool,
    pub nests_symbols: bool,
    pub takes_related_information: bool,
    pub shows_documents: bool,
    pub refreshes_hints: bool,
}

impl Client {
    /// Only these few capabilities are looked at, so that no oddity of another costs the session.
    pub fn of(parameters: &Value) -> Self {
        let at = |path: &str| parameters.pointer(&format!("/capabilities/{path}"));
        let can = |path| at(path) == Some(&Value::Bool(true));
        let listed = |path| {
            at(path).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
        };
        Self {
            encoding: (listed("general/positionEncodings").find_map(Encoding::named))
                .unwrap_or_default(),
            renders_markdown: listed("textDocument/hover/contentFormat").next() == Some("markdown"),
            nests_symbols: can("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            takes_related_information: can("textDocument/publishDiagnostics/relatedInformation"),
            shows_documents: can("window/showDocument/support"),
            refreshes_hints: can("workspace/inlayHint/refreshSupport"),
        }
    }

    /// The answer to `initialize`.
    pub fn offer(&self) -> Value {
        json!({
            "serverInfo": { "name": "gadtc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding.kind(),
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                    "save": true,
                },
                "inlayHintProvider": true,
                "hoverProvider": true,
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "codeActionProvider": true,
                "executeCommandProvider": { "commands": [SHOW_TRANSLATION] },
            },
        })
    }
}
