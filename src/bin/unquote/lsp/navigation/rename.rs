//! Rename. The editor makes the edits, so each must still fit the text that the editor has.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::{
    AnnotatedTextEdit, ChangeAnnotation, DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, RenameParams,
    TextDocumentEdit, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use tree_sitter_unquote::{
    Doubt, FileSystem, Location, NameKind, Project, RenameError, RenamePlan, Settings, Snapshot, Symbol,
};

use super::Navigation;
use super::places::{Places, Ranges};
use super::searches::Search;
use super::unsaved::SentRename;
use crate::lsp::client::Client;
use crate::lsp::rename_check::{Fault, RenameResult};
use crate::lsp::tasks::{Answer, Task};
use crate::lsp::workspace::Workspace;
use crate::lsp::{Refusal, Reply};

/// A message has room for no more.
const SHOWN_DOUBTS: usize = 3;
const SHOWN_FILES: usize = 8;
const ANNOTATION: &str = "doubts";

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
        let (path, sent) = (buffer.name(), SentRename::new(buffer, &name));
        let (line, column) = buffer.line_and_column(place.position);
        let (document, sources) = (buffer.document.clone(), (workspace.files(), workspace.folders().to_vec()));
        let (renamed, unsaved) = (self.renamed.clone(), self.renamed.files(workspace));
        let (takes_versions, confirms) = (client.takes_versioned_edits(), client.confirms_renames());
        self.later("Rename", &place, workspace, client, move |Search { cursor, names, project, places, task }| {
            let RenamePlan { edits, doubts, .. } =
                cursor.plan_rename(&name).map_err(|error| refusal(error, project))?;
            // The unsaved text may hold uses that the disk does not show, so it matters even if no edit lies there.
            if !unsaved.is_empty() && !is_local(&edits, &path, names) {
                return Err(failure(advice_to_save(&unsaved, project)));
            } else if !doubts.is_empty() && !confirms {
                let command = format!("unquote rename {}:{line}:{column} {name}", shown(&path, project));
                let advice = format!("`{command}` lists all doubts, and goes on with --force");
                return Err(failure(format!("{}; {advice}", described(&doubts, project))));
            }
            let files = unchanged(&edits, project, places)?;
            // The doubtful places keep the old name, so new diagnostics are to be expected then.
            if doubts.is_empty() {
                let old = cursor.renamable().map_err(|error| refusal(error, project))?;
                let old = document.encoding().display(&document.source()[old.range]).to_string();
                let result = RenameResult::new(project, &edits, [&old, &name], |path| places.open_document(path));
                check_result(&result.map_err(|error| failure(format!("{error:#}")))?, sources, project, task)?;
            }
            if task.is_outdated() {
                return Err(Refusal(
                    ErrorCode::RequestFailed,
                    "cannot rename: the text was edited meanwhile; try again".into(),
                ));
            }
            let closed = paths(&edits).zip(&files).filter(|(_, file)| file.version.is_none());
            renamed.add(sent, closed.map(|(path, _)| path.into()));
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

/// Refuses a rename whose result has a new diagnostic or another value.
fn check_result(
    result: &RenameResult<'_>,
    (files, folders): (Arc<dyn FileSystem>, Vec<PathBuf>),
    project: &Project,
    task: &Task,
) -> Reply<()> {
    let workspace = |files| {
        let workspace = tree_sitter_unquote::Workspace::new(files, Settings::default());
        workspace.set_folders(folders.iter().cloned());
        Ok(workspace)
    };
    match result.fault(files, workspace, &|done, total| task.advance(done, total)) {
        Ok(None) => Ok(()),
        Ok(Some(Fault { path, line, reason })) => Err(failure(format!("{reason} ({}:{line})", shown(path, project)))),
        Err(error) => Err(failure(format!("{error:#}"))),
    }
}

/// Whether a name is declared and used in just one routine of the document at `path`.
fn is_local(edits: &[Location], path: &Path, names: &Snapshot) -> bool {
    let symbols = names.outline();
    let holds_all = |Symbol { extent, .. }: &Symbol| {
        edits.iter().all(|edit| edit.path == path && extent.contains(&edit.range.start))
    };
    symbols.iter().any(|symbol| symbol.kind == NameKind::Function && holds_all(symbol))
        && !symbols.iter().any(|symbol| edits.contains(&symbol.location))
}

fn advice_to_save(files: &BTreeSet<PathBuf>, project: &Project) -> String {
    let list = first_few(files.iter().map(|path| shown(path, project)), SHOWN_FILES).join(", ");
    format!("an earlier rename has changed {list}; save {} first", if files.len() == 1 { "it" } else { "them" })
}

/// The first items, and how many more there are.
fn first_few(items: impl ExactSizeIterator<Item = String>, count: usize) -> Vec<String> {
    let more = (items.len() > count).then(|| format!("and {} more", items.len() - count));
    items.take(count).chain(more).collect()
}

/// The first few doubts, and how many more there are.
fn described(doubts: &[Doubt], project: &Project) -> String {
    let one = |doubt: &Doubt| format!("{} ({}:{})", doubt.reason, shown(&doubt.location.path, project), doubt.line);
    first_few(doubts.iter().map(one), SHOWN_DOUBTS).join("; ")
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
