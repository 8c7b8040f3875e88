//! The search for the change that explains one error: near it, then by indentation, and last by passing text over.

use super::change::{Change, Kind};
use super::progress::{Failure, Progress};
use super::scene::Scene;
use super::source::{Lexeme, Source};
use super::trial::{self, Goal, Verdict};
use super::{Repair, blocks, explain, finish, known, quotes, slips};

/// The scene of an error starts this many bytes before it, or more if that holds too few tokens.
const SCENE_BYTES: usize = 300;
const LONGEST_SCENE: usize = 20 * 1024;
const FEWEST_LEXEMES: usize = 8;
/// A change is fair if this many lexemes from the error on parse, and good with this many.
const FAIR: usize = 5;
const HORIZON: usize = 20;
/// Lines before the error that may be half typed.
const OPEN_LINES: usize = 3;
/// No cause far from the error can beat a change that costs less.
const PLAIN_COST: usize = 15;
/// The least that passing text over costs.
const SKIP_COST: usize = 70;

pub(super) fn repair(source: &Source<'_>, progress: &Progress<'_>, failure: &Failure) -> Repair {
    let mut bytes = SCENE_BYTES;
    loop {
        let from = source.line_start(failure.offset.saturating_sub(bytes));
        let (stack, start) = progress.rewound(from + 1);
        let scene = Scene::record(source, &stack, start..failure.offset);
        if scene.lexemes.len() >= FEWEST_LEXEMES || from <= progress.floor() || bytes > LONGEST_SCENE {
            return Search::new(&scene, progress, failure).repair();
        }
        bytes *= 4;
    }
}

struct Search<'a> {
    scene: &'a Scene<'a>,
    progress: &'a Progress<'a>,
    failure: &'a Failure,
    /// The lexeme to blame, and those after it.
    ahead: Vec<Lexeme>,
    goal: Goal,
}

impl<'a> Search<'a> {
    fn new(scene: &'a Scene<'a>, progress: &'a Progress<'a>, failure: &'a Failure) -> Self {
        let source = scene.source;
        let begun = scene.lexemes.last().filter(|last| failure.is_unterminated || failure.offset < last.range.end);
        let first = begun.cloned().unwrap_or_else(|| source.lexeme_from(failure.offset));
        let ahead: Vec<_> =
            std::iter::successors(Some(first), |last| Some(source.lexeme_from(last.range.end))).take(HORIZON).collect();
        let least = (ahead[1].range.start + 1).max(failure.offset + 1);
        let goal = Goal {
            error: failure.offset,
            least,
            fair: ahead[FAIR].range.start.min(source.line_end(failure.offset)),
            horizon: ahead[HORIZON - 1].range.end.max(least),
        };
        Self { scene, progress, failure, ahead, goal }
    }

    fn repair(&self) -> Repair {
        let near = trial::best(self.scene, self.near_changes(), self.goal);
        if near.as_ref().is_none_or(|near| near.cost > PLAIN_COST && !near.change.kind.is_about_quotes())
            && let Some(repair) = self.by_indentation(near.as_ref())
        {
            return repair;
        }
        let skip = near
            .as_ref()
            .is_none_or(|near| near.is_poor)
            .then(|| trial::best(self.scene, self.skips(), self.goal))
            .flatten();
        match near.into_iter().chain(skip).min_by_key(|verdict| verdict.cost) {
            Some(verdict) => self.made(self.scene, verdict),
            None => self.unproved(),
        }
    }

    fn near_changes(&self) -> Vec<Change> {
        let (scene, source, error) = (self.scene, self.scene.source, &self.ahead[0]);
        let mut changes =
            quotes::changes(scene, if error.is_literal { self.failure.offset } else { error.range.start });
        changes.extend(known::changes(scene, error));
        if self.failure.is_unterminated {
            changes.extend(quotes::half_typed(scene, error, self.failure.offset));
            return changes;
        }
        changes.extend(slips::changes(scene, error, &self.ahead[1]));
        let is_new_line =
            |start: usize| start == source.bytes.len() || source.has_line_end(scene.end_before(start)..start);
        changes.extend(finish::changes(scene, error.range.start, if is_new_line(error.range.start) { 17 } else { 26 }));
        let starts =
            scene.lexemes.iter().rev().map(|lexeme| lexeme.range.start).filter(|&start| start < error.range.start);
        changes.extend(
            starts
                .filter(|&start| is_new_line(start))
                .take(OPEN_LINES)
                .flat_map(|start| finish::changes(scene, start, 19)),
        );
        changes
    }

