//! A place in a document, and the name that stands there.

use std::fmt;
use std::ops::Range;

use super::kind::NameKind;
use super::mention::{Mention, WordKind};
use super::place::Place;
use super::query::Resolution;
use super::resolver::Resolver;
use super::scan::Progress;

/// A place in a document, of which questions can be asked. Its line may be half typed.
pub struct Cursor<'a> {
    pub(super) resolver: Resolver<'a>,
    /// In the text that names are resolved on.
    pub(super) offset: usize,
    pub(super) progress: Progress<'a>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(resolver: Resolver<'a>, source_offset: usize) -> Self {
        Self { offset: resolver.cursor_offset(source_offset), resolver, progress: &|_, _| true }
    }

    /// Lets work that reads the whole project tell how far it is, and be cancelled.
    #[must_use]
    pub fn with_progress(self, progress: Progress<'a>) -> Self {
        Self { progress, ..self }
    }

    pub(super) fn name(&self) -> Option<(Mention, Resolution)> {
        self.resolver.name_near(self.offset)
    }

    pub(super) fn bytes(&self, range: &Range<usize>) -> &[u8] {
        &self.resolver.main_file.text.bytes[range.clone()]
    }
}

impl Resolver<'_> {
    /// Where a cursor in the main file's source is in its text. At the end of a macro's name it stays there.
    fn cursor_offset(&self, source_offset: usize) -> usize {
        let text = &self.main_file.text;
        let offset = source_offset.min(text.source_range(text.bytes.len()..text.bytes.len()).start);
        let after_last = offset.checked_sub(1).map(|last| text.offset_of(last) + 1);
        let ends_word =
            |&after: &usize| text.word_at(after - 1).is_some() && text.word_at(text.offset_of(offset)).is_none();
        after_last.filter(ends_word).unwrap_or_else(|| text.offset_of(offset))
    }

    /// The name at or just before an offset of the main file, with its meaning.
    pub fn name_near(&self, offset: usize) -> Option<(Mention, Resolution)> {
        let words = [Some(offset), offset.checked_sub(1)].into_iter().flatten();
        words.filter_map(|at| self.main_file.text.word_at(at)).find_map(|word| self.name_at(&self.place(offset), word))
    }

    /// The name that a word of the part of `place` is, with its meaning.
    pub fn name_at(&self, place: &Place, word: Range<usize>) -> Option<(Mention, Resolution)> {
        let file = place.file();
        match self.word_kind(place, word) {
            WordKind::Name(mention) => {
                let resolution = self.resolution(place, &mention);
                Some((mention, resolution))
            }
            WordKind::Argument(mention) => {
                let (resolution, copies) =
                    (self.resolution(place, &mention), file.text.copies(&mention.word, &file.path));
                if !resolution.is_empty() && copies.iter().all(|copy| file.table.literal_at(copy.start).is_none()) {
                    return Some((mention, resolution));
                }
                // An argument that is no macro means what it means in the expansion.
                let mut whole = copies.into_iter().filter(|copy| file.text.word_at(copy.start).as_ref() == Some(copy));
                whole.find_map(|copy| self.name_at(place, copy))
            }
            _ => None,
        }
    }

    /// What the program declares the name at an offset of the main file's source as.
    pub fn declared_kind(&self, source_offset: usize) -> Option<NameKind> {
        let (_, resolution) = self.name_near(self.cursor_offset(source_offset))?;
        resolution.found.first().filter(|_| !resolution.is_unsure).map(|found| found.definition().kind)
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Cursor");
        fields.field("path", &self.resolver.main_file.path).field("offset", &self.offset).finish_non_exhaustive()
    }
}
