//! What the lexer's tokens mean to the driver's preprocessor.

use crate::dialect::lpc::{SPEC, tokens};
use crate::lexer::Class;
pub(super) use crate::lexer::{blanks, word};
use crate::preprocess::TokenKind;
use crate::text::{Encoding, UTF8_MARK};

#[inline]
pub(super) fn token(text: &[u8], encoding: Encoding) -> (Class, usize) {
    SPEC.lexer().token(text, encoding)
}

/// The length of the comment at the start, less the line feed that ends it.
pub(super) fn comment(text: &[u8]) -> Option<usize> {
    SPEC.lexer().comment(text)
}

/// The length of the white space, line ends and comments at the start.
pub(super) fn gap(text: &[u8], encoding: Encoding) -> usize {
    SPEC.lexer().trivia(text, encoding)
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

pub(super) fn kind_of_number(number: &[u8]) -> TokenKind {
    tokens::integer(number).map_or(TokenKind::Operand, TokenKind::Integer)
}

#[inline]
pub(super) fn starts_directive(text: &[u8], at: usize) -> bool {
    text.get(at) == Some(&b'#')
        && text.get(at + 1) != Some(&b'\'')
        && (at == 0 || text[at - 1] == b'\n' || text[..at] == *UTF8_MARK)
}
