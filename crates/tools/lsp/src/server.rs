//! The life of the server: one message at a time, and diagnostics whenever no edit is waiting.

use crate::client::Client;
use crate::documents::Document;
use crate::inbox::{Arrival, Inbox};
use crate::{Analyse, Analysis, Buffers, Detail, Interrupted};
use gadtc_base::OrderedMap;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{MessageType, Uri};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

/// How often an idle server looks at the files that are not open. Not every client watches them.
const POLL: Duration = Duration::from_millis(500);

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The client asked for `shutdown` first.
    Orderly,
    Abrupt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Uninitialised,
    Running,
    ShutDown,
}

/// Why a request has no result.
pub struct Refusal(pub ErrorCode, pub String);

impl From<Interrupted> for Refusal {
    fn from(_: Interrupted) -> Self {
        Self(ErrorCode::RequestCanceled, "the request was cancelled".into())
    }
}

pub fn parameters<P: DeserializeOwned>(value: Value) -> Result<P, Refusal> {
    serde_json::from_value(value).map_err(|why| Refusal(ErrorCode::InvalidParams, why.to_string()))
}

/// Does `work`, and turns a panic in it into a refusal.
pub fn guarded<R>(work: impl FnOnce() -> Result<R, Refusal>) -> Result<R, Refusal> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let said = panic.downcast_ref::<String>().map(String::as_str);
        let said = said.or(panic.downcast_ref::<&str>().copied()).unwrap_or("it panicked");
        let message = format!("this is a bug in gadtc; please report it with the input: {said}");
        Err(Refusal(ErrorCode::InternalError, message))
    })
}

fn is_on(trace: &Value) -> bool {
    trace == "messages" || trace == "verbose"
}

pub struct Server<'a> {
    analyse: Analyse<'a>,
    output: &'a mut dyn Write,
    pub inbox: Arc<Inbox>,
    stage: Stage,
    is_connected: bool,
    requests_sent: i32,
    pub client: Client,
    pub detail: Detail,
    /// Whether the client wants to be told what work is done.
    pub is_tracing: bool,
    pub buffers: Buffers,
    pub documents: OrderedMap<Uri, Document>,
    /// Where translations and the library's modules are put for the client to open.
    pub folder: Option<tempfile::TempDir>,
}

/// Serves one client until it leaves.
pub fn serve(
    input: Box<dyn Read + Send>,
    output: &mut dyn Write,
    analyse: Analyse,
) -> io::Result<Ending> {
    let mut server = Server {
        analyse,
        output,
        inbox: Inbox::reading(input)?,
        stage: Stage::Uninitialised,
        is_connected: true,
        requests_sent: 0,
        client: Client::default(),
        detail: Detail::default(),
        is_tracing: false,
        buffers: Buffers::default(),
        documents: OrderedMap::default(),
        folder: None,
    };
    while server.is_connected {
        server.publish_due();
        let arrival = server.inbox.next(POLL);
        server.take(arrival);
    }
    Ok(if server.stage == Stage::ShutDown { Ending::Orderly } else { Ending::Abrupt })
}

