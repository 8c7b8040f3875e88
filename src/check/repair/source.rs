//! The text as a repair reads it: in lines, and in words, literals and punctuation.

use std::cell::Cell;
use std::ops::Range;

use super::vocabulary::{Terminal, TokenRole, Vocabulary};
use crate::check::recogniser::EditedText;
use crate::dialect::Spec;
use crate::document::Document;
use crate::literal::{Context, Entry, form_at};
use crate::text::{Encoding, excerpt};

/// A longer line is taken to start and end this far from the place that is asked about.
const MAX_LINE_BYTES: usize = 1024;
const TAB_STOP: usize = 8;

/// What a person would call one token.
#[derive(Clone)]
pub(super) struct Lexeme {
    pub range: Range<usize>,
    pub term: Option<&'static Terminal>,
    pub is_literal: bool,
}

impl Lexeme {
    pub fn role(&self) -> TokenRole {
        self.term.map_or(TokenRole::Other, |term| term.role)
    }

    pub fn is_operand(&self) -> bool {
        self.term.is_none() && !self.range.is_empty()
    }

    pub fn is_keyword(&self) -> bool {
        self.term.is_some_and(Terminal::is_keyword)
    }

    pub fn is(&self, text: &str) -> bool {
        self.term.is_some_and(|term| term.text == text)
    }
}

pub(super) struct SourceView<'a> {
    pub bytes: &'a [u8],
    pub text: EditedText<'a>,
    pub encoding: Encoding,
    pub spec: &'static Spec,
    pub vocabulary: &'static Vocabulary,
    /// The start and end of all that a repair has depended on.
    read: Cell<(usize, usize)>,
}

impl<'a> SourceView<'a> {
    pub fn new(document: &'a Document) -> Self {
        let (bytes, dialect, encoding) = (document.source(), document.dialect(), document.encoding());
        let text = EditedText::new(bytes, encoding.is_single_byte() && dialect.reads_text());
        Self {
            bytes,
            text,
            encoding,
            spec: dialect.spec(),
            vocabulary: Vocabulary::of(dialect),
            read: Cell::new((usize::MAX, 0)),
        }
    }

    pub fn note_read(&self, range: Range<usize>) {
        let (start, end) = self.read.get();
        self.read.set((start.min(range.start), end.max(range.end)));
    }

    /// What has been read since the last call.
    pub fn take_read(&self) -> Range<usize> {
        let (start, end) = self.read.replace((usize::MAX, 0));
        start..end
    }

