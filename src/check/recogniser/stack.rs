//! The parser's stack, as changes to one that is shared, so that trying something costs little.

use super::ffi::{ParseState, Symbol};

const START_STATE: ParseState = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::check) struct StackEntry {
    pub state: ParseState,
    pub symbol: Symbol,
    /// The offset counts in the unchanged text.
    pub start: u32,
}

/// One way to parse the text so far.
#[derive(Clone)]
pub(in crate::check) struct Stack<'a> {
    /// What is left of the shared stack.
    pub kept: &'a [StackEntry],
    pub own: Vec<StackEntry>,
    /// The end of the last token.
    pub at: usize,
}

impl Stack<'_> {
    #[inline]
    pub fn state(&self) -> ParseState {
        self.own.last().or(self.kept.last()).map_or(START_STATE, |entry| entry.state)
    }

    /// The newest first.
    pub fn entries(&self) -> impl Iterator<Item = StackEntry> + Clone {
        self.kept.iter().chain(&self.own).rev().copied()
    }

    /// Returns where the first of the entries started.
    #[inline]
    pub(super) fn pop(&mut self, count: usize) -> Option<u32> {
        if let Some(first) = self.own.len().checked_sub(count) {
            let start = self.own.get(first).map(|entry| entry.start);
            self.own.truncate(first);
            return start;
        }
        let (kept, popped) = self.kept.split_at(self.kept.len().saturating_sub(count - self.own.len()));
        self.kept = kept;
        self.own.clear();
        popped.first().map(|entry| entry.start)
    }

    /// Whether the two will take and refuse the same text from here on.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let shared = self.kept.len().min(other.kept.len());
        let [own, others] = [self, other].map(|stack| stack.kept.len() + stack.own.len() - shared);
        self.at == other.at
            && own == others
            && self.entries().zip(other.entries()).take(own).all(|(a, b)| a.state == b.state)
    }
}
