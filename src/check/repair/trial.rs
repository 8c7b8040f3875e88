//! Proves changes by parsing again, and picks the likeliest of those that hold.

use super::change::Change;
use super::layout;
use super::scene::Scene;
use crate::check::recogniser::{Entry, Step};

/// Only this many changes that pass the tokens after the error are followed further.
const MAX_FOLLOWED: usize = 12;
/// After the error, the indentation of this many bytes counts.
const JUDGED_BYTES: usize = 1500;
/// A change is followed at most this far for the return to the top level.
const FOLLOWED_BYTES: usize = 8 * 1024;

const ODD_LINE: usize = 16;
const MAX_ODD_LINES: usize = 3;
const LEAVES_BLOCK_OPEN: usize = 30;
const FAILS_LATER: usize = 40;
const FAILS_SOON: usize = 70;
/// A change that costs less than this more than the best is its rival.
const RIVALRY: usize = 11;

/// How far a change must get.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub error: usize,
    /// One that fails before this mends nothing.
    pub least: usize,
    /// One that fails before this is a poor one.
    pub fair: usize,
    /// One that gets here has mended this error, whatever comes later.
    pub horizon: usize,
}

#[derive(Clone)]
pub(super) struct Verdict {
    pub change: Change,
    /// Its own cost, and that of what speaks against it.
    pub cost: usize,
    pub has_rival: bool,
    pub is_poor: bool,
}

pub(super) struct Outcome {
    /// Where the parse failed, in the unchanged text.
    pub failure: Option<usize>,
    /// In the scene and after it.
    pub odd_lines: usize,
    is_left_open: bool,
}

/// A change that has passed the tokens after the error.
struct Finalist {
    change: Change,
    /// What its failing or leaving a block open costs.
    doubt: usize,
    outcome: Outcome,
}

pub(super) fn best(scene: &Scene<'_>, changes: Vec<Change>, goal: Goal) -> Option<Verdict> {
    let finalists = finalists(scene, changes, goal);
    // A file may be badly indented anyway, so only the difference counts. A parse that failed has met fewer lines.
    let fewest = finalists.iter().map(|finalist| (finalist.doubt, finalist.outcome.odd_lines)).min()?.1;
    let judge = |Finalist { change, doubt, outcome }| {
        let cost = change.cost + doubt + ODD_LINE * outcome.odd_lines.saturating_sub(fewest).min(MAX_ODD_LINES);
        let is_poor = outcome.failure.is_some_and(|failure| failure < goal.fair);
        Verdict { change, cost, has_rival: is_poor, is_poor }
    };
    let mut verdicts: Vec<_> = finalists.into_iter().map(judge).collect();
    verdicts.sort_by_key(|verdict| verdict.cost);
    verdicts[0].has_rival |= verdicts.get(1).is_some_and(|second| second.cost < verdicts[0].cost + RIVALRY);
    Some(verdicts.swap_remove(0))
}

/// The cheapest come first, so most changes need not be tried at all.
fn finalists(scene: &Scene<'_>, mut changes: Vec<Change>, goal: Goal) -> Vec<Finalist> {
    changes.retain(|change| scene.start() <= change.range.start);
    changes.sort_by_key(|change| change.cost);
    let (mut finalists, mut followed, mut bound) = (Vec::<Finalist>::new(), 0, usize::MAX);
    for change in changes {
        if change.cost >= bound || followed == MAX_FOLLOWED {
            break;
        }
        let mut outcome = follow(scene, &change, goal.horizon, None);
        let mends_nothing = outcome.failure.is_some_and(|failure| failure < goal.least.max(change.range.end));
        if mends_nothing || finalists.iter().any(|other| other.change.is_like(&change, scene.source)) {
            continue;
        }
        let doubt = if let Some(failure) = outcome.failure {
            let passed = failure.min(goal.horizon).saturating_sub(goal.error);
            outcome = follow(scene, &change, goal.horizon, Some(goal.horizon));
            FAILS_SOON - (FAILS_SOON - FAILS_LATER) * passed / (goal.horizon - goal.error + 1)
        } else {
            (outcome, followed) = (
                follow(scene, &change, goal.horizon + FOLLOWED_BYTES, Some(goal.horizon + JUDGED_BYTES)),
                followed + 1,
            );
            if outcome.failure.is_some() { FAILS_LATER } else { LEAVES_BLOCK_OPEN * usize::from(outcome.is_left_open) }
        };
        bound = bound.min(change.cost + doubt + ODD_LINE * outcome.odd_lines.min(MAX_ODD_LINES) + RIVALRY);
        finalists.push(Finalist { change, doubt, outcome });
    }
    finalists
}

/// Parses with a change up to `end`. With `judged`, it counts odd lines up to there, and then ends at the top level.
pub(super) fn follow(scene: &Scene<'_>, change: &Change, end: usize, judged: Option<usize>) -> Outcome {
    let (source, mut run) = (scene.source, scene.run_blind_to(change.range.start).clone());
    let text = source.text.with(change.range.clone(), &change.text);
    let odd_lines = scene.oddities.partition_point(|&(at, _)| at < run.stack.at);
    let mut outcome = Outcome { failure: None, odd_lines, is_left_open: false };
    loop {
        match source.vocabulary.recogniser.step(&mut run, &text) {
            Step::Accepted => break,
            Step::Refused(at) | Step::Unterminated(at) => {
                // A failure within the change counts as one before it.
                outcome.failure = Some(if at < text.inserted().end {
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
                outcome.failure = Some(change.range.start.saturating_sub(1));
                break;
            }
            Step::Code(token) => {
                let at = text.original(token.range.start);
                let line = judged.and_then(|_| layout::judge(source, &text, &run.stack, &token));
                let is_judged = judged.is_some_and(|judged| at < judged);
                outcome.odd_lines += usize::from(is_judged && line.as_ref().is_some_and(|line| line.oddity.is_some()));
                outcome.is_left_open = at > end;
                if at > end || (!is_judged && line.is_some_and(|line| line.is_at_top)) {
                    break;
                }
            }
            _ => {}
        }
    }
    source.note_read(change.range.start..text.original(run.reach));
    outcome
}

/// The stack after a change and its offset, or `None` if the text ends there.
pub(super) fn resumed(scene: &Scene<'_>, change: &Change) -> Option<(Vec<Entry>, usize)> {
    let (source, mut run) = (scene.source, scene.run_blind_to(change.range.start).clone());
    let text = source.text.with(change.range.clone(), &change.text);
    while run.stack.at < text.inserted().end || !run.has_one_reading() {
        match source.vocabulary.recogniser.step(&mut run, &text) {
            Step::Accepted => return None,
            step if step.is_last() => break,
            _ => {}
        }
    }
    Some(([run.stack.kept, &run.stack.own].concat(), text.original(run.stack.at.max(text.inserted().end))))
}
