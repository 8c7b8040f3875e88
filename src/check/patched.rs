//! A document with its repairs made, which the rules judge in its place.

use std::ops::Range;

use super::repair::Patch;
use crate::document::{Document, Splice};
use crate::text::Error;

#[derive(Default)]
pub(super) struct PatchedDocument {
    /// `None` until there has been a patch.
    document: Option<Document>,
    patches: Vec<Patch>,
    /// Where each patch is in the patched text.
    new_ranges: Vec<Range<usize>>,
}

impl PatchedDocument {
    pub fn document<'a>(&'a self, original: &'a Document) -> &'a Document {
        self.document.as_ref().unwrap_or(original)
    }

    /// Follows an edit of the original and takes on its new patches. Returns what that did to the patched text.
    pub fn update(&mut self, original: &Document, splice: Splice, patches: Vec<Patch>) -> Splice {
        let old = std::mem::replace(&mut self.patches, patches);
        self.new_ranges = patched_ranges(&self.patches);

        // Most patches are the same as before, so only the text around the edit and the others is written again.
        let (head, tail) = unchanged_ends(&old, &self.patches, splice);
        let removed = &old[head..old.len() - tail];
        let added = &self.patches[head..self.patches.len() - tail];
        let changed = changed_range(splice, removed, added);
        let text = patched_text(original.source(), changed.clone(), added);

        let end_before_edit = changed.end - splice.new_end + splice.old_end;
        let start = patched_offset(changed.start, &old[..head]);
        let end = patched_offset(end_before_edit, &old[..old.len() - tail]);
        if self.replace(original, start..end, &text).is_err() {
            // The patched text is too broken to parse, so the rules get the original.
            let length = patched_offset(original.source().len() - splice.new_end + splice.old_end, &old);
            *self = Self::default();
            return Splice::new(0..length, original.source().len());
        }
        Splice::new(start..end, text.len())
    }

    /// The copy of the original is made when the first patch needs it.
    fn replace(&mut self, original: &Document, range: Range<usize>, text: &[u8]) -> Result<(), Error> {
        match &mut self.document {
            Some(document) => document.edit(range, text).map(drop),
            None if self.patches.is_empty() => Ok(()),
            None => self.document.insert(original.unbounded()).edit_all(self.patches.iter().rev().cloned()).map(drop),
        }
    }

    /// Whether a patch is on the line of this offset in the patched text.
    pub fn has_patched_line_of(&self, offset: usize) -> bool {
        let Some(source) = self.document.as_ref().map(Document::source) else { return false };
        let next = self.new_ranges.partition_point(|patch| patch.start < offset);
        let is_in_line = |gap: Range<usize>| memchr::memchr(b'\n', source.get(gap).unwrap_or_default()).is_none();
        self.new_ranges[..next].last().is_some_and(|last| is_in_line(last.end..offset))
            || self.new_ranges.get(next).is_some_and(|next| is_in_line(offset..next.start))
    }

    /// Where a range of the patched text is in the original, unless it touches a patch.
    pub fn original(&self, range: Range<usize>) -> Option<Range<usize>> {
        let before = self.new_ranges.partition_point(|patch| patch.end <= range.start && patch.start < range.start);
        if self.new_ranges.get(before).is_some_and(|patch| patch.start < range.end || patch.start == range.start) {
            return None;
        }
        let last = before.checked_sub(1).map_or((0, 0), |last| (self.new_ranges[last].end, self.patches[last].0.end));
        Some(range.start - last.0 + last.1..range.end - last.0 + last.1)
    }
}

/// How many patches before the edit, and how many after it, are in both lists.
fn unchanged_ends(old: &[Patch], new: &[Patch], splice: Splice) -> (usize, usize) {
    let is_same = |(old_range, old_text): &Patch, (new_range, new_text): &Patch| {
        (splice.moved(old_range.start)..splice.moved(old_range.end)) == *new_range && old_text == new_text
    };
    let forwards = old.iter().zip(new);
    let head = forwards.take_while(|(old, new)| old.0.end < splice.start && is_same(old, new)).count();
    let backwards = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = backwards.take_while(|(old, new)| splice.old_end < old.0.start && is_same(old, new)).count();
    (head, tail)
}

/// The range of the edited original that covers the edit and every patch that was removed or added.
fn changed_range(splice: Splice, removed: &[Patch], added: &[Patch]) -> Range<usize> {
    let removed = removed.iter().map(|(range, _)| range.start.min(splice.start)..splice.moved(range.end));
    let added = added.iter().map(|(range, _)| range.clone());
    let cover = |all: Range<usize>, range: Range<usize>| all.start.min(range.start)..all.end.max(range.end);
    removed.chain(added).fold(splice.start..splice.new_end, cover)
}

/// A range of the source with the patches that lie in it.
fn patched_text(source: &[u8], range: Range<usize>, patches: &[Patch]) -> Vec<u8> {
    let (mut text, mut copied) = (Vec::new(), range.start);
    for (replaced, replacement) in patches {
        text.extend(&source[copied..replaced.start]);
        text.extend(replacement);
        copied = replaced.end;
    }
    text.extend(&source[copied..range.end]);
    text
}

/// Where an offset is in the patched text, given the patches before it.
fn patched_offset(offset: usize, patches: &[Patch]) -> usize {
    let added: usize = patches.iter().map(|(_, text)| text.len()).sum();
    let removed: usize = patches.iter().map(|(range, _)| range.len()).sum();
    offset + added - removed
}

/// Where each patch is in the patched text.
fn patched_ranges(patches: &[Patch]) -> Vec<Range<usize>> {
    let (mut ranges, mut old_end, mut new_end) = (Vec::new(), 0, 0);
    for (range, text) in patches {
        let start = new_end + (range.start - old_end);
        (old_end, new_end) = (range.end, start + text.len());
        ranges.push(start..new_end);
    }
    ranges
}
