//! Rename. The editor makes the edits, so each must still fit the text that the editor has.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use lsp_server::ErrorCode;
use lsp_types::{
    AnnotatedTextEdit, ChangeAnnotation, DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, RenameParams,
    TextDocumentEdit, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};
use tree_sitter_unquote::{Disk, Doubt, FileSystem, Location, Project, RenameError, RenamePlan};

use super::Navigation;
use super::places::{Places, Ranges};
use super::searches::Search;
use crate::lsp::client::Client;
use crate::lsp::tasks::Answer;
use crate::lsp::workspace::Workspace;
use crate::lsp::{Refusal, Reply};

/// A message has room for no more.
const SHOWN_DOUBTS: usize = 3;
const ANNOTATION: &str = "doubts";

/// The closed files that earlier renames have edited. An editor may keep such a file changed in a buffer that it
/// never tells the server of, and the file on disk is then out of date.
#[derive(Clone, Default)]
pub(super) struct Unsaved(Arc<Mutex<HashMap<PathBuf, Edited>>>);

struct Edited {
    on_disk: Option<(SystemTime, u64)>,
    /// The document that the rename was asked in, with its version then. Once that changes, the rename has been made.
    origin: (Uri, i32),
}

impl Unsaved {
    /// The files that the editor has changed and not saved, as far as the server can tell.
    fn files(&self, workspace: &Workspace) -> Vec<PathBuf> {
        let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        files.retain(|path, Edited { on_disk, origin: (uri, version) }| {
            let is_open = workspace.buffers().any(|buffer| buffer.path.as_ref() == Some(path));
            !is_open
                && Disk.modified(path) == *on_disk
                && workspace.buffer(uri).is_ok_and(|buffer| buffer.version != *version)
        });
        files.keys().cloned().collect()
    }

    fn add(&self, path: &Path, origin: &(Uri, i32)) {
        let edited = Edited { on_disk: Disk.modified(path), origin: origin.clone() };
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(path.into(), edited);
    }
}

impl Navigation {
    pub(super) fn prepare_rename(
        &self,
        place: TextDocumentPositionParams,
        workspace: &mut Workspace,
        client: &Client,
    ) -> Reply<Answer> {
        workspace.look_at_all_files();
        self.later("Rename", &place, workspace, client, |Search { cursor, project, places, .. }| {
            let name = cursor.renamable().map_err(|error| refusal(error, project))?;
            Ok(places.locations(project, &[name]).first().map(|name| name.range))
        })
    }

    pub(super) fn rename(&self, params: RenameParams, workspace: &mut Workspace, client: &Client) -> Reply<Answer> {
        let (place, name) = (params.text_document_position, params.new_name);
        workspace.look_at_all_files();
        let buffer = workspace.buffer(&place.text_document.uri)?;
        let (path, origin) = (buffer.name(), (buffer.uri.clone(), buffer.version));
        let (line, column) = buffer.line_and_column(place.position);
        let (renamed, unsaved) = (self.renamed.clone(), self.renamed.files(workspace));
        let (takes_versions, confirms) = (client.takes_versioned_edits(), client.confirms_renames());
        self.later("Rename", &place, workspace, client, move |Search { cursor, project, places, task }| {
            let RenamePlan { edits, doubts, .. } =
                cursor.plan_rename(&name).map_err(|error| refusal(error, project))?;
            if let Some(edit) = edits.iter().find(|edit| unsaved.contains(&edit.path)) {
                return Err(failure(format!(
                    "an earlier rename has changed {}; save it first",
                    shown(&edit.path, project)
                )));
            } else if !doubts.is_empty() && !confirms {
                let command = format!("unquote rename {}:{line}:{column} {name}", shown(&path, project));
                let advice = format!("`{command}` lists all doubts, and goes on with --force");
                return Err(failure(format!("{}; {advice}", described(&doubts, project))));
            }
            let files = unchanged(&edits, project, places)?;
            if task.is_outdated() {
                return Err(Refusal(
                    ErrorCode::RequestFailed,
                    "cannot rename: the text was edited meanwhile; try again".into(),
                ));
            }
            paths(&edits)
                .zip(&files)
                .filter(|(_, file)| file.version.is_none())
                .for_each(|(path, _)| renamed.add(path, &origin));
            let warning = (!doubts.is_empty()).then(|| described(&doubts, project));
            Ok(workspace_edit(files, &name, takes_versions, warning))
        })
    }
}

