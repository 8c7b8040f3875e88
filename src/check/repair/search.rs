//! The search for the change that explains one error: near it, then by indentation, and last by passing text over.

use std::ops::Range;

use super::change::{Change, ChangeKind};
use super::error_finder::{ErrorFinder, ParseError};
use super::explain::{self, Explanation};
use super::ranking::{self, RankedChange, Thresholds};
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use super::{blocks, completion, cost, known_slips, quotes, sure, token_edits};
use crate::check::recogniser::StackEntry;

/// The window of an error starts this many bytes before it, or more if that holds too few tokens.
const WINDOW_BYTES: usize = 300;
const MAX_WINDOW_BYTES: usize = 20 * 1024;
const MIN_LEXEMES: usize = 8;
/// A change is fair if this many lexemes from the error on parse, and good with this many.
const FAIR: usize = 5;
const HORIZON: usize = 20;
/// This many lines before the error may be half typed.
const OPEN_LINES: usize = 3;
/// Passing text over may end at one of this many lexemes, or at the end of one of this many lines.
const SKIPPED_LEXEMES: usize = 6;
const SKIPPED_LINES: usize = 4;
/// At most this many tokens finish the code before text that is passed over.
const TOKENS_BEFORE_SKIP: usize = 4;

/// The change that explains one error.
#[derive(Clone)]
pub(super) struct Repair {
    pub range: Range<usize>,
    pub text: Vec<u8>,
    pub explanation: Explanation,
    /// Whether the code was seen to parse on after it.
    pub is_verified: bool,
    /// The stack after it, with its offset. It is `None` at the end of the text.
    pub next: Option<(Vec<StackEntry>, usize)>,
}

pub(super) fn repair(source: &SourceView<'_>, finder: &ErrorFinder<'_>, failure: &ParseError) -> Repair {
    let mut bytes = WINDOW_BYTES;
    loop {
        let from = source.line_start(failure.offset.saturating_sub(bytes));
        let (stack, start) = finder.rewound(from + 1);
        let window = ParseWindow::record(source, &stack, start..failure.offset);
        if window.lexemes.len() >= MIN_LEXEMES || from <= finder.floor() || bytes > MAX_WINDOW_BYTES {
            return Search::new(&window, finder, failure).repair();
        }
        bytes *= 4;
    }
}

struct Search<'a> {
    window: &'a ParseWindow<'a>,
    finder: &'a ErrorFinder<'a>,
    failure: &'a ParseError,
    /// The lexeme to blame, and those after it.
    ahead: Vec<Lexeme>,
    thresholds: Thresholds,
}

impl<'a> Search<'a> {
    fn new(window: &'a ParseWindow<'a>, finder: &'a ErrorFinder<'a>, failure: &'a ParseError) -> Self {
        let source = window.source;
        let begun = window.lexemes.last().filter(|last| failure.is_unterminated || failure.offset < last.range.end);
        let first = begun.cloned().unwrap_or_else(|| source.lexeme_from(failure.offset));
        let rest = source.lexemes_from(first.range.end);
        let ahead: Vec<_> = [first].into_iter().chain(rest).take(HORIZON).collect();
        let least = (ahead[1].range.start + 1).max(failure.offset + 1);
        let thresholds = Thresholds {
            error: failure.offset,
            least,
            fair: ahead[FAIR].range.start.min(source.line_end(failure.offset)),
            horizon: ahead[HORIZON - 1].range.end.max(least),
        };
        Self { window, finder, failure, ahead, thresholds }
    }

    fn repair(&self) -> Repair {
        let near = ranking::best(self.window, self.near_changes(), self.thresholds);
        if near.as_ref().is_none_or(|near| near.cost > cost::OBVIOUS && !near.change.kind.is_about_quotes())
            && let Some(repair) = self.by_indentation(near.as_ref())
        {
            return repair;
        }
        let skip = near
            .as_ref()
            .is_none_or(|near| near.is_poor)
            .then(|| ranking::best(self.window, self.skips(), self.thresholds))
            .flatten();
        match near.into_iter().chain(skip).min_by_key(|ranked| ranked.cost) {
            Some(ranked) => self.finish(self.window, ranked),
            None => self.unverified(),
        }
    }

    fn near_changes(&self) -> Vec<Change> {
        let (window, source, error) = (self.window, self.window.source, &self.ahead[0]);
        let mut changes =
            quotes::changes(window, if error.is_literal { self.failure.offset } else { error.range.start });
        changes.extend(known_slips::near(window, error));
        if self.failure.is_unterminated {
            changes.extend(quotes::half_typed(window, error, self.failure.offset));
            return changes;
        }
        changes.extend(token_edits::changes(window, error, &self.ahead[1]));
        let is_new_line =
            |start: usize| start == source.bytes.len() || source.has_line_end(window.end_before(start)..start);
        changes.extend(completion::changes(
            window,
            error.range.start,
            if is_new_line(error.range.start) { cost::UNFINISHED_LINE } else { cost::UNFINISHED_WITHIN_LINE },
        ));
        let starts =
            window.lexemes.iter().rev().map(|lexeme| lexeme.range.start).filter(|&start| start < error.range.start);
        changes.extend(
            starts
                .filter(|&start| is_new_line(start))
                .take(OPEN_LINES)
                .flat_map(|start| completion::changes(window, start, cost::UNFINISHED_EARLIER_LINE)),
        );
        changes
    }

