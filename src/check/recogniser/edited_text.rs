//! A text with one change made in it, read without being copied.

use std::ops::Range;

use crate::text::{Encoding, UTF8_MARK};

/// What tree-sitter gives a lexer for a byte that is not UTF-8.
const MALFORMED: i32 = -1;

/// Offsets count in the text as it would be with the change.
#[derive(Clone, Copy)]
pub(in crate::check) struct EditedText<'a> {
    before: &'a [u8],
    inserted: &'a [u8],
    after: &'a [u8],
    removed: usize,
    is_one_byte: bool,
}

impl<'a> EditedText<'a> {
    pub fn new(source: &'a [u8], is_one_byte: bool) -> Self {
        Self { before: source, inserted: &[], after: &[], removed: 0, is_one_byte }
    }

    /// The unchanged text with `inserted` in place of `range`.
    pub fn with(self, range: Range<usize>, inserted: &'a [u8]) -> Self {
        Self {
            before: &self.before[..range.start],
            inserted,
            after: &self.before[range.end..],
            removed: range.len(),
            ..self
        }
    }

    /// The same with nothing after the change.
    pub fn cut(self) -> Self {
        Self { after: &[], ..self }
    }

    pub fn len(&self) -> usize {
        self.before.len() + self.inserted.len() + self.after.len()
    }

    /// The offsets of what was put in.
    pub fn inserted(&self) -> Range<usize> {
        self.before.len()..self.before.len() + self.inserted.len()
    }

    /// Where an offset is in the unchanged text. What was put in is at the start of the change.
    #[inline]
    pub fn original(&self, offset: usize) -> usize {
        if offset < self.inserted().end {
            offset.min(self.before.len())
        } else {
            offset - self.inserted.len() + self.removed
        }
    }

    /// As much as lies in one piece after `offset`.
    #[inline]
    pub fn rest(&self, offset: usize) -> &'a [u8] {
        match offset.checked_sub(self.before.len()) {
            None => &self.before[offset..],
            Some(offset) if offset < self.inserted.len() => &self.inserted[offset..],
            Some(offset) => self.after.get(offset - self.inserted.len()..).unwrap_or_default(),
        }
    }

    /// The bytes before `offset`, the nearest first.
    pub fn backwards(&self, offset: usize) -> impl Iterator<Item = u8> {
        (0..offset).rev().map_while(|at| self.rest(at).first().copied())
    }
}

pub(super) struct CharCursor<'a> {
    text: &'a EditedText<'a>,
    pub at: usize,
    rest: &'a [u8],
    /// The length of the character at the start of `rest`.
    length: usize,
}

impl<'a> CharCursor<'a> {
    /// Also returns the first character.
    #[inline]
    pub fn new(text: &'a EditedText<'a>, at: usize) -> (Self, i32) {
        let at = if at == 0 && !text.is_one_byte && text.rest(0).starts_with(UTF8_MARK) { UTF8_MARK.len() } else { at };
        let mut cursor = Self { text, at, rest: text.rest(at), length: 0 };
        let first = cursor.advance();
        (cursor, first)
    }

    /// Moves to the next character and returns it.
    #[inline]
    pub fn advance(&mut self) -> i32 {
        self.at += self.length;
        self.rest = if self.length < self.rest.len() { &self.rest[self.length..] } else { self.text.rest(self.at) };
        let character;
        (character, self.length) = match self.rest.first() {
            None => (0, 0),
            Some(&byte) if byte.is_ascii() || self.text.is_one_byte => (byte.into(), 1),
            Some(_) => match Encoding::UTF_8.first_char(self.rest) {
                Some((character, length)) if self.rest.starts_with(character.encode_utf8(&mut [0; 4]).as_bytes()) => {
                    (character as i32, length)
                }
                _ => (MALFORMED, 1),
            },
        };
        character
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn column(&self) -> u32 {
        self.text.backwards(self.at).take_while(|&byte| byte != b'\n').count() as u32
    }

    /// A byte that is not ASCII is judged with the three after it.
    pub fn reach(&self) -> usize {
        self.at + if self.rest.first().is_some_and(|byte| !byte.is_ascii()) { 4 } else { 1 }
    }
}