fn failure(reason: String) -> Refusal {
    Refusal(ErrorCode::RequestFailed, format!("cannot rename: {reason}"))
}

fn refusal(error: RenameError, project: &Project) -> Refusal {
    match error {
        RenameError::Refused { reason, location, line, .. } => {
            failure(format!("{reason} ({}:{line})", shown(&location.path, project)))
        }
        other => Refusal(ErrorCode::RequestFailed, other.to_string()),
    }
}

fn shown(path: &Path, project: &Project) -> String {
    path.strip_prefix(project.root()).unwrap_or(path).display().to_string()
}

/// The first few doubts, and how many more there are.
fn described(doubts: &[Doubt], project: &Project) -> String {
    let one = |doubt: &Doubt| format!("{} ({}:{})", doubt.reason, shown(&doubt.location.path, project), doubt.line);
    let more = doubts.len().checked_sub(SHOWN_DOUBTS).filter(|&more| more > 0).map(|more| format!("and {more} more"));
    doubts.iter().take(SHOWN_DOUBTS).map(one).chain(more).collect::<Vec<_>>().join("; ")
}

/// The path of each run of locations in one file.
fn paths(names: &[Location]) -> impl Iterator<Item = &Path> {
    names.chunk_by(|one, next| one.path == next.path).map(|run| &*run[0].path)
}

/// The ranges of a rename, if each still holds the name and the editor will find it there.
fn unchanged(names: &[Location], project: &Project, places: &Places) -> Reply<Vec<Ranges>> {
    let changed = || Refusal(ErrorCode::ContentModified, "cannot rename: a file has changed meanwhile".into());
    let files: Vec<_> = places.by_file(project, names).collect::<Result<_, _>>().map_err(|_| changed())?;
    if let Some((path, line)) = paths(names).zip(&files).find_map(|(path, file)| Some((path, file.doubtful_line? + 1)))
    {
        let advice = match project.settings().encoding {
            Some(_) => "open it in its encoding, or use `unquote rename`",
            None => "open it, or name its `encoding` in unquote.toml",
        };
        return Err(failure(format!("a closed file is not UTF-8; {advice} ({}:{line})", shown(path, project))));
    }
    let texts: Vec<_> = files.iter().flat_map(|file| &file.ranges).map(|(_, text)| text).collect();
    if texts.windows(2).all(|pair| pair[0].eq_ignore_ascii_case(pair[1])) { Ok(files) } else { Err(changed()) }
}

/// With a warning, the editor asks the user before it makes any of the edits.
#[allow(clippy::mutable_key_type, reason = "the protocol's type has URIs for keys")]
fn workspace_edit(files: Vec<Ranges>, name: &str, takes_versions: bool, warning: Option<String>) -> WorkspaceEdit {
    let edits =
        |file: &Ranges| file.ranges.iter().map(|&(range, _)| TextEdit::new(range, name.into())).collect::<Vec<_>>();
    if !takes_versions {
        return WorkspaceEdit::new(files.iter().map(|file| (file.uri.clone(), edits(file))).collect::<HashMap<_, _>>());
    }
    let annotated = |text_edit| match warning {
        Some(_) => OneOf::Right(AnnotatedTextEdit { text_edit, annotation_id: ANNOTATION.into() }),
        None => OneOf::Left(text_edit),
    };
    let documents = files.iter().map(|file| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri: file.uri.clone(), version: file.version },
        edits: edits(file).into_iter().map(annotated).collect(),
    });
    let document_changes = Some(DocumentChanges::Edits(documents.collect()));
    let annotation = |description| ChangeAnnotation {
        label: "Rename, though some uses are doubtful".into(),
        needs_confirmation: Some(true),
        description: Some(description),
    };
    let change_annotations = warning.map(|warning| HashMap::from([(ANNOTATION.into(), annotation(warning))]));
    WorkspaceEdit { document_changes, change_annotations, ..WorkspaceEdit::default() }
}
