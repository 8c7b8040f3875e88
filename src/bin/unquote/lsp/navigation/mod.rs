//! The requests about names.

mod assistance;
mod places;
mod rename;
mod searches;
mod symbols;
mod unsaved;

use lsp_types::request::{self, Request as _};
use lsp_types::{
    CompletionOptions, DocumentLink, DocumentLinkOptions, OneOf, RenameOptions, ServerCapabilities,
    SignatureHelpOptions, TextDocumentPositionParams, WorkDoneProgressOptions,
};
use serde_json::Value as Json;
use tree_sitter_unquote::{Cursor, FileLink, Snapshot};

use super::buffer::Buffer;
use super::client::Client;
use super::hover::Section;
use super::tasks::Answer;
use super::workspace::Workspace;
use super::{Reply, call, parse, uri};

#[derive(Default)]
pub(super) struct Navigation {
    renamed: unsaved::Unsaved,
}

/// A place in an open document, with all that another thread needs to ask about it.
struct Question {
    names: Snapshot,
    offset: usize,
}

pub(super) fn declare(capabilities: &mut ServerCapabilities) {
    let triggers = |marks: &str| Some(marks.chars().map(String::from).collect());
    let work_done_progress_options = WorkDoneProgressOptions { work_done_progress: Some(true) };
    capabilities.definition_provider = Some(OneOf::Left(true));
    capabilities.references_provider = Some(OneOf::Left(true));
    capabilities.document_highlight_provider = Some(OneOf::Left(true));
    capabilities.document_link_provider =
        Some(DocumentLinkOptions { resolve_provider: None, work_done_progress_options: Default::default() });
    capabilities.document_symbol_provider = Some(OneOf::Left(true));
    capabilities.workspace_symbol_provider = Some(OneOf::Left(true));
    capabilities.rename_provider =
        Some(OneOf::Right(RenameOptions { prepare_provider: Some(true), work_done_progress_options }));
    capabilities.completion_provider =
        Some(CompletionOptions { trigger_characters: triggers(".>:'\"</"), ..CompletionOptions::default() });
    capabilities.signature_help_provider = Some(SignatureHelpOptions {
        trigger_characters: triggers("(,"),
        retrigger_characters: triggers(")"),
        ..SignatureHelpOptions::default()
    });
}

impl Navigation {
    /// `None` for a method that is not about names.
    pub fn answer(
        &self,
        method: &str,
        params: Json,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Option<Reply<Answer>> {
        Some(match method {
            request::GotoDefinition::METHOD => {
                parse(params).and_then(|params| self.definition(params, workspace, client))
            }
            request::References::METHOD => parse(params).and_then(|params| self.references(params, workspace, client)),
            request::Rename::METHOD => parse(params).and_then(|params| self.rename(params, workspace, client)),
            request::PrepareRenameRequest::METHOD => {
                parse(params).and_then(|params| self.prepare_rename(params, workspace, client))
            }
            request::WorkspaceSymbolRequest::METHOD => {
                parse(params).and_then(|params| self.symbols(params, workspace, client))
            }
            request::DocumentSymbolRequest::METHOD => call::<request::DocumentSymbolRequest>(params, |params| {
                let (buffer, names) = workspace.names(&params.text_document.uri)?;
                Ok(Some(symbols::outline(&names, buffer, client)))
            }),
            request::DocumentLinkRequest::METHOD => call::<request::DocumentLinkRequest>(params, |params| {
                let (buffer, names) = workspace.names(&params.text_document.uri)?;
                let link = |FileLink { range, path, .. }| DocumentLink {
                    range: buffer.positions().range(range),
                    target: Some(uri::from_path(&path)),
                    tooltip: None,
                    data: None,
                };
                Ok(Some(names.links().into_iter().map(link).collect()))
            }),
            request::DocumentHighlightRequest::METHOD => call::<request::DocumentHighlightRequest>(params, |params| {
                self.assist(&params.text_document_position_params, workspace, |question, buffer| {
                    Some(assistance::highlights(&question.cursor(), buffer))
                })
            }),
            request::Completion::METHOD => call::<request::Completion>(params, |params| {
                self.assist(&params.text_document_position, workspace, |question, buffer| {
                    Some(assistance::completions(&question.cursor(), buffer, params.context))
                })
            }),
            request::SignatureHelpRequest::METHOD => call::<request::SignatureHelpRequest>(params, |params| {
                self.assist(&params.text_document_position_params, workspace, |question, _| {
                    assistance::signature_help(&question.cursor(), client)
                })
            }),
            _ => return None,
        })
    }

    /// Must be called whenever a document has been opened or edited.
    pub fn follow_documents(&self, workspace: &Workspace) {
        self.renamed.follow(workspace);
    }

    /// What there is to say about the name at a place.
    pub fn hover(
        &self,
        place: &TextDocumentPositionParams,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Reply<Option<Section>> {
        self.assist(place, workspace, |question, buffer| assistance::hover(question, buffer, client))
    }

    /// Editors ask these unbidden, so faulty settings, of which the user has been told, are no error here.
    fn assist<T>(
        &self,
        place: &TextDocumentPositionParams,
        workspace: &mut Workspace,
        answer: impl FnOnce(&Question, &Buffer) -> Option<T>,
    ) -> Reply<Option<T>> {
        let (buffer, names) = workspace.names(&place.text_document.uri)?;
        Ok(answer(&Question { names, offset: buffer.positions().offset(place.position) }, buffer))
    }
}

impl Question {
    fn new(place: &TextDocumentPositionParams, workspace: &mut Workspace) -> Reply<Self> {
        let (buffer, names) = workspace.names_in_project(&place.text_document.uri)?;
        Ok(Self { names, offset: buffer.positions().offset(place.position) })
    }

    fn cursor(&self) -> Cursor<'_> {
        self.names.at(self.offset)
    }
}
