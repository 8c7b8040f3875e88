//! A change that may mend an error, spaced as a person would write it.

use std::ops::Range;

use super::cost;
use super::source::{Lexeme, SourceView, is_blank};
use super::spacing::Gap;
use super::window::ParseWindow;
use crate::lexer::is_word_part;

#[derive(Clone)]
pub(super) struct Change {
    pub range: Range<usize>,
    pub text: Vec<u8>,
    pub kind: ChangeKind,
    /// How unlikely the slip is that it undoes.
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
    /// Another language's spelling of a token is replaced.
    Foreign,
    /// Two tokens, which had these ranges, change places.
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
        /// Whether its look explains the error beyond doubt.
        is_plain: bool,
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
    /// Whether the text alone shows the slip, so that another error soon after it says little against it.
    pub fn is_plain(&self) -> bool {
        match self.kind {
            ChangeKind::Known { is_plain, .. } => is_plain,
            ChangeKind::Misspelt => self.cost == cost::WRONG_CASE,
            _ => self.kind == ChangeKind::Foreign,
        }
    }

    pub fn replace(source: &SourceView<'_>, range: Range<usize>, text: &[u8], kind: ChangeKind, cost: usize) -> Self {
        let fuses =
            |a: Option<&u8>, b: Option<&u8>| a.zip(b).is_some_and(|(&a, &b)| is_word_part(a) && is_word_part(b));
        let (before, after) = (source.bytes[..range.start].last(), source.bytes.get(range.end));
        let blank = |is_needed: bool| if is_needed { &b" "[..] } else { b"" };
        let text = [blank(fuses(before, text.first().or(after))), text, blank(fuses(text.last(), after))].concat();
        Self { range, text, kind, cost }
    }

    /// Deletes a lexeme with the blanks on one side, or with its line if it stands alone. Nothing before `floor` changes.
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
        let tokens: Vec<_> = tokens.iter().map(|token| window.in_local_case(next, token.as_ref())).collect();
        let (at, text) = Gap::before(window, next).lay_out(&tokens);
        Self::replace(window.source, at..at, &text, kind, cost)
    }

    /// Puts one keyword or mark before `next`.
    pub fn insert_token(window: &ParseWindow<'_>, next: usize, token: &str, cost: usize) -> Self {
        Self::insert(window, next, &[token], ChangeKind::Insert(vec![token.into()]), cost)
    }

    /// Whether the two give the same text, apart from white space.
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
