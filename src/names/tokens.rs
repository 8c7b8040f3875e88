//! Reads the tokens before a place. That works alike in sound code, in a half-typed line and in the body of a macro.

use std::ops::Range;

use super::file::File;
use crate::lexer::Class;

/// No bracket is looked for after more tokens than this.
const MAX_TOKENS: usize = 2000;
const MAX_CHAIN: usize = 64;

/// A bracket that is not closed before some place.
pub(super) struct Opening {
    pub bracket: Range<usize>,
    /// The commas directly inside it.
    pub commas: usize,
}

impl File {
    /// The last place before `offset` where a token is known to start. The lexer can read on from there.
    fn token_start_before(&self, offset: usize) -> usize {
        let table = &self.table;
        let used = table.uses[table.uses_in(0..offset)].last().map(|found| found.name);
        let defined = table.definitions[table.definitions_in(0..offset)].last().map(|found| found.name);
        let literal = table.literals[..table.literals.partition_point(|literal| literal.start() < offset)].last();
        [used, defined, literal.copied()].into_iter().flatten().map(|span| span.start()).max().unwrap_or(0)
    }

    /// The token, comment or white space that holds the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<(Class, Range<usize>)> {
        let (text, start) = (&self.text, self.token_start_before(offset + 1));
        let mut tokens = text.lexer().tokens_with_trivia(&text.bytes, start..text.bytes.len(), text.encoding);
        tokens.find(|(_, token)| offset < token.end)
    }

    /// The tokens that end at or before `offset`, the last first. They are those that the compiler reads, so a macro
    /// is passed over for its expansion, unless `offset` lies in its arguments.
    pub fn tokens_before(&self, offset: usize) -> impl Iterator<Item = Range<usize>> {
        let text = &self.text;
        let own = offset.checked_sub(1).and_then(|last| text.replaced_at(last)).map(|own| own.written);
        let is_read =
            move |token: &Range<usize>| text.replaced_at(token.start).is_none_or(|other| Some(other.written) == own);
        let (mut waiting, mut end) = (Vec::new(), offset);
        std::iter::from_fn(move || {
            while waiting.is_empty() && end > 0 {
                let start = self.token_start_before(end);
                let tokens = text.lexer().tokens(&text.bytes, start..end, text.encoding);
                waiting.extend(tokens.map(|(_, token)| token).filter(is_read));
                end = start;
            }
            waiting.pop()
        })
    }

    pub fn token_before(&self, end: usize) -> Option<Range<usize>> {
        self.tokens_before(end).next()
    }

    fn is_opener(&self, token: &Range<usize>) -> bool {
        self.text.is_among(token, &["(", "[", "{", "(."])
    }

    fn is_closer(&self, token: &Range<usize>) -> bool {
        self.text.is_among(token, &[")", "]", "}", ".)"])
    }

    /// The brackets that are open at `offset`, the innermost first, as far back as the statement goes.
    pub fn openings(&self, offset: usize) -> impl Iterator<Item = Opening> {
        let (mut depth, mut commas) = (0, 0);
        let tokens = self.tokens_before(offset).take(MAX_TOKENS).map_while(move |token| {
            if self.is_closer(&token) {
                depth += 1;
            } else if self.is_opener(&token) {
                if depth == 0 {
                    return Some(Some(Opening { bracket: token, commas: std::mem::take(&mut commas) }));
                }
                depth -= 1;
            } else if depth == 0 && self.text.is_among(&token, &[";"]) {
                return None;
            } else if depth == 0 && self.text.is_among(&token, &[","]) {
                commas += 1;
            }
            Some(None)
        });
        tokens.flatten()
    }

    /// The tokens that the compiler reads in a range.
    pub fn tokens_in(&self, range: Range<usize>) -> impl Iterator<Item = (Class, Range<usize>)> {
        let text = &self.text;
        let own = text.replaced_at(range.start).map(|own| own.written).filter(|own| range.end <= own.end());
        let tokens = text.lexer().tokens(&text.bytes, range, text.encoding);
        tokens.filter(move |(_, token)| text.replaced_at(token.start).is_none_or(|other| Some(other.written) == own))
    }

    /// The code of each argument after the bracket at `opener`, up to its closer or the end of the statement.
    pub fn arguments(&self, opener: usize) -> Vec<Range<usize>> {
        let end = self.text.replaced_at(opener).map_or(self.text.bytes.len(), |own| own.written.end());
        let (mut arguments, mut current, mut depth) = (Vec::new(), None::<Range<usize>>, 0);
        for (_, token) in self.tokens_in(opener..end).skip(1).take(MAX_TOKENS) {
            if depth == 0 && (self.is_closer(&token) || self.text.is_among(&token, &[";"])) {
                break;
            } else if depth == 0 && self.text.is_among(&token, &[","]) {
                arguments.push(current.take().unwrap_or(token.start..token.start));
                continue;
            }
            depth += isize::from(self.is_opener(&token)) - isize::from(self.is_closer(&token));
            current = Some(current.map_or(token.start, |current| current.start)..token.end);
        }
        arguments.extend(current);
        arguments
    }

    /// The names that lead to the members of the value or type in `code`: `a` and `b` for `a[i].b^`.
    pub fn chain(&self, code: Range<usize>) -> Vec<Range<usize>> {
        let (mut chain, mut end) = (Vec::new(), code.end);
        while let Some(head) = self.head(code.start..end).filter(|_| chain.len() < MAX_CHAIN) {
            let selector = self.selector_before(head.start).filter(|selector| selector.start >= code.start);
            chain.insert(0, head);
            let Some(selector) = selector else { return chain };
            end = selector.start;
        }
        Vec::new()
    }

    pub fn selector_before(&self, offset: usize) -> Option<Range<usize>> {
        let text = &self.text;
        let ends_number = |dot: &Range<usize>| {
            let word = dot.start.checked_sub(1).and_then(|last| text.word_at(last));
            word.is_some_and(|word| text.bytes[word.start].is_ascii_digit())
        };
        self.token_before(offset).filter(|token| text.is_among(token, text.naming().selectors) && !ends_number(token))
    }

    /// The name that is called with the arguments after `bracket`.
    pub fn callee(&self, bracket: &Range<usize>) -> Option<Range<usize>> {
        self.token_before(bracket.start).filter(|token| self.text.is_among(bracket, &["("]) && self.text.is_name(token))
    }

    /// The code of the operand that ends at `end`, with the calls, indexes and members that belong to it.
    pub fn operand_before(&self, end: usize) -> Option<Range<usize>> {
        let last = self.token_before(end)?;
        let mut first = last.clone();
        for _ in 0..MAX_CHAIN {
            if self.is_closer(&first) {
                first = self.openings(first.start).next()?.bracket;
                match self.token_before(first.start).filter(|before| self.ends_operand(before)) {
                    Some(before) => first = before,
                    None => return Some(first.start..last.end),
                }
            } else if let Some(selector) = self.selector_before(first.start) {
                first = self.token_before(selector.start)?;
            } else {
                // Strings that stand side by side are one operand.
                let is_string = |token: &Range<usize>| self.is_string(token);
                match self.token_before(first.start).filter(|before| is_string(&first) && is_string(before)) {
                    Some(before) => first = before,
                    None => return Some(first.start..last.end),
                }
            }
        }
        None
    }

    /// Whether a token is a literal in quotes, or a macro that gives a constant.
    pub fn is_string(&self, token: &Range<usize>) -> bool {
        self.text.bytes[token.start] == b'"'
            || self.text.invocation_at(token.start).is_some_and(|invocation| !invocation.is_expanded())
    }

    /// Whether a bracket after this token continues the operand.
    fn ends_operand(&self, token: &Range<usize>) -> bool {
        let text = &self.text;
        // After `if (x)`, a bracket starts a statement.
        let ends_condition = || {
            let opening =
                self.openings(token.start).next().and_then(|opening| self.token_before(opening.bracket.start));
            opening.is_some_and(|word| text.is_among(&word, text.naming().condition_words))
        };
        text.is_name(token)
            || text.is_this(token)
            || (self.is_closer(token) && !text.is_among(token, &["}"]) && !ends_condition())
    }

    /// The word that decides the members of the value or type in `code`, which is read from its end: the `b` of
    /// `a.b[i]^`, the `f` of `f(x)`, and the `T` of `array [1..2] of T` or `((T *)p)`.
    fn head(&self, code: Range<usize>) -> Option<Range<usize>> {
        let (text, mut end) = (&self.text, code.end);
        let suffixes = text.naming().suffixes;
        let before = |end| self.token_before(end).filter(|token| token.start >= code.start);
        for _ in 0..MAX_CHAIN {
            let token = before(end)?;
            end = token.start;
            if self.is_closer(&token) {
                let Opening { bracket, commas } = self.openings(token.start).next()?;
                let is_dereference =
                    |last: &Range<usize>| text.is_among(last, &["^", "@"]) && text.is_among(last, suffixes);
                if before(bracket.start).is_some_and(|last| self.ends_operand(&last) || is_dereference(&last)) {
                    end = bracket.start;
                } else if commas > 0 {
                    return None;
                } else if let Some(cast) = self.cast_in(bracket.end..token.start) {
                    end = cast;
                }
            } else if !text.is_among(&token, suffixes) {
                return Some(token);
            }
        }
        None
    }

    /// The end of the type, if `code` starts with a cast.
    fn cast_in(&self, code: Range<usize>) -> Option<usize> {
        let mut tokens = self.tokens_in(code).map(|(_, token)| token);
        tokens.next().filter(|first| self.text.is_among(first, &["("]))?;
        let closer = tokens.find(|token| self.text.is_among(token, &[")"]))?;
        let next = self.text.bytes[tokens.next()?.start];
        (self.text.naming().is_letter(next) || next == b'(').then_some(closer.start)
    }
}
