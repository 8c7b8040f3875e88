//! Runs a grammar's own tables and lexers without building a tree or recovering.
//!
//! It accepts what the parser accepts, stops at the first token that cannot be right, and can be copied at any token.

mod edited_text;
mod ffi;
mod stack;

use std::ops::Range;

pub(super) use edited_text::EditedText;
use ffi::{Action, ParseTables};
pub(super) use ffi::{ParseState, Symbol};
pub(super) use stack::{Stack, StackEntry};
use tree_sitter::Language;

const END_OF_TEXT: Symbol = 0;
/// A few more than tree-sitter keeps.
const MAX_STACKS: usize = 10;
/// A stack is not copied for a second reading once it has grown this much.
const MAX_COPIED_ENTRIES: usize = 4096;

pub(super) struct Recogniser {
    tables: ParseTables,
    /// The empty tokens that stand for a literal's missing closer.
    unterminated: Vec<Symbol>,
}

#[derive(Clone)]
pub(super) struct LexedToken {
    pub symbol: Symbol,
    pub range: Range<usize>,
}

pub(super) enum Step {
    /// The token is the stack's newest entry, unless it has ended a directive.
    Code(LexedToken),
    /// A comment or the like.
    Extra(LexedToken),
    /// The last token of a directive that began at this offset of the unchanged text.
    Directive(usize),
    Accepted,
    /// Nothing that starts at this offset can be right.
    Refused(usize),
    /// A literal lacks its closer at this offset.
    Unterminated(usize),
}

/// A parse under way. After a failure it has the reading that got farthest.
#[derive(Clone)]
pub(super) struct Parse<'a> {
    pub stack: Stack<'a>,
    /// Other readings, none of which has read less text.
    others: Vec<Stack<'a>>,
    /// The end of the text that the lexers have looked at.
    pub reach: usize,
    /// The fewest entries of the shared stack that any reading has left.
    pub fewest_kept: usize,
}

impl<'a> Parse<'a> {
    pub fn new(shared: &'a [StackEntry], at: usize) -> Self {
        Self {
            stack: Stack { kept: shared, own: Vec::new(), at },
            others: Vec::new(),
            reach: at,
            fewest_kept: shared.len(),
        }
    }

    /// Goes on at another place in the text.
    pub fn move_to(&mut self, at: usize) {
        self.others.iter_mut().chain([&mut self.stack]).for_each(|stack| stack.at = at);
    }

    pub fn has_one_stack(&self) -> bool {
        self.others.is_empty()
    }
}

impl Step {
    pub fn is_last(&self) -> bool {
        matches!(self, Self::Accepted | Self::Refused(_) | Self::Unterminated(_))
    }
}

impl Recogniser {
    pub fn new(language: Language) -> Self {
        let is_unterminated =
            |&symbol: &Symbol| language.node_kind_for_id(symbol).is_some_and(|name| name.starts_with("_unterminated"));
        let unterminated = (0..language.node_kind_count() as Symbol).filter(is_unterminated).collect();
        Self { tables: ParseTables::new(language), unterminated }
    }

    pub fn is_token(&self, symbol: Symbol) -> bool {
        self.tables.is_token(symbol)
    }

    /// Whether a token may be right in a state. Only a step can tell for sure.
    pub fn may_take(&self, state: ParseState, token: Symbol) -> bool {
        self.tables.look_up(state, token) != 0
    }

