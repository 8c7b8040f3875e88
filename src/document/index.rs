//! The literals of one file, kept in step with its tree.

use std::fmt;
use std::ops::Range;

use tree_sitter::{InputEdit, Node, Tree};

use super::Changes;
use super::changes::IndexUpdate;
use super::faulty_nodes::{skipped_tokens, top_level_errors, top_level_errors_near};
use super::find_literals::{Candidate, LiteralFinder, Origin};
use super::revision::Splice;
use crate::literal::{Context, Entry, Literal, Stored};
use crate::text::{Dialect, Encoding};

/// The decoded literals of a tree that somebody else owns, such as an editor or a linter.
///
/// Tell it of each edit as you tell the tree, and call [`update`](Self::update) after the next parse. It keeps no
/// copy of the text, so look-ups take the current one.
///
/// ```
/// use tree_sitter_unquote::tree_sitter::{InputEdit, Parser, Point};
/// use tree_sitter_unquote::{Dialect, Encoding, LiteralIndex};
///
/// let mut parser = Parser::new();
/// parser.set_language(&Dialect::Turing.language())?;
/// let mut tree = parser.parse("put 'a'", None).unwrap();
/// let mut index = LiteralIndex::new(Dialect::Turing, Encoding::UTF_8, &tree, b"put 'a'");
///
/// let text = b"put 'a^G'";
/// let edit = InputEdit {
///     start_byte: 6,
///     old_end_byte: 6,
///     new_end_byte: 8,
///     start_position: Point::new(0, 6),
///     old_end_position: Point::new(0, 6),
///     new_end_position: Point::new(0, 8),
/// };
/// tree.edit(&edit);
/// index.edit(&edit);
/// let new_tree = parser.parse(text, Some(&tree)).unwrap();
/// assert_eq!(index.update(&tree, &new_tree, text).changed, [0]);
/// assert_eq!(index.literal(text, 0).unwrap().value().unwrap().text(), "a\x07");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct LiteralIndex {
    pub(crate) dialect: Dialect,
    pub(crate) encoding: Encoding,
    pub(crate) entries: Vec<Entry>,
    /// What has been edited since the last update.
    edited: Vec<Range<usize>>,
    /// The top-level nodes that have errors.
    faulty: Vec<Range<usize>>,
}

impl LiteralIndex {
    /// Finds and decodes every literal of `tree`, which must be `dialect`'s tree of `source`.
    pub fn new(dialect: Dialect, encoding: Encoding, tree: &Tree, source: &[u8]) -> Self {
        let faulty = top_level_errors(tree.root_node()).iter().map(Node::byte_range).collect();
        let mut index = Self { dialect, encoding, entries: Vec::new(), edited: Vec::new(), faulty };
        let (mut finder, mut scratch) =
            (LiteralFinder::skipping_plain_code(tree.root_node(), source, dialect.tables()), Vec::new());
        while let Some(candidate) = finder.next_candidate(source.len()) {
            if let Some(entry) = index.decode(source, &candidate, &mut scratch) {
                finder.resume(entry.range().end);
                index.entries.push(entry);
            }
        }
        index
    }

    /// Shifts the literals after an edit. Look-ups are right again after the next [`update`](Self::update).
    pub fn edit(&mut self, edit: &InputEdit) {
        let (start, old_end, new_end) = (edit.start_byte, edit.old_end_byte, edit.new_end_byte);
        let moved = |offset| Splice { start, old_end, new_end }.moved(offset);
        let touched = self.positions_in(start..old_end);
        for entry in &mut self.entries[touched.clone()] {
            (entry.start, entry.end) = (moved(entry.range().start) as u32, moved(entry.range().end) as u32);
            entry.stale = true;
        }
        self.shift(touched.end, new_end.wrapping_sub(old_end));
        for range in self.edited.iter_mut().chain(&mut self.faulty) {
            *range = moved(range.start)..moved(range.end);
        }
        self.edited.push(start..new_end);
    }

    /// Decodes what the edits changed. `old_tree` is the edited tree that `new_tree` was parsed with.
    pub fn update(&mut self, old_tree: &Tree, new_tree: &Tree, source: &[u8]) -> Changes {
        let changed = old_tree.changed_ranges(new_tree).map(|range| range.start_byte..range.end_byte);
        self.update_ranges(changed.collect(), old_tree, new_tree, source)
    }