    pub fn text_of(&self, lexeme: &Lexeme) -> &'a [u8] {
        &self.bytes[lexeme.range.clone()]
    }

    pub fn show(&self, range: Range<usize>) -> String {
        excerpt(&self.bytes[range], self.encoding).to_string()
    }

    pub fn line_start(&self, offset: usize) -> usize {
        let from = offset.saturating_sub(MAX_LINE_BYTES);
        let start = memchr::memrchr(b'\n', &self.bytes[from..offset]).map_or(from, |at| from + at + 1);
        self.note_read(start.saturating_sub(1)..offset);
        start
    }

    /// Before its carriage return, if it has one.
    pub fn line_end(&self, offset: usize) -> usize {
        let until = self.bytes.len().min(offset + MAX_LINE_BYTES);
        let end = memchr::memchr(b'\n', &self.bytes[offset..until]).map_or(until, |at| offset + at);
        self.note_read(offset..end + 1);
        end - usize::from(end > offset && self.bytes[end - 1] == b'\r')
    }

    pub fn has_line_end(&self, range: Range<usize>) -> bool {
        self.bytes.get(range).is_some_and(|bytes| bytes.contains(&b'\n'))
    }

    /// The line end that the text has before an offset, or else after it.
    pub fn newline(&self, offset: usize) -> &'static [u8] {
        let is_crlf = self.bytes[..self.line_start(offset)].ends_with(b"\r\n")
            || self.bytes[self.line_end(offset)..].starts_with(b"\r\n");
        if is_crlf { b"\r\n" } else { b"\n" }
    }

    /// The blanks at the start of the line that holds `offset`.
    pub fn margin(&self, offset: usize) -> &'a [u8] {
        let line = &self.bytes[self.line_start(offset)..];
        &line[..line.iter().take(MAX_LINE_BYTES).take_while(|&&byte| is_blank(byte)).count()]
    }

    pub fn indent(&self, offset: usize) -> usize {
        width(self.margin(offset).iter().copied())
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        self.line_start(offset) + self.margin(offset).len() >= offset
    }

    pub fn is_comment(&self, offset: usize) -> bool {
        let mut openers = self.spec.block_comments.iter().map(|&(opener, _)| opener).chain([self.spec.line_comment]);
        openers.any(|opener| self.bytes[offset..].starts_with(opener.as_bytes()))
    }

    /// The first one from `offset` on, after white space and comments. At the end of the text it is empty.
    pub fn lexeme_from(&self, mut offset: usize) -> Lexeme {
        loop {
            offset += self.bytes[offset..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
            let rest = &self.bytes[offset..];
            let block = self.spec.block_comments.iter().find(|(opener, _)| rest.starts_with(opener.as_bytes()));
            offset += match block {
                Some((opener, closer)) => memchr::memmem::find(&rest[opener.len()..], closer.as_bytes())
                    .map_or(rest.len(), |at| opener.len() + at + closer.len()),
                None if self.is_comment(offset) => memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
                None => return self.lexeme_at(offset),
            };
        }
    }

    fn lexeme_at(&self, start: usize) -> Lexeme {
        let rest = &self.bytes[start..];
        let length = match rest.iter().take_while(|&&byte| is_word_part(byte)).count() {
            0 => self
                .punctuation_at(start)
                .map(|term| term.text.len())
                .or(self.encoding.first_char(rest).map(|(_, length)| length))
                .unwrap_or(0),
            word => word,
        };
        self.lexeme(start..start + length, self.vocabulary.term_spelt(&rest[..length]))
    }

    fn punctuation_at(&self, start: usize) -> Option<&'static Terminal> {
        let rest = self.bytes.get(start..).filter(|rest| rest.first().is_some_and(u8::is_ascii_punctuation))?;
        let is_there = |term: &&Terminal| term.text.as_bytes()[0] == rest[0] && rest.starts_with(term.text.as_bytes());
        self.vocabulary.terms.iter().filter(is_there).max_by_key(|term| term.text.len())
    }

    /// A token, or the whole literal that it opens.
    pub fn lexeme(&self, range: Range<usize>, term: Option<&'static Terminal>) -> Lexeme {
        let literal = form_at(self.spec.forms, &self.bytes[range.start..]).and_then(|form| {
            let context = Context { form, encoding: self.encoding, in_macro: false };
            Entry::decode(self.bytes, range.start..self.bytes.len(), context, &mut Vec::new())
        });
        let lexeme = match literal {
            Some(literal) => Lexeme { range: literal.range(), term: None, is_literal: true },
            // A lexer that expects no `->` finds a `-` there.
            None => match self
                .punctuation_at(range.start)
                .filter(|longest| term.is_some() && longest.text.len() > range.len())
            {
                Some(longest) => Lexeme {
                    range: range.start..range.start + longest.text.len(),
                    term: Some(longest),
                    is_literal: false,
                },
                None => Lexeme { range, term, is_literal: false },
            },
        };
        self.note_read(lexeme.range.start..lexeme.range.end + 1);
        lexeme
    }

    pub fn is_word(&self, lexeme: &Lexeme) -> bool {
        !lexeme.is_literal && self.bytes.get(lexeme.range.start).is_some_and(u8::is_ascii_alphabetic)
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub(super) fn is_word_part(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(super) fn width(blanks: impl Iterator<Item = u8>) -> usize {
    blanks.fold(0, |column, byte| if byte == b'\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 })
}
