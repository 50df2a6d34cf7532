//! Messages on a stream of bytes.
//!
//! `lsp-server` reads them too, but gives up at the first that is malformed. Here such a message
//! gets an error, with its id if it has one, and reading goes on at the next header.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// No header is this long. A longer line is read in parts.
const LONGEST_LINE: u64 = 1 << 20;

/// What is wrong with something that should have been a message.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

fn unreadable(reason: impl Into<String>) -> Malformed {
    Malformed { id: Value::Null, code: ErrorCode::ParseError, reason: reason.into() }
}

/// What follows `Content-Length:`. The rest of a message of the wrong length may come before that.
fn length_in(line: &str) -> Option<&str> {
    const NAME: &str = "content-length:";
    Some(line[line.to_ascii_lowercase().rfind(NAME)? + NAME.len()..].trim())
}

/// The next message, or `None` at the end of the stream.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_LINE).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        match String::from_utf8_lossy(&line).trim() {
            "" if has_header => break,
            "" => {}
            line => {
                has_header = true;
                length = length_in(line).map_or(length, |text| text.parse::<u64>().ok());
            }
        }
    }
    let Some(length) = length else {
        return Some(Err(unreadable("the message has no `Content-Length` that is a number")));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    Some(decode(&body))
}

fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| unreadable(format!("the message is not JSON: {error}")))?;
    let has = |field| value.get(field).is_some();
    let id = value.get("id").filter(|id| id.is_number() || id.is_string());
    let id = id.cloned().unwrap_or_default();
    let message = match (has("method"), has("id")) {
        (true, true) => serde_json::from_value(value).map(Message::Request),
        (true, false) => serde_json::from_value(value).map(Message::Notification),
        (false, _) => serde_json::from_value(value).map(Message::Response),
    };
    message.map_err(|error| Malformed {
        id,
        code: ErrorCode::InvalidRequest,
        reason: format!("this is no request, response or notification: {error}"),
    })
}

impl Malformed {
    pub fn reply(self, output: &mut dyn Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let text = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        output.flush()
    }
}
