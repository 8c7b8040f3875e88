//! The one pass over a literal's text that gives its value, its diagnostics and its source map.
//!
//! A dialect's `read` function drives a [`Reader`]. Indexing keeps only the value; the rest is recorded by running
//! the same function again when somebody asks.

use std::fmt::Display;
use std::ops::Range;

use super::{Form, Piece, Unit};
use crate::text::{Code, Diagnostic, Encoding, Severity, excerpt, lookalike};

/// What a literal's value depends on, besides its text.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub form: &'static Form,
    pub encoding: Encoding,
    pub in_macro: bool,
}

/// What is recorded only on request. Ranges count from the literal's first byte.
#[derive(Default)]
pub(crate) struct Details {
    pub pieces: Vec<Piece>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) struct Reader<'a> {
    /// From the literal's first byte to the farthest that it may reach.
    pub text: &'a [u8],
    /// The offset of the next byte. A `read` function sets it to zero if the opener starts no literal after all.
    pub at: usize,
    pub context: Context,
    /// The range of the value while it is one run of source bytes. `units` is then empty.
    pub borrowed: Range<usize>,
    pub units: &'a mut Vec<u32>,
    /// The size that the form's limit applies to, where that is not the value's length.
    pub measured: Option<usize>,
    pub worst: Option<Severity>,
    pub details: Option<Box<Details>>,
}

impl<'a> Reader<'a> {
    /// Reads the literal at the start of `text`. `units` is scratch space.
    #[inline]
    pub fn run(text: &'a [u8], context: Context, units: &'a mut Vec<u32>, detailed: bool) -> Self {
        units.clear();
        let details = detailed.then(Box::default);
        let at = context.form.opener.len();
        let mut reader = Self { text, at, context, borrowed: 0..0, units, measured: None, worst: None, details };
        (context.form.read)(&mut reader);
        reader
    }

    pub fn is_refused(&self) -> bool {
        self.worst == Some(Severity::Error)
    }

    /// The number of units so far.
    pub fn len(&self) -> usize {
        self.borrowed.len() + self.units.len()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    pub fn eat(&mut self, expected: impl AsRef<[u8]>) -> bool {
        let found = self.rest().starts_with(expected.as_ref());
        self.at += if found { expected.as_ref().len() } else { 0 };
        found
    }

    pub fn eat_line_end(&mut self) -> bool {
        self.eat("\n") || self.eat("\r\n")
    }

    /// Passes over bytes as long as `wanted` holds.
    #[inline]
    pub fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) -> Range<usize> {
        let (start, rest) = (self.at, self.rest());
        self.at += rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
        start..self.at
    }

    /// Passes over the character that the parser saw as one, which is UTF-8 wherever values are bytes.
    pub fn skip_char(&mut self) -> Range<usize> {
        let start = self.at;
        let encoding = if self.context.form.unit == Unit::Byte { Encoding::UTF_8 } else { self.context.encoding };
        self.at += match encoding.first_char(self.rest()) {
            Some((character, length)) if length == character.len_utf8() => length,
            other => other.map_or(0, |_| 1),
        };
        start..self.at
    }

    /// Reads up to `max_count` digits, and returns their value and how many there were.
    pub fn digits(&mut self, radix: u32, max_count: usize) -> (u32, usize) {
        let digits = self.rest().iter().take(max_count).map_while(|&byte| char::from(byte).to_digit(radix));
        let (value, count) = digits
            .fold((0u32, 0), |(value, count), digit| (value.saturating_mul(radix).saturating_add(digit), count + 1));
        self.at += count;
        (value, count)
    }

