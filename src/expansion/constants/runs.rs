//! Finds the runs in a stream of tokens. It needs no tree, so it works on a line that is half typed.
//!
//! Operands, `+` and parentheses are kept until any other token comes. No run reaches across such a token.

use std::ops::Range;

use super::evaluate::Candidate;
use crate::preprocess::{Preprocessing, Token, TokenKind, TokenSource};

#[derive(Clone, Copy, PartialEq)]
enum TermKind {
    /// Strings side by side, which the next may join.
    Chunks,
    /// Text that only `+` joins.
    Text,
    Number,
    /// A name, or a call of one, that may be a macro after all.
    Name,
    Other,
}

#[derive(Clone)]
struct Term {
    kind: TermKind,
    tokens: Range<usize>,
}

impl Term {
    fn is_text(&self) -> bool {
        matches!(self.kind, TermKind::Chunks | TermKind::Text)
    }
}

/// The operands of `+` within one pair of parentheses.
#[derive(Default)]
struct Group {
    /// The index of the token that opens it.
    open: usize,
    /// The index of its first term.
    first: usize,
    holds_arguments: bool,
    /// It holds more than one sum.
    is_broken: bool,
    /// The operator before it binds its first term more tightly than `+` does.
    is_bound: bool,
    /// Its last token is a `+`.
    awaits_term: bool,
}

pub(in crate::expansion) struct Runs {
    preprocessing: &'static Preprocessing,
    /// Whether a name beside a string is taken for a macro that is not known.
    joins_names: bool,
    tokens: Vec<Token>,
    has_text: bool,
    /// The token before `tokens`.
    before: Option<Token>,
    /// The offset of the token after them.
    after: usize,
    terms: Vec<Term>,
    groups: Vec<Group>,
    /// For each token, whether it starts a sum of numbers that is appended as digits.
    sums: Vec<bool>,
}

