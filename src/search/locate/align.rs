//! Lines a template up with a message.
//!
//! The runs of letters that the two share are chained in order. A hole between two runs costs almost nothing, and any
//! other difference costs a few letters. The message may be only a part of the template, or the other way round.

use std::ops::Range;

use foldhash::HashMap;

use super::letters::{Letter, Message, letters, visible};
use super::template::Part;

/// A shorter run counts only if it is a whole piece, because it may be shared by chance.
const MIN_RUN: usize = 4;
/// Only the longest runs are chained, which bounds the time for a text that repeats itself.
const MAX_RUNS: usize = 128;

/// The score of a shared letter. The costs of exact matches are lower, so they only decide between equal matches.
const LETTER_SCORE: isize = 16;
const HOLE_COST: isize = 1;
/// The message has its white space in other places than the template.
const SPACING_COST: isize = 1;
/// The message has more text than the template at this end, as if the caller had added to it.
const ADDED_TEXT_COST: isize = 3;
/// The template has more text than the message at this end.
const PARTIAL_COST: isize = 5;
/// The two differ where the template has no hole.
const MISMATCH_COST: isize = 3 * LETTER_SCORE;
/// This is added for each letter of a mismatch, so that runs which lie far apart are not chained.
const SKIPPED_LETTER_COST: isize = LETTER_SCORE / 4;

/// The text between two holes.
struct Piece {
    letters: Vec<Letter>,
    starts_with_space: bool,
    ends_with_space: bool,
    /// The indices of its parts in the template.
    parts: Range<usize>,
    /// The number of letters in the pieces before it.
    start: usize,
}

/// Letters that a piece and the message share.
#[derive(Clone, Copy)]
struct Run {
    piece: usize,
    /// The index of its first letter in the piece.
    offset: usize,
    /// The index of its first letter in the message.
    start: usize,
    length: usize,
}

pub(super) struct Alignment {
    pub score: isize,
    /// The number of the message's letters that the template spells.
    pub matched: usize,
    /// For each hole whose value is known, the indices of its parts in the template and of its letters in the message.
    pub holes: Vec<(Range<usize>, Range<usize>)>,
}

pub(super) struct Aligner {
    pub message: Message,
    /// Where each character stands in the message.
    positions: HashMap<char, Vec<usize>>,
}

/// One template that is being lined up.
struct Comparison<'a> {
    message: &'a Message,
    parts: &'a [Part],
    pieces: Vec<Piece>,
}

/// Text that is only white space makes no piece, so the holes around it are one.
fn pieces(parts: &[Part]) -> Vec<Piece> {
    let (mut pieces, mut index, mut start) = (Vec::new(), 0, 0);
    for run in parts.chunk_by(|first, second| matches!((first, second), (Part::Text(..), Part::Text(..)))) {
        let texts = run.iter().map(|part| if let Part::Text(text, _) = part { text.as_str() } else { "" });
        let text = visible(&texts.collect::<String>());
        let letters: Vec<_> = letters(&text).collect();
        let (starts_with_space, ends_with_space, length) = (text.starts_with(' '), text.ends_with(' '), letters.len());
        if length > 0 {
            pieces.push(Piece { letters, starts_with_space, ends_with_space, parts: index..index + run.len(), start });
        }
        (index, start) = (index + run.len(), start + length);
    }
    pieces
}

impl Aligner {
    pub fn new(message: Message) -> Self {
        let mut positions = HashMap::<_, Vec<_>>::default();
        for (index, letter) in message.letters.iter().enumerate() {
            positions.entry(letter.character).or_default().push(index);
        }
        Self { message, positions }
    }

    /// The best way in which a template could have printed the message, unless that is far-fetched.
    pub fn align(&self, parts: &[Part]) -> Option<Alignment> {
        let comparison = Comparison { message: &self.message, parts, pieces: pieces(parts) };
        let mut runs = Vec::new();
        for (piece, Piece { letters, .. }) in comparison.pieces.iter().enumerate() {
            for (offset, letter) in letters.iter().enumerate() {
                let starts = self.positions.get(&letter.character).into_iter().flatten();
                runs.extend(starts.filter_map(|&start| comparison.run_at(piece, offset, start)));
            }
            if runs.len() > MAX_RUNS {
                runs.sort_by_key(|run| std::cmp::Reverse(run.length));
                runs.truncate(MAX_RUNS);
            }
        }
        runs.sort_by_key(|run| run.start);
        let (score, chain) = comparison.best_chain(&runs)?;
        let matched = chain.iter().map(|run| run.length).sum();
        comparison.is_plausible(&chain, matched).then(|| Alignment { score, matched, holes: comparison.holes(&chain) })
    }
}

impl Run {
    fn end(&self) -> usize {
        self.start + self.length
    }
}