    /// Does the work of [`update`](Self::update). Outside the `dirty` ranges, the trees must have the same tokens.
    pub(crate) fn update_ranges(
        &mut self,
        mut dirty: Vec<Range<usize>>,
        old_tree: &Tree,
        new_tree: &Tree,
        source: &[u8],
    ) -> Changes {
        dirty.append(&mut self.edited);
        if old_tree.root_node().has_error() || new_tree.root_node().has_error() {
            self.faulty.extend_from_slice(&dirty);
            let faulty = top_level_errors_near(old_tree.root_node(), new_tree.root_node(), &mut self.faulty);
            self.faulty = faulty.iter().map(Node::byte_range).collect();
            // Without a node, a literal depends on the text around it in ways that the tree does not record.
            dirty.extend(self.entries.iter().filter(|entry| entry.recovered).map(Entry::range));
            dirty.extend(faulty.into_iter().flat_map(skipped_tokens));
            dirty = merged_lines(source, dirty);
        }
        self.rescan(dirty, new_tree, source)
    }

    /// The number of literals.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no literals.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Every literal, in source order.
    pub fn literals<'a>(
        &'a self,
        source: &'a [u8],
    ) -> impl ExactSizeIterator<Item = Literal<'a>> + DoubleEndedIterator {
        self.views(source, 0..self.len())
    }

    /// The literal at `position` in source order.
    pub fn literal<'a>(&'a self, source: &'a [u8], position: usize) -> Option<Literal<'a>> {
        Some(self.view(source, self.entries.get(position)?))
    }

    /// The literal that holds the byte at `offset`.
    pub fn literal_at<'a>(&'a self, source: &'a [u8], offset: usize) -> Option<Literal<'a>> {
        self.literals_in(source, offset..offset.saturating_add(1)).next()
    }

    /// The literals that overlap `range`. An empty range finds the literal that it lies inside.
    pub fn literals_in<'a>(
        &'a self,
        source: &'a [u8],
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Literal<'a>> + DoubleEndedIterator {
        self.views(source, self.positions_in(range))
    }

    pub(crate) fn positions_in(&self, range: Range<usize>) -> Range<usize> {
        let first = self.entries.partition_point(|entry| entry.range().end <= range.start);
        first..first + self.entries[first..].partition_point(|entry| entry.range().start < range.end)
    }

    /// Moves the literals from position `first` on. A negative distance is given in wrapping arithmetic.
    pub(crate) fn shift(&mut self, first: usize, distance: usize) {
        for entry in &mut self.entries[first..] {
            entry.start = entry.start.wrapping_add(distance as u32);
            entry.end = entry.end.wrapping_add(distance as u32);
        }
    }

    /// Takes on another encoding, which may change every value that is not ASCII.
    pub(crate) fn reencode(&mut self, encoding: Encoding, tree: &Tree, source: &[u8]) -> Changes {
        self.encoding = encoding;
        self.edited.clear();
        self.faulty = top_level_errors(tree.root_node()).iter().map(Node::byte_range).collect();
        for entry in &mut self.entries {
            entry.stale |= !source.get(entry.range()).is_some_and(<[u8]>::is_ascii);
        }
        self.rescan(Vec::from([Range { start: 0, end: source.len() }]), tree, source)
    }

    /// Walks the dirty ranges again, and puts what it finds in place of the old literals there.
    fn rescan(&mut self, mut dirty: Vec<Range<usize>>, tree: &Tree, source: &[u8]) -> Changes {
        dirty.sort_by_key(|range| range.start);
        let mut finder = LiteralFinder::new(tree.root_node(), source, self.dialect.tables());
        let mut update = IndexUpdate::default();
        for range in dirty {
            // An edit may lengthen the literal that it borders on, or complete an opener.
            let margin = self.dialect.tables().longest_opener;
            self.rescan_range(range.start.saturating_sub(margin)..range.end + margin, &mut finder, &mut update, source);
        }
        update.apply(&mut self.entries)
    }

    fn rescan_range(
        &self,
        mut range: Range<usize>,
        finder: &mut LiteralFinder<'_>,
        update: &mut IndexUpdate,
        source: &[u8],
    ) {
        let old = &self.entries;
        // A deleted literal is empty until now, so one that merely borders on the range counts too.
        let first = old.partition_point(|entry| entry.range().end < range.start).max(update.next_old);
        if first > update.next_old {
            finder.resume(old[first - 1].range().end);
        }
        update.keep_until(first);
        finder.at = finder.at.max(old.get(first).map_or(range.start, |entry| entry.range().start.min(range.start)));
        loop {
            let Some(candidate) = finder.next_candidate(range.end) else {
                // An old literal that is gone may have covered marks after the range, so the range grows to its end.
                match old.get(update.next_old).filter(|entry| entry.range().start < range.end) {
                    Some(entry) if entry.range().end > range.end => range.end = entry.range().end,
                    Some(_) => update.remove(),
                    None => return,
                }
                continue;
            };
            let start = candidate.within.start;
            while let Some(entry) = old.get(update.next_old).filter(|entry| entry.range().start < start) {
                range.end = range.end.max(entry.range().end);
                update.remove();
            }
            let previous = old.get(update.next_old).filter(|entry| entry.range().start == start);
            if let Some(previous) = previous.filter(|previous| is_current(previous, &candidate)) {
                finder.resume(previous.range().end);
                update.keep_until(update.next_old + 1);
                continue;
            }
            update.changes.decoded += 1;
            let Some(entry) = self.decode(source, &candidate, &mut update.scratch) else { continue };
            finder.resume(entry.range().end);
            let end = entry.range().end.max(previous.map_or(0, |previous| previous.range().end));
            let end = if entry.recovered { end.max(finder.untrusted_until()) } else { end };
            if end > range.end {
                range.end = if entry.recovered { line_end(source, end) } else { end };
            }
            update.put(entry, previous);
        }
    }

    #[inline]
    fn decode(&self, source: &[u8], candidate: &Candidate, scratch: &mut Vec<u32>) -> Option<Entry> {
        let context = Context { form: candidate.form, encoding: self.encoding, in_macro: candidate.in_macro };
        let mut entry = Entry::decode(source, candidate.within.clone(), context, scratch)?;
        entry.recovered = candidate.origin != Origin::Node;
        // In an untrusted token, a quote may be only an apostrophe in a comment.
        (candidate.origin != Origin::UntrustedToken || entry.stored != Stored::Refused).then_some(entry)
    }

    fn views<'a>(
        &'a self,
        source: &'a [u8],
        positions: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Literal<'a>> + DoubleEndedIterator {
        self.entries[positions].iter().map(move |entry| self.view(source, entry))
    }

    fn view<'a>(&self, source: &'a [u8], entry: &'a Entry) -> Literal<'a> {
        let text = source.get(entry.range()).unwrap_or_default();
        Literal { entry, text, forms: self.dialect.spec().forms, encoding: self.encoding }
    }
}

