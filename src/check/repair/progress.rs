//! The way through a text from error to error, which can be rewound, and which skips what an earlier pass has read.

use std::ops::Range;

use crate::check::recogniser::{Entry, Recogniser, Run, State, Step, Text};
use crate::document::Splice;

/// About this many bytes are read and remembered as one stretch.
const STRETCH: usize = 2048;
/// A stretch is forgotten after this many passes that had no use for it.
const IDLE_PASSES: u32 = 16;

/// What reading a stretch did to the stack. It does so again wherever the stack has the same top.
struct Stretch {
    range: Range<usize>,
    /// The end of the text that the lexers looked at.
    reach: usize,
    /// The states that it looked at. There is one more than it took off, unless that was all.
    seen: Vec<State>,
    popped: usize,
    /// Whether it looked at the bottom of the stack, so that nothing may lie below `seen`.
    saw_bottom: bool,
    /// Their starts count from the stretch's, but the first has that of the oldest entry that was taken off, if any was.
    pushed: Vec<Entry>,
    idle_passes: u32,
}

/// The stretches of earlier passes, by their start.
#[derive(Default)]
pub(super) struct Stretches(Vec<Stretch>);

impl Stretches {
    pub fn edit(&mut self, splice: Splice) {
        self.0.retain(|stretch| stretch.reach <= splice.start || splice.old_end < stretch.range.start);
        for stretch in self.0.iter_mut().filter(|stretch| splice.old_end < stretch.range.start) {
            stretch.range = splice.moved(stretch.range.start)..splice.moved(stretch.range.end);
            stretch.reach = splice.moved(stretch.reach);
        }
    }
}

/// Where the text cannot go on as it does.
#[derive(Clone, PartialEq)]
pub(super) struct Failure {
    pub offset: usize,
    pub is_unterminated: bool,
    /// The stack there, the newest entry first.
    pub stack: Vec<Entry>,
}

pub(super) struct Progress<'a> {
    recogniser: &'a Recogniser,
    text: Text<'a>,
    known: &'a mut Stretches,
    fresh: Vec<Stretch>,
    pub stack: Vec<Entry>,
    pub at: usize,
    /// For each stretch since the last repair, its start, how many entries it left, and those that it took off.
    trail: Vec<(usize, usize, Vec<Entry>)>,
}

impl<'a> Progress<'a> {
    pub fn new(recogniser: &'a Recogniser, text: Text<'a>, known: &'a mut Stretches) -> Self {
        known.0.iter_mut().for_each(|stretch| stretch.idle_passes += 1);
        Self { recogniser, text, known, fresh: Vec::new(), stack: Vec::new(), at: 0, trail: Vec::new() }
    }

    /// The end of the last repair, before which nothing is changed any more.
    pub fn floor(&self) -> usize {
        self.trail.first().map_or(self.at, |&(start, ..)| start)
    }

    /// Reads on to the next error. `None` if there is none.
    pub fn next_failure(&mut self) -> Option<Failure> {
        loop {
            let first = self.known.0.partition_point(|stretch| stretch.range.start < self.at);
            let count = self.known.0[first..].iter().take_while(|stretch| stretch.range.start == self.at).count();
            let next_known = self.known.0.get(first + count).map(|stretch| stretch.range.start);
            let stretch = match self.known.0[first..first + count].iter_mut().find(|stretch| stretch.fits(&self.stack))
            {
                Some(stretch) => stretch,
                None => {
                    let end = next_known.filter(|&start| start < self.at + 2 * STRETCH).unwrap_or(self.at + STRETCH);
                    match self.read(end) {
                        Ok(stretch) => self.fresh.push(stretch),
                        Err(failure) => return failure,
                    }
                    self.fresh.last_mut().expect("one was just pushed")
                }
            };
            stretch.idle_passes = 0;
            let kept = self.stack.len() - stretch.popped;
            let popped = self.stack.split_off(kept);
            self.stack
                .extend(stretch.pushed.iter().map(|&entry| Entry { start: entry.start + self.at as u32, ..entry }));
            if let Some((first, oldest)) = self.stack.get_mut(kept).zip(popped.first()) {
                first.start = oldest.start;
            }
            self.trail.push((self.at, kept, popped));
            self.at = stretch.range.end;
        }
    }

    fn read(&self, end: usize) -> Result<Stretch, Option<Failure>> {
        let mut run = Run::new(&self.stack, self.at);
        while run.stack.at < end || !run.has_one_reading() {
            let (offset, is_unterminated) = match self.recogniser.step(&mut run, &self.text) {
                Step::Accepted => return Err(None),
                Step::Refused(offset) => (offset, false),
                Step::Unterminated(offset) => (offset, true),
                _ => continue,
            };
            return Err(Some(Failure { offset, is_unterminated, stack: run.stack.entries().collect() }));
        }
        let relative = |entry: &Entry| Entry { start: entry.start.saturating_sub(self.at as u32), ..*entry };
        Ok(Stretch {
            range: self.at..run.stack.at,
            reach: run.reach,
            seen: self.stack[run.fewest_kept.saturating_sub(1)..].iter().map(|entry| entry.state).collect(),
            popped: self.stack.len() - run.stack.kept.len(),
            saw_bottom: run.fewest_kept == 0,
            pushed: run.stack.own.iter().map(relative).collect(),
            idle_passes: 0,
        })
    }

    /// The stack and its offset at the last end of a token before `offset` where the text has one reading.
    pub fn rewound(&self, offset: usize) -> (Vec<Entry>, usize) {
        let (mut stack, mut at) = (self.stack.clone(), self.at);
        for (start, kept, popped) in self.trail.iter().rev() {
            if at < offset {
                break;
            }
            stack.truncate(*kept);
            stack.extend(popped);
            at = *start;
        }
        let mut run = Run::new(&stack, at);
        let mut settled = run.clone();
        while run.stack.at < offset && !self.recogniser.step(&mut run, &self.text).is_last() {
            if run.has_one_reading() && run.stack.at < offset {
                settled.stack.own.clone_from(&run.stack.own);
                (settled.stack.kept, settled.stack.at) = (run.stack.kept, run.stack.at);
            }
        }
        ([settled.stack.kept, &settled.stack.own].concat(), settled.stack.at)
    }

    /// Goes on after a repair.
    pub fn resume(&mut self, stack: Vec<Entry>, at: usize) {
        (self.stack, self.at) = (stack, at);
        self.trail.clear();
    }

    pub fn finish(mut self) {
        self.known.0.retain(|stretch| stretch.idle_passes < IDLE_PASSES);
        self.known.0.append(&mut self.fresh);
        self.known.0.sort_by_key(|stretch| stretch.range.start);
    }
}

impl Stretch {
    fn fits(&self, stack: &[Entry]) -> bool {
        let top = stack.len().checked_sub(self.seen.len()).filter(|&below| below == 0 || !self.saw_bottom);
        top.is_some_and(|top| stack[top..].iter().map(|entry| entry.state).eq(self.seen.iter().copied()))
    }
}
