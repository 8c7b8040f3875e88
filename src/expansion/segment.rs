//! A stretch of a file that can be read again on its own.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::expansion::constants::{Candidate, Joined, Note, Runs};
use crate::preprocess::{Certainty, DeferredRange, MacroUse, Scan, State, Token, TokenKind, TokenSource, TreeTest};
use crate::text::Diagnostic;

/// A segment ends at the first place where it can, once it has cost this many bytes.
const SEGMENT_WORK: usize = 512;
/// Once macros and headers have added this many bytes, values would take too much room to keep.
const MAX_KEPT_WORK: usize = 1 << 20;

#[derive(Clone, Default)]
pub(super) struct Segment {
    /// Higher than that of any segment that was read before.
    pub serial: u64,
    pub start: usize,
    pub state: State,
    /// How far from its start it depends on the text.
    pub reach: usize,
    pub work: usize,
    /// The brackets that it opens, less those that it closes.
    pub nesting: isize,
    /// It starts after a closing brace that ends its line.
    pub follows_block: bool,
    /// It holds a macro use or a directive.
    pub is_changed: bool,
    /// It may hold a constant that is more than a literal.
    pub joins: bool,
    /// What its first reading found, until an edit moves that.
    pub kept: Option<Box<Kept>>,
    /// It may parse as it is written and not once it is expanded.
    pub is_suspect: bool,
    /// It may not be what the compiler reads.
    pub has_doubt: bool,
    /// Their ranges count from the start of the file.
    pub macro_uses: Vec<MacroUse>,
    /// Their ranges count from the start of the segment.
    pub notes: Vec<Note>,
    /// The diagnostics that apply only if their test passes. Their ranges count from the start of the segment too.
    pub tree_notes: Vec<(Diagnostic, TreeTest)>,
}

/// Its ranges count from the start of the file.
#[derive(Clone, Default)]
pub(super) struct Kept {
    pub joined: Vec<Joined>,
    pub deferred: Vec<DeferredRange>,
}

impl Segment {
    pub fn absolute(&self, range: &Range<usize>) -> Range<usize> {
        self.start + range.start..self.start + range.end
    }

    fn add_candidate(&mut self, scan: &Scan<'_>, candidate: &Candidate<'_>) {
        self.joins = true;
        self.kept.get_or_insert_default().joined.extend(Joined::new(scan, candidate, Some(&mut self.notes)));
    }
}

/// Makes the segments of one pass, as its tokens come.
pub(super) struct SegmentBuilder {
    pub done: Vec<Segment>,
    /// Its ranges still count from the start of the file.
    current: Segment,
    work_before: usize,
    runs: Runs,
    last: Option<PreviousToken>,
    /// The brackets that the last macro use has opened, less those that it has closed.
    use_nesting: isize,
}

struct PreviousToken {
    site: Range<usize>,
    is_expanded: bool,
    is_text: bool,
    is_literal: bool,
    ends_operand: bool,
}

impl SegmentBuilder {
    pub fn new(scan: &Scan<'_>, start: usize, follows_block: bool) -> Self {
        let current = Segment { start, state: scan.state, follows_block, ..Segment::default() };
        let runs = Runs::new(scan.rules, true);
        Self { done: Vec::new(), current, work_before: scan.work, runs, last: None, use_nesting: 0 }
    }

    #[inline]
    pub fn push(&mut self, scan: &Scan<'_>, token: Token) {
        let (nesting, is_expanded) = (isize::from(token.kind.nesting()), token.via == TokenSource::Macro);
        self.current.nesting += nesting;
        self.current.has_doubt |=
            token.certainty == Certainty::Conditional || matches!(token.kind, TokenKind::Boundary);
        if !matches!(token.kind, TokenKind::Nothing) {
            if let Some(last) = self.last.as_ref().filter(|last| last.site.end <= token.site.start) {
                let is_edge = last.is_expanded || is_expanded && last.is_literal;
                self.current.is_suspect |=
                    std::mem::take(&mut self.use_nesting) != 0 || is_edge && last.abuts(&token, scan.source);
            }
            self.use_nesting += if is_expanded { nesting } else { 0 };
            let is_literal = matches!(token.kind, TokenKind::Text(_) | TokenKind::Integer(_));
            let ends_operand =
                is_literal || matches!(token.kind, TokenKind::Name | TokenKind::Operand | TokenKind::Close);
            self.last = Some(PreviousToken {
                site: token.site.clone(),
                is_expanded,
                is_text: token.kind.is_string(),
                is_literal,
                ends_operand,
            });
        }
        self.runs.push(token, &mut |candidate| self.current.add_candidate(scan, &candidate));
    }

