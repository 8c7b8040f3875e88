//! Applies edits to a document.

use std::ops::Range;

use super::Changes;
use super::Document;
use super::parse::parse;
use super::revision::{History, Splice};
use super::source_edit::{input_edit, keeps_encoding, replace};
use crate::text::{Encoding, Error};

impl Document {
    /// Replaces a range of bytes, parses again with the old tree and decodes only the literals that this touched.
    ///
    /// # Errors
    /// If the range is out of bounds, the text would grow too large or the parse is cancelled or too costly. The
    /// document is then as it was.
    pub fn edit(&mut self, range: Range<usize>, replacement: impl AsRef<[u8]>) -> Result<Changes, Error> {
        self.edit_all([(range, replacement)])
    }

    /// Makes several edits with one parse. Each range counts in the text as the edits before it have left it.
    ///
    /// # Errors
    /// As for [`edit`](Self::edit); none of the edits is then made.
    pub fn edit_all<B: AsRef<[u8]>>(
        &mut self,
        edits: impl IntoIterator<Item = (Range<usize>, B)>,
    ) -> Result<Changes, Error> {
        let edits: Vec<_> = edits.into_iter().collect();
        let mut length = self.source.len();
        for (range, replacement) in &edits {
            if range.start > range.end || range.end > length {
                return Err(Error::OutOfBounds { range: range.clone(), length });
            }
            length = length - range.len() + replacement.as_ref().len();
            self.options.check_size(length)?;
        }
        let encoding = self.encoding();
        let typed = match edits.as_slice() {
            [(range, replacement)] => self.type_in_literal(range.clone(), replacement.as_ref()),
            _ => None,
        };
        let changes = typed.map_or_else(|| self.edit_and_parse(&edits), Ok)?;
        let splices = edits.iter().map(|(range, replacement)| Splice::new(range.clone(), replacement.as_ref().len()));
        if self.encoding() != encoding {
            self.history = History::new();
        } else if let Some(splice) = splices.reduce(Splice::then) {
            self.history.record(splice);
        }
        Ok(changes)
    }

    fn edit_and_parse(&mut self, edits: &[(Range<usize>, impl AsRef<[u8]>)]) -> Result<Changes, Error> {
        let mut old_tree = self.tree.clone();
        let mut made = Vec::with_capacity(edits.len());
        let mut is_same_encoding = true;
        for (range, replacement) in edits {
            let (range, replacement) = (range.clone(), replacement.as_ref());
            is_same_encoding &= keeps_encoding(&self.source, range.clone(), replacement);
            let edit = input_edit(&self.source, range.clone(), replacement);
            old_tree.edit(&edit);
            made.push((edit, replace(&mut self.source, range, replacement)));
        }
        let encoding = if is_same_encoding { self.encoding() } else { self.detect_encoding() };
        let reusable = (encoding == self.encoding()).then_some(&old_tree);
        let (tree, ranges_read) = match parse(self.dialect(), &self.source, encoding, reusable, &self.options) {
            Ok(parsed) => parsed,
            Err(error) => {
                for (edit, removed) in made.iter().rev() {
                    replace(&mut self.source, edit.start_byte..edit.new_end_byte, removed);
                }
                return Err(error);
            }
        };
        self.tree = tree;
        made.iter().for_each(|(edit, _)| self.index.edit(edit));
        Ok(match reusable {
            // What the parser read stands in for `Tree::changed_ranges`, which would visit every top-level node.
            Some(old_tree) => self.index.update_ranges(ranges_read, old_tree, &self.tree, &self.source),
            None => self.index.reencode(encoding, &self.tree, &self.source),
        })
    }

    fn detect_encoding(&self) -> Encoding {
        match Encoding::detect(&self.source, self.options.encoding) {
            // The text is never converted twice, and no edit makes it UTF-16.
            _ if self.encoding().is_converted() => self.encoding(),
            detected if detected.is_utf16() => self.options.encoding.unwrap_or(Encoding::LATIN_1),
            detected if detected.for_document(self.dialect().reads_text()).is_converted() => Encoding::UTF_8,
            detected => detected.for_document(self.dialect().reads_text()),
        }
    }
}
