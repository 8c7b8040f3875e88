//! The life cycle, and which handler takes which message.

use std::io;

use lsp_server::{ErrorCode, Notification};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{
    ExecuteCommandOptions, InitializeParams, InitializeResult, OneOf, Registration, RegistrationParams, SemanticTokens,
    ServerCapabilities, ServerInfo, TextDocumentIdentifier, TextDocumentSyncKind, Uri, WorkspaceFolder,
    WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};
use serde_json::{Value as Json, json};

use super::client::Client;
use super::navigation::{self, Navigation};
use super::tasks::Answer;
use super::workspace::{Open, Workspace};
use super::{Refusal, Reply, actions, call, hover, inlay_hints, parse, semantic_tokens, uri, wire};

#[derive(Default)]
pub(super) struct Server {
    /// `None` before `initialize`.
    client: Option<Client>,
    pub is_shut_down: bool,
    workspace: Workspace,
    navigation: Navigation,
}

impl Server {
    pub fn answer(&mut self, method: &str, params: Json) -> Reply<Answer> {
        let client = match (&self.client, method) {
            _ if self.is_shut_down => return Err(Refusal(ErrorCode::InvalidRequest, "the server is shut down".into())),
            (None, request::Initialize::METHOD) => {
                return call::<request::Initialize>(params, |params| Ok(self.initialize(params)));
            }
            (None, _) => return Err(Refusal(ErrorCode::ServerNotInitialized, "send `initialize` first".into())),
            (Some(client), _) => client,
        };
        let workspace = &mut self.workspace;
        if document_of(&params).is_some_and(|uri| workspace.is_refused(&uri)) {
            return Ok(Answer::Now(Json::Null));
        }
        match method {
            request::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Answer::Now(Json::Null))
            }
            request::HoverRequest::METHOD => call::<request::HoverRequest>(params, |params| {
                let place = params.text_document_position_params;
                workspace.look_at_disk();
                let name = self.navigation.hover(&place, workspace, client)?;
                let (buffer, expansion) = workspace.expansion(&place.text_document.uri)?;
                Ok(hover::hover(buffer, expansion, place.position, name, client.markdown))
            }),
            request::InlayHintRequest::METHOD => call::<request::InlayHintRequest>(params, |params| {
                Ok(Some(inlay_hints::inlay_hints(workspace.buffer(&params.text_document.uri)?, params.range)))
            }),
            request::SemanticTokensFullRequest::METHOD => {
                call::<request::SemanticTokensFullRequest>(params, |params| {
                    let Open { buffer, analysis, tokens } = workspace.updated(&params.text_document.uri)?;
                    Ok(Some(tokens.full(semantic_tokens::tokens(buffer, analysis, 0..usize::MAX)).into()))
                })
            }
            request::SemanticTokensFullDeltaRequest::METHOD => {
                call::<request::SemanticTokensFullDeltaRequest>(params, |params| {
                    let Open { buffer, analysis, tokens } = workspace.updated(&params.text_document.uri)?;
                    Ok(Some(
                        tokens.delta(
                            &params.previous_result_id,
                            semantic_tokens::tokens(buffer, analysis, 0..usize::MAX),
                        ),
                    ))
                })
            }
            request::SemanticTokensRangeRequest::METHOD => {
                call::<request::SemanticTokensRangeRequest>(params, |params| {
                    let Open { buffer, analysis, .. } = workspace.updated(&params.text_document.uri)?;
                    let data = semantic_tokens::tokens(buffer, analysis, buffer.positions().offsets(params.range));
                    Ok(Some(SemanticTokens { result_id: None, data }.into()))
                })
            }
            request::CodeActionRequest::METHOD => call::<request::CodeActionRequest>(params, |params| {
                let (buffer, diagnostics) = workspace.diagnostics(&params.text_document.uri)?;
                Ok(Some(actions::code_actions(buffer, diagnostics, &params, client)))
            }),
            request::ExecuteCommand::METHOD => {
                call::<request::ExecuteCommand>(params, |params| actions::execute(workspace, params).map(|()| None))
            }
            _ => self.navigation.answer(method, params, workspace, client).unwrap_or_else(|| {
                Err(Refusal(ErrorCode::MethodNotFound, format!("this server does not answer {method:?}")))
            }),
        }
    }

    #[allow(deprecated, reason = "many clients name only a root")]
    fn initialize(&mut self, params: InitializeParams) -> InitializeResult {
        let folders = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(&params.root_uri);
        let mut folders: Vec<_> = folders.filter_map(uri::to_path).collect();
        folders.dedup();
        self.workspace.set_folders(folders);
        let client = self.client.insert(Client::new(params));
        let commands =
            ExecuteCommandOptions { commands: vec![actions::APPLY.into()], ..ExecuteCommandOptions::default() };
        let mut capabilities = ServerCapabilities {
            position_encoding: Some(client.columns.kind()),
            text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
            hover_provider: Some(true.into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            semantic_tokens_provider: Some(semantic_tokens::options().into()),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(WorkspaceFoldersServerCapabilities {
                    supported: Some(true),
                    change_notifications: Some(OneOf::Left(true)),
                }),
                file_operations: None,
            }),
            code_action_provider: Some(true.into()),
            execute_command_provider: (!client.takes_action_literals()).then_some(commands),
            ..ServerCapabilities::default()
        };
        navigation::declare(&mut capabilities);
        let server_info = Some(ServerInfo { name: "unquote".into(), version: Some(env!("CARGO_PKG_VERSION").into()) });
        InitializeResult { capabilities, server_info }
    }

    pub fn take_notice(&mut self, Notification { method, params }: Notification) -> Reply<()> {
        let Some(client) = &self.client else { return Ok(()) };
        match (method.as_str(), document_of(&params)) {
            (notification::Initialized::METHOD, _) if client.watches_files() => watch_files(),
            (notification::DidOpenTextDocument::METHOD, _) => {
                self.workspace.open(parse::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document, client)?;
            }
            (notification::DidChangeTextDocument::METHOD, _) => self.workspace.change(parse(params)?)?,
            (notification::DidSaveTextDocument::METHOD, Some(uri)) => self.workspace.save(&uri)?,
            (notification::DidCloseTextDocument::METHOD, Some(uri)) => self.workspace.close(&uri),
            (notification::DidChangeWatchedFiles::METHOD, _) => {
                let events = parse::<lsp_types::DidChangeWatchedFilesParams>(params)?.changes;
                self.workspace.forget(events.iter().filter_map(|event| uri::to_path(&event.uri)));
            }
            (notification::DidChangeWorkspaceFolders::METHOD, _) => {
                let event = parse::<lsp_types::DidChangeWorkspaceFoldersParams>(params)?.event;
                let paths =
                    |folders: Vec<WorkspaceFolder>| folders.into_iter().filter_map(|folder| uri::to_path(&folder.uri));
                let removed: Vec<_> = paths(event.removed).collect();
                let kept = self.workspace.folders().iter().filter(|folder| !removed.contains(folder)).cloned();
                self.workspace.set_folders(kept.chain(paths(event.added)).collect());
            }
            _ => {}
        }
        self.navigation.follow_documents(&self.workspace);
        Ok(())
    }

    pub fn shows_progress(&self) -> bool {
        self.client.as_ref().is_some_and(Client::shows_progress)
    }

    pub fn prepare_indexes(&mut self) {
        self.workspace.prepare_indexes();
    }

    pub fn look_at_disk(&mut self) {
        self.workspace.look_at_disk();
    }

    pub fn publish_one(&mut self) -> io::Result<bool> {
        self.workspace.publish_one()
    }
}

fn document_of(params: &Json) -> Option<Uri> {
    <TextDocumentIdentifier as serde::Deserialize>::deserialize(&params["textDocument"])
        .ok()
        .map(|document| document.uri)
}

/// An included file may have any extension.
fn watch_files() {
    let (id, method) = ("files".into(), notification::DidChangeWatchedFiles::METHOD.into());
    let register_options = Some(json!({ "watchers": [{ "globPattern": "**/*" }] }));
    let registrations = vec![Registration { id, method, register_options }];
    // If the client has gone, the main loop ends the server.
    wire::ask::<request::RegisterCapability>(RegistrationParams { registrations }).ok();
}
