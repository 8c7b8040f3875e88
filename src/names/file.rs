//! One file with its table.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::collect::collect;
use super::table::{Span, Table};
use super::text::{Origin, Text};
use crate::document::{Document, Options, parse};
use crate::preprocess::SourceFile;
use crate::text::Dialect;

pub(super) struct File {
    /// Empty for the text that a project puts before each program.
    pub path: Arc<Path>,
    pub text: Text,
    pub table: Table,
    /// What it was read from. An open document has none.
    pub source: Option<Arc<SourceFile>>,
}

/// A file and the offset of a name in its source. A word has one key, however often macros and includes repeat it.
pub(super) type Key = (Arc<Path>, usize);

impl File {
    /// Parses a closed file. `text` is made from `source`.
    pub fn new(source: Arc<SourceFile>, text: Text) -> Option<Self> {
        let code = text.has_expansions().then(|| text.code());
        let code = code.as_ref().unwrap_or(&text.bytes);
        let (tree, _) = parse(text.dialect, code, text.encoding, None, &Options::default()).ok()?;
        Some(Self { path: source.path.as_path().into(), table: collect(&text, &tree), text, source: Some(source) })
    }

    /// Parses a closed file on its own, with no macro expanded.
    pub fn unexpanded(dialect: Dialect, source: Arc<SourceFile>) -> Option<Self> {
        let text = Text::new((dialect, source.encoding), &source.text, [].iter(), |_| None);
        Self::new(source, text)
    }

    /// An open document on its own, with no macro expanded.
    pub fn of_document(path: &Path, document: &Document) -> Self {
        let text = Text::new((document.dialect(), document.encoding()), document.source(), [].iter(), |_| None);
        Self { path: path.into(), table: collect(&text, document.tree()), text, source: None }
    }

    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.text.bytes[span.range()]
    }

    pub fn is_stale(&self) -> bool {
        self.source.as_ref().is_some_and(|source| source.version.is_stale())
    }

    /// Where a word was written. One that a macro has made up counts as written at the use of that macro.
    pub fn key(&self, word: &Range<usize>) -> Key {
        match self.text.origin(word) {
            Origin::Source(offset) => (self.path.clone(), offset),
            Origin::Macro(path, offset) => (path.clone(), offset),
            Origin::MadeUp => (self.path.clone(), self.text.source_range(word.clone()).start),
        }
    }

    /// Whether a word stands in no file as it is, so that it cannot be edited.
    pub fn is_made_up(&self, word: &Range<usize>) -> bool {
        matches!(self.text.origin(word), Origin::MadeUp) || self.path.as_os_str().is_empty()
    }

    /// The bytes of this file's own source that stand for a word: the word itself, or else the macro that brings it.
    pub fn source_range(&self, word: &Range<usize>) -> Range<usize> {
        let whole = self.text.source_range(word.clone());
        match self.text.origin(word) {
            Origin::Macro(path, offset) if *path == self.path && whole.contains(&offset) => offset..offset + word.len(),
            _ => whole,
        }
    }
}
