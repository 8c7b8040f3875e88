//! The language server: the message loop, and the types that its handlers share.

mod actions;
mod analysis;
mod buffer;
mod changes;
mod client;
mod diagnostics;
mod hover;
mod indexer;
mod inlay_hints;
mod navigation;
mod positions;
mod projects;
pub mod rename_check;
mod saved;
mod semantic_tokens;
mod server;
mod tasks;
mod uri;
mod wire;
mod workspace;

use std::collections::VecDeque;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{io, thread};

use anyhow::Result;
use lsp_server::{ErrorCode, Message, Request};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use serde::de::DeserializeOwned;
use serde_json::Value as Json;
use server::Server;
use tasks::{Answer, Requests};
use wire::Malformed;

use crate::Status;

/// How long the server idles before it looks whether a header has changed on disk. Few editors would say so.
const NAP: Duration = Duration::from_secs(1);

/// Why a message could not be served.
struct Refusal(ErrorCode, String);

type Reply<T> = Result<T, Refusal>;

impl From<tree_sitter_unquote::Error> for Refusal {
    fn from(error: tree_sitter_unquote::Error) -> Self {
        Self(ErrorCode::RequestFailed, error.to_string())
    }
}

impl From<tree_sitter_unquote::SettingsError> for Refusal {
    fn from(error: tree_sitter_unquote::SettingsError) -> Self {
        Self(ErrorCode::RequestFailed, error.to_string())
    }
}

pub fn serve() -> Result<Status> {
    let (requests, (sender, incoming)) = (Requests::default(), mpsc::channel());
    let arriving = requests.clone();
    thread::spawn(move || {
        let messages = wire::messages(io::stdin().lock());
        messages
            .inspect(|message| note_arrival(message, &arriving))
            .try_for_each(|message| sender.send(message))
            .is_ok()
    });
    let (mut server, mut waiting) = (Server::default(), VecDeque::new());
    loop {
        waiting.extend(incoming.try_iter());
        match waiting.pop_front() {
            Some(Ok(Message::Request(request))) => {
                let is_outdated = is_outdated(&request, &waiting);
                requests.answer(request.id, server.shows_progress(), || match is_outdated {
                    true => Err(Refusal(ErrorCode::ContentModified, "the text has changed since".into())),
                    false => server.answer(&request.method, request.params),
                })?;
            }
            Some(Ok(Message::Notification(notice))) if notice.method == notification::Exit::METHOD => break,
            Some(Ok(Message::Notification(notice))) => server.take_notice(notice).or_else(wire::complain)?,
            Some(Ok(Message::Response(_))) => {}
            Some(Err(malformed)) => wire::refuse(malformed)?,
            // Diagnostics wait until nothing else does, so a burst of keystrokes gets one round of them.
            None if server.publish_one()? => {}
            None => {
                server.prepare_indexes();
                match incoming.recv_timeout(NAP) {
                    Ok(message) => waiting.push_back(message),
                    Err(RecvTimeoutError::Timeout) => server.look_at_disk(),
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        }
    }
    while server.publish_one()? {}
    Ok(if server.is_shut_down { Status::Fine } else { Status::Faulty })
}

/// On the thread that reads, so that a request can be cancelled while another is being answered.
fn note_arrival(message: &Result<Message, Malformed>, requests: &Requests) {
    let cancelling = [notification::Cancel::METHOD, notification::WorkDoneProgressCancel::METHOD];
    // A file that is opened may have another text than the disk.
    let editing = [notification::DidChangeTextDocument::METHOD, notification::DidOpenTextDocument::METHOD];
    match message {
        Ok(Message::Request(request)) => requests.arrive(request.id.clone(), &request.params),
        Ok(Message::Notification(notice)) if cancelling.contains(&notice.method.as_str()) => {
            requests.cancel(&notice.params)
        }
        Ok(Message::Notification(notice)) if editing.contains(&notice.method.as_str()) => requests.note_edit(),
        _ => {}
    }
}

/// Neovim asks for all of a file's hints after each key, and has no use for those of a text that has changed again.
fn is_outdated(request: &Request, waiting: &VecDeque<Result<Message, Malformed>>) -> bool {
    let changes_it = |message: &Result<Message, Malformed>| {
        matches!(message, Ok(Message::Notification(notice))
            if notice.method == notification::DidChangeTextDocument::METHOD
                && notice.params["textDocument"]["uri"] == request.params["textDocument"]["uri"])
    };
    request.method == request::InlayHintRequest::METHOD && waiting.iter().any(changes_it)
}

fn parse<T: DeserializeOwned>(params: Json) -> Reply<T> {
    serde_json::from_value(params)
        .map_err(|error| Refusal(ErrorCode::InvalidParams, format!("malformed parameters: {error}")))
}

fn to_json(result: impl serde::Serialize) -> Reply<Json> {
    serde_json::to_value(result).map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
}

/// Answers a request at once.
fn call<R: request::Request>(params: Json, handler: impl FnOnce(R::Params) -> Reply<R::Result>) -> Reply<Answer> {
    to_json(handler(parse(params)?)?).map(Answer::Now)
}
