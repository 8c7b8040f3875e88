//! Turns a regex on values into one on source that matches wherever a literal or a sum of literals could spell a match.
//!
//! Each character becomes "itself or any escape, then any filler". Assertions are dropped. Both only widen what
//! matches, so a file that the result does not match holds no match.

use std::fmt::Write;

use regex::bytes::{Regex, RegexBuilder};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use crate::dialect::{Spec, Spelling};

/// Regexes for the ways in which a dialect can spell a character of the pattern, and for what may follow one.
struct Spellings {
    escape: &'static str,
    rare_escape: &'static str,
    filler: String,
    /// Whether a number can be joined to a string. The filler then matches its digits, so a digit may match nothing.
    has_numbers: bool,
}

/// Returns `None` if the result would be too large to be worth running.
pub(crate) fn compile(pattern: &str, ignore_case: bool, spec: &Spec) -> Option<Regex> {
    let Spelling { escape, rare_escape, filler, opaque } = spec.spelling;
    let filler = [filler].into_iter().chain(spec.preprocessing.joint).collect::<Vec<_>>().join("|");
    let spellings = &Spellings {
        escape,
        rare_escape: rare_escape.unwrap_or(escape),
        filler,
        has_numbers: spec.preprocessing.appends_numbers,
    };
    let hir = ParserBuilder::new().multi_line(true).case_insensitive(ignore_case).build().parse(pattern).ok()?;
    let mut source = String::new();
    translate(&hir, spellings, &mut source);
    if let Some(opaque) = opaque {
        source = format!("{source}|{opaque}");
    }
    RegexBuilder::new(&source).unicode(false).dot_matches_new_line(true).size_limit(1 << 20).build().ok()
}

fn translate(hir: &Hir, spellings: &Spellings, out: &mut String) {
    out.push_str("(?:");
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().for_each(|c| one_of([(c, c)], spellings, out));
        }
        HirKind::Class(Class::Unicode(class)) => {
            one_of(class.iter().map(|range| (range.start(), range.end())), spellings, out)
        }
        HirKind::Class(Class::Bytes(class)) => {
            one_of(class.iter().map(|range| (range.start().into(), range.end().into())), spellings, out);
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            translate(sub, spellings, out);
            out.push_str(match (min, max) {
                (0, Some(0 | 1)) => "?",
                (0, _) => "*",
                _ => "+",
            });
        }
        HirKind::Capture(capture) => translate(&capture.sub, spellings, out),
        HirKind::Concat(parts) => parts.iter().for_each(|part| translate(part, spellings, out)),
        HirKind::Alternation(branches) => {
            for (at, branch) in branches.iter().enumerate() {
                out.push_str(if at == 0 { "" } else { "|" });
                translate(branch, spellings, out);
            }
        }
    }
    out.push(')');
}

/// Writes a regex for any spelling of one character in `ranges`.
fn one_of(
    ranges: impl IntoIterator<Item = (char, char)>,
    Spellings { escape, rare_escape, filler, has_numbers }: &Spellings,
    out: &mut String,
) {
    let (mut choices, mut beyond_ascii) = (String::from(*rare_escape), false);
    for (first, last) in ranges {
        beyond_ascii |= !last.is_ascii();
        if "\n\t\"\\".chars().any(|common| (first..=last).contains(&common)) {
            choices = format!("{choices}|{escape}");
        }
        if *has_numbers && first <= '9' && last >= '0' {
            choices.push('|');
        }
        if first.is_ascii() {
            write!(choices, r"|[\x{:02x}-\x{:02x}]", u32::from(first), u32::from(last).min(0x7f))
                .expect("a String takes any text");
        }
    }
    // Such a character may be several units, each of them raw or escaped.
    if beyond_ascii {
        write!(choices, r"|(?:(?:[\x80-\xff][\x30-\x7e]?|{escape})(?:{filler})*)+").expect("a String takes any text");
    }
    write!(out, "(?:{choices})(?:{filler})*").expect("a String takes any text");
}
