//! Edits a document's bytes, and describes such an edit to tree-sitter.

use std::ops::Range;

use tree_sitter::{InputEdit, Point};

use crate::text::UTF8_MARK;

/// Whether an edit can neither make nor break a UTF-8 sequence or a byte order mark.
pub(super) fn keeps_encoding(source: &[u8], range: Range<usize>, replacement: &[u8]) -> bool {
    let moves_mark = range.start < UTF8_MARK.len();
    let before_continuation = matches!(source.get(range.end), Some(0x80..=0xbf));
    !moves_mark && !before_continuation && replacement.is_ascii() && source[range].is_ascii()
}

/// Replaces a range, and returns the bytes that were there.
pub(super) fn replace(source: &mut Vec<u8>, range: Range<usize>, replacement: &[u8]) -> Vec<u8> {
    source.splice(range, replacement.iter().copied()).collect()
}

pub(crate) fn input_edit(source: &[u8], range: Range<usize>, replacement: &[u8]) -> InputEdit {
    let start_position = point_after(Point::default(), &source[..range.start]);
    InputEdit {
        start_byte: range.start,
        old_end_byte: range.end,
        new_end_byte: range.start + replacement.len(),
        start_position,
        old_end_position: point_after(start_position, &source[range]),
        new_end_position: point_after(start_position, replacement),
    }
}

pub(crate) fn point_after(start: Point, text: &[u8]) -> Point {
    match memchr::memrchr(b'\n', text) {
        Some(last) => Point::new(start.row + memchr::memchr_iter(b'\n', text).count(), text.len() - last - 1),
        None => Point::new(start.row, start.column + text.len()),
    }
}
