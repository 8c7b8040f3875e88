//! Places in files, as users of the library get them.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::place::{DefinitionRef, Place};
use super::words::Words;

/// A range of a file, in the offsets of its [`Document`](crate::Document).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The file.
    pub path: PathBuf,
    /// Its bytes.
    pub range: Range<usize>,
}

impl Location {
    pub(super) fn new(path: &Path, range: Range<usize>) -> Self {
        Self { path: path.into(), range }
    }

    pub(super) fn of(found: &DefinitionRef) -> Self {
        Self::of_word(&found.place(), &found.definition().name.range())
    }

    /// Where a word of the part of `place` was written.
    pub(super) fn of_word(place: &Place, word: &Range<usize>) -> Self {
        let file = place.file();
        if !file.is_made_up(word) {
            let (path, start) = file.key(word);
            return Self::new(&path, start..start + word.len());
        } else if file.path.is_absolute() {
            return Self::new(&file.path, file.source_range(word));
        }
        // The text before a program is made from the settings or the master, where the word stands in a string.
        let Some(path) = file.source.as_ref().and_then(|source| source.made_from.as_ref()) else {
            return Self::new(place.unit.path(), 0..0);
        };
        let (source, words) =
            (place.unit.project.source(path), Words::new(file.text.naming(), [&file.text.bytes[word.clone()]]));
        Self::new(path, words.find(&source.text, 0..usize::MAX).next().unwrap_or(0..0))
    }
}

/// A place where a name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name.
    pub location: Location,
    /// Whether it is declared there.
    pub is_declaration: bool,
}
