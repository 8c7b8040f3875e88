//! Explains each syntax error by the smallest change that makes the code parse, and goes on as if it had been made.
//!
//! The result depends on the text alone, never on the shape that error recovery gave the tree.

mod blocks;
mod change;
mod explain;
mod finish;
mod known;
mod layout;
mod progress;
mod quotes;
mod scene;
mod search;
mod slips;
mod source;
mod trial;
mod vocabulary;

use std::ops::Range;

use explain::Explanation;
use progress::{Failure, Progress, Stretches};
use source::Source;

use super::recogniser::Entry;
use crate::document::{Document, Splice};
use crate::literal::{Literal, Stored};
use crate::text::{Code, Diagnostic, Severity};

/// The searches that any text may have, and the bytes that earn it one more. This keeps garbage linear.
const FREE_SEARCHES: usize = 200;
const BYTES_PER_SEARCH: usize = 512;
/// One that finds nothing counts as this many.
const FAILED_SEARCH: usize = 10;
/// Each search copies the stack, so none is made in code that is nested more deeply.
const DEEPEST_STACK: usize = 4096;
/// An error this few bytes after a repair may be that repair's doing.
const AFTERMATH: usize = 80;

#[derive(Clone)]
struct Repair {
    range: Range<usize>,
    text: Vec<u8>,
    explanation: Explanation,
    is_proved: bool,
    /// The stack after it and its offset; `None` at the end of the text.
    next: Option<(Vec<Entry>, usize)>,
}

/// A repair with all that it depends on.
struct Remembered {
    repair: Repair,
    failure: Failure,
    floor: usize,
    read: Range<usize>,
}

/// Bytes to put in place of a range.
pub(super) type Patch = (Range<usize>, Vec<u8>);

#[derive(Default)]
pub(super) struct Mending {
    /// In order. They make the text parse.
    pub patches: Vec<Patch>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the search was given up, so that the patches do not reach to the end.
    pub is_given_up: bool,
    /// Whether the last diagnostic is about the end of the text.
    pub ends_early: bool,
    /// Whether the one diagnostic says that the text is in another language.
    pub is_foreign: bool,
}

/// Remembers what it has read and found, so that after an edit it does again only what that touched.
#[derive(Default)]
pub(super) struct Mender {
    stretches: Stretches,
    repairs: Vec<Remembered>,
}

impl Mender {
    pub fn edit(&mut self, splice: Splice) {
        self.stretches.edit(splice);
        self.repairs.retain(|known| known.read.end < splice.start || splice.old_end < known.read.start);
        self.repairs.iter_mut().filter(|known| splice.old_end < known.read.start).for_each(|known| known.shift(splice));
    }

    pub fn mend(&mut self, document: &Document) -> Mending {
        let is_refused = |literal: Literal<'_>| literal.entry.stored == Stored::Refused;
        if !document.tree().root_node().has_error() && !document.literals().any(is_refused) {
            return Mending::default();
        }
        let source = Source::new(document);
        let mut progress = Progress::new(&source.vocabulary.recogniser, source.text, &mut self.stretches);
        let mut earlier = std::mem::take(&mut self.repairs).into_iter().peekable();
        let (mut mending, mut searches) = (Mending::default(), FREE_SEARCHES + source.bytes.len() / BYTES_PER_SEARCH);
        while let Some(failure) = progress.next_failure() {
            if let Some(foreign) = other_language(&source, failure.offset) {
                mending = Mending { diagnostics: vec![foreign], is_foreign: true, ..Mending::default() };
                break;
            } else if searches == 0 || failure.stack.len() > DEEPEST_STACK {
                mending.diagnostics.push(given_up(&source, failure.offset, searches == 0));
                mending.is_given_up = true;
                break;
            }
            while earlier.next_if(|known| known.failure.offset < failure.offset).is_some() {}
            let known = earlier.next_if(|known| known.holds_for(&failure, &progress)).unwrap_or_else(|| {
                source.take_read();
                let repair = search::repair(&source, &progress, &failure);
                Remembered { repair, failure, floor: progress.floor(), read: source.take_read() }
            });
            searches = searches.saturating_sub(if known.repair.is_proved { 1 } else { FAILED_SEARCH });
            mending.patches.push((known.repair.range.clone(), known.repair.text.clone()));
            let next = known.repair.next.clone();
            mending.is_given_up = next.is_none() && !known.repair.is_proved;
            self.repairs.push(known);
            let Some((stack, at)) = next else { break };
            progress.resume(stack, at);
        }
        progress.finish();
        if !mending.is_foreign {
            let ends_early = self
                .repairs
                .last()
                .is_some_and(|last| last.failure.offset == source.bytes.len() && !last.failure.is_unterminated);
            mending.diagnostics.splice(0..0, self.diagnostics(&source));
            mending.ends_early = ends_early && !mending.diagnostics.is_empty();
        }
        mending
    }

