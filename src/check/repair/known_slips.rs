//! The changes that undo the slips which a dialect knows by their look.

use super::change::{Change, ChangeKind};
use super::source::Lexeme;
use super::window::ParseWindow;
use crate::check::vocabulary::TokenRole;
use crate::dialect::Slip;

/// A routine whose body has not begun within this many lexemes is taken to be still open.
const MAX_HEAD_LEXEMES: usize = 400;

/// Those that start before the error, on its line or on the last line of code before it.
pub(super) fn near(window: &ParseWindow<'_>, error: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let mut lines = vec![source.line_start(window.end_before(error.range.start)), source.line_start(error.range.start)];
    lines.dedup();
    lines.into_iter().flat_map(|line| in_line(window, line, error.range.start, |_| true)).collect()
}

/// Those that may cause an error many lines later, anywhere in the window.
pub(super) fn showing_late(window: &ParseWindow<'_>, error: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let mut lines: Vec<_> = window.lexemes.iter().map(|lexeme| source.line_start(lexeme.range.start)).collect();
    lines.dedup_by_key(|line| source.line_end(*line));
    lines.into_iter().flat_map(|line| in_line(window, line, error.range.start, |slip| slip.shows_late)).collect()
}

fn in_line(window: &ParseWindow<'_>, start: usize, error: usize, is_wanted: fn(&Slip) -> bool) -> Vec<Change> {
    let source = window.source;
    let start = start + source.margin(start).len();
    let line = start..source.line_end(start).max(start);
    // A slip may ask how the next line is indented.
    source.lexeme_from(line.end);
    let found = source.slips.in_line(
        line.clone(),
        is_wanted,
        || open_routine(window, error.min(line.end)),
        || source.note_whole_text(),
    );
    let changes = found.into_iter().filter(|found| found.whole.start <= error).map(|found| {
        let is_plain = found.slip.cost == Slip::PLAIN && found.whole.end >= error.min(line.end);
        let kind = ChangeKind::Known { message: found.message, has_fix: found.slip.is_fix, is_plain };
        Change::replace(source, found.wrong, &found.right, kind, found.slip.cost)
    });
    changes.collect()
}

/// The name of the innermost routine that is open at an offset.
fn open_routine<'a>(window: &ParseWindow<'a>, offset: usize) -> Option<&'a [u8]> {
    let (source, mut end) = (window.source, offset);
    window.parse_at(offset).stack.entries().find_map(|entry| {
        let start = entry.start as usize;
        let entry_end = std::mem::replace(&mut end, start);
        let name = source.slips.routine_name(source.bytes.get(start..source.line_end(start))?)?;
        // An entry that holds a block is a whole routine, which has ended.
        let lexemes = source.lexemes_from(start).skip(1).take(MAX_HEAD_LEXEMES);
        let mut own = lexemes.take_while(|lexeme| lexeme.range.start < entry_end);
        own.all(|lexeme| !matches!(lexeme.role(), TokenRole::OpensBlock | TokenRole::ClosesBlock)).then_some(name)
    })
}
