//! How the list of literals differs after an edit.

use std::ops::Range;

use crate::literal::Entry;

/// What an edit did to the literals. Each list holds positions in source order, as
/// [`Document::literal`](crate::Document::literal) takes them. A literal that only moved is in none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// New literals, by their position after the edit.
    pub added: Vec<usize>,
    /// Literals that are gone, by their position before the edit.
    pub removed: Vec<usize>,
    /// Literals that start where they did and whose text or value was edited, by their position after the edit.
    pub changed: Vec<usize>,
    /// How many literals had to be decoded.
    pub decoded: usize,
}

/// The differences between the old literals and the new, gathered in source order.
#[derive(Default)]
pub(crate) struct IndexUpdate {
    /// The position of the first old literal that is not dealt with yet.
    pub next_old: usize,
    next_new: usize,
    /// Ranges of old positions, each with the entries that replace it.
    splices: Vec<(Range<usize>, Vec<Entry>)>,
    pub changes: Changes,
    pub scratch: Vec<u32>,
}

impl IndexUpdate {
    /// Keeps the old literals before `position` as they are.
    pub fn keep_until(&mut self, position: usize) {
        self.next_new += position - self.next_old;
        self.next_old = position;
    }

    /// Drops the next old literal.
    pub fn remove(&mut self) {
        self.changes.removed.push(self.next_old);
        self.splice(1, None);
    }

    /// Adds a literal. `previous` is the old one that starts at the same place, which it replaces.
    pub fn put(&mut self, entry: Entry, previous: Option<&Entry>) {
        match previous {
            None => self.changes.added.push(self.next_new),
            Some(old) if old.stale || old.end != entry.end || old.stored != entry.stored => {
                self.changes.changed.push(self.next_new);
            }
            Some(_) => {}
        }
        self.splice(usize::from(previous.is_some()), Some(entry));
        self.next_new += 1;
    }

    fn splice(&mut self, dropped: usize, entry: Option<Entry>) {
        let (start, end) = (self.next_old, self.next_old + dropped);
        match self.splices.last_mut().filter(|(old, _)| old.end == start) {
            Some((old, new)) => {
                old.end = end;
                new.extend(entry);
            }
            None => self.splices.push((start..end, Vec::from_iter(entry))),
        }
        self.next_old = end;
    }

    pub fn apply(self, entries: &mut Vec<Entry>) -> Changes {
        for (old, new) in self.splices.into_iter().rev() {
            entries.splice(old, new);
        }
        self.changes
    }
}