    fn diagnostics(&self, source: &Source<'_>) -> Vec<Diagnostic> {
        let (mut counted, mut line) = (0, 1);
        let mut line_of = |offset: usize| {
            let between = memchr::memchr_iter(b'\n', &source.bytes[offset.min(counted)..offset.max(counted)]).count();
            (counted, line) = (offset, if offset < counted { line - between } else { line + between });
            line
        };
        let (mut diagnostics, mut last_guess) = (Vec::<Diagnostic>::new(), None);
        for (at, Remembered { repair, failure, .. }) in self.repairs.iter().enumerate() {
            let last = self.repairs[..at]
                .last()
                .filter(|last| failure.offset < last.failure.offset.max(last.repair.range.end) + AFTERMATH);
            // What follows text that nothing mends is no news.
            if last.is_some_and(|last| !last.repair.is_proved) {
                continue;
            }
            let Explanation { mut diagnostic, after_line } = repair.explanation.clone();
            if let Some((opener, words)) = diagnostic.opener.as_ref().zip(after_line) {
                diagnostic.message += &format!("{}{words}", line_of(opener.start));
            }
            // A wrong guess brings about errors right after it, and wherever its bracket or block goes on.
            let open = source.vocabulary.innermost_open(failure.stack.iter().copied());
            let holds_guess = open.is_some_and(|(opener, _)| Some(opener.start as usize) <= last_guess);
            let follows_guess = last.is_some() && !diagnostics.last().is_some_and(|last| last.fix_is_sure);
            last_guess = if diagnostic.fix_is_sure { last_guess } else { Some(repair.range.start) };
            diagnostic.fix_is_sure &= !holds_guess && !follows_guess;
            diagnostics.push(diagnostic);
        }
        diagnostics
    }
}

impl Remembered {
    fn holds_for(&self, failure: &Failure, progress: &Progress<'_>) -> bool {
        let floor = progress.floor();
        self.failure == *failure && (floor == self.floor || floor.max(self.floor) < self.read.start)
    }

    fn shift(&mut self, splice: Splice) {
        let diagnostic = &mut self.repair.explanation.diagnostic;
        for range in
            [&mut self.read, &mut self.repair.range, &mut diagnostic.range].into_iter().chain(&mut diagnostic.opener)
        {
            *range = splice.moved(range.start)..splice.moved(range.end);
        }
        let (next_stack, next_at) = self.repair.next.as_mut().map(|(stack, at)| (stack, at)).unzip();
        [&mut self.failure.offset, &mut self.floor]
            .into_iter()
            .chain(next_at)
            .for_each(|offset| *offset = splice.moved(*offset));
        for entry in [&mut self.failure.stack].into_iter().chain(next_stack).flatten() {
            entry.start = splice.moved(entry.start as usize) as u32;
        }
    }
}

fn other_language(source: &Source<'_>, offset: usize) -> Option<Diagnostic> {
    let line = source.line_start(offset)..source.line_end(offset);
    let (range, message) = source.vocabulary.syntax.other_language?(source.bytes, line)?;
    Some(Diagnostic::new(Severity::Error, Code::OtherDriver, range, message))
}

fn given_up(source: &Source<'_>, offset: usize, has_too_many: bool) -> Diagnostic {
    let range = source.lexeme_from(offset).range;
    let found = explain::misfit(source, range.clone());
    let reason = if has_too_many { "there are too many errors" } else { "the code is nested too deeply" };
    Diagnostic::new(Severity::Error, Code::Syntax, range, format!("{found}, and {reason} to check further"))
}