    fn by_indentation(&self, near: Option<&Verdict>) -> Option<Repair> {
        let source = self.scene.source;
        let region = blocks::region(source, self.failure);
        let (stack, start) = self.progress.rewound(region.start.min(self.scene.start()) + 1);
        let scene = Scene::record(source, &stack, start..region.end);
        let (closers, others) = (blocks::missing_closers(&scene), blocks::other_changes(&scene, &self.ahead[0]));
        if region.end == self.failure.offset {
            let changes = closers.iter().chain(&others).chain(near.map(|near| &near.change)).cloned().collect();
            let is_far = |far: &Verdict| {
                far.cost <= SKIP_COST && near.is_none_or(|near| !near.change.is_like(&far.change, source))
            };
            if let Some(far) = trial::best(&scene, changes, self.goal).filter(is_far) {
                return Some(self.made(&scene, far));
            }
        }
        // With several closers missing, or the error out of sight, no one change can pass it.
        let missing = near.map_or(1, |near| blocks::closers(source, &near.change));
        if missing == 0 || (missing == 1 && region.end == self.failure.offset) {
            return None;
        }
        let odd_lines = |change: &Change| {
            let outcome = trial::follow(&scene, change, region.end, Some(region.end));
            outcome.failure.is_none_or(|failure| failure >= region.end).then_some(outcome.odd_lines)
        };
        let holding = closers
            .into_iter()
            .chain(others)
            .filter(|change| start <= change.range.start)
            .filter_map(|change| Some((odd_lines(&change)?, change)));
        let (_, change) = holding
            .filter(|(count, _)| *count < scene.oddities.len())
            .min_by_key(|(count, change)| (*count, change.cost))?;
        Some(self.made(&scene, Verdict { cost: change.cost, change, has_rival: true, is_poor: false }))
    }

    /// Passes over the tokens from the error on, or from the start of its line or the one before.
    fn skips(&self) -> Vec<Change> {
        let (scene, source, error) = (self.scene, self.scene.source, self.ahead[0].range.start);
        let firsts = scene
            .lexemes
            .iter()
            .rev()
            .map(|lexeme| lexeme.range.start)
            .filter(|&start| start < error && source.starts_line(start));
        let line_ends = std::iter::successors(Some(source.line_end(self.failure.offset.max(error))), |&end| {
            Some(source.line_end(source.lexeme_from(end).range.start))
        });
        let ends: Vec<_> = self.ahead[..6].iter().map(|lexeme| lexeme.range.end).chain(line_ends.take(4)).collect();
        let mut changes = Vec::new();
        for start in [error].into_iter().chain(firsts.take(2)) {
            let path = finish::path(scene, start, 4);
            for (length, &end) in (0..=path.len()).flat_map(|length| ends.iter().map(move |end| (length, end))) {
                let text = format!(" {} ", path[..length].join(" ")).into();
                changes.push(Change {
                    range: start..end,
                    text,
                    kind: Kind::Skip,
                    cost: SKIP_COST + length + ((end - start) / 8).min(25),
                });
            }
        }
        changes
    }

    /// Drops the rest of the line, and goes on from before the error.
    fn unproved(&self) -> Repair {
        let (source, error) = (self.scene.source, &self.ahead[0]);
        let stack = &self.scene.run_at(error.range.start).stack;
        let range = stack.at..source.line_end(error.range.end.max(self.failure.offset));
        let next = (error.range.start < source.bytes.len()).then(|| ([stack.kept, &stack.own].concat(), range.end));
        let change = Change { range, text: b" ".into(), kind: Kind::Skip, cost: SKIP_COST };
        let verdict = Verdict { change, cost: SKIP_COST, has_rival: true, is_poor: true };
        Repair { is_proved: false, next, ..self.made(self.scene, verdict) }
    }

    fn made(&self, scene: &Scene<'_>, verdict: Verdict) -> Repair {
        let explanation = explain::explain(scene, &verdict, &self.ahead[0], self.failure);
        let Change { range, text, .. } = verdict.change.clone();
        Repair { range, text, explanation, is_proved: true, next: trial::resumed(scene, &verdict.change) }
    }
}
