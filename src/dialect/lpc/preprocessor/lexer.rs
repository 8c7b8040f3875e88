//! Cuts text into pieces, as the driver's lexer does.

use memchr::{memchr_iter, memchr3, memmem};

use crate::dialect::lpc::SPEC;
use crate::literal::{Context, Form, Reader, form_at};
use crate::preprocess::TokenKind;
use crate::text::{Encoding, UTF8_MARK};

pub(super) enum Piece {
    /// White space or a comment.
    Blank,
    LineEnd,
    /// It may be a macro.
    Name,
    Chunk(&'static Form),
    Illegal,
    Token(TokenKind),
}

/// The piece at the start of `text`, which is not empty, with its length.
#[inline]
pub(super) fn piece(text: &[u8], encoding: Encoding) -> (Piece, usize) {
    let operand = |length| (Piece::Token(TokenKind::Operand), length);
    match text {
        [b'\n', ..] => (Piece::LineEnd, 1),
        [b'"' | b'\'', ..] | [b'b', b'"', ..] => quoted(text, encoding),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Piece::Name, word(text, encoding)),
        [b' ' | b'\t'..=b'\r' | 0x1a, ..] => (Piece::Blank, blanks(text, encoding).max(1)),
        [b'0'..=b'9', ..] => number(text),
        [b'/', b'*' | b'/', ..] => (Piece::Blank, comment(text).unwrap_or(1)),
        [b'$', rest @ ..] => operand(1 + word(rest, encoding)),
        [b'#', b'\'', rest @ ..] => operand(2 + closure(rest, encoding)),
        [b'\\', b'\n', ..] => (Piece::Blank, 2),
        [b'\\', b'\r', b'\n', ..] => (Piece::Blank, 3),
        [b'#' | b'@' | b'`' | b'\\', ..] => (Piece::Illegal, 1),
        [0x80..=0xff, ..] => match (word(text, encoding), blanks(text, encoding)) {
            (0, 0) => (Piece::Token(TokenKind::LOOSE), encoding.first_char(text).map_or(1, |(_, length)| length)),
            (0, length) => (Piece::Blank, length),
            (length, _) => (Piece::Name, length),
        },
        _ => {
            let (kind, length) = TokenKind::of_punctuation(text);
            (Piece::Token(kind), length)
        }
    }
}

#[inline]
pub(super) fn kind_of_word(word: &[u8]) -> TokenKind {
    match word {
        b"return" | b"case" | b"else" | b"do" | b"inherit" | b"in" => TokenKind::LOOSE,
        b"if" | b"while" | b"for" | b"foreach" | b"switch" | b"catch" => TokenKind::Operand,
        b"object" | b"lwobject" => TokenKind::Typed,
        _ => TokenKind::Name,
    }
}

#[inline]
pub(super) fn starts_directive(text: &[u8], at: usize) -> bool {
    text.get(at) == Some(&b'#')
        && text.get(at + 1) != Some(&b'\'')
        && (at == 0 || text[at - 1] == b'\n' || text[..at] == *UTF8_MARK)
}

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

/// The length of the letters, digits and underscores at the start.
#[inline]
pub(super) fn word(text: &[u8], encoding: Encoding) -> usize {
    run(text, encoding, |byte| byte.is_ascii_alphanumeric() || byte == b'_', char::is_alphanumeric)
}

/// The length of the white space at the start, up to a line feed.
#[inline]
pub(super) fn blanks(text: &[u8], encoding: Encoding) -> usize {
    let other = |character: char| character == '\u{feff}' || character.is_whitespace() && character != '\u{a0}';
    run(text, encoding, |byte| matches!(byte, b' ' | b'\t' | 0x0b..=b'\r'), other)
}

/// The length of the comment at the start, less the line feed that ends it.
pub(super) fn comment(text: &[u8]) -> Option<usize> {
    let end = match text {
        [b'/', b'*', body @ ..] => memmem::find(body, b"*/").map(|end| end + 4),
        [b'/', b'/', ..] => memchr_iter(b'\n', text).find(|&end| text[end - 1] != b'\\'),
        _ => return None,
    };
    Some(end.unwrap_or(text.len()))
}

/// The length of the white space, line ends and comments at the start.
pub(super) fn gap(text: &[u8], encoding: Encoding) -> usize {
    let mut at = 0;
    loop {
        at += blanks(&text[at..], encoding);
        match comment(&text[at..]).or((text.get(at) == Some(&b'\n')).then_some(1)) {
            Some(length) => at += length,
            None => return at,
        }
    }
}

fn quoted(text: &[u8], encoding: Encoding) -> (Piece, usize) {
    let form = form_at(SPEC.forms, text).expect("a form opens with each quote");
    if text[0] == b'\'' {
        let length = Reader::run(text, Context { form, encoding, in_macro: false }, &mut Vec::new(), false).at;
        let quotes = text.iter().take_while(|&&byte| byte == b'\'').count();
        let symbol = || (Piece::Token(TokenKind::Operand), quotes + word(&text[quotes..], encoding));
        return if length > 0 { (Piece::Chunk(form), length) } else { symbol() };
    }
    let mut at = form.opener.len();
    while let Some(found) = text.get(at..).and_then(|rest| memchr3(b'"', b'\\', b'\n', rest)) {
        at += found;
        match text[at..] {
            [b'"', ..] => return (Piece::Chunk(form), at + 1),
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            _ => return (Piece::Chunk(form), at),
        }
    }
    (Piece::Chunk(form), text.len())
}

fn number(text: &[u8]) -> (Piece, usize) {
    let (radix, start) = match text {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', b'o' | b'O', ..] => (8, 2),
        [b'0', b'b' | b'B', ..] => (2, 2),
        _ => (10, 0),
    };
    let digits = |from: usize, radix| text[from..].iter().map_while(move |&byte| char::from(byte).to_digit(radix));
    let mut end = start + digits(start, radix).count();
    if radix == 10 && text.get(end) == Some(&b'.') && text.get(end + 1) != Some(&b'.') {
        end += 1 + digits(end + 1, 10).count();
        end += match text[end..] {
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2 + digits(end + 2, 10).count(),
            [b'e' | b'E', b'0'..=b'9', ..] => 1 + digits(end + 1, 10).count(),
            _ => 0,
        };
        return (Piece::Token(TokenKind::Operand), end);
    }
    let value =
        digits(start, radix).try_fold(0i64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    (Piece::Token(value.map_or(TokenKind::Operand, TokenKind::Integer)), end)
}

/// The length of the name or operator after `#'`.
pub(super) fn closure(text: &[u8], encoding: Encoding) -> usize {
    let among = |from: usize, bytes: &[u8], most| {
        text[from..].iter().take(most).take_while(|byte| bytes.contains(byte)).count()
    };
    let name = word(text, encoding);
    match &text[name..] {
        [b':', b':', rest @ ..] => name + 2 + word(rest, encoding),
        _ if name > 0 => name,
        [b'(', b'{' | b'[' | b'<', ..] => 2,
        [b',', ..] => 1,
        [b'[', rest @ ..] => {
            // In `#'[,a` the comma is not the closure's.
            let comma = among(1, b",", 1);
            let inner = comma + among(1 + comma, b"<>.", 4);
            let is_range = rest[..inner].contains(&b'.');
            match rest.get(inner) {
                Some(b']') if is_range || comma == 1 => inner + 2,
                _ if is_range || comma == 0 => inner + 1,
                _ => 1,
            }
        }
        _ => among(0, b"+-*/%&|^<>=!~?.", 4),
    }
}
