//! Splits text into tokens without a grammar.
//!
//! The preprocessor, the repairs and the name resolver all need tokens where the tree has none or cannot be trusted: in
//! a macro's body, on a half-typed line, or in a file that was not parsed. They all use this one lexer. A dialect gives
//! it its literal forms, its comments, and the few tokens that only it has.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr2, memmem};

use crate::literal::{Context, Form, Reader, form_at};
use crate::text::Encoding;

/// The broad kind of a token.
#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// White space within a line.
    Blank,
    LineEnd,
    Comment,
    /// A name or a keyword.
    Word,
    Number,
    /// One pair of quotes with its content. The closing quote may be missing.
    Literal(&'static Form),
    /// Any other token that is a value by itself, such as a closure or a symbol in LPC.
    Operand,
    /// An operator or a bracket.
    Punctuation,
    /// A character that the compiler refuses outside literals and comments.
    Illegal,
}

impl Class {
    /// Whether the compiler passes over it.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Blank | Self::LineEnd | Self::Comment)
    }
}

/// What ends a line comment.
#[derive(Clone, Copy)]
pub(crate) enum CommentEnd {
    LineFeed,
    LineFeedOrReturn,
    /// A backslash before the line feed continues the comment.
    UnescapedLineFeed,
}

/// The token at the start of a text, with its length, if it is one that only this dialect has.
pub(crate) type DialectToken = fn(&[u8], Encoding) -> Option<(Class, usize)>;

/// The lexical rules of one dialect.
#[derive(Clone, Copy)]
pub(crate) struct Lexer {
    pub forms: &'static [Form],
    pub line_comment: &'static str,
    pub comment_end: CommentEnd,
    /// Each opener with its closer. Where there are several closers, any of them ends any comment.
    pub block_comments: &'static [(&'static str, &'static str)],
    /// It is tried before the rules that all dialects share.
    pub dialect_token: DialectToken,
}

impl Lexer {
    /// The token at the start of `text`, which must not be empty, with its length.
    #[inline(always)]
    pub fn token(&self, text: &[u8], encoding: Encoding) -> (Class, usize) {
        match text[0] {
            b'\n' => (Class::LineEnd, 1),
            ..=b' ' => (Class::Blank, blanks(text, encoding).max(1)),
            _ => (self.dialect_token)(text, encoding).unwrap_or_else(|| self.common_token(text, encoding)),
        }
    }

    /// The tokens in a range of `text`, without white space and comments. The range must start at a token.
    pub fn tokens<'t>(
        self,
        text: &'t [u8],
        range: Range<usize>,
        encoding: Encoding,
    ) -> impl Iterator<Item = (Class, Range<usize>)> + use<'t> {
        self.tokens_with_trivia(text, range, encoding).filter(|(class, _)| !class.is_trivia())
    }

    /// As [`tokens`](Self::tokens), with white space and comments, so that every byte is in one token.
    pub fn tokens_with_trivia<'t>(
        self,
        text: &'t [u8],
        range: Range<usize>,
        encoding: Encoding,
    ) -> impl Iterator<Item = (Class, Range<usize>)> + use<'t> {
        let (text, mut at) = (&text[..range.end.min(text.len())], range.start);
        std::iter::from_fn(move || {
            let (class, length) = self.token(text.get(at..).filter(|rest| !rest.is_empty())?, encoding);
            at += length;
            Some((class, at - length..at))
        })
    }

    /// A copy of `text` in which a pattern can match only code. Comments become blanks, and what stands between quotes
    /// becomes NUL bytes. Every offset stays the same.
    pub fn masked(self, text: &[u8], encoding: Encoding) -> Vec<u8> {
        let mut masked = text.to_vec();
        for (class, range) in self.tokens_with_trivia(text, 0..text.len(), encoding) {
            match class {
                Class::Comment => masked[range].fill(b' '),
                Class::Literal(form) => {
                    let body = &mut masked[range.start + form.opener.len()..range.end];
                    let length = body.strip_suffix(form.closer.as_bytes()).unwrap_or(body).len();
                    body[..length].fill(0);
                }
                _ => {}
            }
        }
        masked
    }

    /// The length of the white space, line ends and comments at the start of `text`.
    pub fn trivia(&self, text: &[u8], encoding: Encoding) -> usize {
        let mut at = 0;
        loop {
            at += blanks(&text[at..], encoding);
            match self.comment(&text[at..]).or((text.get(at) == Some(&b'\n')).then_some(1)) {
                Some(length) => at += length,
                None => return at,
            }
        }
    }

    /// The length of the comment at the start of `text`, without the line end after it. A comment that is never closed
    /// runs to the end of the text.
    #[inline]
    pub fn comment(&self, text: &[u8]) -> Option<usize> {
        let end = if starts_with(text, self.line_comment) {
            match self.comment_end {
                CommentEnd::LineFeed => memchr(b'\n', text),
                CommentEnd::LineFeedOrReturn => memchr2(b'\n', b'\r', text),
                CommentEnd::UnescapedLineFeed => memchr_iter(b'\n', text).find(|&end| text[end - 1] != b'\\'),
            }
        } else {
            let (opener, _) = self.block_comments.iter().find(|(opener, _)| starts_with(text, opener))?;
            self.block_comment_end(&text[opener.len()..]).map(|end| opener.len() + end)
        };
        Some(end.unwrap_or(text.len()))
    }

    fn block_comment_end(&self, body: &[u8]) -> Option<usize> {
        if let [(_, closer)] = self.block_comments {
            return memmem::find(body, closer.as_bytes()).map(|at| at + closer.len());
        }
        let closer_at = |at: usize| self.block_comments.iter().find(|(_, closer)| starts_with(&body[at..], closer));
        (0..body.len()).find_map(|at| closer_at(at).map(|(_, closer)| at + closer.len()))
    }

    #[inline]
    fn common_token(&self, text: &[u8], encoding: Encoding) -> (Class, usize) {
        if let Some(literal) = self.literal(text, encoding) {
            return literal;
        }
        match text[0] {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => (Class::Word, word(text, encoding)),
            b'0'..=b'9' => (Class::Number, number(text, encoding)),
            0x80.. => match (word(text, encoding), blanks(text, encoding)) {
                (0, 0) => (Class::Punctuation, encoding.first_char(text).map_or(1, |(_, length)| length)),
                (0, length) => (Class::Blank, length),
                (length, _) => (Class::Word, length),
            },
            _ => {
                self.comment(text).map_or_else(|| (Class::Punctuation, punctuation(text)), |end| (Class::Comment, end))
            }
        }
    }

    /// The literal at the start of `text`, as the dialect's own reader delimits it.
    #[inline]
    pub fn literal(&self, text: &[u8], encoding: Encoding) -> Option<(Class, usize)> {
        let form = form_at(self.forms, text)?;
        let length = Reader::run(text, Context { form, encoding, in_macro: false }, &mut Vec::new(), false).at;
        (length > 0).then_some((Class::Literal(form), length))
    }
}

