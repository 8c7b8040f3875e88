//! Holds the indentation of a line against what is open there. It shows where its author thought that a block ended.

use super::source::{SourceView, is_blank, width};
use crate::check::recogniser::{EditedText, LexedToken, Stack, StackEntry};
use crate::check::vocabulary::TokenRole;

/// How a line's indentation contradicts the parse.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Misindent {
    /// It stands as if the innermost opener had been closed.
    Outdented,
    /// It closes a block that began further left.
    ClosesEarly,
    /// It goes on with an expression, but stands as a new statement would.
    RunsOn,
}

pub(super) struct LineLayout {
    pub misindent: Option<Misindent>,
    /// Whether it starts in the first column with nothing open.
    pub is_at_top: bool,
}

/// Judges the line that the stack's newest token starts, if it starts one.
#[inline]
pub(super) fn compare(
    source: &SourceView<'_>,
    text: &EditedText<'_>,
    stack: &Stack<'_>,
    token: &LexedToken,
) -> Option<LineLayout> {
    let start = token.range.start;
    let blanks = text.backwards(start).take_while(|&byte| is_blank(byte)).count();
    let starts_line = text.backwards(start - blanks).next() == Some(b'\n');
    if !starts_line || token.range.is_empty() || text.rest(start).starts_with(b"#") {
        return None;
    }
    let (vocabulary, below) = (source.vocabulary, stack.entries().skip(1));
    let (indent, role) = (width((start - blanks..start).map(|at| text.rest(at)[0])), vocabulary.role(token.symbol));
    let open = vocabulary.innermost_open(below.clone());
    let is_at_top = open.is_none() && indent == 0;
    let misindent = open.and_then(|(opener, outside)| {
        let (own, head) = (entry_indent(source, opener), head_indent(source, opener, outside));
        let is_among = |list: &[&str], symbol| vocabulary.term(symbol).is_some_and(|term| list.contains(&term.text));
        let is_block = vocabulary.role(opener.symbol) == TokenRole::OpensBlock;
        // In a block that is not indented at all, standing as far left as the opener means nothing.
        let was_indented = || {
            let mut inside =
                below.clone().take_while(|entry| *entry != opener).take(4).map(|entry| entry.start as usize).peekable();
            let follows_empty_line =
                text.backwards(start - blanks - 1).find(|&byte| !is_blank(byte) && byte != b'\r') == Some(b'\n');
            (inside.peek().is_none() && follows_empty_line) || inside.any(|start| source.indent(start) > indent)
        };
        match role {
            _ if is_block
                && is_among(vocabulary.syntax.outermost, token.symbol)
                && !is_among(vocabulary.syntax.containers, opener.symbol) =>
            {
                Some(Misindent::Outdented)
            }
            TokenRole::ClosesBlock if indent == own || indent == head => None,
            TokenRole::ClosesBlock if indent > own.max(head) => Some(Misindent::ClosesEarly),
            _ if indent < own.min(head) => Some(Misindent::Outdented),
            TokenRole::ClosesBlock | TokenRole::Middle | TokenRole::ClosesBracket => None,
            _ => (indent == own.min(head) && (!is_block || was_indented())).then_some(Misindent::Outdented),
        }
    });
    let mut below = below;
    let runs_on = below.next().is_some_and(|last| vocabulary.role(last.symbol) == TokenRole::Operator)
        && vocabulary.role(token.symbol) != TokenRole::OpensBlock
        && below.next().is_some_and(|operand| indent <= source.indent(operand.start as usize));
    Some(LineLayout { misindent: misindent.or(runs_on.then_some(Misindent::RunsOn)), is_at_top })
}

/// The indentation of the line on which the head of a block begins, as a head may have several lines.
pub(super) fn head_indent(
    source: &SourceView<'_>,
    opener: StackEntry,
    mut below: impl Iterator<Item = StackEntry> + Clone,
) -> usize {
    let vocabulary = source.vocabulary;
    let head = match below.next().filter(|_| vocabulary.role(opener.symbol) == TokenRole::OpensBlock) {
        Some(entry) if vocabulary.role(entry.symbol) == TokenRole::ClosesBracket => {
            vocabulary.innermost_open(below).map(|(bracket, _)| bracket)
        }
        Some(entry) if vocabulary.term(entry.symbol).is_some_and(|term| matches!(term.text, "then" | "do")) => {
            below.next()
        }
        Some(entry) if vocabulary.term(opener.symbol).is_some_and(|term| !term.is_keyword()) => {
            Some(entry).filter(|entry| !vocabulary.role(entry.symbol).opens())
        }
        _ => None,
    };
    entry_indent(source, head.unwrap_or(opener))
}

/// An entry that starts in a margin has been put in on a line of its own, which stands as the one above does.
fn entry_indent(source: &SourceView<'_>, entry: StackEntry) -> usize {
    let (before, rest) = source.bytes.split_at(entry.start as usize);
    let is_put_in = before.ends_with(b"\n") && rest.first().is_some_and(|&byte| is_blank(byte));
    source.indent(if is_put_in { before.trim_ascii_end().len().saturating_sub(1) } else { before.len() })
}
