//! Explains each syntax error by the smallest change that makes the code parse, and goes on as if it had been made.
//!
//! The result depends on the text alone, never on the shape that error recovery gave the tree.

mod blocks;
mod change;
mod completion;
mod confidence;
mod cost;
mod doubts;
mod error_finder;
mod explain;
mod indentation;
mod known_slips;
mod quotes;
mod ranking;
mod search;
mod source;
mod spacing;
mod spelling;
mod sure;
mod token_edits;
mod window;

use std::ops::Range;

use error_finder::{ChunkCache, ErrorFinder, ParseError};
use explain::Explanation;
use search::Repair;
use source::SourceView;

use crate::document::{Budget, Document, Splice};
use crate::literal::{Literal, Stored};
use crate::text::{Code, Diagnostic, Severity};

/// The searches that any text may have, and the bytes that earn it one more. This keeps garbage linear.
const FREE_SEARCHES: usize = 200;
const BYTES_PER_SEARCH: usize = 512;
/// A search that finds nothing counts as this many.
const FAILED_SEARCH: usize = 10;
/// Each search copies the stack, so none is made in code that is nested more deeply.
const MAX_STACK_DEPTH: usize = 4096;
/// An error this few bytes after a repair may be that repair's doing.
const FOLLOW_UP_BYTES: usize = 80;

/// A repair with all that it depends on.
struct CachedRepair {
    repair: Repair,
    failure: ParseError,
    floor: usize,
    read: Range<usize>,
}

/// Bytes to put in place of a range.
pub(super) type Patch = (Range<usize>, Vec<u8>);

#[derive(Default)]
pub(super) struct Repairs {
    /// They are in order, and make the text parse.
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
pub(super) struct Repairer {
    chunks: ChunkCache,
    repairs: Vec<CachedRepair>,
}

impl Repairer {
    pub fn edit(&mut self, splice: Splice) {
        self.chunks.edit(splice);
        self.repairs.retain(|known| known.read.end < splice.start || splice.old_end < known.read.start);
        self.repairs.iter_mut().filter(|known| splice.old_end < known.read.start).for_each(|known| known.shift(splice));
    }

    pub fn repair_all(&mut self, document: &Document) -> Repairs {
        let is_refused = |literal: Literal<'_>| literal.entry.stored == Stored::Refused;
        if !document.tree().root_node().has_error() && !document.literals().any(is_refused) {
            return Repairs::default();
        }
        let source = SourceView::new(document);
        let mut finder = ErrorFinder::new(&source.vocabulary.recogniser, source.text, &mut self.chunks);
        let mut earlier = std::mem::take(&mut self.repairs).into_iter().peekable();
        let (mut outcome, mut searches) = (Repairs::default(), FREE_SEARCHES + source.bytes.len() / BYTES_PER_SEARCH);
        let mut budget = Budget::for_rust_code(source.bytes.len());
        while let Some(failure) = finder.next_failure() {
            if budget.check().is_break() {
                searches = 0;
            }
            if let Some(foreign) = other_language(&source, failure.offset) {
                outcome = Repairs { diagnostics: vec![foreign], is_foreign: true, ..Repairs::default() };
                break;
            } else if searches == 0 || failure.stack.len() > MAX_STACK_DEPTH {
                outcome.diagnostics.push(given_up(&source, failure.offset, searches == 0));
                outcome.is_given_up = true;
                break;
            }
            while earlier.next_if(|known| known.failure.offset < failure.offset).is_some() {}
            let known = earlier.next_if(|known| known.holds_for(&failure, &finder)).unwrap_or_else(|| {
                source.take_read();
                let repair = search::repair(&source, &finder, &failure);
                CachedRepair { repair, failure, floor: finder.floor(), read: source.take_read() }
            });
            searches = searches.saturating_sub(if known.repair.is_verified { 1 } else { FAILED_SEARCH });
            outcome.patches.push((known.repair.range.clone(), known.repair.text.clone()));
            let next = known.repair.next.clone();
            outcome.is_given_up = next.is_none() && !known.repair.is_verified;
            self.repairs.push(known);
            let Some((stack, at)) = next else { break };
            finder.resume(stack, at);
        }
        finder.finish();
        if !outcome.is_foreign {
            let ends_early = self
                .repairs
                .last()
                .is_some_and(|last| last.failure.offset == source.bytes.len() && !last.failure.is_unterminated);
            outcome.diagnostics.splice(0..0, self.diagnostics(&source));
            outcome.ends_early = ends_early && !outcome.diagnostics.is_empty();
        }
        outcome
    }

    fn diagnostics(&self, source: &SourceView<'_>) -> Vec<Diagnostic> {
        let (mut counted, mut line) = (0, 1);
        let mut line_of = |offset: usize| {
            let between = memchr::memchr_iter(b'\n', &source.bytes[offset.min(counted)..offset.max(counted)]).count();
            (counted, line) = (offset, if offset < counted { line - between } else { line + between });
            line
        };
        let (mut diagnostics, mut last_guess) = (Vec::<Diagnostic>::new(), None);
        for (at, CachedRepair { repair, failure, .. }) in self.repairs.iter().enumerate() {
            let last = self.repairs[..at]
                .last()
                .filter(|last| failure.offset < last.failure.offset.max(last.repair.range.end) + FOLLOW_UP_BYTES);
            // What follows text that nothing mends is no news.
            if last.is_some_and(|last| !last.repair.is_verified) {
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

impl CachedRepair {
    fn holds_for(&self, failure: &ParseError, finder: &ErrorFinder<'_>) -> bool {
        let floor = finder.floor();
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

fn other_language(source: &SourceView<'_>, offset: usize) -> Option<Diagnostic> {
    let line = source.line_start(offset)..source.line_end(offset);
    let (range, message) = source.vocabulary.syntax.other_language?(source.bytes, line, source.encoding)?;
    Some(Diagnostic::new(Severity::Error, Code::OtherDriver, range, message))
}

fn given_up(source: &SourceView<'_>, offset: usize, has_too_many: bool) -> Diagnostic {
    let range = source.lexeme_from(offset).range;
    let found = explain::does_not_fit(source, range.clone());
    let reason = if has_too_many { "there are too many errors" } else { "the code is nested too deeply" };
    Diagnostic::new(Severity::Error, Code::Syntax, range, format!("{found}, and {reason} to check further"))
}
