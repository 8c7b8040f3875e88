//! Tells the LPC of FluffOS and MudOS by what LDMud cannot parse.

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::{Regex, RegexBuilder};

use super::SPEC;
use crate::text::Encoding;

/// In each, the group that matches is the sign.
const SIGNS: &[(&str, &str)] = &[
    (r"(@@?\w+)\s*$", "a text block"),
    (
        r"[(,]\s*(?:(?:mixed|string|int|object|mapping|float)[\s*]+(?:array\s+)?(\w+\s*\.\.\.)|(\.\.\.))\s*\)",
        "a parameter with `...`",
    ),
    (r"(?:^|[(,;{}]|private|static|nosave|public|protected)\s*(class)\s+\w+\s*(?:[{)*,]|$|\s\w+\s*[;,=()])", "`class`"),
    (
        r"(?:^|[(,;{]|private|static|nosave|public|protected)\s*(function)[\s*]+(?:\w+\s*[;,=)]|\w+\()",
        "`function` as a type",
    ),
    (r"\b(?:mixed|string|int|object|mapping|float)\s+(array)\s+\w", "`array` as a type"),
    (r"\bcase\s+(\.\.)|\bcase\b[^:]*(\.\.)\s*:", "a `case` range with one end"),
    (r"(\(\s+:)[^:].*:\s*\)|\(:.*[^:](:\s+\))", "a blank inside `(:` or `:)`"),
    (r"\b(time_expression|catch)\s*(?:\{|$)", "a block after this word"),
    (r"(\(\s*\*\s*\w+\s*\))\s*\(", "a call through `*`"),
    (r"^\s*((?:private|protected|public)\s*:)\s*$", "a modifier with `:`"),
    (r"[(,]\s*(?:(?:mixed|string|int|object|mapping|float)\s+)?(ref)[\s*]+\w+\s*(?:[,)]|\sin\b)", "`ref`"),
    (r"[\w)\]]\s(\?\?=?)\s[^:]*$", "`??`"),
];

static REGEXES: LazyLock<Vec<Regex>> = LazyLock::new(|| SIGNS.iter().map(|(sign, _)| compile(sign)).collect());

/// A closure's head that is being typed, which looks like a variable of the type `function`.
static CLOSURE: LazyLock<Regex> = LazyLock::new(|| {
    compile(r"function\s+(?:int|void|mixed|string|object|mapping|float|closure|status|bytes|symbol)\b")
});

/// A file that asks which driver it has is written for ours too.
static ASKS: LazyLock<Regex> = LazyLock::new(|| compile(r"(?m)^#\s*(?:if|elif).*(?:MUDOS|FLUFFOS|LDMUD|LPC3)"));

fn compile(pattern: &str) -> Regex {
    RegexBuilder::new(pattern).unicode(false).build().expect("the signs are valid regexes")
}

pub(super) fn sign(source: &[u8], line: Range<usize>, encoding: Encoding) -> Option<(Range<usize>, String)> {
    // Prose in a string or a comment is no sign.
    let text = &SPEC.lexer().masked(&source[line.clone()], encoding);
    REGEXES.iter().zip(SIGNS).find_map(|(regex, (_, name))| {
        let sign = regex.captures(text)?.iter().skip(1).flatten().next()?;
        let holds = match sign.as_bytes() {
            [b'@', b'@', marker @ ..] | [b'@', marker @ ..] => {
                memchr::memmem::find(&source[line.end..], &[b"\n", marker].concat()).is_some()
            }
            b"function" => !CLOSURE.is_match(text),
            _ => true,
        };
        let message = format!(
            "{name} belongs to the LPC of FluffOS and MudOS; unquote reads LDMud's LPC, so this file is not checked"
        );
        (holds && !ASKS.is_match(source)).then(|| (line.start + sign.start()..line.start + sign.end(), message))
    })
}
