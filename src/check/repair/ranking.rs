//! Proves changes by parsing again, and picks the likeliest of those that hold.

use super::change::Change;
use super::window::ParseWindow;
use super::{cost, indentation};
use crate::check::recogniser::{StackEntry, Step};

/// Only this many changes that pass the tokens after the error are followed further.
const MAX_FOLLOWED: usize = 12;
/// After the error, the indentation of this many bytes counts.
const JUDGED_BYTES: usize = 1500;
/// A change is followed at most this far for the return to the top level.
const FOLLOWED_BYTES: usize = 8 * 1024;
/// More misindented lines than this do not make a change less likely.
const MAX_MISINDENTED_LINES: usize = 3;

/// How far a change must get.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    pub error: usize,
    /// One that fails before this mends nothing.
    pub least: usize,
    /// One that fails before this is a poor one.
    pub fair: usize,
    /// One that gets here has mended this error, whatever comes later.
    pub horizon: usize,
}

#[derive(Clone)]
pub(super) struct RankedChange {
    pub change: Change,
    /// Its own cost, and that of what speaks against it.
    pub cost: usize,
    /// How much more the next best change costs, up to the margin beyond which that is no rival.
    pub lead: usize,
    /// Whether the parse fails again within a few tokens on the same line.
    pub is_poor: bool,
}

impl RankedChange {
    pub fn has_rival(&self) -> bool {
        self.is_poor || self.lead < cost::RIVAL_MARGIN
    }
}

pub(super) struct Reparse {
    /// Where the parse failed, in the unchanged text.
    pub failure: Option<usize>,
    /// Those in the window and those after it both count.
    pub misindented_lines: usize,
    is_left_open: bool,
}

/// A change that has passed the tokens after the error.
struct Candidate {
    change: Change,
    /// What its failing or leaving a block open costs.
    penalty: usize,
    reparse: Reparse,
}

pub(super) fn best(window: &ParseWindow<'_>, changes: Vec<Change>, thresholds: Thresholds) -> Option<RankedChange> {
    let candidates = candidates(window, changes, thresholds);
    // A file may be badly indented anyway, so only the difference counts. A parse that failed has met fewer lines.
    let fewest = candidates.iter().map(|candidate| (candidate.penalty, candidate.reparse.misindented_lines)).min()?.1;
    let compare = |Candidate { change, penalty, reparse }| {
        let cost = change.cost + penalty + indentation_cost(reparse.misindented_lines.saturating_sub(fewest));
        let is_poor = reparse.failure.is_some_and(|failure| failure < thresholds.fair) && !change.is_plain();
        RankedChange { change, cost, lead: cost::RIVAL_MARGIN, is_poor }
    };
    let mut ranking: Vec<_> = candidates.into_iter().map(compare).collect();
    ranking.sort_by_key(|ranked| ranked.cost);
    if let [best, second, ..] = &mut ranking[..] {
        best.lead = best.lead.min(second.cost - best.cost);
    }
    Some(ranking.swap_remove(0))
}

fn indentation_cost(misindented_lines: usize) -> usize {
    cost::MISINDENTED_LINE * misindented_lines.min(MAX_MISINDENTED_LINES)
}

