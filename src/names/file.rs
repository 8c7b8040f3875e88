//! One file with its table, and the store that keeps those between requests.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::collect::collect;
use super::table::{Span, Table};
use super::text::Text;
use crate::document::{Document, Revision, Since, Splice};
use crate::expansion::PreprocessedFile;
use crate::project::Project;

/// Once the files that are kept have more text than this, the store starts afresh.
const MAX_KEPT_BYTES: usize = 16 << 20;
const MAX_DOCUMENTS: usize = 8;

pub(super) struct File {
    pub path: Arc<Path>,
    pub text: Text,
    pub table: Table,
    /// For a document, what the preprocessor last made of it, with the edit since.
    preprocessed: Mutex<Option<(Arc<PreprocessedFile>, Option<Splice>)>>,
}

impl File {
    pub fn new(path: Arc<Path>, document: &Document, earlier: Option<(&Self, Splice)>) -> Self {
        let (dialect, encoding, tree) = (document.dialect(), document.encoding(), document.tree());
        let text = Text { dialect, encoding, source: document.source().to_vec(), tree: Some(tree.clone()) };
        let table = collect(&text, tree, earlier.map(|(file, splice)| (&file.table, splice)));
        let preprocessed = earlier.and_then(|(file, splice)| {
            let (preprocessed, unread) = lock(&file.preprocessed).take()?;
            Some((preprocessed, Some(unread.map_or(splice, |unread| unread.then(splice)))))
        });
        Self { path, text, table, preprocessed: Mutex::new(preprocessed) }
    }

    /// What the preprocessor makes of it as a main file.
    pub fn preprocessed(&self, project: &Arc<Project>) -> Arc<PreprocessedFile> {
        let mut kept = lock(&self.preprocessed);
        let preprocessed = match kept.take().filter(|(preprocessed, _)| preprocessed.is_current(project)) {
            Some((mut preprocessed, unread)) => {
                unread.into_iter().for_each(|splice| Arc::make_mut(&mut preprocessed).edit(&self.text.source, splice));
                preprocessed
            }
            None => Arc::new(PreprocessedFile::new(project, &self.path, &self.text.source, self.text.encoding)),
        };
        *kept = self.text.tree.as_ref().map(|_| (preprocessed.clone(), None));
        preprocessed
    }

    /// A tree takes many times the room of its text.
    pub fn without_tree(self) -> Self {
        Self { text: Text { tree: None, ..self.text }, ..self }
    }

    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.text.source[span.range()]
    }
}

#[derive(Default)]
pub(super) struct Store(Mutex<Kept>);

#[derive(Default)]
struct Kept {
    files: HashMap<Arc<Path>, Arc<File>>,
    bytes: usize,
    /// The one that was last edited is the last.
    documents: Vec<(Arc<File>, Revision)>,
}

impl Store {
    /// What is kept for `path`, if it still has this text.
    pub fn file(&self, path: &Path, source: &[u8]) -> Option<Arc<File>> {
        lock(&self.0).files.get(path).filter(|file| file.text.source == source).cloned()
    }

    pub fn keep(&self, file: Arc<File>) {
        let mut kept = lock(&self.0);
        if kept.bytes > MAX_KEPT_BYTES {
            (kept.files, kept.bytes) = Default::default();
        }
        kept.bytes += file.text.source.len();
        kept.files.insert(file.path.clone(), file);
    }

    /// The file of a document, made from that of an earlier revision where there is one.
    pub fn document(&self, path: &Path, document: &Document) -> Arc<File> {
        let seen = lock(&self.0).documents.iter().find(|(file, _)| *file.path == *path).cloned();
        let earlier = match seen.as_ref().map(|(file, revision)| (file, document.since(*revision))) {
            Some((file, Since::Nothing)) => return file.clone(),
            Some((file, Since::Edited(splice))) => Some((&**file, splice)),
            _ => None,
        };
        let file = Arc::new(File::new(path.into(), document, earlier));
        let documents = &mut lock(&self.0).documents;
        documents.retain(|(file, _)| *file.path != *path);
        documents.drain(..documents.len().saturating_sub(MAX_DOCUMENTS - 1));
        documents.push((file.clone(), document.revision()));
        file
    }
}

/// What a thread that has panicked leaves here is whole.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
