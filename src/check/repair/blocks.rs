//! Errors that show long after their cause: a block that lacks its closer or its opener. Indentation says where.

use std::ops::Range;

use super::change::{Change, Kind};
use super::layout::Oddity;
use super::progress::Failure;
use super::scene::Scene;
use super::source::{Lexeme, Source};
use super::vocabulary::Role;
use super::{finish, slips};

/// No more than this many bytes are read again.
const LONGEST_SCENE: usize = 32 * 1024;
/// Of more odd lines, those in the middle are left out.
const MAX_ODD_LINES: usize = 8;
const MAX_OTHER_CHANGES: usize = 12;

/// The text in which the cause of an error may lie.
pub(super) fn region(source: &Source<'_>, failure: &Failure) -> Range<usize> {
    let (line, indent) = (source.line_start(failure.offset), source.indent(failure.offset));
    let starts = failure.stack.iter().map(|entry| entry.start as usize);
    let outer = starts.filter(|&start| start < line).find(|&start| source.indent(start) < indent.max(1)).unwrap_or(0);
    let open = source.vocabulary.innermost_open(failure.stack.iter().copied()).map(|(opener, _)| opener.start as usize);
    let (start, end) = match open.filter(|&open| open + LONGEST_SCENE / 8 < failure.offset) {
        Some(open) => (open, failure.offset.min(end_by_indentation(source, open) + 256)),
        None => (outer.min(open.unwrap_or(outer)), failure.offset),
    };
    // What is open far above may as well be right, with the cause just before the error.
    let end = if failure.offset < source.bytes.len() && failure.offset - start < LONGEST_SCENE {
        failure.offset
    } else {
        end
    };
    source.line_start(start.max(end.saturating_sub(LONGEST_SCENE)))..end
}

/// The start of the first line of code that stands no further right than that of an opener.
fn end_by_indentation(source: &Source<'_>, opener: usize) -> usize {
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
pub(super) fn missing_closers(scene: &Scene<'_>) -> Vec<Change> {
    let is_block = |&at: &usize| {
        scene.open_at(at).is_some_and(|opener| scene.source.vocabulary.role(opener.symbol) == Role::OpensBlock)
    };
    let lines = odd_lines(scene, Oddity::Outdented).into_iter().filter(is_block);
    let closes_one = |change: &Change| closers(scene.source, change) == 1 && change.cost <= 16 + 3 * 3;
    lines.flat_map(|at| finish::changes(scene, at, 16)).filter(closes_one).collect()
}

/// How many blocks a change closes by what it puts in.
pub(super) fn closers(source: &Source<'_>, change: &Change) -> usize {
    let Kind::Insert(tokens) = &change.kind else { return 0 };
    tokens.iter().filter(|token| source.vocabulary.syntax.block_closers.contains(&token.as_str())).count()
}

/// Openers for the closers that stand too far right, and words of blocks that are doubled or misspelt.
pub(super) fn other_changes(scene: &Scene<'_>, error: &Lexeme) -> Vec<Change> {
    let source = scene.source;
    let mut all = Vec::new();
    let is_closer = matches!(error.role(), Role::ClosesBlock | Role::Middle) || error.is("else");
    for closer in odd_lines(scene, Oddity::ClosesEarly).into_iter().chain(is_closer.then_some(error.range.start)) {
        let before = &scene.lexemes[..scene.lexemes.partition_point(|lexeme| lexeme.range.start < closer)];
        let firsts = before.iter().rev().map(|lexeme| lexeme.range.start).filter(|&start| source.starts_line(start));
        let is_middle = |start| source.lexeme_from(start).role() == Role::Middle;
        let body = firsts.take_while(|&start| source.indent(start) > source.indent(closer) || is_middle(start)).last();
        for term in
            body.into_iter().flat_map(|body| slips::fitting(scene, body)).filter(|term| term.role == Role::OpensBlock)
        {
            all.push(Change::insert(
                scene,
                body.unwrap_or(closer),
                &[term.text],
                Kind::Insert(vec![term.text.into()]),
                23,
            ));
        }
        all.push(Change::delete(source, &source.lexeme_from(closer), scene.start(), Kind::Delete, 34));
    }
    let shapes_block = |role| matches!(role, Role::OpensBlock | Role::ClosesBlock);
    let pairs = scene.lexemes.windows(2).rev().filter(|pair| pair[1].role().opens() || pair[1].role().closes());
    let doubled = pairs.filter(|pair| {
        (shapes_block(pair[1].role()) || pair[1].role().opens()) && slips::is_doubled(source, &pair[0], &pair[1])
    });
    all.extend(
        doubled.take(MAX_OTHER_CHANGES).map(|pair| Change::delete(source, &pair[1], scene.start(), Kind::Doubled, 15)),
    );
    let words = scene
        .lexemes
        .iter()
        .rev()
        .filter(|lexeme| lexeme.term.is_none() && source.is_word(lexeme) && source.starts_line(lexeme.range.start));
    all.extend(words.flat_map(|word| slips::respellings(scene, word)).take(MAX_OTHER_CHANGES));
    all
}

fn odd_lines(scene: &Scene<'_>, wanted: Oddity) -> Vec<usize> {
    let mut lines: Vec<_> = scene.oddities.iter().filter(|&&(_, oddity)| oddity == wanted).map(|&(at, _)| at).collect();
    if lines.len() > MAX_ODD_LINES {
        lines.drain(MAX_ODD_LINES / 2..lines.len() - MAX_ODD_LINES / 2);
    }
    lines
}