    /// The scan rests at `at`, where a segment could start.
    #[inline]
    pub fn rest(&mut self, scan: &mut Scan<'_>, at: usize, must_cut: bool) {
        let ends_block = matches!(scan.source[..at], [.., b'}'] | [.., b'}', b';']);
        let follows_block = ends_block && matches!(scan.source.get(at), Some(b'\n' | b'\r'));
        if must_cut || follows_block || at - self.current.start + scan.work - self.work_before >= SEGMENT_WORK {
            self.cut(scan, at, follows_block);
        }
    }

    pub fn finish(&mut self, scan: &mut Scan<'_>) {
        if !scan.is_exhausted() {
            self.runs.finish(&mut |candidate| self.current.add_candidate(scan, &candidate));
        }
        self.cut(scan, scan.source.len(), false);
    }

    fn cut(&mut self, scan: &mut Scan<'_>, at: usize, follows_block: bool) {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let next = Segment { start: at, state: scan.state, follows_block, ..Segment::default() };
        let mut segment = std::mem::replace(&mut self.current, next);
        segment.serial = NEXT.fetch_add(1, Ordering::Relaxed);
        segment.reach = scan.reach.max(at) - segment.start;
        segment.work = scan.work - std::mem::replace(&mut self.work_before, scan.work);
        segment.macro_uses = scan.macro_uses.replace(Vec::new()).unwrap_or_default();
        segment.is_changed = std::mem::take(&mut scan.is_changed);
        segment.joins = (segment.joins || !scan.deferred.is_empty()) && !scan.is_exhausted();
        segment.is_suspect |= std::mem::take(&mut scan.is_suspect) | (std::mem::take(&mut self.use_nesting) != 0);
        segment.has_doubt |= std::mem::take(&mut scan.has_doubt);
        if !scan.deferred.is_empty() {
            segment.kept.get_or_insert_default().deferred = std::mem::take(&mut scan.deferred);
        }
        if std::mem::take(&mut scan.needs_tree) || scan.work > MAX_KEPT_WORK {
            segment.kept = None;
        }
        segment.notes.extend(scan.notes.drain(..).map(|diagnostic| Note { diagnostic, cause: None }));
        segment.tree_notes = std::mem::take(&mut scan.tree_notes);
        let untested = segment.tree_notes.iter_mut().map(|(diagnostic, _)| diagnostic);
        for Diagnostic { range, .. } in segment.notes.iter_mut().map(|note| &mut note.diagnostic).chain(untested) {
            *range = range.start.saturating_sub(segment.start)..range.end.saturating_sub(segment.start);
        }
        self.done.push(segment);
    }
}

impl PreviousToken {
    /// Whether an operand or a statement may follow this operand with nothing between them. The grammar lets that by
    /// beside a macro, which might bring an operator or a `;`.
    fn abuts(&self, next: &Token, source: &[u8]) -> bool {
        let ahead = &source[next.site.start..source.len().min(next.site.start + 32)];
        let starts = match (&next.kind, next.via, ahead) {
            (TokenKind::Text(_), ..) => !self.is_text || !next.kind.is_string(),
            (TokenKind::Plus | TokenKind::Close | TokenKind::Boundary, ..) => false,
            (_, TokenSource::Source, [b'}', after @ ..]) => !after.trim_ascii_start().starts_with(b")"),
            (_, _, [first, ..]) => first.is_ascii_alphanumeric() || *first == b'_',
            _ => false,
        };
        self.ends_operand && starts
    }
}
