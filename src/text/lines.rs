//! Lines and columns, in time that does not grow with the length of a line.

use std::ops::Range;

use super::Encoding;

/// About this many bytes lie between two checkpoints.
const CHECKPOINT_BYTES: usize = 256;

/// A place in a text. Everything counts from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// In bytes of the text.
    pub offset: usize,
    /// In bytes of the file, which differs where a [`Document`](crate::Document) has converted its text.
    pub stored_offset: usize,
    /// The number of line ends before it.
    pub line: usize,
    /// The length of the line before it, as UTF-8.
    pub utf8_column: usize,
    /// The same in UTF-16 units.
    pub utf16_column: usize,
    /// The same in characters.
    pub char_column: usize,
}

/// An index of the lines of a document's text. It keeps no copy of the text, so look-ups take the current one.
///
/// ```
/// use tree_sitter_unquote::{Encoding, Lines};
///
/// let mut lines = Lines::new(b"a\nb", Encoding::UTF_8, false);
/// let text = "a\néb".as_bytes();
/// lines.edit(text, 2..2, 2);
/// let place = lines.place(text, 4);
/// assert_eq!((place.line, place.char_column), (1, 1));
/// assert_eq!(lines.offset(text, 1, 1, |place| place.char_column), 4);
/// ```
#[derive(Clone, Debug)]
pub struct Lines {
    encoding: Encoding,
    lone_cr_ends_line: bool,
    /// Known places in rising order. The first is the start of the text, and each is the start of a character.
    checkpoints: Vec<Place>,
}

impl Lines {
    /// A line ends at a line feed, and if `lone_cr_ends_line` also at a carriage return with no line feed after it.
    pub fn new(text: &[u8], encoding: Encoding, lone_cr_ends_line: bool) -> Self {
        let mut lines = Self { encoding, lone_cr_ends_line, checkpoints: vec![Place::default()] };
        lines.edit(text, 0..0, text.len());
        lines
    }

    /// Follows an edit that put `length` bytes in place of `replaced`, which left `text`.
    pub fn edit(&mut self, text: &[u8], replaced: Range<usize>, length: usize) {
        // What a character or a line end is depends on the few bytes around it.
        const REACH: usize = 4;
        let first = self.checkpoints.partition_point(|place| place.offset + REACH <= replaced.start).max(1);
        let mut kept = self.checkpoints.partition_point(|place| place.offset < replaced.end + REACH).max(first);
        let moved = |old: &Place| old.offset - replaced.len() + length;
        let (mut place, mut fresh) = (self.checkpoints[first - 1], Vec::new());
        while place.offset < text.len() {
            let stop = self.checkpoints.get(kept).map_or(text.len(), moved);
            place = self.advance(
                text,
                place,
                if stop < place.offset + 2 * CHECKPOINT_BYTES { stop } else { place.offset + CHECKPOINT_BYTES },
            );
            match self.checkpoints.get(kept) {
                Some(&old) if place.offset == stop => {
                    self.checkpoints[kept..].iter_mut().for_each(|later| *later = later.shifted(old, place));
                    self.checkpoints.splice(first..kept, fresh);
                    return;
                }
                old => kept += usize::from(old.is_some() && place.offset > stop),
            }
            fresh.push(place);
        }
        self.checkpoints.splice(first.., fresh);
    }

    /// The place of an offset. One inside a character gives the place after that.
    pub fn place(&self, text: &[u8], offset: usize) -> Place {
        let before = self.checkpoints[self.checkpoints.partition_point(|place| place.offset <= offset) - 1];
        self.advance(text, before, offset.min(text.len()))
    }

    /// The offset at a column of a line. Past the line's end it is that end, and past the last line the text's.
    pub fn offset(&self, text: &[u8], line: usize, column: usize, column_of: impl Fn(&Place) -> usize) -> usize {
        let is_before = |place: &Place| (place.line, column_of(place)) < (line, column);
        let mut place = self.checkpoints[self.checkpoints.partition_point(is_before).saturating_sub(1)];
        while is_before(&place) && place.offset < text.len() {
            let next = self.advance(text, place, place.offset + 1);
            if next.line > line {
                return place.offset - usize::from(text[..next.offset].ends_with(b"\r\n"));
            }
            place = next;
        }
        // If a lone carriage return is plain text, an editor's cursor can stand between it and a line feed.
        let splits_crlf = text.get(place.offset.wrapping_sub(1)..place.offset + 1) == Some(b"\r\n");
        place.offset.min(text.len()) - usize::from(splits_crlf && self.lone_cr_ends_line)
    }

    fn advance(&self, text: &[u8], mut place: Place, offset: usize) -> Place {
        let ascii_length = self.encoding.stored_length('a', 1);
        while place.offset < offset {
            let run = &text[place.offset..offset];
            if run.is_ascii() && !(self.lone_cr_ends_line && run.contains(&b'\r')) {
                let last = memchr::memrchr(b'\n', run);
                if last.is_some() {
                    place = place.on_line(place.line + memchr::memchr_iter(b'\n', run).count());
                }
                let columns = run.len() - last.map_or(0, |at| at + 1);
                return place.advanced(run.len(), run.len() * ascii_length, [columns; 3]);
            }
            let end = offset.min(place.offset + 32);
            while place.offset < end
                && let Some((character, length)) = self.encoding.first_char(&text[place.offset..])
            {
                let stored =
                    if character.is_ascii() { ascii_length } else { self.encoding.stored_length(character, length) };
                place = place.advanced(length, stored, [character.len_utf8(), character.len_utf16(), 1]);
                let is_lone_cr = character == '\r' && text.get(place.offset) != Some(&b'\n');
                if character == '\n' || (is_lone_cr && self.lone_cr_ends_line) {
                    place = place.on_line(place.line + 1);
                }
            }
        }
        place
    }
}

impl Place {
    fn on_line(self, line: usize) -> Self {
        Self { line, utf8_column: 0, utf16_column: 0, char_column: 0, ..self }
    }

    fn advanced(self, bytes: usize, stored_bytes: usize, [utf8, utf16, chars]: [usize; 3]) -> Self {
        Self {
            offset: self.offset + bytes,
            stored_offset: self.stored_offset + stored_bytes,
            line: self.line,
            utf8_column: self.utf8_column + utf8,
            utf16_column: self.utf16_column + utf16,
            char_column: self.char_column + chars,
        }
    }

    /// Returns where this place is after an earlier one has moved from `old` to `new`.
    fn shifted(self, old: Self, new: Self) -> Self {
        let (bytes, stored_bytes) = (self.offset - old.offset, self.stored_offset - old.stored_offset);
        let columns = |place: Self| [place.utf8_column, place.utf16_column, place.char_column];
        if self.line == old.line {
            new.advanced(bytes, stored_bytes, std::array::from_fn(|unit| columns(self)[unit] - columns(old)[unit]))
        } else {
            new.on_line(self.line - old.line + new.line).advanced(bytes, stored_bytes, columns(self))
        }
    }
}
