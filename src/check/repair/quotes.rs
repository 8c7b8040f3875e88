//! Errors that a quote causes: one that is missing, and one that only looks like a quote.

use std::ops::Range;

use super::change::{Change, ChangeKind};
use super::source::{Lexeme, is_blank};
use super::window::ParseWindow;
use super::{completion, cost};
use crate::lexer::is_word_part;
use crate::literal::form_at;
use crate::text::lookalike;

/// No more places for a quote are tried on one line.
const MAX_PLACES: usize = 40;

/// With a quote missing, text is taken for code and code for text, so the parser may fail anywhere on the line.
pub(super) fn changes(window: &ParseWindow<'_>, error: usize) -> Vec<Change> {
    let source = window.source;
    let line = source.line_start(error).max(window.start())..source.line_end(error);
    let mut all = Vec::from_iter(plain_characters(window, line.clone()));
    for quote in source.spec.forms.iter().map(|form| form.opener).filter(|opener| matches!(*opener, "\"" | "'")) {
        let quotes: Vec<_> = line.clone().filter(|&at| source.bytes[at] == quote.as_bytes()[0]).collect();
        let (Some(&first), Some(&last)) = (quotes.first(), quotes.last()) else { continue };
        let unescaped = quotes.iter().filter(|&&at| !source.bytes[..at].ends_with(b"\\")).count();
        let doubt = if unescaped % 2 == 0 { cost::QUOTES_PAIR_UP } else { 0 };
        let is_boundary =
            |&at: &usize| at == line.end || !(is_word_part(source.bytes[at - 1]) && is_word_part(source.bytes[at]));
        let closes = |&at: &usize| {
            !is_blank(source.bytes[at - 1]) || source.bytes.get(at).is_some_and(|byte| b",);]".contains(byte))
        };
        for at in (first + 1..=line.end).rev().filter(is_boundary).filter(closes).take(MAX_PLACES) {
            let opener = quotes[quotes.partition_point(|&quote| quote < at) - 1];
            let text = [&source.bytes[opener..at], quote.as_bytes()].concat();
            let end = if opener == last { line.end } else { at };
            let text = [&text, &source.bytes[at..end]].concat();
            all.push(Change {
                range: opener..end,
                text,
                kind: ChangeKind::CloseLiteral(quote),
                cost: cost::MISSING_CLOSING_QUOTE + cost::shorter_literal(line.end - at) + doubt,
            });
        }
        let opens = |&at: &usize| at > 0 && !is_word_part(source.bytes[at - 1]) && !is_blank(source.bytes[at]);
        for (number, at) in (line.start..last).filter(opens).take(MAX_PLACES).enumerate() {
            let closer = quotes[quotes.partition_point(|&quote| quote < at)];
            let closes_well = matches!(
                source.bytes[closer + 1..line.end].trim_ascii_start(),
                [] | [b',' | b')' | b';' | b'+' | b']' | b':' | b'.', ..]
            );
            let follows_text = closer > at && !b"(, ".contains(&source.bytes[closer - 1]);
            let cost =
                if closes_well && follows_text { cost::MISSING_OPENING_QUOTE } else { cost::DOUBTFUL_OPENING_QUOTE };
            all.push(Change {
                range: at..at,
                text: quote.into(),
                kind: ChangeKind::OpenLiteral(quote),
                cost: cost + cost::shorter_literal(number) + doubt,
            });
        }
    }
    all
}

/// The literal is closed where it has run out, and the line is finished after it.
pub(super) fn half_typed(window: &ParseWindow<'_>, literal: &Lexeme, end: usize) -> Vec<Change> {
    let source = window.source;
    let Some(form) = form_at(source.spec.forms, &source.bytes[literal.range.start..]) else { return Vec::new() };
    let end =
        if form.closer == form.opener { source.line_end(source.line_start(end).max(literal.range.start)) } else { end };
    let Some(typed) = source.bytes.get(literal.range.start..end) else { return Vec::new() };
    let (mut all, path) =
        (Vec::new(), completion::path_after(window, literal.range.start, &format!("{}0{}", form.opener, form.closer)));
    // An escape that is half typed too would take the closer.
    for body in [typed.to_vec(), [typed, b"n"].concat()] {
        for length in 0..=path.len() {
            for terminator in [None, source.vocabulary.syntax.terminator] {
                let rest: String = path[..length]
                    .iter()
                    .map(String::as_str)
                    .chain(terminator)
                    .flat_map(|token| [" ", token])
                    .collect();
                let is_exact =
                    length == 0 && terminator.is_none() && body.len() == typed.len() && form.closer == form.opener;
                let text = [&body, form.closer.as_bytes(), rest.as_bytes()].concat();
                let kind = if is_exact {
                    ChangeKind::CloseLiteral(form.closer)
                } else {
                    ChangeKind::FinishLiteral(form.closer)
                };
                all.push(Change {
                    range: literal.range.start..end,
                    text,
                    kind,
                    cost: cost::HALF_TYPED_LITERAL + cost::TOKEN_AFTER_LITERAL * length + body.len() - typed.len(),
                });
            }
        }
    }
    all
}

/// All the lookalikes on a line become what they look like, from the first that is not in a literal.
fn plain_characters(window: &ParseWindow<'_>, line: Range<usize>) -> Option<Change> {
    let source = window.source;
    let (mut at, mut range, mut text) = (line.start, None::<Range<usize>>, Vec::new());
    for (character, length) in source.encoding.chars(&source.bytes[line]) {
        let in_literal = || {
            window
                .lexemes
                .iter()
                .any(|lexeme| lexeme.is_literal && lexeme.range.contains(&at) && lexeme.range.end < source.line_end(at))
        };
        let is_pair = |plain: &str| text.is_empty() || text.starts_with(plain.as_bytes());
        if let Some((_, plain)) = lookalike(character).filter(|(_, plain)| is_pair(plain) && !in_literal()) {
            let range = range.get_or_insert(at..at);
            text.extend([&source.bytes[range.end..at], plain.as_bytes()].concat());
            range.end = at + length;
        }
        at += length;
    }
    Some(Change { range: range?, text, kind: ChangeKind::Lookalike, cost: cost::LOOKALIKE })
}
