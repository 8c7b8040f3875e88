//! A generated parser's tables and lexers, in the layout of ABI 15 (`tree_sitter/parser.h`).
//!
//! Tree-sitter's own API cannot say where a parse first failed or go on from a state, which repairs need.

#![allow(unsafe_code, reason = "the generated parsers are C")]

#[cfg(test)]
mod tests;

use std::ffi::{c_char, c_void};

use tree_sitter::Language;

use super::edited_text::{CharCursor, EditedText};

pub(in crate::check) type Symbol = u16;
pub(in crate::check) type ParseState = u16;

const ABI: usize = 15;
/// The lexer state at the end of a directive, where no token is needed.
const NO_LOOKAHEAD: u16 = u16::MAX;
// These are the values of `TSParseActionType`.
const SHIFT: u8 = 0;
const REDUCE: u8 = 1;
const ACCEPT: u8 = 2;

/// The start of `TSLanguage`.
#[repr(C)]
struct RawLanguage {
    _abi_version: u32,
    symbol_count: u32,
    _alias_count: u32,
    token_count: u32,
    external_token_count: u32,
    state_count: u32,
    large_state_count: u32,
    _more_counts: [u32; 2],
    _longest_alias_sequence: u16,
    parse_table: *const u16,
    small_parse_table: *const u16,
    small_parse_table_map: *const u32,
    parse_actions: *const RawAction,
    _names_fields_and_aliases: [*const c_void; 8],
    lex_modes: *const LexMode,
    lex: LexFunction,
    lex_keyword: Option<LexFunction>,
    word_token: Symbol,
    external_states: *const bool,
    external_symbols: *const Symbol,
    _create_and_destroy: [*const c_void; 2],
    scan: unsafe extern "C" fn(*mut c_void, *mut RawLexer, *const bool) -> bool,
    _serialize_and_deserialize: [*const c_void; 2],
    _primary_states: *const ParseState,
    _name: *const c_char,
    reserved_words: *const Symbol,
    max_reserved_words: u16,
}

type LexFunction = unsafe extern "C" fn(*mut RawLexer, u16) -> bool;

#[repr(C)]
#[derive(Clone, Copy)]
struct LexMode {
    state: u16,
    external_state: u16,
    reserved_words: u16,
}

/// `TSParseAction`, or the count in front of a list of them.
#[repr(C)]
pub(super) struct RawAction {
    kind: u8,
    children: u8,
    target: u16,
    /// Whether a shift is that of an extra, and whether it only marks a repetition.
    flags: [u8; 2],
    _production: u16,
}

pub(super) enum Action {
    Shift(ParseState),
    /// A comment or the like, which leaves the state as it is.
    Skip,
    Reduce(Symbol, usize),
    Accept,
}

impl RawAction {
    /// `None` for what the runtime does not do on correct text.
    #[inline]
    pub fn action(&self) -> Option<Action> {
        match (self.kind, self.flags) {
            (SHIFT, [0, 0]) => Some(Action::Shift(self.target)),
            (SHIFT, [_, 0]) => Some(Action::Skip),
            (REDUCE, _) => Some(Action::Reduce(self.target, self.children.into())),
            (ACCEPT, _) => Some(Action::Accept),
            _ => None,
        }
    }
}

/// `TSLexer`, and after it what its callbacks work on.
#[repr(C)]
struct RawLexer<'a> {
    lookahead: i32,
    result: Symbol,
    advance: unsafe extern "C" fn(*mut RawLexer, bool),
    mark_end: unsafe extern "C" fn(*mut RawLexer),
    column: unsafe extern "C" fn(*mut RawLexer) -> u32,
    is_at_range_start: unsafe extern "C" fn(*const RawLexer) -> bool,
    is_at_end: unsafe extern "C" fn(*const RawLexer) -> bool,
    log: *const c_void,
    cursor: CharCursor<'a>,
    start: usize,
    end: Option<usize>,
}

// SAFETY, for each callback: C passes back the pointer that it was given, and holds no other reference.
unsafe extern "C" fn advance(lexer: *mut RawLexer, skip: bool) {
    let lexer = unsafe { &mut *lexer };
    lexer.lookahead = lexer.cursor.advance();
    if skip {
        lexer.start = lexer.cursor.at;
    }
}

unsafe extern "C" fn mark_end(lexer: *mut RawLexer) {
    let lexer = unsafe { &mut *lexer };
    lexer.end = Some(lexer.cursor.at);
}

unsafe extern "C" fn column(lexer: *mut RawLexer) -> u32 {
    unsafe { &*lexer }.cursor.column()
}

unsafe extern "C" fn is_at_range_start(_: *const RawLexer) -> bool {
    false
}

unsafe extern "C" fn is_at_end(lexer: *const RawLexer) -> bool {
    unsafe { &*lexer }.cursor.is_at_end()
}

/// What one call of a lexer found.
#[derive(Clone, Copy)]
pub(super) struct LexResult {
    pub symbol: Option<Symbol>,
    pub start: usize,
    pub end: usize,
    /// The end of the text that it looked at.
    pub reach: usize,
}

