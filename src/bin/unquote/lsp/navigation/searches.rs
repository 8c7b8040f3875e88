//! The requests that may read a whole project, and so are answered on a thread of their own.

use lsp_types::{GotoDefinitionParams, ReferenceParams, TextDocumentPositionParams};
use serde::Serialize;
use tree_sitter_unquote::{Cursor, Project, Snapshot};

use super::places::Places;
use super::{Navigation, Question};
use crate::lsp::client::Client;
use crate::lsp::tasks::{Answer, Task};
use crate::lsp::workspace::Workspace;
use crate::lsp::{Reply, to_json};

/// What such a request works with.
pub(super) struct Search<'a> {
    pub cursor: Cursor<'a>,
    pub names: &'a Snapshot,
    pub project: &'a Project,
    pub places: &'a Places,
    pub task: &'a Task,
}

impl Navigation {
    pub(super) fn definition(
        &self,
        params: GotoDefinitionParams,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Reply<Answer> {
        workspace.look_at_open_files();
        self.later(
            "Definition",
            &params.text_document_position_params,
            workspace,
            client,
            |Search { cursor, project, places, .. }| Ok(places.locations(project, &cursor.definition()?)),
        )
    }

    pub(super) fn references(
        &self,
        params: ReferenceParams,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Reply<Answer> {
        workspace.look_at_all_files();
        self.later(
            "References",
            &params.text_document_position,
            workspace,
            client,
            move |Search { cursor, project, places, .. }| {
                let found = cursor.references()?.into_iter();
                let wanted = found.filter(|found| params.context.include_declaration || !found.is_declaration);
                Ok(places.locations(project, &wanted.map(|found| found.location).collect::<Vec<_>>()))
            },
        )
    }

    pub(super) fn later<T: Serialize>(
        &self,
        title: &'static str,
        place: &TextDocumentPositionParams,
        workspace: &mut Workspace,
        client: &Client,
        work: impl FnOnce(Search<'_>) -> Reply<T> + Send + 'static,
    ) -> Reply<Answer> {
        let (question, places) = (Question::new(place, workspace)?, Places::new(workspace, client));
        Ok(Answer::Later(
            title,
            Box::new(move |task| {
                let progress = |done, total| task.advance(done, total);
                let cursor = question.cursor().with_progress(&progress);
                let names = &question.names;
                to_json(work(Search { cursor, names, project: names.project(), places: &places, task })?)
            }),
        ))
    }
}
