//! Reads one directive by LDMud's rules.

use super::{define, predefined};
use crate::dialect::lpc::SPEC;
use crate::lexer;
use crate::preprocess::{Directive, DirectiveLine, MappedText, Origin, Test};
use crate::text::{Code, Encoding};

/// Reads the directive at the start of `source`.
pub(super) fn read(source: &[u8], encoding: Encoding) -> DirectiveLine {
    // The text has no comments and no line splices, and its origins count from the `#`.
    let (mut text, mut splices) = (MappedText::default(), Vec::new());
    let (mut at, mut is_quoted) = (1 + lexer::blanks(&source[1..], encoding), false);
    at = copy_line(source, at, encoding, &mut is_quoted, &mut text);
    let keyword = String::from_utf8_lossy(&text.bytes[..lexer::word(&text.bytes, Encoding::UTF_8)]).into_owned();
    while matches!(&*keyword, "define" | "if" | "elif")
        && at < source.len()
        && let Some(kept) = [&b"\\"[..], b"\\\r"].iter().find_map(|splice| text.bytes.strip_suffix(*splice))
        // A backslash that an earlier line has left over splices nothing.
        && splices.last().is_none_or(|&splice| splice <= kept.len())
    {
        splices.push(kept.len());
        text.truncate(kept.len());
        at = copy_line(source, at + 1, encoding, &mut is_quoted, &mut text);
    }
    DirectiveLine { directive: parse(&keyword, &text, &splices), length: at }
}

/// Copies one line without its comments, and returns the offset of its line feed. The driver does not split it into
/// tokens here, so a `"` hides a comment even if it is a character literal's.
fn copy_line(source: &[u8], mut at: usize, encoding: Encoding, is_quoted: &mut bool, copy: &mut MappedText) -> usize {
    let mut kept = at;
    loop {
        let (rest, mut comment) = (&source[at..], 0);
        match rest {
            [] | [b'\n', ..] => {}
            [b'/', b'*' | b'/', ..] if !*is_quoted => comment = SPEC.lexer().comment(rest).unwrap_or(1),
            [b'\\', b'\\' | b'"', ..] => {
                at += 2;
                continue;
            }
            [byte, ..] => {
                *is_quoted ^= *byte == b'"';
                at += 1;
                continue;
            }
        }
        copy.push(&source[kept..at], encoding, Origin::new(Origin::MAIN, kept));
        if comment == 0 {
            return at;
        }
        at += comment;
        kept = at;
    }
}

fn parse(keyword: &str, text: &MappedText, splices: &[usize]) -> Directive {
    let bytes = &text.bytes;
    let start = keyword.len() + lexer::blanks(&bytes[keyword.len()..], Encoding::UTF_8);
    let rest = || text.part(start..bytes.len());
    let operand = || String::from_utf8_lossy(bytes[start..].split(u8::is_ascii_whitespace).next().unwrap_or_default());
    let invalid = |message: &str| Directive::Invalid(Code::Syntax, message.into());
    match keyword {
        "define" | "undef" | "include" if start == bytes.len() => invalid(&format!("`#{keyword}` needs a name")),
        "define" => define::read(text, splices, start),
        "undef" => Directive::Undefine(operand().into()),
        "ifdef" | "ifndef" => Directive::If(Test::Defined(operand().into(), keyword == "ifdef")),
        "if" => Directive::If(Test::new(rest())),
        "elif" => Directive::Elif(Test::new(rest())),
        "else" => Directive::Else,
        "endif" => Directive::Endif,
        "include" => Directive::Include(rest()),
        "line" => line_number(&operand()).map_or_else(|| invalid("`#line` needs a number"), predefined::set_line),
        "pragma" | "echo" => Directive::Ignored,
        _ => Directive::Unknown(keyword.into()),
    }
}

fn line_number(text: &str) -> Option<i64> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => i64::from_str_radix(&text[2..], 16).ok(),
        [b'0', ..] => i64::from_str_radix(text, 8).ok(),
        _ => text.parse().ok(),
    }
}
