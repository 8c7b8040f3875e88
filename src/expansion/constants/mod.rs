//! Runs of literals and macro uses that make one value.

mod constant;
mod evaluate;
mod map;
mod runs;

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

pub use constant::Constant;
pub(super) use evaluate::{Candidate, Joined, Note};
pub use map::Piece;
pub(super) use runs::Runs;

use crate::document::Document;
use crate::preprocess::{Certainty, Journal, JournalAccess, Mode, Scan, Token, TokenKind, TokenSource};

/// Runs a scan until it rests at `end`, and then the parts that it has set aside.
pub(super) fn collect(mut scan: Scan<'_>, end: usize, found: &mut Vec<Joined>) {
    collect_runs(&mut scan, end, found);
    collect_deferred(scan, found);
}

/// Finds the runs in the parts that a scan has set aside.
pub(super) fn collect_deferred(scan: Scan<'_>, found: &mut Vec<Joined>) {
    scan.for_each_deferred(|scan| collect_runs(scan, usize::MAX, found));
}

fn collect_runs(scan: &mut Scan<'_>, end: usize, found: &mut Vec<Joined>) {
    let mut runs = Runs::new(scan.rules, scan.host.is_some());
    (scan.rules.scan)(scan, &mut |scan, token| {
        let is_done = token.kind.is_loose() && scan.rest.is_some_and(|rest| rest >= end);
        runs.push(token, &mut |candidate| found.extend(Joined::new(scan, &candidate, None)));
        if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    // What an exhausted scan has last read may go on.
    if !scan.is_exhausted() {
        runs.finish(&mut |candidate| found.extend(Joined::new(scan, &candidate, None)));
    }
}

/// The one constant that a scan of `range` gives, a lone literal included.
pub(super) fn whole(mut scan: Scan<'_>, range: Range<usize>) -> Option<Joined> {
    let (mut runs, mut found) = (Runs::new(scan.rules, true), None);
    // In parentheses, even a lone literal is a run.
    let bracket = |kind, at| Token { kind, site: at..at, via: TokenSource::Source, certainty: Certainty::Sure };
    runs.push(bracket(TokenKind::Open, range.start), &mut |_| {});
    (scan.rules.scan)(&mut scan, &mut |_, token| {
        runs.push(token, &mut |_| {});
        ControlFlow::Continue(())
    });
    runs.push(bracket(TokenKind::Close, range.end), &mut |_| {});
    runs.finish(&mut |candidate| {
        if matches!(candidate, Candidate::Run { tokens: [Token { site: first, .. }, .., Token { site: last, .. }], .. } if first.is_empty() && last.is_empty()) {
            found = Joined::new(&scan, &candidate, None);
        }
    });
    found
}

/// The constants in `range` that overlap no longer one, in order: those of `joined`, and the literals between them.
pub(super) fn merge<'a>(
    document: &'a Document,
    journal: Option<&'a Journal>,
    mut joined: Vec<Joined>,
    range: Range<usize>,
) -> Vec<Constant<'a>> {
    joined.retain(|joined| joined.is_whole && joined.is_in(document));
    joined.sort_by_key(|joined| (joined.range.start, Reverse(joined.range.end)));
    let (mut constants, mut end) = (Vec::new(), 0);
    let mut literals = document.literals_in(range.clone()).peekable();
    for joined in joined {
        let own = joined.range.clone();
        if own.start < end {
            continue;
        }
        while let Some(literal) = literals.next_if(|literal| literal.range().start < own.start) {
            if literal.range().start >= end && literal.range().end <= own.start {
                constants.push(Constant::of_literal(document, literal));
            }
        }
        end = own.end;
        if own.start < range.end && range.start < own.end {
            constants.push(Constant::of_joined(document, journal, joined));
        }
    }
    let rest = literals.filter(|literal| literal.range().start >= end);
    constants.extend(rest.map(|literal| Constant::of_literal(document, literal)));
    constants
}

impl Document {
    /// The literals, with those that `+` joins as one, in source order. No macro is expanded: for that there is
    /// [`Expansion::constants`](super::Expansion::constants).
    ///
    /// ```
    /// use tree_sitter_unquote::{Dialect, Document};
    ///
    /// let document = Document::new(Dialect::Turing, r#"put "The door " + "is locked", name + "!""#)?;
    /// let texts: Vec<_> = document.constants().iter().map(|found| found.value().unwrap().text().to_string()).collect();
    /// assert_eq!(texts, ["The door is locked", "!"]);
    /// # Ok::<(), tree_sitter_unquote::Error>(())
    /// ```
    pub fn constants(&self) -> Vec<Constant<'_>> {
        let (journal, mut joined) = (Journal::default(), Vec::new());
        let scan =
            self.dialect().spec().scan(self.source(), self.encoding(), Mode::Plain, JournalAccess::Replay(&journal));
        collect(scan, usize::MAX, &mut joined);
        merge(self, None, joined, 0..self.source().len())
    }
}
