//! The open documents, and what is known about them.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{DidChangeTextDocumentParams, PublishDiagnosticsParams, TextDocumentItem, Uri};
use tree_sitter_unquote::{Detection, Diagnostic, Dialect, Expansion, FileSystem, Project, SettingsError, Snapshot};

use super::analysis::OpenAnalysis;
use super::buffer::Buffer;
use super::client::Client;
use super::indexer::Indexer;
use super::projects::Projects;
use super::semantic_tokens::SentTokens;
use super::{Refusal, Reply, saved, uri, wire};

#[derive(Default)]
pub(super) struct Workspace {
    /// The folders that the client has open.
    folders: Vec<PathBuf>,
    open: HashMap<String, Open>,
    /// Documents that the user has been told cannot be served.
    refused: BTreeSet<Uri>,
    /// The documents whose diagnostics the client does not have yet.
    unpublished: BTreeSet<Uri>,
    /// The documents to publish again if it turns out that their project has changed.
    in_doubt: BTreeSet<Uri>,
    /// Files that the projects know in an older state. A buffer is only copied once another file needs it.
    changed: HashSet<PathBuf>,
    projects: Projects,
    indexer: Indexer,
}

pub(super) struct Open {
    pub buffer: Buffer,
    pub analysis: OpenAnalysis,
    /// The semantic tokens that the client was last sent.
    pub tokens: SentTokens,
}

