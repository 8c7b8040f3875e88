//! What has been edited since an earlier state of a document, for the stages that keep results of their own.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

/// How many edits are kept. A stage whose revision is older than these must start again.
const MAX_HISTORY: usize = 256;

/// One state of one document's text. It is unique among all documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Revision(u64);

impl Revision {
    fn unused() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// One replacement: the bytes `start..old_end` are now `start..new_end`, and the rest of the text is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Splice {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Splice {
    pub fn new(range: Range<usize>, length: usize) -> Self {
        Self { start: range.start, old_end: range.end, new_end: range.start + length }
    }

    /// Combines this replacement and the `next` one into a single replacement.
    pub fn then(self, next: Self) -> Self {
        let end = self.new_end.max(next.old_end);
        Self {
            start: self.start.min(next.start),
            old_end: end - self.new_end + self.old_end,
            new_end: end - next.old_end + next.new_end,
        }
    }

    /// Maps an old offset to the new text. An offset inside the replaced bytes maps to the end of their replacement.
    pub fn moved(self, offset: usize) -> usize {
        if offset <= self.start { offset } else { offset.max(self.old_end) - self.old_end + self.new_end }
    }
}

/// What has happened to a text since a [`Revision`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Since {
    Nothing,
    Edited(Splice),
    /// The revision is another document's or too old, or the encoding has changed.
    Unknown,
}

#[derive(Clone)]
pub(super) struct History {
    pub current: Revision,
    /// Each edit with the revision that it was made to, the oldest first.
    edits: VecDeque<(Revision, Splice)>,
}

impl History {
    pub fn new() -> Self {
        Self { current: Revision::unused(), edits: VecDeque::new() }
    }

    pub fn record(&mut self, splice: Splice) {
        if self.edits.len() == MAX_HISTORY {
            self.edits.pop_front();
        }
        self.edits.push_back((std::mem::replace(&mut self.current, Revision::unused()), splice));
    }

    pub fn since(&self, revision: Revision) -> Since {
        if revision == self.current {
            return Since::Nothing;
        }
        let later = self.edits.iter().skip_while(|(before, _)| *before != revision);
        later.map(|&(_, splice)| splice).reduce(Splice::then).map_or(Since::Unknown, Since::Edited)
    }
}
