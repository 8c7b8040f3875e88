//! A file's text as tokens, read backwards from a place. That works alike in sound code, in a half-typed line and in the
//! body of a macro; the tree only tells where comments and literals are.

use std::ops::Range;

use tree_sitter::Tree;

use super::rules::{Flag, Rules, Step};
use crate::dialect::{Naming, NodeRole};
use crate::text::{Dialect, Encoding};

const PAIRS: [&[u8]; 6] = [b"..", b"->", b"::", b"(.", b".)", b"#'"];
/// No bracket is looked for after more tokens than this.
const FARTHEST: usize = 2000;
/// Each token is found from the root, so fewer are read where that passes more nodes than this for all of them.
const MAX_NODES_PASSED: usize = 400_000;
/// The same for all the places that one request looks at in a file, beyond what ordinary nesting needs for each.
const MAX_NODES_FOR_MANY: usize = 5_000_000;
const ORDINARY_DEPTH: usize = 100;
const SAMPLES: usize = 16;
const LONGEST_CHAIN: usize = 64;

pub(super) struct Text {
    pub dialect: Dialect,
    pub encoding: Encoding,
    pub source: Vec<u8>,
    /// `None` for a file of which only the declarations are wanted.
    pub tree: Option<Tree>,
}

/// A bracket that is not closed before some place.
pub(super) struct Opening {
    pub bracket: Range<usize>,
    /// The commas directly inside it.
    pub commas: usize,
}

