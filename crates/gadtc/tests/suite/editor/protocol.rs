//! The life of a session, and what does not end one.

use super::EVALUATOR;
use super::client::{Client, framed, read_message};
use gadtc::{Files, Status};
use serde_json::{Value, json};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::{Arc, Barrier};

#[test]
fn the_command_serves_its_standard_streams() {
    for (methods, status) in [(&["initialize", "shutdown"][..], 0), (&["initialize"], 1)] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gadtc"));
        let mut child =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let requests = methods.iter().map(|method| json!({ "id": method, "method": method }));
        for message in requests.chain([json!({ "method": "exit" })]) {
            input.write_all(framed(&message.to_string()).as_bytes()).unwrap();
        }
        let ended = child.wait_with_output().unwrap();
        let mut output = &ended.stdout[..];
        let answered: Vec<_> =
            std::iter::from_fn(|| Some(read_message(&mut output)?["id"].take())).collect();
        assert_eq!(
            (answered, ended.status.code()),
            (methods.iter().map(|it| json!(it)).collect(), Some(status))
        );
    }
}

#[test]
fn requests_out_of_turn_are_refused() {
    let mut client = Client::connect(|options| options);
    assert_eq!(client.error_code("textDocument/hover", json!({})), -32002);
    let mut client = client.initialize(json!({}));
    assert_eq!(client.error_code("initialize", json!({})), -32600);
    client.ask("shutdown", Value::Null);
    assert_eq!(client.error_code("textDocument/hover", json!({})), -32600);
    assert_eq!(client.leave(), Status::Done);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_session_goes_on() {
    let mut client = Client::editing(EVALUATOR);
    for (bytes, id, code) in [
        (framed("{\"id\": 1, ").into_bytes(), Value::Null, -32700),
        (b"Content-Length: 2\r\n\r\n\xff\xfe".to_vec(), Value::Null, -32700),
        (framed(&"[".repeat(100_000)).into_bytes(), Value::Null, -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), Value::Null, -32700),
        (b"Content-Length: 3\r\n\r\n{\"id\": 5}".to_vec(), Value::Null, -32700),
        (framed("[]").into_bytes(), Value::Null, -32600),
        (framed("{\"id\": \"x\", \"method\": 3}").into_bytes(), json!("x"), -32600),
        (framed("{\"id\": 9}").into_bytes(), json!(9), -32600),
        (framed("{\"id\": 9, \"method\": \"nothing\"}").into_bytes(), json!(9), -32601),
        (framed("{\"id\": 9, \"method\": \"textDocument/hover\"}").into_bytes(), json!(9), -32602),
    ] {
        client.write(bytes);
        let reply = client.response();
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&id, &json!(code)), "{reply}");
        assert_eq!(client.hints("A.hs").len(), 9);
    }
    client.tell("textDocument/didChange", json!({ "textDocument": 1 }));
    let closed = json!({ "textDocument": client.document("B.hs") });
    assert_eq!(client.error_code("textDocument/documentSymbol", closed), -32602);
    assert_eq!(client.heard[0]["method"], "window/logMessage");
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    client.ask(
        "textDocument/hover",
        json!({ "textDocument": client.document("A.hs"), "position": far }),
    );
}

/// The disk, which calls a function whenever the module `Odd` is looked for.
struct Hooked(Box<dyn Fn() + Send + Sync + std::panic::RefUnwindSafe>);

impl std::fmt::Debug for Hooked {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("Hooked")
    }
}

impl Files for Hooked {
    fn is_file(&self, path: &Path) -> bool {
        path.ends_with("Odd.hs").then(&self.0);
        path.is_file()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(std::fs::File::open(path)?))
    }
}

#[test]
fn a_bug_costs_one_request() {
    let files = Arc::new(Hooked(Box::new(|| panic!("a planted bug"))));
    let mut client = Client::connect(|options| options.files(files)).initialize(json!({}));
    client.open("A.hs", &format!("import Odd\n{EVALUATOR}"));
    assert!(client.diagnostics("A.hs")[0]["message"].as_str().unwrap().contains("a planted bug"));
    assert_eq!(client.error_code("textDocument/hover", client.at("A.hs", "= ^n")), -32603);
    client.replace("A.hs", "import Odd", "");
    assert_eq!((client.diagnostics("A.hs").len(), client.hints("A.hs").len()), (0, 9));
}

#[test]
fn stale_work_is_dropped() {
    let gate = Arc::new(Barrier::new(2));
    let (inner, first) = (gate.clone(), std::sync::Once::new());
    let hold = move || first.call_once(|| _ = (inner.wait(), inner.wait()));
    let files = Arc::new(Hooked(Box::new(hold)));
    let mut client = Client::connect(|options| options.files(files)).initialize(json!({}));
    client.open("A.hs", &format!("import Odd\n{EVALUATOR}"));
    gate.wait();
    let id = client.send("textDocument/hover", client.at("A.hs", "= ^n"));
    client.tell("$/cancelRequest", json!({ "id": id }));
    for wrong in ["= 'a'", "= 'b'", "= 'c'"] {
        client.replace("A.hs", "= n", wrong);
        client.replace("A.hs", wrong, "= n");
    }
    // More than a pipe holds, so that the server has read all the above when this is written.
    client.tell("test/padding", json!(" ".repeat(1 << 21)));
    gate.wait();
    let reply = client.receive();
    assert_eq!((&reply["id"], &reply["error"]["code"]), (&json!(id), &json!(-32800)), "{reply}");
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
    client.send("shutdown", Value::Null);
    assert_eq!(client.receive().get("result"), Some(&Value::Null));
}

#[test]
fn changes_may_be_whole_or_several_and_may_split_a_line_end() {
    let mut client = Client::editing("f = 1");
    let at = |line, character| json!({ "line": line, "character": character });
    let changes = json!([
        { "text": "a = 1\rb = 2\r" },
        { "range": { "start": at(1, 0), "end": at(1, 0) }, "text": "\n" },
        { "range": { "start": at(2, 0), "end": at(9, 9) }, "text": "\nc = d" },
    ]);
    let document = json!({ "uri": client.uri("A.hs"), "version": 1 });
    client.tell(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    assert_eq!(client.diagnostics("A.hs")[0]["range"]["start"], at(2, 4));
}
