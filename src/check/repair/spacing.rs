//! Lays out inserted tokens as a person would type them.

use super::indentation::head_indent;
use super::source::SourceView;
use super::window::ParseWindow;
use crate::check::vocabulary::TokenRole;

/// The white space and comments between two tokens.
pub(super) struct Gap<'a> {
    window: &'a ParseWindow<'a>,
    source: &'a SourceView<'a>,
    start: usize,
    end: usize,
    is_between_lines: bool,
}

impl<'a> Gap<'a> {
    pub fn before(window: &'a ParseWindow<'a>, end: usize) -> Self {
        let (source, start) = (window.source, window.end_before(end));
        let is_between_lines = source.has_line_end(start..end) || end == source.bytes.len();
        Self { window, source, start, end, is_between_lines }
    }

    /// The offset in the gap at which `tokens` go, and their text. There must be at least one.
    pub fn lay_out(&self, tokens: &[String]) -> (usize, Vec<u8>) {
        let (source, first, margins) = (self.source, tokens[0].as_str(), self.closer_margins(tokens));
        let at = match margins[0] {
            Some(_) => self.end_of_first_line(),
            None if self.is_between_lines && self.end < source.bytes.len() && self.begins_statement(first) => {
                return self.before_next_line(first, tokens.len() == 1);
            }
            None if !self.is_between_lines && has_no_blank_after(first) => self.end,
            None => self.start,
        };
        let mut text = Vec::new();
        for (token, margin) in tokens.iter().zip(margins) {
            let previous = text.last().or(source.bytes[..at].last());
            if margin.is_some() || token.starts_with('#') {
                text.extend([source.newline(at), margin.unwrap_or_default()].concat());
            } else if !has_no_blank_before(token) && previous.is_some_and(|byte| !b"([.\n".contains(byte)) {
                text.push(b' ');
            }
            text.extend(token.bytes());
        }
        let touches_next = at == self.end && !self.is_between_lines && !b" \t,;)]".contains(&source.bytes[at]);
        if touches_next && !has_no_blank_after(&tokens[tokens.len() - 1]) {
            text.push(b' ');
        }
        (at, text)
    }

    /// For each token that closes a block of several lines, the margin of the line that it gets to itself.
    fn closer_margins(&self, tokens: &[String]) -> Vec<Option<&'a [u8]>> {
        let (source, mut entries) = (self.source, self.window.parse_at(self.end).stack.entries());
        let margin_of = |token: &String| {
            let role = Some(source.vocabulary.role_of(token)).filter(|role| role.closes())?;
            let (opener, below) = source.vocabulary.innermost_open(entries.clone())?;
            entries = below.clone();
            let start = opener.start as usize;
            if role != TokenRole::ClosesBlock || !self.is_between_lines || !source.has_line_end(start..self.end) {
                return None;
            }
            // The opener may stand on a later line of its head, which is indented further than the first.
            let (margin, head) = (source.margin(start), head_indent(source, opener, below));
            let follows_opener = source.starts_line(start) || head >= source.indent(start);
            Some(if follows_opener { margin } else { &margin[..head.min(margin.len())] })
        };
        tokens.iter().map(margin_of).collect()
    }

    /// A line comment stays with the code before it. A block comment may go on, so nothing is put after one.
    fn end_of_first_line(&self) -> usize {
        let (source, end) = (self.source, self.source.line_end(self.start));
        let rest = source.bytes[self.start..end].trim_ascii();
        let is_line_comment = rest.starts_with(source.spec.line_comment.as_bytes()) && !rest.ends_with(b"*/");
        if source.has_line_end(self.start..self.end) && (rest.is_empty() || is_line_comment) { end } else { self.start }
    }

    /// Whether a keyword belongs to the line after the gap, unlike one that ends the head of a statement.
    fn begins_statement(&self, token: &str) -> bool {
        let vocabulary = self.source.vocabulary;
        let ends_head = |keyword| keyword != "begin" && vocabulary.syntax.finishers.contains(&keyword);
        vocabulary.term_spelt(token.as_bytes()).is_some_and(|term| term.is_keyword() && !ends_head(term.text))
    }

    /// Puts a keyword at the start of the next line. One that opens a block by itself gets a line of its own.
    fn before_next_line(&self, keyword: &str, is_only_token: bool) -> (usize, Vec<u8>) {
        let (source, line) = (self.source, self.source.line_start(self.end));
        let has_head = matches!(keyword.to_ascii_lowercase().as_str(), "if" | "for" | "case");
        let opens_block = source.vocabulary.role_of(keyword) == TokenRole::OpensBlock;
        if !is_only_token || !opens_block || has_head || line == 0 {
            return (self.end, format!("{keyword} ").into());
        }
        let above = source.bytes[..line].iter().rposition(|byte| !byte.is_ascii_whitespace()).unwrap_or(0);
        (line, [source.margin(above), keyword.as_bytes(), source.newline(self.end)].concat())
    }
}

fn has_no_blank_before(token: &str) -> bool {
    matches!(token, ";" | ":" | "," | ")" | "]") || has_no_blank_after(token)
}

fn has_no_blank_after(token: &str) -> bool {
    matches!(token, "(" | "[" | "." | "->" | "::")
}