impl Comparison<'_> {
    /// The run that starts at these two letters. One that ends within a piece is cut back to whole words.
    fn run_at(&self, piece: usize, offset: usize, start: usize) -> Option<Run> {
        let (message, Piece { letters, starts_with_space, ends_with_space, .. }) = (self.message, &self.pieces[piece]);
        if offset > 0 && start > 0 && letters[offset - 1].character == message.letters[start - 1].character {
            return None;
        }
        let pairs = letters[offset..].iter().zip(&message.letters[start..]);
        let length = pairs.take_while(|(own, other)| own.character == other.character).count();
        let (mut first, mut end) = (start, start + length);
        if length < MIN_RUN.min(message.len()) {
            let has_spaces =
                (!starts_with_space || message.has_space_at(first)) && (!ends_with_space || message.has_space_at(end));
            return (length == letters.len() && has_spaces).then_some(Run { piece, offset, start, length });
        }
        while offset > 0 && first < end && !message.has_break_at(first) {
            first += 1;
        }
        while offset + length < letters.len() && first < end && !message.has_break_at(end) {
            end -= 1;
        }
        let run = Run { piece, offset: offset + first - start, start: first, length: end - first };
        (run.length >= MIN_RUN.min(message.len())).then_some(run)
    }

    /// The runs, in order, that give the highest score. `runs` are sorted by their start in the message.
    fn best_chain(&self, runs: &[Run]) -> Option<(isize, Vec<Run>)> {
        // For each run, the score of the best chain that ends with it, and the run before it in that chain.
        let mut best = Vec::<(isize, Option<usize>)>::with_capacity(runs.len());
        for run in runs {
            let links = best.iter().zip(runs).enumerate();
            let links =
                links.filter_map(|(at, ((score, _), before))| Some((score - self.link_cost(before, run)?, Some(at))));
            let (score, before) = links.max().max(Some((-self.start_cost(run), None)))?;
            best.push((score + self.score(run), before));
        }
        let (score, last) = best.iter().zip(runs).map(|((score, _), run)| score - self.end_cost(run)).zip(0..).max()?;
        let mut chain: Vec<_> =
            std::iter::successors(Some(last), |&at: &usize| best[at].1).map(|at| runs[at]).collect();
        chain.reverse();
        Some((score, chain))
    }

    fn score(&self, run: &Run) -> isize {
        let pairs =
            self.pieces[run.piece].letters[run.offset..].iter().zip(&self.message.letters[run.start..run.end()]);
        let is_respaced = pairs.skip(1).any(|(own, other)| own.follows_space != other.follows_space);
        LETTER_SCORE * run.length as isize - if is_respaced { SPACING_COST } else { 0 }
    }

    fn ends_piece(&self, run: &Run) -> bool {
        run.offset + run.length == self.pieces[run.piece].letters.len()
    }

    /// Whether only a hole lies between two runs in the template.
    fn are_neighbours(&self, first: &Run, second: &Run) -> bool {
        self.ends_piece(first) && second.piece == first.piece + 1 && second.offset == 0
    }

    /// `None` if the second run cannot follow the first.
    fn link_cost(&self, first: &Run, second: &Run) -> Option<isize> {
        let in_template = |run: &Run| self.pieces[run.piece].start + run.offset;
        let in_message = second.start.checked_sub(first.end())?;
        let mut skipped = in_template(second).checked_sub(in_template(first) + first.length)?;
        if first.piece == second.piece {
            skipped += in_message;
        }
        Some(if self.are_neighbours(first, second) {
            HOLE_COST
        } else {
            MISMATCH_COST + SKIPPED_LETTER_COST * skipped as isize
        })
    }

    /// The parts between a piece and the one before it. The last gap follows the last piece.
    fn gap(&self, piece: usize) -> Range<usize> {
        let start = piece.checked_sub(1).map_or(0, |before| self.pieces[before].parts.end);
        start..self.pieces.get(piece).map_or(self.parts.len(), |piece| piece.parts.start)
    }

    fn start_cost(&self, run: &Run) -> isize {
        edge_cost(run.offset == 0, run.piece == 0, !self.gap(run.piece).is_empty(), run.start == 0)
    }

    fn end_cost(&self, run: &Run) -> isize {
        let has_hole = !self.gap(run.piece + 1).is_empty();
        edge_cost(self.ends_piece(run), run.piece + 1 == self.pieces.len(), has_hole, run.end() == self.message.len())
    }

    /// The worse the fit is, the more of the message a chain has to spell.
    fn is_plausible(&self, chain: &[Run], matched: usize) -> bool {
        let links = chain.windows(2).map(|pair| self.link_cost(&pair[0], &pair[1]).unwrap_or(MISMATCH_COST));
        let worst = links.fold(self.start_cost(&chain[0]).max(self.end_cost(&chain[chain.len() - 1])), isize::max);
        let (percent, enough) = match worst {
            ..=HOLE_COST => (15, 12),
            MISMATCH_COST.. => (60, 40),
            _ => (30, 20),
        };
        let length = self.message.len();
        matched >= MIN_RUN.min(length) && (100 * matched >= percent * length || matched >= enough)
    }

    fn holes(&self, chain: &[Run]) -> Vec<(Range<usize>, Range<usize>)> {
        let (first, last) = (&chain[0], &chain[chain.len() - 1]);
        let leading = (first.offset == 0).then(|| (self.gap(first.piece), 0..first.start));
        let neighbours = chain.windows(2).filter(|pair| self.are_neighbours(&pair[0], &pair[1]));
        let inner = neighbours.map(|pair| (self.gap(pair[1].piece), pair[0].end()..pair[1].start));
        let trailing = self.ends_piece(last).then(|| (self.gap(last.piece + 1), last.end()..self.message.len()));
        let all = leading.into_iter().chain(inner).chain(trailing);
        all.filter(|(parts, letters)| !parts.is_empty() && !letters.is_empty()).collect()
    }
}

/// The cost of one end of a chain. Each flag is about that end of its outermost run.
fn edge_cost(ends_piece: bool, is_outer_piece: bool, has_hole: bool, ends_message: bool) -> isize {
    match (ends_piece, is_outer_piece, ends_message) {
        (true, true, _) if has_hole => HOLE_COST,
        (true, true, true) => 0,
        (true, true, false) => ADDED_TEXT_COST,
        (true, false, _) | (false, _, true) => PARTIAL_COST,
        (false, _, false) => MISMATCH_COST,
    }
}
