//! A change that may mend an error, spaced as a person would write it.

use std::ops::Range;

use super::indentation::head_indent;
use super::source::{Lexeme, SourceView, is_blank, is_word_part};
use super::vocabulary::TokenRole;
use super::window::ParseWindow;

#[derive(Clone)]
pub(super) struct Change {
    pub range: Range<usize>,
    pub text: Vec<u8>,
    pub kind: ChangeKind,
    /// How unlikely a slip it undoes. A difference of ten is a factor of about three.
    pub cost: usize,
}

#[derive(Clone, PartialEq)]
pub(super) enum ChangeKind {
    /// Tokens are put in, and all can be known.
    Insert(Vec<String>),
    /// What is put in holds a name or value that cannot be known. This describes the first that is missing.
    Placeholder(String),
    Delete,
    Doubled,
    Replace,
    Misspelt,
    /// With the ranges of the two.
    Swap(Range<usize>, Range<usize>),
    CloseLiteral(&'static str),
    /// A literal gets its closer, and its line an end that cannot be known.
    FinishLiteral(&'static str),
    OpenLiteral(&'static str),
    Lookalike,
    /// One of the dialect's known slips.
    Known {
        message: String,
        has_fix: bool,
    },
    /// Text that nothing mends is passed over.
    Skip,
}

impl ChangeKind {
    pub fn is_about_quotes(&self) -> bool {
        matches!(self, Self::CloseLiteral(_) | Self::FinishLiteral(_) | Self::OpenLiteral(_) | Self::Lookalike)
    }
}

impl Change {
    pub fn replace(source: &SourceView<'_>, range: Range<usize>, text: &[u8], kind: ChangeKind, cost: usize) -> Self {
        let fuses =
            |a: Option<&u8>, b: Option<&u8>| a.zip(b).is_some_and(|(&a, &b)| is_word_part(a) && is_word_part(b));
        let (before, after) = (source.bytes[..range.start].last(), source.bytes.get(range.end));
        let blank = |is_needed: bool| if is_needed { &b" "[..] } else { b"" };
        let text = [blank(fuses(before, text.first().or(after))), text, blank(fuses(text.last(), after))].concat();
        Self { range, text, kind, cost }
    }

    /// Takes the blanks on one side with it, or its line if it has that to itself.
    pub fn delete(source: &SourceView<'_>, lexeme: &Lexeme, floor: usize, kind: ChangeKind, cost: usize) -> Self {
        let Range { start, end } = lexeme.range;
        let trailing = source.bytes[end..].iter().take_while(|&&byte| is_blank(byte)).count();
        let before = source.bytes[floor.min(start)..start].iter().rev().take_while(|&&byte| is_blank(byte)).count();
        let range = match source.starts_line(start) {
            true if end + trailing == source.line_end(end) && floor <= source.line_start(start) => {
                source.line_start(start)..source.bytes.len().min(end + trailing + source.newline(end).len())
            }
            true => start..end + trailing,
            false if trailing > 0 || !source.bytes.get(end).is_some_and(|&byte| is_word_part(byte)) => {
                start - before..end
            }
            false => start..end,
        };
        Self::replace(source, range, b"", kind, cost)
    }

    pub fn swap(source: &SourceView<'_>, first: &Lexeme, second: &Lexeme, cost: usize) -> Self {
        let [one, gap, other] = [first.range.clone(), first.range.end..second.range.start, second.range.clone()]
            .map(|range| &source.bytes[range]);
        let fuses = other.last().zip(one.first()).is_some_and(|(&a, &b)| is_word_part(a) && is_word_part(b));
        let text = [other, if gap.is_empty() && fuses { b" " } else { gap }, one].concat();
        Self::replace(
            source,
            first.range.start..second.range.end,
            &text,
            ChangeKind::Swap(first.range.clone(), second.range.clone()),
            cost,
        )
    }

    /// Puts tokens between `next` and the code before it.
    pub fn insert(
        window: &ParseWindow<'_>,
        next: usize,
        tokens: &[impl AsRef<str>],
        kind: ChangeKind,
        cost: usize,
    ) -> Self {
        let (source, mut at) = (window.source, window.end_before(next));
        let tokens: Vec<_> = tokens.iter().map(|token| in_local_case(window, next, token.as_ref())).collect();
        let role_of =
            |token: &str| source.vocabulary.term_spelt(token.as_bytes()).map_or(TokenRole::Other, |term| term.role);
        let is_between_lines = source.has_line_end(at..next) || next == source.bytes.len();
        let mut open = window.parse_at(next).stack.entries();
        let mut text = Vec::new();
        for (position, token) in tokens.iter().enumerate() {
            let closed = if role_of(token).closes() { source.vocabulary.innermost_open(open.clone()) } else { None };
            if let Some((_, below)) = &closed {
                open = below.clone();
            }
            match closed.filter(|(opener, _)| {
                role_of(token) == TokenRole::ClosesBlock
                    && is_between_lines
                    && source.has_line_end(opener.start as usize..next)
            }) {
                Some((opener, below)) => {
                    let head = head_indent(source, opener, below);
                    let margin = source.margin(opener.start as usize);
                    let is_own =
                        source.starts_line(opener.start as usize) || head >= source.indent(opener.start as usize);
                    if position == 0
                        && source.has_line_end(at..next)
                        && !source.bytes[at..source.line_end(at)].ends_with(b"*/")
                    {
                        at = line_end_outside_comment(source, at);
                    }
                    text.extend(
                        [source.newline(at), if is_own { margin } else { &margin[..head.min(margin.len())] }].concat(),
                    );
                }
                None if token.starts_with('#') => text.extend(source.newline(at)),
                None if position == 0
                    && is_between_lines
                    && begins_statement(source, token)
                    && next < source.bytes.len() =>
                {
                    return Self::insert_before(
                        source,
                        next,
                        token,
                        role_of(token) == TokenRole::OpensBlock && tokens.len() == 1,
                        kind,
                        cost,
                    );
                }
                None if position == 0 && !is_between_lines && has_no_blank_after(token) => at = next,
                None if !has_no_blank_before(token)
                    && !text.last().or(source.bytes[..at].last()).is_none_or(|last| b"([.\n".contains(last)) =>
                {
                    text.push(b' ')
                }
                None => {}
            }
            text.extend(token.bytes());
        }
        let needs_blank =
            tokens.last().is_some_and(|last| !has_no_blank_after(last)) && at == next && !is_between_lines;
        text.extend(
            (needs_blank && source.bytes.get(at).is_some_and(|byte| !b" \t,;)]".contains(byte))).then_some(b' '),
        );
        Self::replace(source, at..at, &text, kind, cost)
    }

    /// Puts a word at the start of a line, or on a line of its own if that line is indented below it.
    fn insert_before(
        source: &SourceView<'_>,
        next: usize,
        word: &str,
        may_stand_alone: bool,
        kind: ChangeKind,
        cost: usize,
    ) -> Self {
        let stands_alone = may_stand_alone
            && !matches!(word.to_ascii_lowercase().as_str(), "if" | "for" | "case")
            && source.line_start(next) > 0;
        if !stands_alone {
            return Self::replace(source, next..next, format!("{word} ").as_bytes(), kind, cost);
        }
        let start = source.line_start(next);
        let above = source.bytes[..start].iter().rposition(|byte| !byte.is_ascii_whitespace()).unwrap_or(0);
        let text = [source.margin(above), word.as_bytes(), source.newline(next)].concat();
        Self { range: start..start, text, kind, cost }
    }

    pub fn is_like(&self, other: &Self, source: &SourceView<'_>) -> bool {
        let hull = self.range.start.min(other.range.start)..self.range.end.max(other.range.end);
        let changed = |change: &Self| {
            let parts = [
                &source.bytes[hull.start..change.range.start],
                &change.text,
                &source.bytes[change.range.end..hull.end],
            ];
            parts.concat().into_iter().filter(|byte| !byte.is_ascii_whitespace())
        };
        changed(self).eq(changed(other))
    }
}

/// The end of the line, unless a comment that goes on starts in the rest of it.
fn line_end_outside_comment(source: &SourceView<'_>, offset: usize) -> usize {
    let end = source.line_end(offset);
    let rest = source.bytes[offset..end].trim_ascii();
    if rest.is_empty() || rest.starts_with(source.spec.line_comment.as_bytes()) { end } else { offset }
}

/// In capitals where the language allows it and the last keyword is.
pub(super) fn in_local_case(window: &ParseWindow<'_>, offset: usize, token: &str) -> String {
    let source = window.source;
    let is_keyword =
        |lexeme: &&Lexeme| lexeme.range.start < offset && lexeme.term.is_some_and(|term| term.is_keyword());
    let last = || window.lexemes.iter().rfind(is_keyword).map(|lexeme| &source.bytes[lexeme.range.clone()]);
    let is_capitals =
        source.vocabulary.syntax.ignores_case && last().is_some_and(|word| !word.iter().any(u8::is_ascii_lowercase));
    if is_capitals { token.to_ascii_uppercase() } else { token.into() }
}

fn begins_statement(source: &SourceView<'_>, token: &str) -> bool {
    let ends_head = source.vocabulary.syntax.finishers.iter().any(|finisher| finisher.eq_ignore_ascii_case(token));
    source
        .vocabulary
        .term_spelt(token.as_bytes())
        .is_some_and(|term| term.is_keyword() && (!ends_head || term.text == "begin"))
}

fn has_no_blank_before(token: &str) -> bool {
    matches!(token, ";" | ":" | "," | ")" | "]" | "." | "->" | "(" | "[" | "::")
}

fn has_no_blank_after(token: &str) -> bool {
    matches!(token, "(" | "[" | "." | "->" | "::")
}
