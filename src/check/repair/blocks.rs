//! Errors that show long after their cause: a block that lacks its closer or its opener. Indentation says where.

use std::ops::Range;

use super::change::{Change, ChangeKind};
use super::error_finder::ParseError;
use super::indentation::Misindent;
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use super::{completion, cost, known_slips, spelling};
use crate::check::vocabulary::TokenRole;

/// No more than this many bytes are read again.
const MAX_WINDOW_BYTES: usize = 32 * 1024;
/// If more lines are misindented, those in the middle are left out.
const MAX_MISINDENTED_LINES: usize = 8;
/// No more doubled tokens are tried, and no more misspelt words.
const MAX_OTHER_CHANGES: usize = 12;
/// A closer has at most three tokens, as in `});`.
const MAX_CLOSER_COST: usize = cost::UNCLOSED_BLOCK + cost::finishing(3);
/// This many bytes are read after the line at which a block seems to end.
const LOOKAHEAD_BYTES: usize = 256;

/// The text in which the cause of an error may lie.
pub(super) fn region(source: &SourceView<'_>, failure: &ParseError) -> Range<usize> {
    let (line, indent) = (source.line_start(failure.offset), source.indent(failure.offset));
    let starts = failure.stack.iter().map(|entry| entry.start as usize);
    let outer = starts.filter(|&start| start < line).find(|&start| source.indent(start) < indent.max(1)).unwrap_or(0);
    let open = source.vocabulary.innermost_open(failure.stack.iter().copied()).map(|(opener, _)| opener.start as usize);
    let (start, end) = match open.filter(|&open| open + MAX_WINDOW_BYTES / 8 < failure.offset) {
        Some(open) => (open, failure.offset.min(end_by_indentation(source, open) + LOOKAHEAD_BYTES)),
        None => (outer.min(open.unwrap_or(outer)), failure.offset),
    };
    // What is open far above may as well be right, with the cause just before the error.
    let end = if failure.offset < source.bytes.len() && failure.offset - start < MAX_WINDOW_BYTES {
        failure.offset
    } else {
        end
    };
    source.line_start(start.max(end.saturating_sub(MAX_WINDOW_BYTES)))..end
}

/// The start of the first line of code that stands no further right than that of an opener.
fn end_by_indentation(source: &SourceView<'_>, opener: usize) -> usize {
    let starts = memchr::memchr_iter(b'\n', &source.bytes[opener..]).map(|at| opener + at + 1);
    let is_code = |at: usize| {
        source.bytes.get(at).is_some_and(|&byte| byte.is_ascii_graphic() && !b"#*".contains(&byte))
            && !source.is_comment(at)
    };
    let indent = source.indent(opener);
    let mut ends =
        starts.filter(|&start| source.indent(start) <= indent && is_code(start + source.margin(start).len()));
    ends.next().unwrap_or(source.bytes.len())
}

/// The closers that would go before each line that stands as if its block had ended.
pub(super) fn missing_closers(window: &ParseWindow<'_>) -> Vec<Change> {
    let is_block = |&at: &usize| {
        window.open_at(at).is_some_and(|opener| window.source.vocabulary.role(opener.symbol) == TokenRole::OpensBlock)
    };
    let lines = misindented_lines(window, Misindent::Outdented).into_iter().filter(is_block);
    let closes_one = |change: &Change| closers(window.source, change) == 1 && change.cost <= MAX_CLOSER_COST;
    lines.flat_map(|at| completion::changes(window, at, cost::UNCLOSED_BLOCK)).filter(closes_one).collect()
}

/// How many blocks a change closes by what it puts in.
pub(super) fn closers(source: &SourceView<'_>, change: &Change) -> usize {
    let ChangeKind::Insert(tokens) = &change.kind else { return 0 };
    tokens.iter().filter(|token| source.vocabulary.syntax.block_closers.contains(&token.as_str())).count()
}

/// Openers for the closers that stand too far right, and words of blocks that are doubled, misspelt or foreign.
pub(super) fn other_changes(window: &ParseWindow<'_>, error: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let mut all = known_slips::showing_late(window, error);
    let is_closer = matches!(error.role(), TokenRole::ClosesBlock | TokenRole::Middle) || error.is("else");
    for closer in
        misindented_lines(window, Misindent::ClosesEarly).into_iter().chain(is_closer.then_some(error.range.start))
    {
        let before = window.lexemes_before(closer);
        let firsts = before.iter().rev().map(|lexeme| lexeme.range.start).filter(|&start| source.starts_line(start));
        let is_middle = |start| source.lexeme_from(start).role() == TokenRole::Middle;
        let body = firsts.take_while(|&start| source.indent(start) > source.indent(closer) || is_middle(start)).last();
        let follows_brace = body.and_then(|body| window.lexeme_before(body)).is_some_and(|last| last.is("{"));
        for term in body
            .into_iter()
            .flat_map(|body| window.expected_terms(body))
            .filter(|term| term.role == TokenRole::OpensBlock && !follows_brace)
        {
            all.push(Change::insert_token(
                window,
                body.unwrap_or(closer),
                term.text,
                cost::MISSING_OPENER_BY_INDENTATION,
            ));
        }
        all.push(Change::delete(
            source,
            &source.lexeme_from(closer),
            window.start(),
            ChangeKind::Delete,
            cost::STRAY_BLOCK_CLOSER,
        ));
    }
    let may_show_late = |role: TokenRole| role.opens() || role == TokenRole::ClosesBlock;
    let pairs = window.lexemes.windows(2).rev();
    let doubled = pairs.filter(|pair| may_show_late(pair[1].role()) && source.is_doubled(&pair[0], &pair[1]));
    all.extend(
        doubled
            .take(MAX_OTHER_CHANGES)
            .map(|pair| Change::delete(source, &pair[1], window.start(), ChangeKind::Doubled, cost::DOUBLED_BRACKET)),
    );
    let words = window
        .lexemes
        .iter()
        .rev()
        .filter(|lexeme| lexeme.term.is_none() && source.is_word(lexeme) && source.starts_line(lexeme.range.start));
    all.extend(words.flat_map(|word| spelling::respellings(window, word)).take(MAX_OTHER_CHANGES));
    all
}

fn misindented_lines(window: &ParseWindow<'_>, wanted: Misindent) -> Vec<usize> {
    let mut lines: Vec<_> =
        window.misindents.iter().filter(|&&(_, misindent)| misindent == wanted).map(|&(at, _)| at).collect();
    if lines.len() > MAX_MISINDENTED_LINES {
        lines.drain(MAX_MISINDENTED_LINES / 2..lines.len() - MAX_MISINDENTED_LINES / 2);
    }
    lines
}
