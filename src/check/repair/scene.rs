//! The text before an error, read again token by token so that a change can be tried anywhere in it.

use std::ops::Range;

use super::layout::{self, Oddity};
use super::source::{Lexeme, Source};
use crate::check::recogniser::{Entry, Run, Step};

/// Deeper in a nest, the parse is not kept at each token.
const MAX_COPIED_ENTRIES: usize = 256;

pub(super) struct Scene<'a> {
    pub source: &'a Source<'a>,
    /// Without comments and whole directives.
    pub lexemes: Vec<Lexeme>,
    /// Each with the start of its line's first token.
    pub oddities: Vec<(usize, Oddity)>,
    /// The parse at the scene's start, and at each end of a token where it has one reading.
    runs: Vec<Run<'a>>,
}

impl<'a> Scene<'a> {
    /// Reads from a stack at `range.start` to the end of the range or the error.
    pub fn record(source: &'a Source<'a>, stack: &'a [Entry], range: Range<usize>) -> Self {
        let mut run = Run::new(stack, range.start);
        let mut scene = Self { source, lexemes: Vec::new(), oddities: Vec::new(), runs: vec![run.clone()] };
        while run.stack.at <= range.end {
            match source.vocabulary.recogniser.step(&mut run, &source.text) {
                Step::Code(token) if scene.is_new(&token.range) => {
                    let oddity = layout::judge(source, &source.text, &run.stack, &token).and_then(|line| line.oddity);
                    scene.oddities.extend(oddity.map(|oddity| (token.range.start, oddity)));
                    scene.lexemes.push(source.lexeme(token.range, source.vocabulary.term(token.symbol)));
                }
                // A character that the compiler skips may stand for a token.
                Step::Extra(token)
                    if scene.is_new(&token.range)
                        && source.encoding.chars(&source.bytes[token.range.clone()]).nth(1).is_none()
                        && !source.is_comment(token.range.start) =>
                {
                    scene.lexemes.push(source.lexeme(token.range, None));
                }
                Step::Directive(start) => {
                    scene.lexemes.truncate(scene.lexemes.partition_point(|lexeme| lexeme.range.start < start));
                    // A change must not pass by making the scanner take the branch after it for a run of tokens.
                    source.note_read(start..run.reach);
                    run.reach = run.stack.at + 1;
                }
                step if step.is_last() => break,
                _ => {}
            }
            scene
                .runs
                .extend((run.has_one_reading() && run.stack.own.len() <= MAX_COPIED_ENTRIES).then(|| run.clone()));
        }
        source.note_read(range.start..run.reach);
        scene
    }

    fn is_new(&self, range: &Range<usize>) -> bool {
        !range.is_empty() && self.lexemes.last().is_none_or(|last| last.range.end <= range.start)
    }

    /// Nothing before this can be changed.
    pub fn start(&self) -> usize {
        self.runs[0].stack.at
    }

    /// The last parse that has not looked at `offset`.
    pub fn run_blind_to(&self, offset: usize) -> &Run<'a> {
        let first_seeing = self.runs.iter().rposition(|run| run.reach <= offset);
        &self.runs[first_seeing.unwrap_or(0)]
    }

    /// The last parse that has not read past `offset`.
    pub fn run_at(&self, offset: usize) -> &Run<'a> {
        &self.runs[self.runs.partition_point(|run| run.stack.at <= offset).saturating_sub(1)]
    }

    /// The innermost opener that is not closed at `offset`.
    pub fn open_at(&self, offset: usize) -> Option<Entry> {
        self.source.vocabulary.innermost_open(self.run_at(offset).stack.entries()).map(|(opener, _)| opener)
    }

    pub fn lexeme_before(&self, offset: usize) -> Option<&Lexeme> {
        self.lexemes[..self.lexemes.partition_point(|lexeme| lexeme.range.end <= offset)].last()
    }

    /// Where something that follows the code before `offset` would go.
    pub fn end_before(&self, offset: usize) -> usize {
        self.lexeme_before(offset).map_or(self.start(), |lexeme| lexeme.range.end)
    }
}
