//! A preprocessed file that follows the edits of its document.

use std::sync::Arc;

use super::preprocessed::PreprocessedFile;
use crate::document::{Document, Revision, Since};
use crate::project::IncludeContext;

/// An open document is preprocessed once, here, for its constants, its diagnostics and its names.
#[derive(Clone)]
pub(crate) struct TrackedFile {
    /// The names share it. An edit copies it only if some answer still holds on to the state before.
    pub preprocessed: Arc<PreprocessedFile>,
    revision: Revision,
}

impl TrackedFile {
    pub fn new(host: IncludeContext, document: &Document, reads_header_code: bool) -> Self {
        let preprocessed = PreprocessedFile::new(host, document.source(), document.encoding(), reads_header_code);
        Self { preprocessed: Arc::new(preprocessed), revision: document.revision() }
    }

    pub fn is_of(&self, document: &Document) -> bool {
        self.revision == document.revision()
    }

    /// Returns whether the document has changed.
    pub fn follow(&mut self, document: &Document) -> bool {
        match document.since(self.revision) {
            Since::Nothing => return false,
            Since::Edited(splice) => Arc::make_mut(&mut self.preprocessed).edit(document.source(), splice),
            Since::Unknown => *self = self.afresh(self.preprocessed.host.clone(), document),
        }
        self.revision = document.revision();
        true
    }

    pub fn afresh(&self, host: IncludeContext, document: &Document) -> Self {
        Self::new(host, document, self.preprocessed.reads_header_code)
    }
}