#[derive(Clone, Copy)]
pub(super) struct ParseTables(&'static RawLanguage);

// SAFETY: the tables are constants, and the lexers keep no state.
unsafe impl Send for ParseTables {}
unsafe impl Sync for ParseTables {}

impl ParseTables {
    pub fn new(language: Language) -> Self {
        assert_eq!(language.abi_version(), ABI, "the parsers are generated with --abi 15");
        // SAFETY: a compiled parser's language is a static of this layout.
        Self(unsafe { &*language.into_raw().cast() })
    }

    pub fn is_token(self, symbol: Symbol) -> bool {
        u32::from(symbol) < self.0.token_count
    }

    pub fn word_token(self) -> Option<Symbol> {
        self.0.lex_keyword.map(|_| self.0.word_token)
    }

    /// The next state for a rule, or the index of a token's actions; 0 if there is none.
    #[inline]
    pub fn look_up(self, state: ParseState, symbol: Symbol) -> u16 {
        let (raw, state) = (self.0, u32::from(state));
        assert!(state < raw.state_count && u32::from(symbol) < raw.symbol_count);
        // SAFETY: both are in range, and a small state is a count of groups, each a value, a count and its symbols.
        unsafe {
            if state < raw.large_state_count {
                return *raw.parse_table.add((state * raw.symbol_count) as usize + usize::from(symbol));
            }
            let offset = *raw.small_parse_table_map.add((state - raw.large_state_count) as usize);
            let first = raw.small_parse_table.add(offset as usize);
            let mut group = first.add(1);
            for _ in 0..*first {
                let symbols = std::slice::from_raw_parts(group.add(2), usize::from(*group.add(1)));
                if symbols.contains(&symbol) {
                    return *group;
                }
                group = group.add(2 + symbols.len());
            }
            0
        }
    }

    #[inline]
    pub fn actions(self, state: ParseState, token: Symbol) -> &'static [RawAction] {
        assert!(self.is_token(token));
        // SAFETY: a token's entry is the index of a count, which that many actions follow.
        unsafe {
            let count = self.0.parse_actions.add(self.look_up(state, token).into());
            std::slice::from_raw_parts(count.add(1), (*count).kind.into())
        }
    }

    #[inline]
    pub fn needs_lookahead(self, state: ParseState) -> bool {
        self.mode(state).state != NO_LOOKAHEAD
    }

    pub fn is_reserved(self, state: ParseState, symbol: Symbol) -> bool {
        let (set, length) = (usize::from(self.mode(state).reserved_words), usize::from(self.0.max_reserved_words));
        // SAFETY: each set but the first, which stands for none, has this many entries.
        set > 0
            && unsafe { std::slice::from_raw_parts(self.0.reserved_words.add(set * length), length) }.contains(&symbol)
    }

    /// Without a state of its own, a scanner gives none of the tokens that only serve error recovery.
    #[inline]
    pub fn scan(self, text: &EditedText<'_>, at: usize, state: ParseState) -> Option<LexResult> {
        let row = Some(usize::from(self.mode(state).external_state)).filter(|&row| row > 0)?;
        // SAFETY: the row is one of the table's, and the scanner's result is one of its tokens.
        unsafe {
            let valid = self.0.external_states.add(row * self.0.external_token_count as usize);
            let lexed = run(text, at, |lexer| (self.0.scan)(std::ptr::null_mut(), lexer, valid));
            Some(LexResult { symbol: lexed.symbol.map(|index| *self.0.external_symbols.add(index.into())), ..lexed })
        }
    }

    #[inline]
    pub fn lex(self, text: &EditedText<'_>, at: usize, state: ParseState) -> LexResult {
        // SAFETY: a lexer finds nothing in a state that it does not have.
        run(text, at, |lexer| unsafe { (self.0.lex)(lexer, self.mode(state).state) })
    }

    #[inline]
    pub fn lex_keyword(self, text: &EditedText<'_>, at: usize) -> LexResult {
        // SAFETY: as above.
        run(text, at, |lexer| self.0.lex_keyword.is_some_and(|lex| unsafe { lex(lexer, 0) }))
    }

    #[inline]
    fn mode(self, state: ParseState) -> LexMode {
        assert!(u32::from(state) < self.0.state_count);
        // SAFETY: there is one for each state.
        unsafe { *self.0.lex_modes.add(state.into()) }
    }
}

#[inline]
fn run(text: &EditedText<'_>, at: usize, lex: impl FnOnce(*mut RawLexer) -> bool) -> LexResult {
    let (cursor, lookahead) = CharCursor::new(text, at);
    let (start, log) = (cursor.at, std::ptr::null());
    let mut lexer = RawLexer {
        lookahead,
        result: 0,
        advance,
        mark_end,
        column,
        is_at_range_start,
        is_at_end,
        log,
        cursor,
        start,
        end: None,
    };
    let is_found = lex(&raw mut lexer);
    let end = lexer.end.unwrap_or(lexer.cursor.at);
    let start = if is_found { lexer.start.min(end) } else { lexer.start };
    LexResult { symbol: is_found.then_some(lexer.result), start, end, reach: lexer.cursor.reach() }
}
