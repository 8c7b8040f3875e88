//! A document with its repairs made, which the rules judge in its place.

use std::ops::Range;

use super::repair::Patch;
use crate::document::{Document, Splice};

#[derive(Default)]
pub(super) struct PatchedDocument {
    /// `None` until there has been a patch.
    document: Option<Document>,
    patches: Vec<Patch>,
    /// Where each patch is in the mended text.
    new_ranges: Vec<Range<usize>>,
}

impl PatchedDocument {
    pub fn document<'a>(&'a self, original: &'a Document) -> &'a Document {
        self.document.as_ref().unwrap_or(original)
    }

    /// Follows an edit of the original and takes on its new patches. Returns what that did to the mended text.
    pub fn update(&mut self, original: &Document, splice: Splice, patches: Vec<Patch>) -> Splice {
        let old = std::mem::replace(&mut self.patches, patches);
        let new = self.patches.as_slice();
        let is_kept = |(old, new): &(&Patch, &Patch), is_away: bool| {
            is_away && (splice.moved(old.0.start)..splice.moved(old.0.end)) == new.0 && old.1 == new.1
        };
        let head = old.iter().zip(new).take_while(|pair| is_kept(pair, pair.0.0.end < splice.start)).count();
        let tail = old[head..]
            .iter()
            .rev()
            .zip(new[head..].iter().rev())
            .take_while(|pair| is_kept(pair, splice.old_end < pair.0.0.start))
            .count();
        let (gone, come) = (&old[head..old.len() - tail], &new[head..new.len() - tail]);

        // In the new original, all that differs.
        let moved = gone.iter().map(|(range, _)| range.start.min(splice.start)..splice.moved(range.end));
        let hull = moved
            .chain(come.iter().map(|(range, _)| range.clone()))
            .fold(splice.start..splice.new_end, |hull, range| hull.start.min(range.start)..hull.end.max(range.end));
        let start = grown(hull.start, &new[..head]);
        let old_end = grown(hull.end - splice.new_end + splice.old_end, &old[..old.len() - tail]);
        let mut text = Vec::new();
        let end = come.iter().fold(hull.start, |at, (range, patch)| {
            text.extend([&original.source()[at..range.start], patch].concat());
            range.end
        });
        text.extend(&original.source()[end..hull.end]);

        let edited = match &mut self.document {
            Some(document) => document.edit(start..old_end, &text).map(drop),
            None if new.is_empty() => Ok(()),
            None => self.document.insert(original.unbounded()).edit_all(new.iter().rev().cloned()).map(drop),
        };
        edited.expect("the patches lie in the text, and nothing else stops an edit");
        self.new_ranges.clear();
        new.iter().fold((0, 0), |(added, removed), (range, patch)| {
            self.new_ranges.push(range.start + added - removed..range.start + added - removed + patch.len());
            (added + patch.len(), removed + range.len())
        });
        Splice::new(start..old_end, text.len())
    }

    /// Whether a patch is on the line of this offset in the mended text.
    pub fn has_patched_line_of(&self, offset: usize) -> bool {
        let Some(source) = self.document.as_ref().map(Document::source) else { return false };
        let next = self.new_ranges.partition_point(|new_ranges| new_ranges.start < offset);
        let is_in_line = |gap: Range<usize>| memchr::memchr(b'\n', source.get(gap).unwrap_or_default()).is_none();
        self.new_ranges[..next].last().is_some_and(|last| is_in_line(last.end..offset))
            || self.new_ranges.get(next).is_some_and(|next| is_in_line(offset..next.start))
    }

    /// Where a range of the mended text is in the original, unless it touches a patch.
    pub fn original(&self, range: Range<usize>) -> Option<Range<usize>> {
        let before = self
            .new_ranges
            .partition_point(|new_ranges| new_ranges.end <= range.start && new_ranges.start < range.start);
        if self
            .new_ranges
            .get(before)
            .is_some_and(|new_ranges| new_ranges.start < range.end || new_ranges.start == range.start)
        {
            return None;
        }
        let last = before.checked_sub(1).map_or((0, 0), |last| (self.new_ranges[last].end, self.patches[last].0.end));
        Some(range.start - last.0 + last.1..range.end - last.0 + last.1)
    }
}

/// Where an offset goes by patches before it.
fn grown(offset: usize, patches: &[Patch]) -> usize {
    let (added, removed) =
        patches.iter().fold((0, 0), |(added, removed), (range, text)| (added + text.len(), removed + range.len()));
    offset + added - removed
}
