//! The slips that a dialect knows by their look, where no change of one token would say what is wrong.

use super::change::{Change, ChangeKind};
use super::source::Lexeme;
use super::window::ParseWindow;

/// A slip may start this many lexemes before its error.
const MAX_BEFORE: usize = 24;

pub(super) fn changes(window: &ParseWindow<'_>, error: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let before = window.lexemes.iter().map(|lexeme| lexeme.range.start).filter(|&start| start < error.range.start);
    let line = source.line_start(window.end_before(error.range.start));
    let starts = before.rev().take(MAX_BEFORE).take_while(|&start| line <= start).chain([error.range.start]);
    starts.flat_map(|start| starting_at(window, start, error.range.start)).collect()
}

fn starting_at(window: &ParseWindow<'_>, start: usize, error: usize) -> Vec<Change> {
    let source = window.source;
    let line = source.line_start(start)..source.line_end(start).max(start);
    let text = [&source.bytes[line.clone()], b"\n"].concat();
    let (start, error) = (start - line.start, error.min(line.end) - line.start);
    let slips = source.vocabulary.syntax.known_slips.iter().zip(&source.vocabulary.slip_patterns);
    let found = slips.filter_map(|(slip, pattern)| {
        let groups = pattern.captures_at(&text, start)?;
        let (whole, wrong) = (groups.get(0)?, groups.get(1)?);
        let filled = |template: &str| {
            let mut text = Vec::new();
            groups.expand(template.as_bytes(), &mut text);
            text
        };
        (whole.start() == start && error < whole.end()).then(|| Change {
            range: line.start + wrong.start()..line.start + wrong.end(),
            text: filled(slip.right),
            kind: ChangeKind::Known {
                message: source.encoding.display(&filled(slip.message)).to_string(),
                has_fix: slip.is_fix,
            },
            cost: slip.cost,
        })
    });
    found.collect()
}