impl fmt::Debug for LiteralIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LiteralIndex").field("dialect", &self.dialect).field("len", &self.len()).finish_non_exhaustive()
    }
}

/// Whether an old literal is still what the finder would decode at `candidate`.
fn is_current(entry: &Entry, candidate: &Candidate) -> bool {
    let is_node = !entry.recovered && candidate.origin == Origin::Node;
    is_node && !entry.stale && entry.range() == candidate.within && entry.in_macro == candidate.in_macro
}

/// The lines that the ranges touch. Each line is looked at once, however many ranges it has.
fn merged_lines(source: &[u8], mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_by_key(|range| range.start);
    let mut merged = Vec::<Range<usize>>::new();
    for range in ranges {
        match merged.last_mut().filter(|last| range.start <= last.end) {
            Some(last) if range.end > last.end => last.end = line_end(source, range.end),
            Some(_) => {}
            None => {
                let line_start =
                    memchr::memrchr(b'\n', &source[..range.start.min(source.len())]).map_or(0, |at| at + 1);
                merged.push(line_start..line_end(source, range.end));
            }
        }
    }
    merged
}

fn line_end(source: &[u8], offset: usize) -> usize {
    source.get(offset..).and_then(|rest| memchr::memchr(b'\n', rest)).map_or(source.len(), |at| offset + at)
}
