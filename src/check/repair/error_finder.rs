//! The way through a text from error to error, which can be rewound, and which skips what an earlier pass has read.

use std::ops::Range;

use crate::check::recogniser::{EditedText, Parse, ParseState, Recogniser, StackEntry, Step};
use crate::document::Splice;

/// About this many bytes are read and remembered as one chunk.
const CHUNK_BYTES: usize = 2048;
/// A chunk is forgotten after this many passes that had no use for it.
const IDLE_PASSES: u32 = 16;

/// What reading a chunk did to the stack. It does so again wherever the stack has the same top.
struct ParsedChunk {
    range: Range<usize>,
    /// The end of the text that the lexers looked at.
    reach: usize,
    /// The states that it looked at. There is one more than it took off, unless that was all.
    seen: Vec<ParseState>,
    popped: usize,
    /// Whether it looked at the bottom of the stack, so that nothing may lie below `seen`.
    saw_bottom: bool,
    /// Their starts count from the chunk's, but the first has that of the oldest entry that was taken off, if any was.
    pushed: Vec<StackEntry>,
    idle_passes: u32,
}

/// The chunkes of earlier passes, by their start.
#[derive(Default)]
pub(super) struct ChunkCache(Vec<ParsedChunk>);

impl ChunkCache {
    pub fn edit(&mut self, splice: Splice) {
        self.0.retain(|chunk| chunk.reach <= splice.start || splice.old_end < chunk.range.start);
        for chunk in self.0.iter_mut().filter(|chunk| splice.old_end < chunk.range.start) {
            chunk.range = splice.moved(chunk.range.start)..splice.moved(chunk.range.end);
            chunk.reach = splice.moved(chunk.reach);
        }
    }
}

/// Where the text cannot go on as it does.
#[derive(Clone, PartialEq)]
pub(super) struct ParseError {
    pub offset: usize,
    pub is_unterminated: bool,
    /// The stack there, the newest entry first.
    pub stack: Vec<StackEntry>,
}

pub(super) struct ErrorFinder<'a> {
    recogniser: &'a Recogniser,
    text: EditedText<'a>,
    known: &'a mut ChunkCache,
    fresh: Vec<ParsedChunk>,
    pub stack: Vec<StackEntry>,
    pub at: usize,
    /// For each chunk since the last repair, its start, how many entries it left, and those that it took off.
    undo_log: Vec<(usize, usize, Vec<StackEntry>)>,
}

impl<'a> ErrorFinder<'a> {
    pub fn new(recogniser: &'a Recogniser, text: EditedText<'a>, known: &'a mut ChunkCache) -> Self {
        known.0.iter_mut().for_each(|chunk| chunk.idle_passes += 1);
        Self { recogniser, text, known, fresh: Vec::new(), stack: Vec::new(), at: 0, undo_log: Vec::new() }
    }

    /// The end of the last repair, before which nothing is changed any more.
    pub fn floor(&self) -> usize {
        self.undo_log.first().map_or(self.at, |&(start, ..)| start)
    }

    /// Reads on to the next error. `None` if there is none.
    pub fn next_failure(&mut self) -> Option<ParseError> {
        loop {
            let first = self.known.0.partition_point(|chunk| chunk.range.start < self.at);
            let count = self.known.0[first..].iter().take_while(|chunk| chunk.range.start == self.at).count();
            let next_known = self.known.0.get(first + count).map(|chunk| chunk.range.start);
            let chunk = match self.known.0[first..first + count].iter_mut().find(|chunk| chunk.fits(&self.stack)) {
                Some(chunk) => chunk,
                None => {
                    let end =
                        next_known.filter(|&start| start < self.at + 2 * CHUNK_BYTES).unwrap_or(self.at + CHUNK_BYTES);
                    match self.read(end) {
                        Ok(chunk) => self.fresh.push(chunk),
                        Err(failure) => return failure,
                    }
                    self.fresh.last_mut().expect("one was just pushed")
                }
            };
            chunk.idle_passes = 0;
            let kept = self.stack.len() - chunk.popped;
            let popped = self.stack.split_off(kept);
            self.stack
                .extend(chunk.pushed.iter().map(|&entry| StackEntry { start: entry.start + self.at as u32, ..entry }));
            if let Some((first, oldest)) = self.stack.get_mut(kept).zip(popped.first()) {
                first.start = oldest.start;
            }
            self.undo_log.push((self.at, kept, popped));
            self.at = chunk.range.end;
        }
    }

    fn read(&self, end: usize) -> Result<ParsedChunk, Option<ParseError>> {
        let mut parse = Parse::new(&self.stack, self.at);
        while parse.stack.at < end || !parse.has_one_stack() {
            let (offset, is_unterminated) = match self.recogniser.step(&mut parse, &self.text) {
                Step::Accepted => return Err(None),
                Step::Refused(offset) => (offset, false),
                Step::Unterminated(offset) => (offset, true),
                _ => continue,
            };
            return Err(Some(ParseError { offset, is_unterminated, stack: parse.stack.entries().collect() }));
        }
        let relative = |entry: &StackEntry| StackEntry { start: entry.start.saturating_sub(self.at as u32), ..*entry };
        Ok(ParsedChunk {
            range: self.at..parse.stack.at,
            reach: parse.reach,
            seen: self.stack[parse.fewest_kept.saturating_sub(1)..].iter().map(|entry| entry.state).collect(),
            popped: self.stack.len() - parse.stack.kept.len(),
            saw_bottom: parse.fewest_kept == 0,
            pushed: parse.stack.own.iter().map(relative).collect(),
            idle_passes: 0,
        })
    }

    /// The stack and its offset at the last end of a token before `offset` where the text is not ambiguous.
    pub fn rewound(&self, offset: usize) -> (Vec<StackEntry>, usize) {
        let (mut stack, mut at) = (self.stack.clone(), self.at);
        for (start, kept, popped) in self.undo_log.iter().rev() {
            if at < offset {
                break;
            }
            stack.truncate(*kept);
            stack.extend(popped);
            at = *start;
        }
        let mut parse = Parse::new(&stack, at);
        let mut settled = parse.clone();
        while parse.stack.at < offset && !self.recogniser.step(&mut parse, &self.text).is_last() {
            if parse.has_one_stack() && parse.stack.at < offset {
                settled.stack.own.clone_from(&parse.stack.own);
                (settled.stack.kept, settled.stack.at) = (parse.stack.kept, parse.stack.at);
            }
        }
        ([settled.stack.kept, &settled.stack.own].concat(), settled.stack.at)
    }

    /// Goes on after a repair.
    pub fn resume(&mut self, stack: Vec<StackEntry>, at: usize) {
        (self.stack, self.at) = (stack, at);
        self.undo_log.clear();
    }

    pub fn finish(mut self) {
        self.known.0.retain(|chunk| chunk.idle_passes < IDLE_PASSES);
        self.known.0.append(&mut self.fresh);
        self.known.0.sort_by_key(|chunk| chunk.range.start);
    }
}

impl ParsedChunk {
    fn fits(&self, stack: &[StackEntry]) -> bool {
        let top = stack.len().checked_sub(self.seen.len()).filter(|&below| below == 0 || !self.saw_bottom);
        top.is_some_and(|top| stack[top..].iter().map(|entry| entry.state).eq(self.seen.iter().copied()))
    }
}
