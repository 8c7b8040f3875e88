//! Definitions, references, rename and completion. It knows nothing of the protocol.
//!
//! `rules` and `collect` make a `table` of each `file`; a `resolver` joins files into a `unit`; `lookup`, `members` and
//! `programs` say what a `mention` means. Each feature has a file of its own.

mod assemble;
mod collect;
mod completion;
mod definition;
mod file;
mod hover;
mod kind;
mod lookup;
mod members;
mod mention;
mod programs;
mod query;
mod references;
mod rename;
mod resolver;
mod rules;
mod scan;
mod signature;
mod survey;
mod symbols;
mod table;
mod text;
mod unit;

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use completion::{Completion, Completions};
pub use hover::Description;
pub use kind::NameKind;
pub use references::Reference;
pub use rename::RenameError;
pub use signature::{Call, Heading};
pub use symbols::Symbol;

use self::mention::Mention;
use self::query::Resolution;
use self::resolver::Resolver;
use self::unit::DefinitionRef;
use crate::document::Document;
use crate::project::Project;

/// Is told how many of how many files are done, and answers whether to go on. Work may have several such rounds.
pub type Progress<'a> = &'a dyn Fn(usize, usize) -> bool;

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
    store: file::Store,
    outlines: symbols::Outlines,
}

/// A place in a document, of which questions can be asked. Its line may be half typed.
pub struct Cursor<'a> {
    resolver: Resolver<'a>,
    offset: usize,
    progress: Progress<'a>,
}

/// A range of a file, in the offsets of its [`Document`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The file.
    pub path: PathBuf,
    /// Its bytes.
    pub range: Range<usize>,
}

impl Names {
    /// The place `offset` in a document, which stands for the file at the absolute `path`. An offset after the text
    /// means its end.
    pub fn at<'a>(&'a self, project: &'a Arc<Project>, path: &Path, document: &Document, offset: usize) -> Cursor<'a> {
        let offset = offset.min(document.source().len());
        let focus = self.store.document(path, document);
        Cursor { resolver: Resolver::new(&self.store, project, focus), offset, progress: &|_, _| true }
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
        let resolver = Resolver::new(&self.store, project, self.store.document(path, document));
        if resolver.focus.text.is_too_deep_at(offsets, |&offset| offset) {
            return vec![None; offsets.len()];
        }
        let kind = |&offset: &usize| {
            let resolution = resolver.resolution(&resolver.place(offset), &resolver.focus.mention_at(offset)?);
            resolution.found.first().filter(|_| !resolution.is_unsure).map(|found| found.definition().kind)
        };
        offsets.iter().map(kind).collect()
    }
}

impl<'a> Cursor<'a> {
    /// Lets work that reads the whole project tell how far it is, and be cancelled.
    #[must_use]
    pub fn with_progress(self, progress: Progress<'a>) -> Self {
        Self { progress, ..self }
    }

    fn name(&self) -> Option<(Mention, Resolution)> {
        let mention = self.resolver.focus.mention_at(self.offset)?;
        let resolution = self.resolver.resolution(&self.resolver.place(self.offset), &mention);
        Some((mention, resolution))
    }

    fn bytes(&self, range: &Range<usize>) -> &[u8] {
        &self.resolver.focus.text.source[range.clone()]
    }
}

impl Location {
    fn new(path: &Path, range: Range<usize>) -> Self {
        Self { path: path.into(), range }
    }

    fn of(found: &DefinitionRef) -> Self {
        Self::new(&found.file().path, found.definition().name.range())
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Names").finish_non_exhaustive()
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("path", &self.resolver.focus.path)
            .field("offset", &self.offset)
            .finish_non_exhaustive()
    }
}