type CandidateSink<'f> = &'f mut dyn FnMut(Candidate<'_>);

impl Runs {
    pub fn new(preprocessing: &'static Preprocessing, has_macros: bool) -> Self {
        let (tokens, terms, groups, sums) = Default::default();
        let joins_names = has_macros && preprocessing.joins_neighbours;
        Self { preprocessing, joins_names, tokens, has_text: false, before: None, after: 0, terms, groups, sums }
    }

    #[inline]
    pub fn push(&mut self, token: Token, found: CandidateSink<'_>) {
        let binds = match token.kind {
            TokenKind::Other { binds_left, .. } => binds_left,
            TokenKind::Typed => false,
            _ => {
                self.has_text |= matches!(token.kind, TokenKind::Text(_));
                return self.tokens.push(token);
            }
        };
        if self.has_text {
            self.after = token.site.start;
            self.parse(binds, found);
        }
        self.tokens.clear();
        self.before = Some(token);
    }

    pub fn finish(&mut self, found: CandidateSink<'_>) {
        self.after = usize::MAX;
        self.parse(false, found);
    }

    fn parse(&mut self, is_bound_after: bool, found: CandidateSink<'_>) {
        let before = self.before.as_ref().map(|token| &token.kind);
        let is_typed = matches!(before, Some(TokenKind::Typed));
        let mut group = Group { is_bound: before.is_some_and(|kind| !kind.is_loose()), ..Group::default() };
        self.sums.clear();
        self.sums.resize(self.tokens.len(), false);
        for at in 0..self.tokens.len() {
            let has_term = self.terms.len() > group.first && !group.awaits_term;
            let kind = match &self.tokens[at].kind {
                TokenKind::Text(_) if !self.tokens[at].kind.is_string() => TermKind::Number,
                TokenKind::Text(_) if self.preprocessing.joins_neighbours => TermKind::Chunks,
                TokenKind::Text(_) => TermKind::Text,
                TokenKind::Integer(_) => TermKind::Number,
                TokenKind::Name if self.joins_names && !is_typed => TermKind::Name,
                TokenKind::Nothing | TokenKind::Boundary => continue,
                TokenKind::Plus if self.preprocessing.adds_text => {
                    if !has_term {
                        self.add(&mut group, Term { kind: TermKind::Other, tokens: at..at }, found);
                    }
                    group.awaits_term = true;
                    continue;
                }
                TokenKind::Open => {
                    let inner =
                        Group { open: at, first: self.terms.len(), holds_arguments: has_term, ..Group::default() };
                    self.groups.push(std::mem::replace(&mut group, inner));
                    continue;
                }
                TokenKind::Close if !self.groups.is_empty() => {
                    let inner = std::mem::replace(&mut group, self.groups.pop().unwrap_or_default());
                    self.close(&mut group, &inner, at, found);
                    continue;
                }
                _ => TermKind::Other,
            };
            self.add(&mut group, Term { kind, tokens: at..at + 1 }, found);
        }
        let mut is_bound = is_bound_after;
        loop {
            self.end_sum(&group, is_bound, found);
            let Some(outer) = self.groups.pop() else { break };
            (is_bound, group) = (group.holds_arguments, outer);
        }
        self.has_text = false;
    }

    fn add(&mut self, group: &mut Group, term: Term, found: CandidateSink<'_>) {
        let is_joined = std::mem::take(&mut group.awaits_term);
        if let Some(last) = self.terms[group.first..].last_mut().filter(|_| !is_joined) {
            if matches!(
                (last.kind, term.kind),
                (TermKind::Chunks, TermKind::Chunks | TermKind::Name) | (TermKind::Name, TermKind::Chunks)
            ) {
                (last.kind, last.tokens.end) = (TermKind::Chunks, term.tokens.end);
                return;
            }
            let last = last.clone();
            self.end_sum(group, false, found);
            // Parentheses just before an operand may be a cast.
            let is_bound = matches!(self.tokens[last.tokens.end - 1].kind, TokenKind::Close);
            (group.is_broken, group.is_bound) = (true, is_bound);
        }
        self.terms.push(term);
    }

    fn close(&mut self, outer: &mut Group, inner: &Group, at: usize, found: CandidateSink<'_>) {
        let is_plain = !inner.holds_arguments && !inner.is_broken && !inner.awaits_term;
        let mut whole = self.fold(inner, false, found);
        if let Some(run) = whole.take_if(|_| !is_plain) {
            self.emit(&run, found);
        }
        if !inner.holds_arguments {
            let kind = whole.map_or(TermKind::Other, |whole| if whole.is_text() { TermKind::Text } else { whole.kind });
            return self.add(outer, Term { kind, tokens: inner.open..at + 1 }, found);
        }
        let Some(mut called) = self.terms.pop() else { return };
        let is_named =
            matches!(self.tokens[called.tokens.end - 1].kind, TokenKind::Name) && called.kind != TermKind::Other;
        if !is_named {
            self.emit(&called, found);
            called.kind = TermKind::Other;
        }
        called.tokens.end = at + 1;
        self.terms.push(called);
    }

    /// Emits all the runs of a group's terms, and leaves nothing for the group around it.
    fn end_sum(&mut self, group: &Group, is_bound_after: bool, found: CandidateSink<'_>) {
        if let Some(whole) = self.fold(group, is_bound_after, found) {
            self.emit(&whole, found);
        }
    }

    /// Joins a group's terms from the left, and removes them. If they make one run it is returned, because the group
    /// around it may join it further. Otherwise each run is emitted.
    fn fold(&mut self, group: &Group, is_bound_after: bool, found: CandidateSink<'_>) -> Option<Term> {
        let start = self.terms.get(group.first)?.tokens.start;
        let mut run = None::<Term>;
        for at in group.first..self.terms.len() {
            let term = self.terms[at].clone();
            let (is_first, is_last) = (at == group.first, at + 1 == self.terms.len() && !group.awaits_term);
            // An operator that binds more tightly than `+` takes the first or the last term out of the sum.
            let is_in_sum = !(is_first && group.is_bound || is_last && is_bound_after);
            if term.kind == TermKind::Number {
                // A character has a value of its own, whatever becomes of the sum.
                self.emit_character(&term, at, is_in_sum.then_some(group.first), found);
            }
            if let Some(previous) = run.take() {
                run = if is_in_sum { self.join(&previous, &term) } else { None };
                if run.is_some() {
                    continue;
                }
                self.emit(&previous, found);
            }
            // Only the first number can start a run, because in `x + 1 + "a"` the 1 may be added to `x`.
            if is_in_sum && (term.is_text() || is_first && term.kind == TermKind::Number) {
                run = Some(term);
            } else {
                self.emit(&term, found);
            }
        }
        self.terms.truncate(group.first);
        if let Some(part) = run.take_if(|run| run.tokens.start != start) {
            self.emit(&part, found);
        }
        run
    }

    /// The term that `run + next` makes, if the dialect joins them. A run is text or a sum of numbers.
    fn join(&mut self, run: &Term, next: &Term) -> Option<Term> {
        let kind = match (run.is_text(), next.kind) {
            (true, TermKind::Chunks | TermKind::Text) => TermKind::Text,
            _ if !self.preprocessing.appends_numbers => return None,
            (false, TermKind::Number) => TermKind::Number,
            (true, TermKind::Number) => {
                self.sums[next.tokens.start] = true;
                TermKind::Text
            }
            (false, TermKind::Chunks | TermKind::Text) => {
                self.sums[run.tokens.start] = true;
                TermKind::Text
            }
            _ => return None,
        };
        Some(Term { kind, tokens: run.tokens.start..next.tokens.end })
    }

    /// Emits a term that is one character. `first` is the first term of the sum, if the character is an operand of it.
    fn emit_character(&self, term: &Term, at: usize, first: Option<usize>, found: CandidateSink<'_>) {
        let is_operand = |token: &&Token| matches!(token.kind, TokenKind::Text(_) | TokenKind::Integer(_));
        let mut operands = self.tokens[term.tokens.clone()].iter().filter(is_operand);
        let (Some(character @ Token { kind: TokenKind::Text(_), .. }), None) = (operands.next(), operands.next())
        else {
            return;
        };
        self.emit(&Term { kind: TermKind::Text, ..term.clone() }, found);
        let mut beside = first
            .into_iter()
            .flat_map(|first| &self.terms[at.saturating_sub(1).max(first)..self.terms.len().min(at + 2)]);
        if beside.any(Term::is_text) {
            found(Candidate::CharacterBesideText(character));
        }
    }

    fn emit(&self, term: &Term, found: CandidateSink<'_>) {
        let Range { mut start, mut end } = term.tokens;
        let is_nothing = |at: usize| matches!(self.tokens.get(at), Some(Token { kind: TokenKind::Nothing, .. }));
        while start > 0 && is_nothing(start - 1) {
            start -= 1;
        }
        while is_nothing(end) {
            end += 1;
        }
        let tokens = &self.tokens[start..end];
        if !term.is_text() || matches!(tokens, [Token { via: TokenSource::Source, .. }]) {
            return;
        }
        let range = tokens[0].site.start..tokens[tokens.len() - 1].site.end;
        let before = self.tokens[..start].last().or(self.before.as_ref()).map_or(0, |token| token.site.end);
        let after = self.tokens.get(end).map_or(self.after, |token| token.site.start);
        let is_whole = before <= range.start && range.end <= after && !range.is_empty();
        if is_whole || tokens.iter().all(|token| token.via != TokenSource::Header) {
            found(Candidate::Run { tokens, sums: &self.sums[start..end], range, is_whole });
        }
    }
}
