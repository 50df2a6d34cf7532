//! A client that talks to a server on another thread.

use gadtc::{Files, Options, Status};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, PipeWriter, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// The disk, and how often a document has been read from its start. That looks for a `Prelude`.
#[derive(Debug, Default)]
pub struct CountedDisk(AtomicUsize);

impl Files for CountedDisk {
    fn is_file(&self, path: &Path) -> bool {
        self.0.fetch_add(usize::from(path.ends_with("Prelude.hs")), Ordering::SeqCst);
        path.is_file()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(std::fs::File::open(path)?))
    }
}

pub fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    input.read_line(&mut header).ok().filter(|&count| count > 0)?;
    let length: usize = header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
    let mut body = vec![0; length + 2];
    input.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}

pub struct Client {
    input: PipeWriter,
    output: mpsc::Receiver<Value>,
    server: JoinHandle<Status>,
    requests: i32,
    disk: Arc<CountedDisk>,
    pub folder: Arc<tempfile::TempDir>,
    pub encoding: String,
    pub texts: HashMap<String, String>,
    /// The latest diagnostics of each URI.
    published: HashMap<String, Value>,
    /// All else that the server has sent of its own accord.
    pub heard: Vec<Value>,
}

impl Client {
    pub fn connect(options: impl FnOnce(Options) -> Options) -> Self {
        let ((requests, input), (replies, mut written)) =
            (io::pipe().unwrap(), io::pipe().unwrap());
        let (disk, (sender, output)) = (Arc::new(CountedDisk::default()), mpsc::channel());
        let options = options(Options::default().files(disk.clone()));
        thread::spawn(move || {
            let mut replies = BufReader::new(replies);
            std::iter::from_fn(|| read_message(&mut replies)).try_for_each(|it| sender.send(it))
        });
        Self {
            input,
            output,
            server: thread::spawn(move || gadtc::serve(requests, &mut written, &options).unwrap()),
            requests: 0,
            disk,
            folder: Arc::new(tempfile::Builder::new().prefix("editor").tempdir().unwrap()),
            encoding: "utf-16".into(),
            texts: HashMap::new(),
            published: HashMap::new(),
            heard: Vec::new(),
        }
    }

    pub fn initialize(mut self, parameters: Value) -> Self {
        let offer = self.ask("initialize", parameters);
        self.encoding = offer["capabilities"]["positionEncoding"].as_str().unwrap().into();
        self.tell("initialized", json!({}));
        self
    }

    pub fn with(capabilities: Value) -> Self {
        Self::connect(|options| options).initialize(json!({ "capabilities": capabilities }))
    }

    pub fn new() -> Self {
        Self::with(
            json!({ "textDocument": { "publishDiagnostics": { "relatedInformation": true } } }),
        )
    }

    /// A client with `text` open as `A.hs`.
    pub fn editing(text: &str) -> Self {
        let mut client = Self::new();
        client.open("A.hs", text);
        client
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.input.write_all(bytes.as_ref()).unwrap();
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        let message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        self.write(framed(&message.to_string()));
    }