    /// Reads one token.
    #[inline]
    pub fn step<'a>(&self, parse: &mut Parse<'a>, text: &EditedText<'_>) -> Step {
        let (at, mut forks) = (parse.stack.at, Vec::new());
        let mut step = self.read(&mut parse.stack, text, &mut parse.reach, &mut forks);
        parse.fewest_kept = parse.fewest_kept.min(parse.stack.kept.len());
        if parse.others.is_empty() && forks.is_empty() {
            return step;
        }
        let mut alive = Vec::from_iter((!step.is_last()).then(|| parse.stack.clone()));
        let mut waiting = std::mem::take(&mut parse.others).into_iter();
        while let Some((mut stack, token)) =
            forks.pop().map(|(stack, token)| (stack, Some(token))).or_else(|| Some((waiting.next()?, None)))
        {
            let other = match token {
                Some(token) => Some(self.take(&mut stack, token, text, &mut forks)),
                None => (stack.at == at).then(|| self.read(&mut stack, text, &mut parse.reach, &mut forks)),
            };
            parse.fewest_kept = parse.fewest_kept.min(stack.kept.len());
            if !other.as_ref().is_some_and(Step::is_last) && !alive.iter().any(|known| known.is_like(&stack)) {
                alive.push(stack);
            }
            match other {
                Some(Step::Accepted) => return Step::Accepted,
                Some(other) if step.is_last() && !matches!(step, Step::Accepted) && !other.is_last() => step = other,
                _ => {}
            }
        }
        alive.sort_by_key(|stack| stack.at);
        alive.truncate(MAX_STACKS);
        if alive.is_empty() || matches!(step, Step::Accepted) {
            return step;
        }
        parse.stack = alive.remove(0);
        parse.others = alive;
        if step.is_last() { self.step(parse, text) } else { step }
    }

    #[inline]
    fn read<'a>(
        &self,
        stack: &mut Stack<'a>,
        text: &EditedText<'_>,
        reach: &mut usize,
        forks: &mut Vec<(Stack<'a>, LexedToken)>,
    ) -> Step {
        match self.lex(stack, text, reach) {
            Ok(token) if self.unterminated.contains(&token.symbol) => Step::Unterminated(token.range.start),
            Ok(token) => self.take(stack, token, text, forks),
            Err(offset) => Step::Refused(offset),
        }
    }

    #[inline]
    fn lex(&self, stack: &Stack<'_>, text: &EditedText<'_>, reach: &mut usize) -> Result<LexedToken, usize> {
        let (tables, state) = (self.tables, stack.state());
        if let Some(scanned) = tables.scan(text, stack.at, state) {
            *reach = scanned.reach.max(*reach);
            if let Some(symbol) = scanned.symbol {
                return Ok(LexedToken { symbol, range: scanned.start..scanned.end });
            }
        }
        let lexed = tables.lex(text, stack.at, state);
        *reach = lexed.reach.max(*reach);
        let mut symbol = lexed.symbol.ok_or(lexed.start)?;
        if Some(symbol) == tables.word_token() {
            let keyword = tables.lex_keyword(text, lexed.start);
            let counts = |&found: &Symbol| self.may_take(state, found) || tables.is_reserved(state, found);
            symbol = keyword.symbol.filter(|found| keyword.end == lexed.end && counts(found)).unwrap_or(symbol);
        }
        Ok(LexedToken { symbol, range: lexed.start..lexed.end })
    }

    /// Reduces as far as the token says, and shifts it. Each other reading goes to `forks` with the token still to take.
    #[inline]
    fn take<'a>(
        &self,
        stack: &mut Stack<'a>,
        mut token: LexedToken,
        text: &EditedText<'_>,
        forks: &mut Vec<(Stack<'a>, LexedToken)>,
    ) -> Step {
        let start = text.original(token.range.start) as u32;
        loop {
            let mut last = None;
            for action in self.tables.actions(stack.state(), token.symbol).iter().filter_map(|raw| raw.action()) {
                if let Some(Action::Reduce(symbol, count)) = last.replace(action)
                    && forks.len() < MAX_STACKS
                    && stack.own.len() < MAX_COPIED_ENTRIES
                {
                    let mut fork = stack.clone();
                    self.reduce(&mut fork, symbol, count, start);
                    forks.push((fork, token.clone()));
                }
            }
            match last {
                Some(Action::Reduce(symbol, count)) => self.reduce(stack, symbol, count, start),
                Some(Action::Shift(state)) => {
                    stack.own.push(StackEntry { state, symbol: token.symbol, start });
                    stack.at = token.range.end;
                    return self.end_directive(stack).map_or(Step::Code(token), Step::Directive);
                }
                Some(Action::Skip) => {
                    stack.at = token.range.end;
                    return Step::Extra(token);
                }
                Some(Action::Accept) => return Step::Accepted,
                None => match self.as_name(stack.state(), &token, text) {
                    Some(word) => token.symbol = word,
                    None => return Step::Refused(token.range.start),
                },
            }
        }
    }

    /// A keyword that is not reserved is a name where it does not fit.
    fn as_name(&self, state: ParseState, token: &LexedToken, text: &EditedText<'_>) -> Option<Symbol> {
        let word = self.tables.word_token().filter(|&word| word != token.symbol && self.may_take(state, word))?;
        let keyword = self.tables.lex_keyword(text, token.range.start);
        let is_keyword = token.symbol != END_OF_TEXT && keyword.symbol == Some(token.symbol);
        (is_keyword && !self.tables.is_reserved(state, token.symbol)).then_some(word)
    }

    #[inline]
    fn reduce(&self, stack: &mut Stack<'_>, symbol: Symbol, count: usize, empty_at: u32) {
        let start = stack.pop(count).unwrap_or(empty_at);
        stack.own.push(StackEntry { state: self.tables.look_up(stack.state(), symbol), symbol, start });
    }

    /// Takes a directive that has just ended off the stack, and returns its start.
    #[inline]
    fn end_directive(&self, stack: &mut Stack<'_>) -> Option<usize> {
        while !self.tables.needs_lookahead(stack.state()) {
            let Action::Reduce(symbol, count) = self.tables.actions(stack.state(), END_OF_TEXT).first()?.action()?
            else {
                return None;
            };
            let start = stack.pop(count)?;
            match self.tables.look_up(stack.state(), symbol) {
                state if state == stack.state() => return Some(start as usize),
                state => stack.own.push(StackEntry { state, symbol, start }),
            }
        }
        None
    }
}
