//! Reads and writes framed messages. Unlike lsp-server's own reader, this one goes on after a malformed message.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification};
use lsp_types::notification::{Notification as _, ShowMessage};
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::{Value as Json, json};

use super::Refusal;

const LENGTH_HEADER: &str = "content-length:";

/// A message that is none, with the id to answer it under.
pub(super) struct Malformed(Json, Refusal);

pub(super) fn messages(mut input: impl BufRead) -> impl Iterator<Item = Result<Message, Malformed>> {
    std::iter::from_fn(move || {
        let Some(length) = read_headers(&mut input)? else {
            return Some(Err(Malformed(Json::Null, Refusal(ErrorCode::ParseError, "no valid Content-Length".into()))));
        };
        // The buffer grows with what arrives, not with what was announced.
        let mut body = Vec::new();
        let read = input.by_ref().take(length).read_to_end(&mut body).ok()?;
        (read as u64 == length).then(|| parse(&body))
    })
}

/// `None` at the end of the input.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_headers) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_headers {
            return Some(length);
        }
        has_headers |= !line.is_empty();
        // The body of a message that had no length may stand before the next one's header.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok();
        }
    }
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let not_json = |error| Malformed(Json::Null, Refusal(ErrorCode::ParseError, format!("not JSON: {error}")));
    let json: Json = serde_json::from_slice(body).map_err(not_json)?;
    let id = json.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(json) {
        Ok(Message::Notification(_)) if !id.is_null() => Err("the id must be a string or a 32-bit integer"),
        Ok(message) => Ok(message),
        Err(_) => Err("not a request, a response or a notification"),
    }
    .map_err(|reason| Malformed(id, Refusal(ErrorCode::InvalidRequest, reason.into())))
}

pub(super) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// lsp-server's responses cannot have the null id that this may need.
pub(super) fn refuse(Malformed(id, Refusal(code, message)): Malformed) -> io::Result<()> {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } }).to_string();
    let mut stdout = io::stdout().lock();
    write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    stdout.flush()
}

/// A notification has no reply, so the user is told instead.
pub(super) fn complain(Refusal(_, message): Refusal) -> io::Result<()> {
    let params = ShowMessageParams { typ: MessageType::ERROR, message: format!("unquote: {message}") };
    send(Notification::new(ShowMessage::METHOD.into(), params))
}
