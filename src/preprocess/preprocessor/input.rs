//! The text that is still to be read: what macros have put in front, then the open files.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::preprocess::{MappedText, Origin, SourceFile};
use crate::text::Encoding;

/// A lexer looks at most this many bytes beyond the end of a token.
const LOOKAHEAD: usize = 8;

#[derive(Default)]
pub(crate) struct OpenFile {
    /// `None` for the main file.
    pub header: Option<Arc<SourceFile>>,
    /// The number by which an [`Origin`] names this file.
    pub id: u32,
    pub at: usize,
    /// Where the directive that was read last starts.
    pub last_directive: Option<usize>,
    /// Where the next directive starts, if the outline has said so. The header's text then need not be loaded.
    pub next_directive: Option<usize>,
    pub is_after_directive: bool,
    /// Up to here each definition is carried out on its own.
    pub single_until: usize,
}

pub(crate) struct Input<'a> {
    main: &'a [u8],
    main_encoding: Encoding,
    pub file: OpenFile,
    /// The files that have included it, the main file first.
    pub outer: Vec<OpenFile>,
    /// Free room, then the text that macros have put in front (the pending text) in `at..own_end`. A copy of the
    /// file's next bytes follows it, because one token may span both.
    buffer: MappedText,
    at: usize,
    own_end: usize,
    /// Where in the file that copy ends.
    copied_to: usize,
    /// The input ends with the pending text.
    is_sealed: bool,
    /// The farthest that was looked ahead in the main file.
    pub reach: usize,
}

impl<'a> Input<'a> {
    pub fn new(main: &'a [u8], main_encoding: Encoding, at: usize) -> Self {
        let (file, outer, buffer) = (OpenFile { at, ..OpenFile::default() }, Vec::new(), MappedText::default());
        Self { main, main_encoding, file, outer, buffer, at: 0, own_end: 0, copied_to: 0, is_sealed: false, reach: 0 }
    }

    #[inline]
    pub fn is_pending(&self) -> bool {
        self.at < self.own_end
    }

    pub fn pending_length(&self) -> usize {
        self.own_end - self.at
    }

    #[inline]
    pub fn is_in_main(&self) -> bool {
        self.file.header.is_none()
    }

    /// The path of the current file, unless it is the main one.
    pub fn header_path(&self) -> Option<&Path> {
        self.file.header.as_ref().map(|header| &*header.path)
    }

    /// The offset in the main file, if that is all that is open.
    #[inline]
    pub fn rest(&self) -> Option<usize> {
        (self.is_in_main() && !self.is_pending()).then_some(self.file.at)
    }

    /// The whole of the current file.
    #[inline]
    pub fn text(&self) -> &[u8] {
        self.file.header.as_ref().map_or(self.main, |header| &header.text)
    }

    /// The next bytes. After pending text they may stop short: see [`measure`](Self::measure).
    #[inline]
    pub fn view(&self) -> &[u8] {
        if self.is_pending() || self.is_sealed { &self.buffer.bytes[self.at..] } else { &self.text()[self.file.at..] }
    }

    /// The encoding of [`view`](Self::view).
    #[inline]
    pub fn encoding(&self) -> Encoding {
        if self.is_pending() { Encoding::UTF_8 } else { self.file_encoding() }
    }

    #[inline]
    pub fn file_encoding(&self) -> Encoding {
        self.file.header.as_ref().map_or(self.main_encoding, |header| header.encoding)
    }

    /// Runs a lexer, which returns how far it has looked, on a view that is long enough for it.
    #[inline]
    pub fn measure<T>(&mut self, lexer: impl Fn(&[u8], Encoding) -> (T, usize)) -> (T, usize) {
        loop {
            let (found, length) = lexer(self.view(), self.encoding());
            if !self.is_pending() {
                self.look_to(self.file.at + length);
            } else if length + LOOKAHEAD > self.view().len() && self.copy_more() {
                continue;
            }
            return (found, length);
        }
    }

    #[inline]
    pub fn look_to(&mut self, offset: usize) {
        if self.is_in_main() {
            self.reach = self.reach.max(offset);
        }
    }

    fn copy_more(&mut self) -> bool {
        let text = self.file.header.as_ref().map_or(self.main, |header| &header.text);
        let more = self.copied_to..text.len().min(self.copied_to + (self.copied_to - self.file.at).max(2 * LOOKAHEAD));
        if self.is_sealed || more.is_empty() {
            return false;
        }
        let encoding = self.file_encoding();
        self.buffer.push(&text[more.clone()], encoding, Origin::new(self.file.id, more.start));
        self.copied_to = more.end;
        self.look_to(more.end);
        true
    }

    #[inline]
    pub fn advance(&mut self, length: usize) {
        if !self.is_pending() {
            self.file.at += length;
            return;
        }
        self.at += length;
        if self.at > self.own_end {
            self.file.at = self.buffer.origins.get(self.at).map_or(self.copied_to, |origin| origin.offset as usize);
        }
        if self.at >= self.own_end {
            self.drop_pending();
        }
    }

    pub fn drop_pending(&mut self) {
        self.at = self.own_end;
        self.buffer.truncate(self.own_end);
    }

    /// Appends a part of the view to `copy`.
    pub fn copy(&self, range: Range<usize>, copy: &mut MappedText) {
        if self.is_pending() {
            copy.append(&self.buffer, self.at + range.start..self.at + range.end);
        } else {
            let origin = Origin::new(self.file.id, self.file.at + range.start);
            copy.push(&self.view()[range], self.file_encoding(), origin);
        }
    }

    /// Puts text in front of the input.
    pub fn push(&mut self, text: &MappedText) {
        if !self.is_pending() {
            self.copied_to = self.file.at;
        }
        if self.at < text.len() {
            let room = (text.len() + self.buffer.len()).max(256);
            self.buffer.bytes.splice(..0, std::iter::repeat_n(0, room));
            self.buffer.origins.splice(..0, std::iter::repeat_n(Origin::NOWHERE, room));
            (self.at, self.own_end) = (self.at + room, self.own_end + room);
        }
        let place = self.at - text.len()..self.at;
        self.at = place.start;
        self.buffer.bytes[place.clone()].copy_from_slice(&text.bytes);
        self.buffer.origins[place].copy_from_slice(&text.origins);
    }

    /// Makes a directive's text the whole input, until [`unseal`](Self::unseal).
    pub fn seal(&mut self, text: &MappedText) {
        self.is_sealed = true;
        self.push(text);
    }

    pub fn unseal(&mut self) {
        self.is_sealed = false;
        self.drop_pending();
    }

    pub fn is_sealed(&self) -> bool {
        self.is_sealed
    }
}
