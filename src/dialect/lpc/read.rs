use std::ops::Range;

use super::beyond_ascii::check_beyond_ascii;
use super::escape::{self, continuation};
use super::gap;
use crate::literal::{LiteralKind as Kind, Reader};
use crate::text::Code;

/// In UTF-8 bytes of the value.
const CHUNK_LIMIT: usize = 2042;
/// The lexer wants room for the longest character before it reads an escape.
const ESCAPE_LIMIT: usize = 2038;

/// As in the grammar's scanner.
const MAX_SYMBOL_QUOTES: usize = 64;

/// A string or a bytes literal, with the chunks that join it.
pub(super) fn chunks(reader: &mut Reader<'_>) {
    let (mut start, mut size) = (0, 0);
    loop {
        size += chunk(reader, start);
        if !reader.close("\"") {
            break;
        }
        let Some(next) = gap::next_chunk(reader.text, reader.at, reader.context.in_macro) else { break };
        (start, reader.at) = (next, next);
        let is_bytes = reader.eat("b");
        reader.at += 1;
        if is_bytes != (reader.context.form.kind == Kind::Bytes) {
            reader.error(
                Code::MixedChunks,
                start..reader.at,
                "string and bytes chunks do not join; give all or none a `b`",
            );
        }
    }
    reader.measured = Some(size);
    reader.check_limit("join the parts with `+`");
}

/// Reads up to the closing quote and returns the chunk's size.
fn chunk(reader: &mut Reader<'_>, start: usize) -> usize {
    let (mut size, mut escape_is_late) = (0, false);
    loop {
        let text = reader.at
            ..memchr::memchr3(b'"', b'\\', b'\n', reader.rest()).map_or(reader.text.len(), |at| reader.at + at);
        reader.at = text.end;
        size += plain_text(reader, text);
        if reader.peek() != Some(b'\\') {
            break;
        }
        if !continuation(reader) {
            escape_is_late |= size > ESCAPE_LIMIT && !reader.rest().starts_with(b"\\\r");
            size += escape::read(reader).map_or(0, |unit| size_of(unit, reader.context.form.kind));
        }
    }
    if size > CHUNK_LIMIT || escape_is_late {
        let limit = if size > CHUNK_LIMIT { CHUNK_LIMIT } else { ESCAPE_LIMIT };
        let before = if size > CHUNK_LIMIT { "" } else { " before an escape" };
        let message =
            format_args!("one pair of quotes holds at most {limit} bytes{before}; split it as \"...\" \"...\"");
        reader.error(Code::LiteralTooLong, start..reader.at, message);
    }
    size
}

/// A unit's share of the size limits.
pub(super) fn size_of(unit: u32, kind: Kind) -> usize {
    match unit {
        _ if kind == Kind::Bytes => 1,
        ..0x80 => 1,
        0x80..0x800 => 2,
        0x800..0x10000 => 3,
        _ => 4,
    }
}

/// Adds text and returns its size.
fn plain_text(reader: &mut Reader<'_>, range: Range<usize>) -> usize {
    reader.text(range.clone());
    let bytes = &reader.text[range.clone()];
    if bytes.is_ascii() {
        return bytes.len();
    }
    check_beyond_ascii(reader, range);
    reader.context.encoding.chars(bytes).map(|(character, _)| character.len_utf8()).sum()
}

/// After a `'`, which may also start a symbol or a quoted array. This follows the grammar's scanner.
pub(super) fn character(reader: &mut Reader<'_>) {
    if reader.peek() == Some(b'\\') {
        escape::read(reader);
    } else if let Some(only) = lone_character(reader) {
        plain_text(reader, only);
    } else if starts_symbol(reader) {
        reader.at = 0;
        return;
    }
    let surplus = reader.skip_while(|byte| byte != b'\'' && byte != b'\n');
    if !reader.close("'") {
        return;
    }
    if !surplus.is_empty() {
        reader.error(Code::LiteralTooLong, 0..reader.at, "a character constant holds one character; use double quotes");
    } else if reader.len() == 0 {
        reader.error(Code::EmptyLiteral, 0..reader.at, "`''` needs a character; write `'\\''` for a quote");
    }
}

fn lone_character(reader: &mut Reader<'_>) -> Option<Range<usize>> {
    let only = reader.skip_char();
    let goes_on = |rest: &[u8]| {
        reader.context.encoding.first_char(rest).is_some_and(|(c, _)| is_name_part(c) || "('".contains(c))
    };
    match reader.rest() {
        [b'\'', rest @ ..] if reader.text[only.start] != b'\'' || !goes_on(rest) => Some(only),
        _ => {
            reader.at = only.start;
            None
        }
    }
}

fn starts_symbol(reader: &Reader<'_>) -> bool {
    let quotes = reader.rest().iter().take(MAX_SYMBOL_QUOTES).take_while(|&&byte| byte == b'\'').count();
    let rest = &reader.rest()[quotes..];
    let starts_name =
        reader.context.encoding.first_char(rest).is_some_and(|(c, _)| is_name_part(c) && !c.is_ascii_digit());
    starts_name || rest.starts_with(b"({")
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
