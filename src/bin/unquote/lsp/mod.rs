//! The language server: the message loop and the life cycle.

mod actions;
mod buffer;
mod hover;
mod symbols;
mod wire;

use std::collections::{BTreeSet, HashMap};
use std::io;
use std::sync::mpsc;
use std::thread;

use anyhow::Result;
use buffer::{Buffer, Columns};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{InitializeParams, InitializeResult, ServerCapabilities, Uri};
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use crate::Status;

/// Why a message could not be served.
struct Refusal(ErrorCode, String);

type Reply<T> = Result<T, Refusal>;

/// What the client can take.
#[derive(Clone, Copy)]
struct Client {
    columns: Columns,
    markdown: bool,
    nested_symbols: bool,
}

#[derive(Default)]
struct Server {
    /// `None` before `initialize`.
    client: Option<Client>,
    is_shut_down: bool,
    buffers: HashMap<String, Buffer>,
    /// The buffers whose diagnostics the client does not have yet.
    unpublished: BTreeSet<Uri>,
    symbols: symbols::Queries,
}

pub fn serve() -> Result<Status> {
    let (sender, incoming) = mpsc::channel();
    thread::spawn(move || wire::messages(io::stdin().lock()).try_for_each(|message| sender.send(message)).is_ok());
    let mut server = Server::default();
    while let Ok(first) = incoming.recv() {
        // A burst of keystrokes gets one round of diagnostics.
        for message in std::iter::once(first).chain(incoming.try_iter()) {
            match message {
                Ok(Message::Request(request)) => {
                    server.publish()?;
                    wire::send(server.answer(request))?;
                }
                Ok(Message::Notification(notice)) if notice.method == notification::Exit::METHOD => {
                    return server.finish();
                }
                Ok(Message::Notification(notice)) => server.take_notice(notice).or_else(wire::complain)?,
                Ok(Message::Response(_)) => {}
                Err(malformed) => wire::refuse(malformed)?,
            }
        }
        server.publish()?;
    }
    server.finish()
}

impl Server {
    fn finish(&mut self) -> Result<Status> {
        self.publish()?;
        Ok(if self.is_shut_down { Status::Fine } else { Status::Faulty })
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        match self.result_of(&method, params) {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn result_of(&mut self, method: &str, params: Json) -> Reply<Json> {
        let client = match (self.client, method) {
            _ if self.is_shut_down => return Err(Refusal(ErrorCode::InvalidRequest, "the server is shut down".into())),
            (None, request::Initialize::METHOD) => {
                return call::<request::Initialize>(params, |params| Ok(self.initialize(&params)));
            }
            (None, _) => return Err(Refusal(ErrorCode::ServerNotInitialized, "send `initialize` first".into())),
            (Some(client), _) => client,
        };
        match method {
            request::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Json::Null)
            }
            request::HoverRequest::METHOD => call::<request::HoverRequest>(params, |params| {
                let place = params.text_document_position_params;
                hover::hover(self.buffer(&place.text_document.uri)?, place.position, client.markdown)
            }),
            request::InlayHintRequest::METHOD => call::<request::InlayHintRequest>(params, |params| {
                Ok(Some(hover::inlay_hints(self.buffer(&params.text_document.uri)?, params.range)))
            }),
            request::CodeActionRequest::METHOD => call::<request::CodeActionRequest>(params, |params| {
                actions::code_actions(self.buffer(&params.text_document.uri)?, &params).map(Some)
            }),
            request::DocumentSymbolRequest::METHOD => call::<request::DocumentSymbolRequest>(params, |params| {
                let uri = params.text_document.uri;
                self.symbols.of(self.buffer(&uri)?, &uri, client.nested_symbols).map(Some)
            }),
            _ => Err(Refusal(ErrorCode::MethodNotFound, format!("this server does not answer {method:?}"))),
        }
    }

    fn initialize(&mut self, params: &InitializeParams) -> InitializeResult {
        use lsp_types::{MarkupKind, OneOf, PositionEncodingKind, ServerInfo, TextDocumentSyncKind};
        let (general, text) = (params.capabilities.general.as_ref(), params.capabilities.text_document.as_ref());
        let encodings = general.and_then(|general| general.position_encodings.as_deref()).unwrap_or_default();
        let columns = if encodings.contains(&PositionEncodingKind::UTF8) { Columns::Utf8 } else { Columns::Utf16 };
        let formats = text.and_then(|text| text.hover.as_ref()?.content_format.as_ref());
        self.client = Some(Client {
            columns,
            markdown: formats.is_none_or(|formats| formats.contains(&MarkupKind::Markdown)),
            nested_symbols: text.and_then(|text| text.document_symbol.as_ref()?.hierarchical_document_symbol_support)
                == Some(true),
        });
        InitializeResult {
            capabilities: ServerCapabilities {
                position_encoding: Some(columns.kind()),
                text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
                hover_provider: Some(true.into()),
                inlay_hint_provider: Some(OneOf::Left(true)),
                document_symbol_provider: Some(OneOf::Left(true)),
                code_action_provider: Some(true.into()),
                ..ServerCapabilities::default()
            },
            server_info: Some(ServerInfo { name: "unquote".into(), version: Some(env!("CARGO_PKG_VERSION").into()) }),
        }
    }

    fn take_notice(&mut self, Notification { method, params }: Notification) -> Reply<()> {
        let Some(client) = self.client else { return Ok(()) };
        let uri = match method.as_str() {
            notification::DidOpenTextDocument::METHOD => {
                let opened = parse::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document;
                let uri = opened.uri.clone();
                self.buffers.insert(uri.to_string(), Buffer::open(opened, client.columns)?);
                uri
            }
            notification::DidChangeTextDocument::METHOD => {
                let change: lsp_types::DidChangeTextDocumentParams = parse(params)?;
                let uri = change.text_document.uri;
                let buffer = self.buffers.get_mut(uri.as_str()).ok_or_else(|| not_open(&uri))?;
                buffer.change(change.content_changes, change.text_document.version)?;
                uri
            }
            notification::DidCloseTextDocument::METHOD => {
                let uri = parse::<lsp_types::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.buffers.remove(uri.as_str());
                uri
            }
            _ => return Ok(()),
        };
        self.unpublished.insert(uri);
        Ok(())
    }

    fn publish(&mut self) -> io::Result<()> {
        while let Some(uri) = self.unpublished.pop_first() {
            let buffer = self.buffers.get(uri.as_str());
            let diagnostics = buffer.map(Buffer::published_diagnostics).unwrap_or_default();
            let params =
                lsp_types::PublishDiagnosticsParams { uri, diagnostics, version: buffer.map(|buffer| buffer.version) };
            wire::send(Notification::new(notification::PublishDiagnostics::METHOD.into(), params))?;
        }
        Ok(())
    }

    fn buffer(&self, uri: &Uri) -> Reply<&Buffer> {
        self.buffers.get(uri.as_str()).ok_or_else(|| not_open(uri))
    }
}

fn not_open(uri: &Uri) -> Refusal {
    Refusal(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()))
}

fn parse<T: DeserializeOwned>(params: Json) -> Reply<T> {
    serde_json::from_value(params)
        .map_err(|error| Refusal(ErrorCode::InvalidParams, format!("malformed parameters: {error}")))
}

fn call<R: request::Request>(params: Json, handler: impl FnOnce(R::Params) -> Reply<R::Result>) -> Reply<Json> {
    serde_json::to_value(handler(parse(params)?)?).map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
}