impl Server<'_> {
    fn take(&mut self, arrival: Option<Arrival>) {
        match arrival {
            None => self.notice_changes(),
            Some(Arrival::End) => self.is_connected = false,
            Some(Arrival::Malformed(what)) => self.is_connected &= what.reply(self.output).is_ok(),
            // Nothing that the server asks has an answer that it needs.
            Some(Arrival::Message(Message::Response(_))) => {}
            Some(Arrival::Message(Message::Request(request))) => {
                let id = request.id.clone();
                let response = match guarded(|| self.request(request)) {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err(Refusal(code, why)) => Response::new_err(id, code as i32, why),
                };
                self.send(response.into());
            }
            Some(Arrival::Message(Message::Notification(Notification { method, params }))) => {
                if let Err(Refusal(_, why)) = guarded(|| self.notification(&method, params)) {
                    self.tell::<told::LogMessage>(MessageType::ERROR, format!("`{method}`: {why}"));
                }
            }
        }
    }

    pub fn send(&mut self, message: Message) {
        self.is_connected &= message.write(&mut self.output).is_ok();
    }

    /// Sends a text for the user to see, or for the log.
    pub fn tell<N: told::Notification>(&mut self, level: MessageType, message: String) {
        let params = json!({ "type": level, "message": message });
        self.send(Notification { method: N::METHOD.into(), params }.into());
    }

    pub fn ask<R: asked::Request>(&mut self, parameters: R::Params) {
        self.requests_sent += 1;
        self.send(Request::new(self.requests_sent.into(), R::METHOD.into(), parameters).into());
    }

    fn request(&mut self, Request { id, method, params }: Request) -> Result<Value, Refusal> {
        let refuse = |code, why: &str| Err(Refusal(code, why.to_owned()));
        match (self.stage, &*method) {
            (Stage::Uninitialised, asked::Initialize::METHOD) => {
                (self.stage, self.client) = (Stage::Running, Client::of(&params));
                self.configure(&params["initializationOptions"]);
                self.is_tracing = is_on(&params["trace"]);
                Ok(self.client.offer())
            }
            (Stage::Uninitialised, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Stage::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (Stage::Running, asked::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "`initialize` may come only once")
            }
            (Stage::Running, asked::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                // A client may end the process at any time from now on.
                self.folder = None;
                self.documents.clear();
                Ok(Value::Null)
            }
            (Stage::Running, _) if self.inbox.cancels(&id) => Err(Interrupted.into()),
            (Stage::Running, _) => {
                self.notice_changes();
                let inbox = self.inbox.clone();
                self.answer(&method, params, &|| inbox.cancels(&id))
            }
        }
    }

    fn notification(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        match method {
            told::Exit::METHOD => self.is_connected = false,
            _ if self.stage != Stage::Running => {}
            told::DidOpenTextDocument::METHOD => {
                let item =
                    parameters::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document;
                self.close(&item.uri);
                let document = Document::open(item, self.client.encoding, &self.buffers);
                self.documents.insert(document.uri.clone(), document);
            }
            told::DidChangeTextDocument::METHOD => {
                let lsp_types::DidChangeTextDocumentParams { text_document, content_changes } =
                    parameters(params)?;
                self.document(&text_document.uri)?.change(text_document.version, content_changes);
            }
            told::DidCloseTextDocument::METHOD => {
                let closed: lsp_types::DidCloseTextDocumentParams = parameters(params)?;
                self.close(&closed.text_document.uri);
            }
            told::DidChangeConfiguration::METHOD => self.configure(&params["settings"]),
            told::SetTrace::METHOD => self.is_tracing = is_on(&params["value"]),
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => {}
            _ => return Ok(()),
        }
        self.notice_changes();
        Ok(())
    }

    /// Takes `{"hints": LEVEL}`, alone or under `"gadtc"`. Other servers' settings may come too.
    fn configure(&mut self, settings: &Value) {
        let Some(level) = settings.get("gadtc").unwrap_or(settings).get("hints") else { return };
        match serde_json::from_value(level.clone()) {
            Ok(detail) if detail == self.detail => {}
            Ok(detail) => {
                self.detail = detail;
                self.refresh_hints();
            }
            Err(why) => {
                let message = format!("the setting `gadtc.hints` is ignored: {why}");
                self.tell::<told::ShowMessage>(MessageType::WARNING, message);
            }
        }
    }

    /// A client asks for hints again after an edit to their own document, but for no other cause.
    fn refresh_hints(&mut self) {
        if self.client.refreshes_hints && !self.documents.is_empty() {
            self.ask::<asked::InlayHintRefreshRequest>(());
        }
    }

    fn notice_changes(&mut self) {
        let mut has_any_changed = false;
        for document in self.documents.values_mut() {
            let has_changed = document.analysis.as_mut().is_some_and(|it| it.notice_changes());
            document.is_due |= has_changed;
            has_any_changed |= has_changed;
        }
        if has_any_changed {
            self.refresh_hints();
        }
    }

    pub fn document(&mut self, uri: &Uri) -> Result<&mut Document, Refusal> {
        let refusal = || Refusal(ErrorCode::InvalidParams, format!("`{}` is not open", **uri));
        self.documents.get_mut(uri).ok_or_else(refusal)
    }

    /// Does `work` with the analysis of an open document.
    pub fn with_analysis<R>(
        &mut self,
        uri: &Uri,
        work: impl FnOnce(&mut Self, &mut dyn Analysis) -> Result<R, Refusal>,
    ) -> Result<R, Refusal> {
        let analyse = self.analyse;
        let mut analysis = self.document(uri)?.take_analysis(analyse);
        let result = work(self, &mut *analysis);
        self.document(uri)?.analysis = Some(analysis);
        result
    }
}
