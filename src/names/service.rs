//! The ways in: [`Names`] for any document, and a [`Snapshot`] of one that an analysis follows.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::cursor::Cursor;
use super::kind::NameKind;
use super::open_file::OpenFile;
use super::resolver::{Resolver, Shared};
use super::unit::Unit;
use crate::document::Document;
use crate::expansion::TrackedFile;
use crate::project::{IncludeContext, Project, Workspace, absolute, lock};

const MAX_DOCUMENTS: usize = 8;

/// Answers questions about names, and keeps what makes the next answer quick. Threads may share it.
///
/// It need not be told of changes to other files, but their [`Workspace`](crate::Workspace) must.
///
/// ```
/// use std::path::Path;
/// use std::sync::Arc;
/// use tree_sitter_unquote::{Dialect, Document, Names, Overlay, Settings, Workspace};
///
/// let files = Overlay::default();
/// files.insert("/mud/base.c", "int weight() { return 1; }");
/// let (path, source) = (Path::new("/mud/sword.c"), r#"inherit "base"; int value() { return weight(); }"#);
/// let document = Document::new(Dialect::Lpc, source)?;
/// let project = Workspace::new(Arc::new(files), Settings::default()).project(path, Dialect::Lpc, document.source())?;
///
/// let names = Names::default();
/// let found = names.at(&project, path, &document, source.find("weight").unwrap()).definition()?;
/// assert_eq!((found[0].path.as_path(), found[0].range.clone()), (Path::new("/mud/base.c"), 4..10));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Names {
    pub(super) shared: Arc<Shared>,
    /// The documents that it was last asked about. The latest is the last.
    documents: Mutex<Vec<Followed>>,
}

struct Followed {
    tracked: TrackedFile,
    file: OpenFile,
    unit: Option<Arc<Unit>>,
}

/// The names of one state of a document. It can be sent to another thread, and later edits do not change it.
#[derive(Clone)]
pub struct Snapshot {
    pub(super) shared: Arc<Shared>,
    pub(super) unit: Arc<Unit>,
}

impl Workspace {
    /// What it keeps of the names in its files. Each [`Analysis`](crate::Analysis) in it shares that.
    pub fn names(&self) -> &Names {
        self.extension()
    }
}

impl Names {
    /// The place `offset` in a document, which stands for the file at the absolute `path`. An offset after the text
    /// means its end.
    pub fn at<'a>(&'a self, project: &'a Arc<Project>, path: &Path, document: &Document, offset: usize) -> Cursor<'a> {
        Cursor::new(Resolver::new(&self.shared, self.unit(project, path, document)), offset)
    }

    /// For each offset in a document, what the program declares the name there as: `None` if it is built in, or not
    /// known for certain.
    pub fn declared_kinds(
        &self,
        project: &Arc<Project>,
        path: &Path,
        document: &Document,
        offsets: &[usize],
    ) -> Vec<Option<NameKind>> {
        let resolver = Resolver::new(&self.shared, self.unit(project, path, document));
        offsets.iter().map(|&offset| resolver.declared_kind(offset)).collect()
    }

    fn unit(&self, project: &Arc<Project>, path: &Path, document: &Document) -> Arc<Unit> {
        let path = absolute(path);
        project.refresh(|_| true);
        let known = {
            let mut documents = lock(&self.documents);
            documents.iter().position(|known| known.tracked.preprocessed.path() == path).map(|at| documents.remove(at))
        };
        let mut followed = known.filter(|known| known.tracked.preprocessed.is_current(project)).unwrap_or_else(|| {
            let tracked = TrackedFile::new(IncludeContext::new(project.clone(), path), document, true);
            Followed { tracked, file: OpenFile::default(), unit: None }
        });
        let current = followed.unit.take().filter(|unit| followed.tracked.is_of(document) && !unit.is_stale());
        let unit = current.unwrap_or_else(|| {
            followed.tracked.follow(document);
            followed.file.update(&self.shared.cache, &followed.tracked.preprocessed, document).0
        });
        let mut documents = lock(&self.documents);
        let excess = (documents.len() + 1).saturating_sub(MAX_DOCUMENTS);
        documents.drain(..excess);
        documents.push(Followed { unit: Some(unit.clone()), ..followed });
        unit
    }
}

impl Snapshot {
    /// The place `offset` in the document. An offset after the text means its end.
    pub fn at(&self, offset: usize) -> Cursor<'_> {
        Cursor::new(self.resolver(), offset)
    }

    /// The project that the document lies in.
    pub fn project(&self) -> &Arc<Project> {
        &self.unit.project
    }

    /// Why a name that is not found in this document is not reported as undeclared, if there is a reason that holds for
    /// all its names. An example is a header that is missing.
    pub fn why_unchecked(&self) -> Option<String> {
        let unknown = self.resolver().why_unknown(&self.unit, b"", NameKind::Function)?;
        Some(format!("any name {unknown}"))
    }

    pub(super) fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.shared, self.unit.clone())
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Names").finish_non_exhaustive()
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot").field("path", self.unit.path()).finish_non_exhaustive()
    }
}
