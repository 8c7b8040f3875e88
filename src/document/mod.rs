//! A file's text, tree and literals, in step under edits. It knows nothing of other files.

mod budget;
mod changes;
mod edit;
mod faulty_nodes;
mod find_literals;
mod index;
mod options;
mod parse;
mod revision;
mod source_edit;
mod typing;

use std::fmt;
use std::ops::Range;

pub(crate) use budget::Budget;
pub use changes::Changes;
pub(crate) use faulty_nodes::faulty_nodes;
pub use index::LiteralIndex;
pub use options::Options;
pub(crate) use parse::parse;
use revision::History;
pub(crate) use revision::{Revision, Since, Splice};
pub(crate) use source_edit::{input_edit, point_after};
use tree_sitter::Tree;

use crate::literal::Literal;
use crate::text::{Dialect, Encoding, Error};

/// A source file with its tree and its decoded literals, which [`edit`](Self::edit) keeps in step.
///
/// Every offset counts bytes of [`source`](Self::source). That is the text as it was given, except that UTF-16 is
/// converted to UTF-8, and so is an East Asian encoding where the compiler [reads text](Dialect::reads_text).
#[derive(Clone)]
pub struct Document {
    source: Vec<u8>,
    tree: Tree,
    index: LiteralIndex,
    options: Options,
    history: History,
}

impl Document {
    /// Parses `source` and decodes its literals. Syntax errors are no failure: see [`diagnostics`](Self::diagnostics).
    ///
    /// # Errors
    /// If the source is over 64 MiB, is malformed UTF-16, or is so broken that its parse is [too costly](Error::TooCostly).
    pub fn new(dialect: Dialect, source: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Self::with_options(dialect, source, Options::default())
    }

    /// As [`new`](Self::new), with a known encoding, another size limit or a way to cancel.
    ///
    /// # Errors
    /// If the source is too large or is malformed in an encoding that is converted, or the parse is cancelled or too
    /// costly.
    pub fn with_options(dialect: Dialect, source: impl Into<Vec<u8>>, mut options: Options) -> Result<Self, Error> {
        let source = source.into();
        options.check_size(source.len())?;
        let encoding = Encoding::detect(&source, options.encoding).for_document(dialect.reads_text());
        if encoding.is_converted() {
            options.encoding = Some(encoding);
        }
        let source = encoding.to_document_text(source)?;
        let (tree, _) = parse::parse(dialect, &source, encoding, None, &options)?;
        let index = LiteralIndex::new(dialect, encoding, &tree, &source);
        Ok(Self { source, tree, index, options, history: History::new() })
    }

    /// The language that it is read as.
    pub fn dialect(&self) -> Dialect {
        self.index.dialect
    }

    /// The encoding that it was given in.
    pub fn encoding(&self) -> Encoding {
        self.index.encoding
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn revision(&self) -> Revision {
        self.history.current
    }

    pub(crate) fn since(&self, revision: Revision) -> Since {
        self.history.since(revision)
    }

    /// Returns a copy for trying edits. It has no size limit, cannot be cancelled and keeps its encoding.
    pub(crate) fn unbounded(&self) -> Self {
        Self { options: Options::default().max_size(usize::MAX).encoding(self.encoding()), ..self.clone() }
    }

    /// The current text.
    pub fn source(&self) -> &[u8] {
        &self.source
    }

    /// The syntax tree of the current text.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Every literal, in source order.
    pub fn literals(&self) -> impl ExactSizeIterator<Item = Literal<'_>> + DoubleEndedIterator {
        self.index.literals(&self.source)
    }

    /// The literal at `position` in source order.
    pub fn literal(&self, position: usize) -> Option<Literal<'_>> {
        self.index.literal(&self.source, position)
    }

    /// The literal that holds the byte at `offset`.
    pub fn literal_at(&self, offset: usize) -> Option<Literal<'_>> {
        self.index.literal_at(&self.source, offset)
    }

    /// The literals that overlap `range`. An empty range finds the literal that it lies inside.
    pub fn literals_in(&self, range: Range<usize>) -> impl ExactSizeIterator<Item = Literal<'_>> + DoubleEndedIterator {
        self.index.literals_in(&self.source, range)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("dialect", &self.dialect())
            .field("bytes", &self.source.len())
            .field("literals", &self.index.len())
            .finish_non_exhaustive()
    }
}