impl Text {
    pub fn naming(&self) -> &'static Naming {
        self.dialect.spec().naming
    }

    pub fn string(&self, range: Range<usize>) -> String {
        self.decoded(&self.source[range])
    }

    pub fn decoded(&self, bytes: &[u8]) -> String {
        self.encoding.display(bytes).to_string()
    }

    /// Without its end.
    pub fn line_at(&self, offset: usize) -> Range<usize> {
        let start = memchr::memrchr(b'\n', &self.source[..offset]).map_or(0, |at| at + 1);
        start..memchr::memchr2(b'\n', b'\r', &self.source[offset..]).map_or(self.source.len(), |at| offset + at)
    }

    /// The nodes around the byte at `offset`, from the root down.
    pub fn path(&self, offset: usize) -> Vec<Step<'_>> {
        self.tree.as_ref().map_or_else(Vec::new, |tree| Rules::of(self.dialect).path(tree.root_node(), offset))
    }

    /// What [`path`](Self::path) costs there. The children of an ERROR node are searched one by one.
    fn nodes_passed(&self, offset: usize) -> usize {
        let width = |step: &Step<'_>| if step.node.is_error() { step.node.child_count() as usize } else { 0 };
        1 + self.path(offset).iter().map(|step| 1 + width(step)).sum::<usize>()
    }

    /// Whether looking at all these places would take time out of all proportion, going by a few of them.
    pub fn is_too_deep_at<T>(&self, places: &[T], offset: impl Fn(&T) -> usize) -> bool {
        let step = places.len() / SAMPLES;
        let excess = |place| self.nodes_passed(offset(place)).saturating_sub(ORDINARY_DEPTH);
        step > 1 && places.iter().step_by(step).map(excess).sum::<usize>() * step > MAX_NODES_FOR_MANY
    }

    pub fn literal_in(&self, path: &[Step<'_>]) -> Option<Range<usize>> {
        let is_literal = |step: &&Step<'_>| self.dialect.tables().role(step.kind) == NodeRole::Literal;
        path.iter().rev().take(2).find(is_literal).map(|step| step.node.byte_range())
    }

    pub fn comment_at(&self, offset: usize) -> Option<Range<usize>> {
        self.path(offset).last().filter(|step| step.marks.has(Flag::Comment)).map(|step| step.node.byte_range())
    }

    /// The run of letters that holds the byte at `offset`.
    pub fn word_at(&self, offset: usize) -> Option<Range<usize>> {
        let is_letter = |byte: &&u8| self.naming().is_letter(**byte);
        let after = self.source.get(offset..)?.iter().take_while(is_letter).count();
        let before = self.source[..offset].iter().rev().take_while(is_letter).count();
        let mark = if self.source.starts_with("\u{feff}".as_bytes()) { "\u{feff}".len() } else { 0 };
        (after > 0 && offset >= mark).then_some((offset - before).max(mark)..offset + after)
    }

    /// Where the first token at or after `offset` starts.
    pub fn next_code(&self, mut offset: usize) -> usize {
        while let Some(byte) = self.source.get(offset) {
            if byte.is_ascii_whitespace() {
                offset += 1;
            } else if let Some(comment) = self.comment_at(offset) {
                offset = comment.end;
            } else {
                break;
            }
        }
        offset
    }

    /// The first byte at or after `offset` that is no white space and in no comment.
    pub fn next_byte(&self, offset: usize) -> Option<u8> {
        let near = self.source[offset..].trim_ascii_start().first().copied();
        if near == Some(b'/') { self.source.get(self.next_code(offset)).copied() } else { near }
    }

    /// The tokens that end at or before `offset`, the last first. A literal is one token.
    pub fn tokens_before(&self, offset: usize) -> impl Iterator<Item = Range<usize>> {
        std::iter::successors(self.token_before(offset), |token| self.token_before(token.start))
    }

    pub fn token_before(&self, mut end: usize) -> Option<Range<usize>> {
        loop {
            end = self.source[..end].trim_ascii_end().len();
            let last = end.checked_sub(1)?;
            let path = self.path(last);
            if let Some(comment) = path.last().filter(|step| step.marks.has(Flag::Comment)) {
                end = comment.node.start_byte();
                continue;
            }
            let whole = self.literal_in(&path).or_else(|| self.word_at(last));
            let is_pair = PAIRS.iter().any(|pair| self.source[..end].ends_with(pair));
            return Some(whole.map_or(last - usize::from(is_pair), |token| token.start)..end);
        }
    }

    pub fn is_among(&self, token: &Range<usize>, texts: &[&str]) -> bool {
        texts.iter().any(|text| text.as_bytes() == &self.source[token.clone()])
    }

    /// Whether a token is a word that may be a name.
    pub fn is_name(&self, token: &Range<usize>) -> bool {
        let word = &self.source[token.clone()];
        word.iter().all(|&byte| self.naming().is_letter(byte))
            && !word[0].is_ascii_digit()
            && !self.naming().is_keyword(word)
    }

    fn is_closer(&self, token: &Range<usize>) -> bool {
        self.is_among(token, &[")", "]", "}", ".)"])
    }

    /// The brackets that are open at `offset`, the innermost first, as far back as the statement goes.
    pub fn openings(&self, offset: usize) -> impl Iterator<Item = Opening> {
        let (mut depth, mut commas) = (0, 0);
        let nodes = self.nodes_passed(offset.saturating_sub(1));
        let tokens = self.tokens_before(offset).take(FARTHEST.min(MAX_NODES_PASSED / nodes)).map_while(move |token| {
            if self.is_closer(&token) {
                depth += 1;
            } else if self.is_among(&token, &["(", "[", "{", "(."]) {
                if depth == 0 {
                    return Some(Some(Opening { bracket: token, commas: std::mem::take(&mut commas) }));
                }
                depth -= 1;
            } else if depth == 0 && self.is_among(&token, &[";"]) {
                return None;
            } else if depth == 0 && self.is_among(&token, &[","]) {
                commas += 1;
            }
            Some(None)
        });
        tokens.flatten()
    }

    /// The names that lead to the members of the value or type in `code`: `a` and `b` for `a[i].b^`.
    pub fn chain(&self, code: Range<usize>) -> Vec<Range<usize>> {
        let (mut chain, mut end) = (Vec::new(), code.end);
        while let Some(head) = self.head(code.start..end).filter(|_| chain.len() < LONGEST_CHAIN) {
            let selector = self.selector_before(head.start).filter(|selector| selector.start >= code.start);
            chain.insert(0, head);
            let Some(selector) = selector else { return chain };
            end = selector.start;
        }
        Vec::new()
    }

    pub fn selector_before(&self, offset: usize) -> Option<Range<usize>> {
        let ends_number = |dot: &Range<usize>| {
            dot.start
                .checked_sub(1)
                .and_then(|last| self.word_at(last))
                .is_some_and(|word| self.source[word.start].is_ascii_digit())
        };
        self.token_before(offset).filter(|token| self.is_among(token, self.naming().selectors) && !ends_number(token))
    }

    /// The name that is called with the arguments after `bracket`.
    pub fn callee(&self, bracket: &Range<usize>) -> Option<Range<usize>> {
        self.token_before(bracket.start).filter(|token| self.source[bracket.start] == b'(' && self.is_name(token))
    }

    /// The word that decides the members of the value or type in `code`, which is read from its end: the `b` of
    /// `a.b[i]^`, the `f` of `f(x)`, and the `T` of `array [1..2] of T` or `((T *)p)`.
    fn head(&self, code: Range<usize>) -> Option<Range<usize>> {
        let (naming, mut end) = (self.naming(), code.end);
        let before = |end| self.token_before(end).filter(|token| token.start >= code.start);
        for _ in 0..FARTHEST {
            let token = before(end)?;
            end = token.start;
            if self.is_closer(&token) {
                let bracket = self.openings(token.start).next()?.bracket;
                let goes_on = |last: Range<usize>| {
                    self.is_name(&last)
                        || self.is_closer(&last)
                        || self.is_among(&last, &["^", "@"])
                        || self.is_this(&last)
                };
                if before(bracket.start).is_some_and(goes_on) {
                    end = bracket.start;
                } else if let Some(cast) = self.cast_in(bracket.end..token.start) {
                    end = cast;
                }
            } else if !self.is_among(&token, naming.suffixes) {
                return Some(token);
            }
        }
        None
    }

    pub fn is_this(&self, token: &Range<usize>) -> bool {
        self.is_among(token, self.naming().this.as_slice())
    }

    /// The end of the type, if `code` starts with a cast.
    fn cast_in(&self, code: Range<usize>) -> Option<usize> {
        let text = self.source[code.clone()].trim_ascii_start().strip_prefix(b"(")?;
        let closer = code.end - text.len() + text.iter().position(|&byte| byte == b')')?;
        let next = self.next_byte(closer + 1)?;
        (self.naming().is_letter(next) || next == b'(').then_some(closer)
    }
}
