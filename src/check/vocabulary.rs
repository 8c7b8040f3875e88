//! A dialect's keywords and punctuation, and what each does to the shape of the code.

use std::sync::OnceLock;

use super::recogniser::{Recogniser, StackEntry, Symbol};
use crate::dialect::Syntax;
use crate::text::Dialect;

const OPENING_BRACKETS: &[&str] = &["(", "[", "(."];
const CLOSING_BRACKETS: &[&str] = &[")", "]", ".)", ":)"];
/// No opener is looked for deeper in the stack.
const SEARCH_DEPTH: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TokenRole {
    OpensBlock,
    OpensBracket,
    ClosesBlock,
    ClosesBracket,
    Middle,
    /// Punctuation after which a statement goes on.
    Operator,
    Other,
}

impl TokenRole {
    pub fn opens(self) -> bool {
        matches!(self, Self::OpensBlock | Self::OpensBracket)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::ClosesBlock | Self::ClosesBracket)
    }

    pub fn is_paired(self) -> bool {
        self.opens() || self.closes()
    }
}

/// A keyword or a piece of punctuation.
pub(super) struct Terminal {
    pub text: &'static str,
    pub role: TokenRole,
    /// A grammar may have several tokens with one text.
    pub symbols: Vec<Symbol>,
}

impl Terminal {
    pub fn is_keyword(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_alphabetic())
    }
}

pub(super) struct Vocabulary {
    pub recogniser: Recogniser,
    pub syntax: &'static Syntax,
    pub terms: Vec<Terminal>,
    /// For each symbol, the index of its term.
    by_symbol: Vec<Option<usize>>,
    /// The token for what follows the end of a program, if the grammar has one.
    pub trailing_text: Option<Symbol>,
}

impl Vocabulary {
    pub fn of(dialect: Dialect) -> &'static Self {
        static ALL: [OnceLock<Vocabulary>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
        ALL[dialect as usize].get_or_init(|| Self::new(dialect))
    }

    fn new(dialect: Dialect) -> Self {
        let (language, spec) = (dialect.language(), dialect.spec());
        let (recogniser, mut terms) = (Recogniser::new(dialect.language()), Vec::<Terminal>::new());
        let is_delimiter = |text: &str| text.contains(['"', '\'']) || spec.forms.iter().any(|form| form.opener == text);
        let mut position_of = |symbol| {
            let name = language
                .node_kind_for_id(symbol)
                .filter(|_| recogniser.is_token(symbol) && language.node_kind_is_visible(symbol))?;
            // A rule that is one keyword is a token with the rule's name.
            let text = match language.node_kind_is_named(symbol) {
                true => spec.syntax.named_tokens.iter().find(|(named, _)| *named == name)?.1,
                false => name,
            };
            let position = terms.iter().position(|term| term.text == text).unwrap_or_else(|| {
                terms.push(Terminal {
                    text: String::leak(text.into()),
                    role: role_in(text, &spec.syntax),
                    symbols: Vec::new(),
                });
                terms.len() - 1
            });
            terms[position].symbols.extend((!is_delimiter(text)).then_some(symbol));
            Some(position)
        };
        let by_symbol = (0..language.node_kind_count() as Symbol).map(&mut position_of).collect();
        let trailing_text = Some(language.id_for_node_kind("trailing_text", true)).filter(|&symbol| symbol != 0);
        Self { recogniser, syntax: &spec.syntax, terms, by_symbol, trailing_text }
    }

    pub fn term(&self, symbol: Symbol) -> Option<&Terminal> {
        Some(&self.terms[(*self.by_symbol.get(usize::from(symbol))?)?])
    }

    pub fn role(&self, symbol: Symbol) -> TokenRole {
        self.term(symbol).map_or(TokenRole::Other, |term| term.role)
    }

    pub fn role_of(&self, text: &str) -> TokenRole {
        self.term_spelt(text.as_bytes()).map_or(TokenRole::Other, |term| term.role)
    }

    pub fn term_spelt(&self, text: &[u8]) -> Option<&Terminal> {
        let is_it = |term: &&Terminal| {
            term.text.as_bytes() == text
                || (self.syntax.ignores_case && text.eq_ignore_ascii_case(term.text.as_bytes()))
        };
        self.terms.iter().find(is_it)
    }

    /// The innermost opener that is not closed among a stack's entries, and the entries below it.
    pub fn innermost_open<I: Iterator<Item = StackEntry> + Clone>(&self, mut entries: I) -> Option<(StackEntry, I)> {
        let mut closed = 0;
        for _ in 0..SEARCH_DEPTH {
            let entry = entries.next()?;
            let names_end = |role| {
                role == TokenRole::OpensBlock
                    && entries.clone().next().is_some_and(|below| self.role(below.symbol) == TokenRole::ClosesBlock)
            };
            match self.role(entry.symbol) {
                role if role.closes() => closed += 1,
                role if !role.opens() || names_end(role) => {}
                _ if closed == 0 => return Some((entry, entries)),
                _ => closed -= 1,
            }
        }
        None
    }
}

fn role_in(text: &str, syntax: &Syntax) -> TokenRole {
    let lists = [
        (syntax.block_openers, TokenRole::OpensBlock),
        (syntax.block_closers, TokenRole::ClosesBlock),
        (syntax.middles, TokenRole::Middle),
        (OPENING_BRACKETS, TokenRole::OpensBracket),
        (CLOSING_BRACKETS, TokenRole::ClosesBracket),
    ];
    let is_operator =
        text.bytes().all(|byte| byte.is_ascii_punctuation()) && !matches!(text, ";" | "," | ":" | "\"" | "'");
    let listed = lists.iter().find(|(list, _)| list.contains(&text));
    listed.map_or(if is_operator { TokenRole::Operator } else { TokenRole::Other }, |&(_, role)| role)
}

/// Whether a keyword only ends the head of a statement.
pub(super) fn is_head_word(token: &str) -> bool {
    matches!(token, "then" | "do" | "of")
}