/// Most tokens differ from a delimiter in their first byte, which is quicker to test than a slice.
#[inline]
fn starts_with(text: &[u8], delimiter: &str) -> bool {
    text.first() == delimiter.as_bytes().first() && text.starts_with(delimiter.as_bytes())
}

/// The length of the letters, digits and underscores at the start of `text`.
#[inline]
pub(crate) fn word(text: &[u8], encoding: Encoding) -> usize {
    run(text, encoding, is_word_part, char::is_alphanumeric)
}

/// Whether a byte is an ASCII letter, a digit or an underscore.
#[inline]
pub(crate) fn is_word_part(byte: u8) -> bool {
    // A look-up takes half the time of the comparisons, and most bytes of code are in words.
    static WORD_PARTS: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    WORD_PARTS[usize::from(byte)]
}

/// The length of the white space at the start of `text`, up to a line feed.
#[inline]
pub(crate) fn blanks(text: &[u8], encoding: Encoding) -> usize {
    let other = |character: char| character == '\u{feff}' || character.is_whitespace() && character != '\u{a0}';
    run(text, encoding, |byte| matches!(byte, b' ' | b'\t' | 0x0b..=b'\r'), other)
}

/// The length of the characters at the start of `text` that pass a test: one test for ASCII, and one for the rest.
#[inline]
fn run(text: &[u8], encoding: Encoding, ascii: impl Fn(u8) -> bool, other: impl Fn(char) -> bool) -> usize {
    let mut at = 0;
    loop {
        at += text[at..].iter().position(|&byte| !ascii(byte)).unwrap_or(text.len() - at);
        let beyond_ascii = text.get(at).filter(|byte| !byte.is_ascii()).and_then(|_| encoding.first_char(&text[at..]));
        match beyond_ascii {
            Some((character, length)) if other(character) => at += length,
            _ => return at,
        }
    }
}

/// A point belongs to a number only if a digit follows it, so that `1..9` is a range.
fn number(text: &[u8], encoding: Encoding) -> usize {
    let whole = word(text, encoding);
    match text[whole..] {
        [b'.', b'0'..=b'9', ..] => whole + 1 + word(&text[whole + 1..], encoding),
        _ => whole,
    }
}

/// The dialects agree on which pairs of marks are one operator, as far as any user of the lexer cares.
#[inline]
fn punctuation(text: &[u8]) -> usize {
    match text {
        [b'.', b'.', b'.', ..] => 3,
        [b'.', b'.', ..] | [b'+', b'+', ..] | [b'-', b'-' | b'>', ..] | [b':', b':', ..] => 2,
        [b'&', b'&', ..] | [b'|', b'|', ..] => 2,
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'!' | b'~' | b'=' | b'<' | b'>' | b':' | b'&' | b'|', b'=', ..] => 2,
        _ => 1,
    }
}