/// The changes that get past the error. The cheapest are tried first, so most changes need not be tried at all.
fn candidates(window: &ParseWindow<'_>, mut changes: Vec<Change>, thresholds: Thresholds) -> Vec<Candidate> {
    changes.retain(|change| window.start() <= change.range.start);
    changes.sort_by_key(|change| change.cost);
    let (mut candidates, mut followed, mut bound) = (Vec::<Candidate>::new(), 0, usize::MAX);
    for change in changes {
        if change.cost >= bound || followed == MAX_FOLLOWED {
            break;
        }
        let mut reparse = reparse_with(window, &change, thresholds.horizon, None);
        let mends_nothing = reparse.failure.is_some_and(|failure| failure < thresholds.least.max(change.range.end));
        if mends_nothing || candidates.iter().any(|other| other.change.is_like(&change, window.source)) {
            continue;
        }
        let penalty = if let Some(failure) = reparse.failure {
            let passed = failure.min(thresholds.horizon).saturating_sub(thresholds.error);
            reparse = reparse_with(window, &change, thresholds.horizon, Some(thresholds.horizon));
            cost::FAILS_SOON
                - (cost::FAILS_SOON - cost::FAILS_LATER) * passed / (thresholds.horizon - thresholds.error + 1)
        } else {
            let (end, judged) = (thresholds.horizon + FOLLOWED_BYTES, thresholds.horizon + JUDGED_BYTES);
            reparse = reparse_with(window, &change, end, Some(judged));
            followed += 1;
            if reparse.failure.is_some() {
                cost::FAILS_LATER
            } else {
                cost::LEAVES_BLOCK_OPEN * usize::from(reparse.is_left_open)
            }
        };
        let penalty = if change.is_plain() { penalty.min(cost::FAILS_AFTER_PLAIN_SLIP) } else { penalty };
        bound = bound.min(change.cost + penalty + indentation_cost(reparse.misindented_lines) + cost::RIVAL_MARGIN);
        candidates.push(Candidate { change, penalty, reparse });
    }
    candidates
}

/// Parses with a change up to `end`. With `judged`, it counts misindented lines up to there, and then ends at the top level.
pub(super) fn reparse_with(window: &ParseWindow<'_>, change: &Change, end: usize, judged: Option<usize>) -> Reparse {
    let (source, mut parse) = (window.source, window.parse_unaware_of(change.range.start).clone());
    let text = source.text.with(change.range.clone(), &change.text);
    let misindented_lines = window.misindents.partition_point(|&(at, _)| at < parse.stack.at);
    let mut reparse = Reparse { failure: None, misindented_lines, is_left_open: false };
    loop {
        match source.vocabulary.recogniser.step(&mut parse, &text) {
            Step::Accepted => break,
            Step::Refused(at) | Step::Unterminated(at) => {
                // A failure within the change counts as one before it.
                reparse.failure = Some(if at < text.inserted().end {
                    text.original(at).saturating_sub(1)
                } else {
                    text.original(at)
                });
                break;
            }
            // Ending the program early would make anything after it right.
            Step::Code(token)
                if Some(token.symbol) == source.vocabulary.trailing_text && change.text.contains(&b'.') =>
            {
                reparse.failure = Some(change.range.start.saturating_sub(1));
                break;
            }
            Step::Code(token) => {
                let at = text.original(token.range.start);
                let line = judged.and_then(|_| indentation::compare(source, &text, &parse.stack, &token));
                let is_judged = judged.is_some_and(|judged| at < judged);
                reparse.misindented_lines +=
                    usize::from(is_judged && line.as_ref().is_some_and(|line| line.misindent.is_some()));
                reparse.is_left_open = at > end;
                if at > end || (!is_judged && line.is_some_and(|line| line.is_at_top)) {
                    break;
                }
            }
            _ => {}
        }
    }
    source.note_read(change.range.start..text.original(parse.reach));
    reparse
}

/// The stack after a change and its offset, or `None` if the text ends there.
pub(super) fn resumed(window: &ParseWindow<'_>, change: &Change) -> Option<(Vec<StackEntry>, usize)> {
    let (source, mut parse) = (window.source, window.parse_unaware_of(change.range.start).clone());
    let text = source.text.with(change.range.clone(), &change.text);
    while parse.stack.at < text.inserted().end || !parse.has_one_stack() {
        match source.vocabulary.recogniser.step(&mut parse, &text) {
            Step::Accepted => return None,
            step if step.is_last() => break,
            _ => {}
        }
    }
    Some(([parse.stack.kept, &parse.stack.own].concat(), text.original(parse.stack.at.max(text.inserted().end))))
}