    fn by_indentation(&self, near: Option<&RankedChange>) -> Option<Repair> {
        let source = self.window.source;
        let region = blocks::region(source, self.failure);
        let (stack, start) = self.finder.rewound(region.start.min(self.window.start()) + 1);
        let window = ParseWindow::record(source, &stack, start..region.end);
        let (closers, others) = (blocks::missing_closers(&window), blocks::other_changes(&window, &self.ahead[0]));
        let is_known = |change: &Change| matches!(change.kind, ChangeKind::Known { .. });
        if region.end == self.failure.offset {
            let changes = closers.iter().chain(&others).chain(near.map(|near| &near.change)).cloned().collect();
            let is_far = |far: &RankedChange| {
                let is_new = is_known(&far.change) || near.is_none_or(|near| !near.change.is_like(&far.change, source));
                far.cost <= cost::SKIP && is_new
            };
            if let Some(far) = ranking::best(&window, changes, self.thresholds).filter(is_far) {
                return Some(self.finish(&window, far));
            }
        }
        // With several closers missing, or the error out of sight, no one change can pass it.
        let missing = near.map_or(1, |near| blocks::closers(source, &near.change));
        if missing == 0 || (missing == 1 && region.end == self.failure.offset) {
            return None;
        }
        let misindented_lines = |change: &Change| {
            let reparse = ranking::reparse_with(&window, change, region.end, Some(region.end));
            reparse.failure.is_none_or(|failure| failure >= region.end).then_some(reparse.misindented_lines)
        };
        let holding = closers
            .into_iter()
            .chain(others)
            .filter(|change| start <= change.range.start)
            .filter_map(|change| Some((misindented_lines(&change)?, change)));
        let (_, change) = holding
            .filter(|(count, change)| *count < window.misindents.len() || is_known(change))
            .min_by_key(|(count, change)| (!is_known(change), *count, change.cost))?;
        Some(self.finish(&window, RankedChange { cost: change.cost, change, lead: 0, is_poor: false }))
    }

    /// Passes over the tokens from the error on, or from the start of its line or the one before.
    fn skips(&self) -> Vec<Change> {
        let (window, source, error) = (self.window, self.window.source, self.ahead[0].range.start);
        let firsts = window
            .lexemes
            .iter()
            .rev()
            .map(|lexeme| lexeme.range.start)
            .filter(|&start| start < error && source.starts_line(start));
        let line_ends = std::iter::successors(Some(source.line_end(self.failure.offset.max(error))), |&end| {
            Some(source.line_end(source.lexeme_from(end).range.start))
        });
        let ends: Vec<_> = self.ahead[..SKIPPED_LEXEMES]
            .iter()
            .map(|lexeme| lexeme.range.end)
            .chain(line_ends.take(SKIPPED_LINES))
            .collect();
        let mut changes = Vec::new();
        for start in [error].into_iter().chain(firsts.take(2)) {
            let path = completion::path(window, start, TOKENS_BEFORE_SKIP);
            for (length, &end) in (0..=path.len()).flat_map(|length| ends.iter().map(move |end| (length, end))) {
                let text = format!(" {} ", path[..length].join(" ")).into();
                changes.push(Change {
                    range: start..end,
                    text,
                    kind: ChangeKind::Skip,
                    cost: cost::SKIP + length + cost::skipped(end - start),
                });
            }
        }
        changes
    }

    /// Drops the rest of the line, and goes on from before the error.
    fn unverified(&self) -> Repair {
        let (source, error) = (self.window.source, &self.ahead[0]);
        let stack = &self.window.parse_at(error.range.start).stack;
        let range = stack.at..source.line_end(error.range.end.max(self.failure.offset));
        let next = (error.range.start < source.bytes.len()).then(|| ([stack.kept, &stack.own].concat(), range.end));
        let change = Change { range, text: b" ".into(), kind: ChangeKind::Skip, cost: cost::SKIP };
        let ranked = RankedChange { change, cost: cost::SKIP, lead: 0, is_poor: true };
        Repair { is_verified: false, next, ..self.finish(self.window, ranked) }
    }

    fn finish(&self, window: &ParseWindow<'_>, ranked: RankedChange) -> Repair {
        let next = ranking::resumed(window, &ranked.change);
        let mut explanation = explain::explain(window, &ranked, &self.ahead[0], self.failure);
        let stack = next.as_ref().map_or(&[][..], |(stack, _)| stack);
        explanation.diagnostic.fix_is_sure =
            explanation.diagnostic.fix.is_some() && sure::is_sure(window, &ranked, stack);
        let Change { range, text, .. } = ranked.change.clone();
        Repair { range, text, explanation, is_verified: true, next }
    }
}
