//! Lines and columns, in time that does not grow with the length of a line.

use std::cell::Cell;

use tree_sitter_unquote::{Document, Encoding};

/// Bytes between two remembered places.
const STRIDE: usize = 128;
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A place in a text. Everything counts from 0.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub offset: usize,
    pub utf16_offset: usize,
    pub line: usize,
    pub byte_column: usize,
    pub utf16_column: usize,
    pub char_column: usize,
}

pub struct Locator<'a> {
    text: &'a [u8],
    is_utf8: bool,
    /// Whether a carriage return with no line feed behind it ends a line.
    lone_cr_ends_line: bool,
    every_stride: Vec<Place>,
    last: Cell<Place>,
}

impl<'a> Locator<'a> {
    /// Counts lines as compilers do. A file without any line feed is taken to end its lines with carriage returns.
    pub fn of_file(document: &'a Document) -> Self {
        let is_utf8 = document.encoding() == Encoding::UTF_8 || document.encoding().is_utf16();
        Self::new(document.source(), is_utf8, !document.source().contains(&b'\n'))
    }

    /// Counts lines as the language server protocol does.
    pub fn of_buffer(text: &'a [u8]) -> Self {
        Self::new(text, true, true)
    }

    fn new(text: &'a [u8], is_utf8: bool, lone_cr_ends_line: bool) -> Self {
        let mut locator = Self { text, is_utf8, lone_cr_ends_line, every_stride: Vec::new(), last: Cell::default() };
        let mut place = Place::default();
        for offset in (0..=text.len()).step_by(STRIDE) {
            place = locator.advance(place, offset);
            locator.every_stride.push(place);
        }
        locator
    }

    pub fn place(&self, offset: usize) -> Place {
        let offset = offset.min(self.text.len());
        let (last, remembered) = (self.last.get(), self.every_stride[offset / STRIDE]);
        let from = if (remembered.offset..=offset).contains(&last.offset) { last } else { remembered };
        self.last.set(self.advance(from, offset));
        self.last.get()
    }

    /// The offset at a column of a line, or at that line's end if it is shorter. `None` if there is no such line.
    pub fn offset(&self, line: usize, column: usize, column_of: impl Fn(&Place) -> usize) -> Option<usize> {
        let is_before = |place: &Place| (place.line, column_of(place)) < (line, column);
        let mut place = self.every_stride[self.every_stride.partition_point(is_before).saturating_sub(1)];
        while let Some(&byte) = self.text.get(place.offset) {
            let at_line_end = place.line == line && matches!(byte, b'\r' | b'\n');
            if (at_line_end || !is_before(&place)) && !self.is_continuation(byte) {
                break;
            }
            place = self.advance(place, place.offset + 1);
        }
        let splits_crlf = self.text[..place.offset].ends_with(b"\r") && self.text.get(place.offset) == Some(&b'\n');
        (place.line == line).then_some(place.offset - usize::from(splits_crlf))
    }

    fn is_continuation(&self, byte: u8) -> bool {
        self.is_utf8 && byte & 0xc0 == 0x80
    }

    fn advance(&self, mut place: Place, offset: usize) -> Place {
        for at in place.offset..offset {
            let byte = self.text[at];
            let chars = usize::from(!self.is_continuation(byte));
            let units = chars + usize::from(self.is_utf8 && byte >= 0xf0);
            place.utf16_offset += units;
            if byte == b'\n' || (byte == b'\r' && self.lone_cr_ends_line && self.text.get(at + 1) != Some(&b'\n')) {
                place = Place { line: place.line + 1, byte_column: 0, utf16_column: 0, char_column: 0, ..place };
            } else {
                place.byte_column += 1;
                place.utf16_column += units;
                place.char_column += if at == 0 && self.text.starts_with(BYTE_ORDER_MARK) { 0 } else { chars };
            }
        }
        Place { offset, ..place }
    }
}
