//! The text before an error, read again token by token so that a change can be tried anywhere in it.

use std::ops::Range;

use super::indentation::{self, Misindent};
use super::source::{Lexeme, SourceView};
use crate::check::recogniser::{Parse, StackEntry, Step};
use crate::check::vocabulary::Terminal;

/// Deeper in a nest, the parse is not kept at each token.
const MAX_COPIED_ENTRIES: usize = 256;

pub(super) struct ParseWindow<'a> {
    pub source: &'a SourceView<'a>,
    /// Comments and whole directives are left out.
    pub lexemes: Vec<Lexeme>,
    /// The lines whose indentation contradicts the parse, each by the start of its first token.
    pub misindents: Vec<(usize, Misindent)>,
    /// The parse at the window's start, and after each token where it has one stack.
    parses: Vec<Parse<'a>>,
}

impl<'a> ParseWindow<'a> {
    /// Reads from a stack at `range.start` to the end of the range or the error.
    pub fn record(source: &'a SourceView<'a>, stack: &'a [StackEntry], range: Range<usize>) -> Self {
        let mut parse = Parse::new(stack, range.start);
        let mut window = Self { source, lexemes: Vec::new(), misindents: Vec::new(), parses: vec![parse.clone()] };
        while parse.stack.at <= range.end {
            match source.vocabulary.recogniser.step(&mut parse, &source.text) {
                Step::Code(token) if window.is_new(&token.range) => {
                    let misindent = indentation::compare(source, &source.text, &parse.stack, &token)
                        .and_then(|line| line.misindent);
                    window.misindents.extend(misindent.map(|misindent| (token.range.start, misindent)));
                    window.lexemes.push(source.lexeme(token.range, source.vocabulary.term(token.symbol)));
                }
                // A character that the compiler skips may stand for a token.
                Step::Extra(token)
                    if window.is_new(&token.range)
                        && source.encoding.chars(&source.bytes[token.range.clone()]).nth(1).is_none()
                        && !source.is_comment(token.range.start) =>
                {
                    window.lexemes.push(source.lexeme(token.range, None));
                }
                Step::Directive(start) => {
                    window.lexemes.truncate(window.lexemes.partition_point(|lexeme| lexeme.range.start < start));
                    // A change must not pass by making the scanner take the branch after it for a run of tokens.
                    source.note_read(start..parse.reach);
                    parse.reach = parse.stack.at + 1;
                }
                step if step.is_last() => break,
                _ => {}
            }
            window
                .parses
                .extend((parse.has_one_stack() && parse.stack.own.len() <= MAX_COPIED_ENTRIES).then(|| parse.clone()));
        }
        source.note_read(range.start..parse.reach);
        window
    }

    fn is_new(&self, range: &Range<usize>) -> bool {
        !range.is_empty() && self.lexemes.last().is_none_or(|last| last.range.end <= range.start)
    }

    /// Nothing before this can be changed.
    pub fn start(&self) -> usize {
        self.parses[0].stack.at
    }

    /// The last parse that has not looked at `offset`.
    pub fn parse_unaware_of(&self, offset: usize) -> &Parse<'a> {
        let first_seeing = self.parses.iter().rposition(|parse| parse.reach <= offset);
        &self.parses[first_seeing.unwrap_or(0)]
    }

    /// The last parse that has not read past `offset`.
    pub fn parse_at(&self, offset: usize) -> &Parse<'a> {
        &self.parses[self.parses.partition_point(|parse| parse.stack.at <= offset).saturating_sub(1)]
    }

    /// The innermost opener that is not closed at `offset`.
    pub fn open_at(&self, offset: usize) -> Option<StackEntry> {
        self.source.vocabulary.innermost_open(self.parse_at(offset).stack.entries()).map(|(opener, _)| opener)
    }

    /// A token in capitals, if the language allows that and the last keyword before `offset` is written so.
    pub fn in_local_case(&self, offset: usize, token: &str) -> String {
        let is_keyword = |lexeme: &&Lexeme| lexeme.range.start < offset && lexeme.is_keyword();
        let last = || self.lexemes.iter().rfind(is_keyword).map(|lexeme| self.source.text_of(lexeme));
        let is_capitals = self.source.vocabulary.syntax.ignores_case
            && last().is_some_and(|word| !word.iter().any(u8::is_ascii_lowercase));
        if is_capitals { token.to_ascii_uppercase() } else { token.into() }
    }

    /// The keywords and marks that may be right at an offset.
    pub fn expected_terms(&self, offset: usize) -> impl Iterator<Item = &'static Terminal> + use<> {
        let (vocabulary, stack) = (self.source.vocabulary, &self.parse_at(offset).stack);
        // Where the text is ambiguous, no state is known.
        let state = (stack.at >= self.end_before(offset)).then(|| stack.state());
        let fits = move |symbol: &u16| state.is_none_or(|state| vocabulary.recogniser.may_take(state, *symbol));
        vocabulary.terms.iter().filter(move |term| !term.text.starts_with('#') && term.symbols.iter().any(fits))
    }

    /// The lexemes that start before `offset`.
    pub fn lexemes_before(&self, offset: usize) -> &[Lexeme] {
        &self.lexemes[..self.lexemes.partition_point(|lexeme| lexeme.range.start < offset)]
    }

    /// The lexemes that start before `offset` on its line.
    pub fn line_before(&self, offset: usize) -> &[Lexeme] {
        let (before, line) = (self.lexemes_before(offset), self.source.line_start(offset));
        &before[before.partition_point(|lexeme| lexeme.range.start < line)..]
    }

    /// The last lexeme that ends at or before `offset`.
    pub fn lexeme_before(&self, offset: usize) -> Option<&Lexeme> {
        self.lexemes[..self.lexemes.partition_point(|lexeme| lexeme.range.end <= offset)].last()
    }

    /// The `end` that a word follows on the same line.
    pub fn end_keyword_before(&self, word: &Lexeme) -> Option<&Lexeme> {
        let is_end = |last: &&Lexeme| last.is("end");
        let is_beside = self.source.is_word(word) && !self.source.starts_line(word.range.start);
        self.lexeme_before(word.range.start).filter(is_end).filter(|_| is_beside)
    }

    /// Where something that follows the code before `offset` would go.
    pub fn end_before(&self, offset: usize) -> usize {
        self.lexeme_before(offset).map_or(self.start(), |lexeme| lexeme.range.end)
    }
}