    pub fn send(&mut self, method: &str, params: Value) -> i32 {
        self.requests += 1;
        let message =
            json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params });
        self.write(framed(&message.to_string()));
        self.requests
    }

    /// The next message. A server that hangs fails the test.
    pub fn receive(&mut self) -> Value {
        let message = self.output.recv_timeout(Duration::from_secs(300)).expect("no message came");
        let params = &message["params"];
        match message["method"].as_str() {
            Some("textDocument/publishDiagnostics") => {
                let uri = params["uri"].as_str().unwrap().to_owned();
                self.published.insert(uri, params["diagnostics"].clone());
            }
            Some(_) => self.heard.push(message.clone()),
            None => {}
        }
        message
    }

    pub fn response(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).find(|it| it.get("method").is_none()).unwrap()
    }

    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let (id, mut response) = (self.send(method, params), self.response());
        assert!(response["id"] == id && response.get("result").is_some(), "{method}: {response}");
        response["result"].take()
    }

    pub fn error_code(&mut self, method: &str, params: Value) -> i64 {
        self.send(method, params);
        let response = self.response();
        response["error"]["code"].as_i64().unwrap_or_else(|| panic!("{response}"))
    }

    pub fn leave(mut self) -> Status {
        self.tell("exit", Value::Null);
        self.server.join().unwrap()
    }

    pub fn readings(&self) -> usize {
        self.disk.0.load(Ordering::SeqCst)
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{}", self.folder.path().display(), name.replace(' ', "%20"))
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "uri": self.uri(name) })
    }

    pub fn save(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let item =
            json!({ "uri": self.uri(name), "languageId": "haskell", "version": 0, "text": text });
        self.texts.insert(name.into(), text.into());
        self.tell("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, name: &str) {
        self.tell("textDocument/didClose", json!({ "textDocument": self.document(name) }));
    }

    fn width(&self, text: &str) -> usize {
        match &*self.encoding {
            "utf-8" => text.len(),
            "utf-16" => text.encode_utf16().count(),
            _ => text.chars().count(),
        }
    }

    pub fn position(&self, name: &str, offset: usize) -> Value {
        let before = &self.texts[name][..offset];
        let character = self.width(before.rsplit('\n').next().unwrap());
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    pub fn offset(&self, name: &str, position: &Value) -> usize {
        let [line, column] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        let text = &self.texts[name];
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        let mut ends = (start..=text.len()).filter(|&end| text.is_char_boundary(end));
        ends.find(|&end| self.width(&text[start..end]) == column).expect("it is inside a character")
    }

    pub fn bytes(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        self.offset(name, &range["start"])..self.offset(name, &range["end"])
    }

    pub fn quote(&self, name: &str, range: &Value) -> String {
        self.texts[name][self.bytes(name, range)].to_owned()
    }

    pub fn splice(&mut self, name: &str, old: std::ops::Range<usize>, text: &str) {
        let range =
            json!({ "start": self.position(name, old.start), "end": self.position(name, old.end) });
        self.texts.get_mut(name).unwrap().replace_range(old, text);
        let document = json!({ "uri": self.uri(name), "version": self.requests });
        let changes = json!([{ "range": range, "text": text }]);
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.texts[name].find(old).unwrap_or_else(|| panic!("there is no `{old}`"));
        self.splice(name, start..start + old.len(), new);
    }

    /// The parameters for the place that `^` marks in a piece of the document.
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let start = self.texts[name].find(&marked.replace('^', "")).expect(marked);
        let position = self.position(name, start + marked.find('^').unwrap());
        json!({ "textDocument": self.document(name), "position": position })
    }

    pub fn ask_at(&mut self, method: &str, name: &str, marked: &str) -> Value {
        self.ask(&format!("textDocument/{method}"), self.at(name, marked))
    }

    /// The diagnostics once the server has caught up. It publishes before it answers a request.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.error_code("test/catchUp", Value::Null);
        self.published.get(&self.uri(name)).and_then(Value::as_array).cloned().unwrap_or_default()
    }

    pub fn codes(&mut self, name: &str) -> Vec<String> {
        self.diagnostics(name).iter().map(|it| it["code"].as_str().unwrap().to_owned()).collect()
    }

    pub fn hints(&mut self, name: &str) -> Vec<Value> {
        let end = self.position(name, self.texts[name].len());
        let range = json!({ "start": { "line": 0, "character": 0 }, "end": end });
        let params = json!({ "textDocument": self.document(name), "range": range });
        serde_json::from_value(self.ask("textDocument/inlayHint", params)).unwrap()
    }

    /// The lines that have hints, with those between `«` and `»`.
    pub fn hinted(&mut self, name: &str) -> String {
        let mut text = self.texts[name].clone();
        for hint in self.hints(name).iter().rev() {
            let label = hint["label"].as_str().unwrap();
            text.insert_str(self.offset(name, &hint["position"]), &format!("«{label}»"));
        }
        text.lines().filter(|line| line.contains('«')).flat_map(|line| [line, "\n"]).collect()
    }

    pub fn hover(&mut self, name: &str, marked: &str) -> String {
        self.ask_at("hover", name, marked)["contents"]["value"].as_str().unwrap_or_default().into()
    }

    pub fn actions(&mut self, name: &str, marked: &str) -> Vec<Value> {
        let position = self.at(name, marked)["position"].take();
        let params = json!({
            "textDocument": self.document(name),
            "range": { "start": position, "end": position },
            "context": { "diagnostics": [] },
        });
        serde_json::from_value(self.ask("textDocument/codeAction", params)).unwrap()
    }
}
