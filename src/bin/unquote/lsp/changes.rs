//! Turns the changes of one notification into edits, in time linear in their number.
//!
//! Each change counts in the text as those before it have left it. Editors send them from the top down or from the
//! bottom up, and a run in either direction can be placed without making any of them.

use std::collections::VecDeque;
use std::ops::Range;

use lsp_types::Position;

use super::positions::Positions;

pub(super) struct Change {
    /// `None` for the whole text.
    pub range: Option<lsp_types::Range>,
    /// In the document's encoding.
    pub bytes: Vec<u8>,
    /// Where the end of `bytes` would be in a text of their own.
    pub extent: Position,
}

pub(super) type Edit = (Range<usize>, Vec<u8>);

/// Takes the changes that go in one direction, and returns them in order, each placed in the text as it is now.
pub(super) fn next_run(changes: &mut VecDeque<Change>, positions: Positions<'_>) -> VecDeque<Edit> {
    let mut run = VecDeque::<Edit>::new();
    // The end of the last edit before it is made and after, as long as each edit has come after the others.
    let mut ends = Some((Position::default(), Position::default()));
    while let Some(change) = changes.front() {
        let Some(range) = change.range else {
            let whole = changes.pop_front().map(|change| (0..positions.text.len(), change.bytes));
            return VecDeque::from_iter(whole);
        };
        let start = range.start.min(range.end);
        let (placed, is_after) = match ends.filter(|&(_, after)| after <= start) {
            Some((before, after)) => {
                let [start, end] = [range.start, range.end].map(|position| carried(position, after, before));
                (positions.offsets(lsp_types::Range { start, end }), true)
            }
            None => (positions.offsets(range), false),
        };
        let fits = |(first, _): &Edit| is_after || range.start.max(range.end) <= positions.position(first.start);
        if !run.front().is_none_or(fits) {
            break;
        }
        let Some(Change { bytes, extent, .. }) = changes.pop_front() else { break };
        // A carriage return and a line feed that come to stand together are one line end.
        let may_join = bytes.ends_with(b"\r") || positions.text[..placed.start].ends_with(b"\r");
        ends = ends.filter(|_| is_after).map(|(before, after)| {
            let start = carried(positions.position(placed.start), before, after);
            (positions.position(placed.end), carried(extent, Position::default(), start))
        });
        if is_after {
            run.push_back((placed, bytes))
        } else {
            run.push_front((placed, bytes))
        }
        if may_join {
            break;
        }
    }
    run
}

/// Where a position goes when one before it goes `from` a place `to` another.
fn carried(position: Position, from: Position, to: Position) -> Position {
    if position.line == from.line {
        Position::new(to.line, position.character.saturating_sub(from.character).saturating_add(to.character))
    } else {
        Position::new((position.line - from.line).saturating_add(to.line), position.character)
    }
}

/// The bytes from a run's first edit to its last, and how many there will be in their place.
pub(super) fn hull(run: &VecDeque<Edit>) -> (Range<usize>, usize) {
    let range = run.front().zip(run.back()).map_or(0..0, |((first, _), (last, _))| first.start..last.end);
    let length = run.iter().fold(range.len(), |length, (range, bytes)| length + bytes.len() - range.len());
    (range, length)
}

pub(super) fn apply(run: &VecDeque<Edit>, text: &mut Vec<u8>) {
    let (range, length) = hull(run);
    let (mut replacement, mut at) = (Vec::with_capacity(length), range.start);
    for (range, bytes) in run {
        replacement.extend_from_slice(&text[at..range.start]);
        replacement.extend_from_slice(bytes);
        at = range.end;
    }
    text.splice(range, replacement);
}

/// The one edit that makes `new` of `old`.
pub(super) fn difference<'a>(old: &[u8], new: &'a [u8]) -> (Range<usize>, &'a [u8]) {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let kept = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(old, new)| old == new).count();
    (start..old.len() - kept, &new[start..new.len() - kept])
}
