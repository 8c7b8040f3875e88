//! What may lie between two chunks of one literal. `chunk_follows` in the grammar's scanner must agree with it.

use super::SPEC;
use crate::lexer;
use crate::text::Encoding;

/// The start of the chunk that joins the one that ends at `at`.
#[inline]
pub(super) fn next_chunk(text: &[u8], mut at: usize, in_macro: bool) -> Option<usize> {
    loop {
        let rest = &text[at..];
        at += match rest {
            [b'"', ..] | [b'b', b'"', ..] => return Some(at),
            [b'\n', ..] if in_macro => return None,
            [b'\\', b'\n', ..] if in_macro => 2,
            [b'\\', b'\r', b'\n', ..] if in_macro => 3,
            [b'\n', b'#', line @ ..] => 2 + plain_directive(line)?,
            [b' ' | b'\t'..=b'\r', ..] => 1,
            [b'/', ..] => SPEC.lexer().comment(rest)?,
            _ => return None,
        };
    }
}

/// The length of a directive that cannot change what the chunks join to, and holds no literal.
fn plain_directive(text: &[u8]) -> Option<usize> {
    let line = &text[..memchr::memchr(b'\n', text)?];
    let name = line.trim_ascii_start();
    let is_plain =
        matches!(&name[..lexer::word(name, Encoding::UTF_8)], b"define" | b"undef" | b"pragma" | b"echo" | b"line");
    (is_plain && !line.iter().any(|byte| b"\"'\\/".contains(byte))).then_some(line.len())
}
