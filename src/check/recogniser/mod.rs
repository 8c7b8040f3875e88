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
/// Tree-sitter keeps a few less than this.
const MAX_STACKS: usize = 10;
/// A stack is not copied for a fork once it has grown this much.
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

/// A stack that a conflict in the tables has split off, with the token that it has yet to take.
type Fork<'a> = (Stack<'a>, LexedToken);
/// A stack after a token, with the step that it made. It made none if it had already read past that token.
type Outcome<'a> = (Stack<'a>, Option<Step>);

/// A parse under way. After a failure it has the stack that got farthest.
#[derive(Clone)]
pub(super) struct Parse<'a> {
    pub stack: Stack<'a>,
    /// The other stacks of an ambiguous text. None of them has read less than `stack`.
    others: Vec<Stack<'a>>,
    /// The end of the text that the lexers have looked at.
    pub reach: usize,
    /// The fewest entries of the shared stack that any stack has left.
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

    /// Goes on with the stacks that have not failed, and returns the step of the first. If all have failed, that is the
    /// first failure. It is `None` if only stacks that made no step are left.
    fn keep_survivors(&mut self, outcomes: Vec<Outcome<'a>>) -> Option<Step> {
        let (mut survivors, mut first_step, mut first_failure) = (Vec::<Stack<'_>>::new(), None, None);
        for (stack, step) in outcomes {
            self.fewest_kept = self.fewest_kept.min(stack.kept.len());
            match step {
                Some(Step::Accepted) => return step,
                Some(Step::Refused(_) | Step::Unterminated(_)) => first_failure = first_failure.or(step),
                _ => {
                    first_step = first_step.or(step);
                    if !survivors.iter().any(|known| known.is_like(&stack)) {
                        survivors.push(stack);
                    }
                }
            }
        }
        if survivors.is_empty() {
            return first_failure;
        }
        survivors.sort_by_key(|stack| stack.at);
        survivors.truncate(MAX_STACKS);
        self.stack = survivors.remove(0);
        self.others = survivors;
        first_step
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
        let step = self.read(&mut parse.stack, text, &mut parse.reach, &mut forks);
        parse.fewest_kept = parse.fewest_kept.min(parse.stack.kept.len());
        if parse.others.is_empty() && forks.is_empty() {
            return step;
        }

        // The text is ambiguous here, so every other stack that stands at this token must read it too.
        let mut outcomes = vec![(parse.stack.clone(), Some(step))];
        self.run_forks(&mut forks, text, &mut outcomes);
        for mut stack in std::mem::take(&mut parse.others) {
            let step = (stack.at == at).then(|| self.read(&mut stack, text, &mut parse.reach, &mut forks));
            outcomes.push((stack, step));
            self.run_forks(&mut forks, text, &mut outcomes);
        }
        parse.keep_survivors(outcomes).unwrap_or_else(|| self.step(parse, text))
    }

    /// Gives each fork its token, and so each fork that this makes in turn.
    fn run_forks<'a>(&self, forks: &mut Vec<Fork<'a>>, text: &EditedText<'_>, outcomes: &mut Vec<Outcome<'a>>) {
        while let Some((mut stack, token)) = forks.pop() {
            let step = self.take(&mut stack, token, text, forks);
            outcomes.push((stack, Some(step)));
        }
    }

    #[inline]
    fn read<'a>(
        &self,
        stack: &mut Stack<'a>,
        text: &EditedText<'_>,
        reach: &mut usize,
        forks: &mut Vec<Fork<'a>>,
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

    /// Reduces as far as the token says, and shifts it. Where the tables have a conflict, it adds to `forks`.
    #[inline]
    fn take<'a>(
        &self,
        stack: &mut Stack<'a>,
        mut token: LexedToken,
        text: &EditedText<'_>,
        forks: &mut Vec<Fork<'a>>,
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
