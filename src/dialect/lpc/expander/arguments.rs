//! Splits the arguments of a macro. The driver does this before it has tokens, so its rules for quotes are cruder.

use std::ops::Range;

use super::define::MAX_PARAMETERS;
use crate::dialect::lpc::{SPEC, tokens};
use crate::text::Encoding;

/// The most bytes in one expansion, and in the arguments of one call.
pub(super) const MAX_TEXT: usize = 65_000;

/// The parts of each argument that are kept: all but comments and line splices.
pub(super) type Arguments = Vec<Vec<Range<usize>>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ArgumentError {
    NoParenthesis,
    Unclosed,
    OpenQuote,
    TooLong,
}

/// Reads from after the macro's name, and also returns how far it got.
pub(super) fn split(text: &[u8], encoding: Encoding) -> (Result<Arguments, ArgumentError>, usize) {
    let mut at = SPEC.lexer().trivia(text, encoding);
    if text.get(at) != Some(&b'(') {
        return (Err(ArgumentError::NoParenthesis), at);
    }
    at += 1 + SPEC.lexer().trivia(&text[at + 1..], encoding);
    if text.get(at) == Some(&b')') {
        return (Ok(Vec::new()), at + 1);
    }
    let (mut arguments, mut parts, mut kept, mut size) = (Vec::new(), Vec::new(), at, 0);
    let (mut parentheses, mut brackets, mut quote) = (0usize, 0usize, None);
    loop {
        let rest = &text[at..];
        let (mut length, mut is_dropped) = (1, false);
        match (rest, quote) {
            _ if size + at - kept >= MAX_TEXT => return (Err(ArgumentError::TooLong), at),
            ([], _) => return (Err(ArgumentError::Unclosed), at),
            ([b'\n', ..], Some(_)) => return (Err(ArgumentError::OpenQuote), at),
            ([b'\\', b'\n', ..], Some(_)) => (length, is_dropped) = (2, true),
            ([b'\\', b'\r', b'\n', ..], Some(_)) => (length, is_dropped) = (3, true),
            ([b'\\', b'\r', _, ..], Some(_)) => {
                parts.push(kept..at + 1);
                (size, kept, length) = (size + at + 1 - kept, at + 2, 3);
            }
            ([b'\\', _, ..], Some(_)) => length = 2,
            ([b'"', ..], None) => quote = Some(b'"'),
            ([b'"', ..], Some(b'"')) => quote = None,
            ([b'\'', after @ ..], None | Some(b'\'')) if is_quote(after, encoding) => quote = quote.xor(Some(b'\'')),
            (_, Some(_)) => {}
            ([b'#', b'\'', after @ ..], _) => length = 2 + tokens::closure(after, encoding),
            ([b'/', b'*' | b'/', ..], _) => {
                // A line comment takes its line end with it.
                length = (SPEC.lexer().comment(rest).unwrap_or(1) + usize::from(rest[1] == b'/')).min(rest.len());
                is_dropped = true;
            }
            ([b'[', ..], _) => brackets += 1,
            ([b']', ..], _) => brackets = brackets.saturating_sub(1),
            ([b'(', ..], _) => parentheses += 1,
            ([b')', ..], _) if parentheses > 0 => parentheses -= 1,
            ([last @ (b')' | b','), ..], _) if *last == b')' || parentheses + brackets == 0 => {
                parts.push(kept..at);
                arguments.push(std::mem::take(&mut parts));
                if *last == b')' {
                    return (Ok(arguments), at + 1);
                } else if arguments.len() == MAX_PARAMETERS {
                    return (Err(ArgumentError::Unclosed), at);
                }
                (size, kept) = (size + at - kept, at + 1);
            }
            _ => {}
        }
        if is_dropped {
            parts.push(kept..at);
            (size, kept) = (size + at - kept, at + length);
        }
        at += length;
    }
}

/// Whether the `'` before `text` is that of a character, and not of a symbol or a quoted array.
fn is_quote(text: &[u8], encoding: Encoding) -> bool {
    let letter = encoding.first_char(text).filter(|&(character, _)| character.is_alphanumeric() || character == '_');
    letter.is_none_or(|(_, length)| text.get(length) == Some(&b'\'')) && !text.starts_with(b"({")
}