    /// The source text of `range`, for a message.
    pub fn show(&self, range: Range<usize>) -> impl Display + use<'a> {
        excerpt(&self.text[range], self.context.encoding)
    }

    /// Adds source text that stands for itself.
    #[inline]
    pub fn text(&mut self, range: Range<usize>) {
        let bytes = &self.text[range.clone()];
        if bytes.is_empty() {
            return;
        }
        if !self.units_are_bytes(bytes) {
            return self.characters(range);
        }
        let before = self.len();
        if before == 0 {
            self.borrowed = range.clone();
        } else {
            self.owned_units().extend(bytes.iter().map(|&byte| u32::from(byte)));
        }
        self.record(range, before, false);
    }

    /// Adds source text as long as `plain` holds.
    #[inline]
    pub fn text_while(&mut self, plain: impl Fn(u8) -> bool) {
        let range = self.skip_while(plain);
        self.text(range);
    }

    /// Adds the escape from `start` to here, which stands for `units`.
    pub fn escape(&mut self, start: usize, units: impl IntoIterator<Item = u32>) {
        self.spelled(start..self.at, units, true);
    }

    /// Adds the escape from `start` to here, which stands for the source text `kept`.
    pub fn escaped_text(&mut self, start: usize, kept: Range<usize>) {
        let (before, bytes, Context { form, encoding, .. }) = (self.len(), &self.text[kept], self.context);
        if self.units_are_bytes(bytes) {
            self.owned_units().extend(bytes.iter().map(|&byte| u32::from(byte)));
        } else {
            encoding.chars(bytes).for_each(|(character, _)| form.unit.push(character, self.owned_units()));
        }
        self.record(start..self.at, before, true);
    }

    /// Adds units that `source` spells as a whole.
    pub fn spelled(&mut self, source: Range<usize>, units: impl IntoIterator<Item = u32>, is_escape: bool) {
        let before = self.len();
        self.owned_units().extend(units);
        self.record(source, before, is_escape);
    }

    /// Ends the value after `length` units.
    pub fn truncate(&mut self, length: usize) {
        self.owned_units().truncate(length);
        for piece in self.details.iter_mut().flat_map(|details| &mut details.pieces) {
            piece.units = piece.units.start.min(length)..piece.units.end.min(length);
        }
    }

    #[cold]
    pub fn report(&mut self, severity: Severity, code: Code, range: Range<usize>, message: impl Display) -> &mut Self {
        self.worst = self.worst.max(Some(severity));
        if let Some(details) = &mut self.details {
            details.diagnostics.push(Diagnostic::new(severity, code, range, message));
        }
        self
    }

    pub fn error(&mut self, code: Code, range: Range<usize>, message: impl Display) -> &mut Self {
        self.report(Severity::Error, code, range, message)
    }

    pub fn warning(&mut self, code: Code, range: Range<usize>, message: impl Display) -> &mut Self {
        self.report(Severity::Warning, code, range, message)
    }

    pub fn hint(&mut self, code: Code, range: Range<usize>, message: impl Display) -> &mut Self {
        self.report(Severity::Hint, code, range, message)
    }

    /// Gives the last diagnostic the text that should replace its range.
    pub fn fix(&mut self, replacement: impl Display) {
        if let Some(diagnostic) = self.details.as_mut().and_then(|details| details.diagnostics.last_mut()) {
            diagnostic.fix = Some(replacement.to_string());
        }
    }

    /// Consumes the closing delimiter, or reports that it is missing.
    #[inline]
    pub fn close(&mut self, closer: &str) -> bool {
        let closed = self.eat(closer);
        if !closed {
            self.unterminated(closer);
        }
        closed
    }

    /// Adds everything up to `closer` unchanged.
    pub fn verbatim(&mut self, closer: &str) {
        let start = self.at;
        self.at += memchr::memmem::find(self.rest(), closer.as_bytes()).unwrap_or(self.rest().len());
        self.text(start..self.at);
        self.close(closer);
    }

    /// Reports a value over the form's limit.
    #[inline]
    pub fn check_limit(&mut self, advice: &str) {
        let size = self.measured.unwrap_or(self.len());
        if let Some(limit) = self.context.form.limit.filter(|&limit| size > limit) {
            let message = format_args!("this literal holds {size} bytes and the limit is {limit}; {advice}");
            self.error(Code::LiteralTooLong, 0..self.at, message);
        }
    }

    /// Reports a backslash that is dropped before `kept`, where it was likely meant to do something.
    pub fn dropped_backslash(&mut self, start: usize, kept: Range<usize>) {
        if matches!(self.text[kept.start], b'a'..=b'z' | b'A'..=b'Z' | b'.' | b'*' | b'+' | b'|' | b'(' | b')') {
            let kept = self.show(kept);
            let message = format_args!("`\\{kept}` is no escape and gives `{kept}` alone; write `\\\\{kept}` for both");
            self.hint(Code::DroppedBackslash, start..self.at, message).fix(format_args!("\\\\{kept}"));
        }
    }

    #[cold]
    fn unterminated(&mut self, closer: &str) {
        let body = if self.details.is_some() { &self.text[..self.at] } else { &[] };
        let curly = self.context.encoding.chars(body).filter_map(|(character, _)| lookalike(character));
        let message = match curly.filter(|&(_, plain)| plain == closer).last() {
            Some((name, _)) => format!("{name} does not close this literal; write a plain `{closer}`"),
            None => format!("this literal is never closed; end it with `{closer}`"),
        };
        self.error(Code::UnterminatedLiteral, 0..self.at, message);
    }

    #[inline]
    fn units_are_bytes(&self, bytes: &[u8]) -> bool {
        self.context.form.unit == Unit::Byte || bytes.is_ascii() || self.context.encoding == Encoding::LATIN_1
    }

    fn characters(&mut self, range: Range<usize>) {
        let (mut at, Context { form, encoding, .. }) = (range.start, self.context);
        while let Some((character, mut length)) = encoding.first_char(&self.text[at..range.end]) {
            if character.is_ascii() {
                length = self.text[at..range.end].iter().take_while(|byte| byte.is_ascii()).count();
                self.text(at..at + length);
            } else {
                let before = self.len();
                form.unit.push(character, self.owned_units());
                self.record(at..at + length, before, false);
            }
            at += length;
        }
    }

    /// Copies the borrowed run into `units`, so that more can be added.
    pub fn owned_units(&mut self) -> &mut Vec<u32> {
        let borrowed = std::mem::take(&mut self.borrowed);
        self.units.extend(self.text[borrowed].iter().map(|&byte| u32::from(byte)));
        self.units
    }

    #[inline]
    fn record(&mut self, source: Range<usize>, units_before: usize, is_escape: bool) {
        let units = units_before..self.len();
        if let Some(details) = &mut self.details {
            details.pieces.push(Piece { source, units, is_escape });
        }
    }
}

/// The unit that `letter` names in a table of escapes.
#[inline]
pub(crate) fn named(escapes: &[(u8, u8)], letter: u8) -> Option<u32> {
    escapes.iter().find(|&&(name, _)| name == letter).map(|&(_, unit)| unit.into())
}
