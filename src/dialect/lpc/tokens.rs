//! The tokens that only LPC has, as the driver's lexer delimits them.

use memchr::memchr3;

use super::SPEC;
use crate::lexer::{Class, word};
use crate::literal::form_at;
use crate::text::Encoding;

#[inline(always)]
pub(super) fn token(text: &[u8], encoding: Encoding) -> Option<(Class, usize)> {
    Some(match text {
        [b'"', ..] | [b'b', b'"', ..] => string(text)?,
        [b'\'', ..] => SPEC.lexer().literal(text, encoding).unwrap_or_else(|| symbol(text, encoding)),
        // These are the most common tokens, so they do not wait for the tests for a literal and a comment.
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Class::Word, word(text, encoding)),
        [b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';', ..] => (Class::Punctuation, 1),
        [b'0'..=b'9', ..] => (Class::Number, number(text)),
        [b'$', rest @ ..] => (Class::Operand, 1 + word(rest, encoding)),
        [b'#', b'\'', rest @ ..] => (Class::Operand, 2 + closure(rest, encoding)),
        [b'\\', b'\n', ..] => (Class::Blank, 2),
        [b'\\', b'\r', b'\n', ..] => (Class::Blank, 3),
        [b'#' | b'@' | b'`' | b'\\', ..] => (Class::Illegal, 1),
        _ => return None,
    })
}

/// One pair of quotes. The dialect's reader would go on to the strings beside it.
fn string(text: &[u8]) -> Option<(Class, usize)> {
    let form = form_at(SPEC.forms, text)?;
    let mut at = form.opener.len();
    while let Some(found) = text.get(at..).and_then(|rest| memchr3(b'"', b'\\', b'\n', rest)) {
        at += found;
        match text[at..] {
            [b'"', ..] => return Some((Class::Literal(form), at + 1)),
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            _ => return Some((Class::Literal(form), at)),
        }
    }
    Some((Class::Literal(form), text.len()))
}

fn symbol(text: &[u8], encoding: Encoding) -> (Class, usize) {
    let quotes = text.iter().take_while(|&&byte| byte == b'\'').count();
    (Class::Operand, quotes + word(&text[quotes..], encoding))
}

/// The radix of the number at the start of `text`, and the length of the prefix that names it.
fn radix(text: &[u8]) -> (u32, usize) {
    match text {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', b'o' | b'O', ..] => (8, 2),
        [b'0', b'b' | b'B', ..] => (2, 2),
        _ => (10, 0),
    }
}

fn number(text: &[u8]) -> usize {
    let (radix, prefix) = radix(text);
    let digits = |from: usize, radix| text[from..].iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count();
    let mut end = prefix + digits(prefix, radix);
    if radix == 10 && text.get(end) == Some(&b'.') && text.get(end + 1) != Some(&b'.') {
        end += 1 + digits(end + 1, 10);
        end += match text[end..] {
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2 + digits(end + 2, 10),
            [b'e' | b'E', b'0'..=b'9', ..] => 1 + digits(end + 1, 10),
            _ => 0,
        };
    }
    end
}

/// The value of a number's token, unless it is a float or too large.
pub(super) fn integer(token: &[u8]) -> Option<i64> {
    let (radix, prefix) = radix(token);
    token[prefix..].iter().try_fold(0i64, |value, &byte| {
        value.checked_mul(radix.into())?.checked_add(char::from(byte).to_digit(radix)?.into())
    })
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