impl Workspace {
    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.projects.library.set_folders(folders.iter().cloned());
        self.folders = folders;
        self.doubt_all();
    }

    pub fn library(&self) -> &tree_sitter_unquote::Workspace {
        &self.projects.library
    }

    /// The files as the projects see them, with the open documents over those on disk.
    pub fn files(&self) -> Arc<dyn FileSystem> {
        self.projects.unsaved.clone()
    }

    pub fn open(&mut self, item: TextDocumentItem, client: &Client) -> Reply<()> {
        let (uri, path) = (item.uri.clone(), uri::to_path(&item.uri));
        self.close(&uri);
        let name = path.as_deref().unwrap_or(Path::new(uri.path().as_str()));
        let text = item.text.as_bytes();
        let detected = || match self.projects.library.detect(name, text).unwrap_or_else(|_| Dialect::detect(name, text))
        {
            Detection::Dialect(dialect) | Detection::Foreign(dialect) => Ok(dialect),
            _ => {
                let message = format!("no dialect is called {:?} or has this file's extension", item.language_id);
                Err(Refusal(ErrorCode::InvalidParams, message))
            }
        };
        let opened = item.language_id.parse().or_else(|_| detected()).and_then(|dialect| {
            let saved_as = path.as_deref().and_then(|path| saved::encoding(path, &item.text, &self.projects.library));
            Ok(Buffer::open(item, dialect, saved_as, client)?)
        });
        let buffer = opened.map_err(|refusal| self.refuse(&uri, refusal))?;
        let analysis = OpenAnalysis::new(&buffer, &self.projects.library);
        self.open.insert(uri.to_string(), Open { buffer, analysis, tokens: SentTokens::default() });
        Ok(())
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) -> Reply<()> {
        let document = params.text_document;
        self.alter(&document.uri, |buffer| Ok(buffer.change(params.content_changes, document.version)?))
    }

    pub fn save(&mut self, uri: &Uri) -> Reply<()> {
        self.look_at_disk();
        let library = self.projects.library.clone();
        self.alter(uri, |buffer| {
            let saved_as = buffer.path.as_deref().and_then(|path| saved::encoding(path, &buffer.text(), &library));
            Ok(buffer.save_as(saved_as)?)
        })
    }

    pub fn close(&mut self, uri: &Uri) {
        self.open.remove(uri.as_str());
        self.refused.remove(uri);
        self.unpublished.insert(uri.clone());
        self.forget(uri::to_path(uri));
    }

    /// These files have changed, come or gone.
    pub fn forget(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        for path in paths {
            self.changed.insert(path);
            self.doubt_all();
        }
    }

    fn doubt_all(&mut self) {
        self.in_doubt.extend(self.open.values().map(|open| open.buffer.uri.clone()));
    }

    /// Prepares an answer that must be quick, and reads few files.
    pub fn look_at_open_files(&mut self) {
        self.show_changes(None);
        self.look_at_disk();
    }

    /// Has the index of each mudlib with an open document made in the background.
    pub fn prepare_indexes(&mut self) {
        for Open { buffer, analysis, .. } in self.open.values_mut().filter(|open| !open.analysis.is_alone) {
            if self.indexer.wants(analysis.analysis.project()) {
                self.indexer.start(analysis.analysis.names(&buffer.document));
            }
        }
    }

    /// Prepares a search of whole projects. Not every client tells of the files that change.
    pub fn look_at_all_files(&mut self) {
        self.show_changes(None);
        if self.projects.library.refresh(|_| true) {
            self.doubt_all();
        }
    }

    /// Looks whether a file that an open document depends on has changed.
    pub fn look_at_disk(&mut self) {
        let is_needed = |path: &Path| self.open.values().any(|open| open.analysis.sources.contains(path));
        if self.projects.library.refresh(is_needed) {
            self.doubt_all();
        }
    }

    fn alter(&mut self, uri: &Uri, alter: impl FnOnce(&mut Buffer) -> Reply<()>) -> Reply<()> {
        if self.is_refused(uri) {
            return Ok(());
        }
        let altered = self.open.get_mut(uri.as_str()).ok_or_else(|| not_open(uri)).and_then(|open| {
            open.analysis.outdate();
            alter(&mut open.buffer).map(|()| open.buffer.path.clone())
        });
        self.unpublished.insert(uri.clone());
        if let Some(path) = altered.map_err(|refusal| self.refuse(uri, refusal))? {
            let includers = self.open.values().filter(|open| open.analysis.sources.contains(&path));
            self.in_doubt.extend(includers.map(|open| open.buffer.uri.clone()));
            self.changed.insert(path);
        }
        Ok(())
    }

    /// Gives a document up, as it would only go stale, so that the user is told once.
    fn refuse(&mut self, uri: &Uri, refusal: Refusal) -> Refusal {
        self.close(uri);
        self.refused.insert(uri.clone());
        refusal
    }

    pub fn is_refused(&self, uri: &Uri) -> bool {
        self.refused.contains(uri)
    }

    pub fn buffer(&self, uri: &Uri) -> Reply<&Buffer> {
        self.open.get(uri.as_str()).map(|open| &open.buffer).ok_or_else(|| not_open(uri))
    }

    pub fn buffers(&self) -> impl Iterator<Item = &Buffer> {
        self.open.values().map(|open| &open.buffer)
    }

    /// The project of a file, which sees the open documents as they are now.
    pub fn project(&mut self, path: &Path, dialect: Dialect, source: &[u8]) -> Result<Arc<Project>, SettingsError> {
        self.show_changes(None);
        self.projects.library.project(path, dialect, source)
    }

    pub fn expansion(&mut self, uri: &Uri) -> Reply<(&Buffer, Option<&Expansion>)> {
        let Open { buffer, analysis, .. } = self.updated(uri)?;
        Ok((buffer, (!analysis.is_alone).then(|| analysis.analysis.expansion(&buffer.document))))
    }

    /// The names of a document as it is now.
    pub fn names(&mut self, uri: &Uri) -> Reply<(&Buffer, Snapshot)> {
        let Open { buffer, analysis, .. } = self.updated(uri)?;
        Ok((buffer, analysis.analysis.names(&buffer.document)))
    }

    /// The same for an answer that would be wrong without the project's settings.
    pub fn names_in_project(&mut self, uri: &Uri) -> Reply<(&Buffer, Snapshot)> {
        self.projects.library.settings(&self.buffer(uri)?.name())?;
        self.names(uri)
    }

    pub fn diagnostics(&mut self, uri: &Uri) -> Reply<(&Buffer, &[Diagnostic])> {
        let Open { buffer, analysis, .. } = self.updated(uri)?;
        Ok((buffer, analysis.diagnostics(buffer)))
    }

    /// Works on the diagnostics of one document, and tells whether there was one to do that for.
    pub fn publish_one(&mut self) -> io::Result<bool> {
        let Some(uri) = self.unpublished.first().cloned() else {
            return Ok(self.in_doubt.pop_first().map(|uri| self.updated(&uri).map(drop)).is_some());
        };
        let (diagnostics, version) =
            self.updated(&uri).map_or((Vec::new(), None), |Open { buffer, analysis, .. }| {
                (analysis.for_client(buffer), Some(buffer.version))
            });
        self.unpublished.remove(&uri);
        wire::notify::<PublishDiagnostics>(PublishDiagnosticsParams { uri, diagnostics, version })?;
        Ok(true)
    }

    pub fn updated(&mut self, uri: &Uri) -> Reply<&mut Open> {
        let Open { buffer, analysis, .. } = self.open.get(uri.as_str()).ok_or_else(|| not_open(uri))?;
        let unneeded = buffer.path.clone().filter(|path| !analysis.sources.contains(path));
        self.show_changes(unneeded);
        let open = self.open.get_mut(uri.as_str()).ok_or_else(|| not_open(uri))?;
        let updated = open.analysis.update(&open.buffer, &self.projects.library);
        if updated != Ok(false) {
            self.unpublished.insert(uri.clone());
        }
        match updated {
            Ok(true) => self.projects.tell_of_missing_settings(open.analysis.analysis.project()),
            Ok(false) => {}
            Err(fault) => self.projects.tell_of_fault(fault),
        }
        Ok(open)
    }

    fn show_changes(&mut self, but: Option<PathBuf>) {
        let kept = but.and_then(|path| self.changed.take(&path));
        for path in std::mem::replace(&mut self.changed, kept.into_iter().collect()) {
            let mut buffers = self.open.values().map(|open| &open.buffer);
            self.projects.show(&path, buffers.find(|buffer| buffer.path.as_ref() == Some(&path)));
        }
    }
}

fn not_open(uri: &Uri) -> Refusal {
    Refusal(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()))
}
