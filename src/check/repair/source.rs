//! The text as a repair reads it: in lines, and in words, literals and punctuation.

use std::cell::Cell;
use std::ops::Range;

use crate::check::recogniser::EditedText;
use crate::check::slips::SlipFinder;
use crate::check::vocabulary::{Terminal, TokenRole, Vocabulary};
use crate::dialect::Spec;
use crate::document::Document;
use crate::lexer::{Class, Lexer};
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
    pub slips: SlipFinder<'a>,
    lexer: Lexer,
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
            slips: SlipFinder::new(document),
            lexer: dialect.spec().lexer(),
            read: Cell::new((usize::MAX, 0)),
        }
    }

    pub fn note_read(&self, range: Range<usize>) {
        let (start, end) = self.read.get();
        self.read.set((start.min(range.start), end.max(range.end)));
    }

    pub fn note_whole_text(&self) {
        self.note_read(0..self.bytes.len() + 1);
    }

    /// Whether a lexeme is a word that is no keyword, and that neither the language nor the file declares. It is always
    /// false in a dialect whose declarations cannot be told from the text.
    pub fn is_unknown_word(&self, lexeme: &Lexeme) -> bool {
        let may_be_unknown =
            self.vocabulary.syntax.routine_head.is_some() && self.is_word(lexeme) && !lexeme.is_keyword();
        may_be_unknown && {
            self.note_whole_text();
            !self.slips.is_declared(self.text_of(lexeme))
        }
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

    /// The end of the line that holds `offset`, before its carriage return if it has one.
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
        self.lexer.comment(&self.bytes[offset..]).is_some()
    }

    /// The first lexeme from `offset` on. At the end of the text it is empty.
    ///
    /// Only ASCII white space is passed over, because any other may be the error.
    pub fn lexeme_from(&self, offset: usize) -> Lexeme {
        let mut rest = self.bytes[offset..].trim_ascii_start();
        while let Some(length) = self.lexer.comment(rest) {
            rest = rest[length..].trim_ascii_start();
        }
        let start = self.bytes.len() - rest.len();
        let length = match (!rest.is_empty()).then(|| self.lexer.token(rest, self.encoding)) {
            Some((Class::Punctuation, length)) => self.longest_mark(start).map_or(length, |term| term.text.len()),
            Some((_, length)) => length,
            None => 0,
        };
        self.lexeme(start..start + length, self.vocabulary.term_spelt(&rest[..length]))
    }

    /// The lexemes from `offset` to the end of the text, after which empty ones follow without end.
    pub fn lexemes_from(&self, offset: usize) -> impl Iterator<Item = Lexeme> {
        std::iter::successors(Some(self.lexeme_from(offset)), |last| Some(self.lexeme_from(last.range.end)))
    }

    /// The longest of the grammar's operators and brackets that starts at an offset.
    fn longest_mark(&self, start: usize) -> Option<&'static Terminal> {
        let rest = self.bytes.get(start..).filter(|rest| rest.first().is_some_and(u8::is_ascii_punctuation))?;
        let is_there = |term: &&Terminal| term.text.as_bytes()[0] == rest[0] && rest.starts_with(term.text.as_bytes());
        self.vocabulary.terms.iter().filter(is_there).max_by_key(|term| term.text.len())
    }

    /// The lexeme for one of the grammar's tokens. For an opening quote that is the whole literal.
    pub fn lexeme(&self, mut range: Range<usize>, mut term: Option<&'static Terminal>) -> Lexeme {
        let literal = self.lexer.literal(&self.bytes[range.start..], self.encoding);
        if let Some((_, length)) = literal {
            (range.end, term) = (range.start + length, None);
        } else if let Some(longest) = term.and(self.longest_mark(range.start))
            && longest.text.len() > range.len()
        {
            // A grammar's lexer that expects no `->` finds a `-` there.
            (range.end, term) = (range.start + longest.text.len(), Some(longest));
        }
        self.note_read(range.start..range.end + 1);
        Lexeme { range, term, is_literal: literal.is_some() }
    }

    /// Whether a lexeme repeats the one before it on the same line.
    pub fn is_doubled(&self, last: &Lexeme, lexeme: &Lexeme) -> bool {
        self.text_of(last) == self.text_of(lexeme) && !self.has_line_end(last.range.end..lexeme.range.start)
    }

    pub fn is_word(&self, lexeme: &Lexeme) -> bool {
        !lexeme.is_literal && self.bytes.get(lexeme.range.start).is_some_and(u8::is_ascii_alphabetic)
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub(super) fn width(blanks: impl Iterator<Item = u8>) -> usize {
    blanks.fold(0, |column, byte| if byte == b'\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 })
}
