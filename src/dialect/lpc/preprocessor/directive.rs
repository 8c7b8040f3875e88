//! Reads one directive, whatever is defined around it.

use std::sync::Arc;

use super::{define, lexer};
use crate::preprocess::{Macros, MappedText, Origin};
use crate::text::{Code, Encoding};

pub(super) struct DirectiveLine {
    pub directive: Directive,
    /// From the `#` to the line feed that ends it.
    pub length: usize,
}

pub(super) enum Directive {
    /// It holds one.
    Define(Arc<Macros>),
    Undefine(Arc<str>),
    If(Test),
    Elif(Test),
    Else,
    Endif,
    Include(MappedText),
    Line(i64),
    Ignored,
    Invalid(Code, String),
    Unknown(String),
}

pub(super) enum Test {
    /// A name, and whether it must be defined or must not.
    Defined(String, bool),
    Expression(MappedText),
}

/// A directive's text without its comments and line splices. Its origins count from the `#`.
pub(super) struct Text {
    pub mapped: MappedText,
    /// Where the splices were. Each ends a word.
    pub splices: Vec<usize>,
}

impl DirectiveLine {
    /// Reads the directive at the start of `source`.
    pub fn read(source: &[u8], encoding: Encoding) -> Self {
        let mut text = Text { mapped: MappedText::default(), splices: Vec::new() };
        let (mut at, mut is_quoted) = (1 + lexer::blanks(&source[1..], encoding), false);
        at = physical_line(source, at, encoding, &mut is_quoted, &mut text.mapped);
        let keyword = String::from_utf8_lossy(&text.mapped.bytes[..lexer::word(&text.mapped.bytes, Encoding::UTF_8)])
            .into_owned();
        while matches!(&*keyword, "define" | "if" | "elif")
            && at < source.len()
            && let Some(kept) = [&b"\\"[..], b"\\\r"].iter().find_map(|splice| text.mapped.bytes.strip_suffix(*splice))
            // A backslash that an earlier line has left over splices nothing.
            && text.splices.last().is_none_or(|&splice| splice <= kept.len())
        {
            text.splices.push(kept.len());
            text.mapped.truncate(kept.len());
            at = physical_line(source, at + 1, encoding, &mut is_quoted, &mut text.mapped);
        }
        Self { directive: Directive::new(&keyword, &text), length: at }
    }
}

/// Copies up to the line feed that is in no comment, and returns its offset. Only `"` hides a comment.
fn physical_line(
    source: &[u8],
    mut at: usize,
    encoding: Encoding,
    is_quoted: &mut bool,
    copy: &mut MappedText,
) -> usize {
    let mut kept = at;
    loop {
        let (rest, mut comment) = (&source[at..], 0);
        match rest {
            [] | [b'\n', ..] => {}
            [b'/', b'*' | b'/', ..] if !*is_quoted => comment = lexer::comment(rest).unwrap_or(1),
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

impl Directive {
    fn new(keyword: &str, text: &Text) -> Self {
        let bytes = &text.mapped.bytes;
        let start = keyword.len() + lexer::blanks(&bytes[keyword.len()..], Encoding::UTF_8);
        let rest = || text.mapped.part(start..bytes.len());
        let operand =
            || String::from_utf8_lossy(bytes[start..].split(u8::is_ascii_whitespace).next().unwrap_or_default());
        let invalid = |message: &str| Self::Invalid(Code::Syntax, message.into());
        match keyword {
            "define" | "undef" | "include" if start == bytes.len() => invalid(&format!("`#{keyword}` needs a name")),
            "define" => define::read(text, start),
            "undef" => Self::Undefine(operand().into()),
            "ifdef" | "ifndef" => Self::If(Test::Defined(operand().into(), keyword == "ifdef")),
            "if" => Self::If(Test::new(rest())),
            "elif" => Self::Elif(Test::new(rest())),
            "else" => Self::Else,
            "endif" => Self::Endif,
            "include" => Self::Include(rest()),
            "line" => line_number(&operand()).map_or_else(|| invalid("`#line` needs a number"), Self::Line),
            "pragma" | "echo" => Self::Ignored,
            _ => Self::Unknown(keyword.into()),
        }
    }
}

fn line_number(text: &str) -> Option<i64> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => i64::from_str_radix(&text[2..], 16).ok(),
        [b'0', ..] => i64::from_str_radix(text, 8).ok(),
        _ => text.parse().ok(),
    }
}

impl Test {
    /// `!defined(NAME)` is told apart, as it may be an include guard.
    fn new(text: MappedText) -> Self {
        let parts = [&b"!"[..], b"defined", b"("];
        let inner = parts.iter().try_fold(&text.bytes[..], |rest, part| rest.trim_ascii().strip_prefix(*part));
        let name = inner.and_then(|inner| inner.strip_suffix(b")")).map(<[u8]>::trim_ascii);
        match name.filter(|name| !name.is_empty() && lexer::word(name, Encoding::UTF_8) == name.len()) {
            Some(name) => Self::Defined(String::from_utf8_lossy(name).into(), false),
            None => Self::Expression(text),
        }
    }
}
