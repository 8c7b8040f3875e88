//! Words that are meant for a keyword, and the spellings of other languages.

use super::change::{Change, ChangeKind};
use super::cost;
use super::source::Lexeme;
use super::window::ParseWindow;
use crate::dialect::is_one_edit_from;

/// Each is a spelling from another language, and one that means the same.
const FOREIGN: &[(&str, &str)] = &[
    ("===", "=="),
    ("!==", "!="),
    ("!=", "<>"),
    ("<>", "!="),
    ("==", "="),
    ("==", ":="),
    ("=:", ":="),
    (":=", "="),
    ("=<", "<="),
    ("=>", ">="),
    ("&&", "and"),
    ("||", "or"),
    ("!", "not"),
    ("%", "mod"),
    ("&", "and"),
    ("|", "or"),
    ("is", "=="),
    ("is", "="),
    ("eq", "=="),
    ("div", "/"),
    ("and", "&&"),
    ("or", "||"),
    ("elif", "elsif"),
    ("elsif", "elif"),
    ("elseif", "elif"),
    ("elif", "else if"),
    ("elsif", "else if"),
    ("elseif", "else if"),
    ("endif", "end"),
];

/// The keywords that a word may have been meant for.
pub(super) fn respellings(window: &ParseWindow<'_>, lexeme: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let Some(word) = str::from_utf8(source.text_of(lexeme)).ok().filter(|_| source.is_word(lexeme)) else {
        return Vec::new();
    };
    let lower = word.to_ascii_lowercase();
    let is_capitals = source.vocabulary.syntax.ignores_case && word == word.to_ascii_uppercase();
    let keywords = window.expected_terms(lexeme.range.start).filter(|term| term.is_keyword() && !lexeme.is(term.text));
    let respelt = keywords.filter_map(|keyword| {
        let cost = misspelling_cost(&lower, keyword.text)?;
        let text = if is_capitals { keyword.text.to_ascii_uppercase() } else { keyword.text.into() };
        let (kind, cost) = match lexeme.term {
            Some(_) => (ChangeKind::Replace, cost + cost::MISSPELT_AS_KEYWORD),
            None => (ChangeKind::Misspelt, cost),
        };
        Some(Change::replace(source, lexeme.range.clone(), text.as_bytes(), kind, cost))
    });
    respelt.collect()
}

/// `None` if the word, which is in lower case, is too far from the keyword.
fn misspelling_cost(word: &str, keyword: &str) -> Option<usize> {
    let is_one_edit = is_one_edit_from(word, keyword);
    let is_two_edits = || word.len().abs_diff(keyword.len()) <= 2 && strsim::osa_distance(word, keyword) == 2;
    match keyword.len() {
        _ if word == keyword => Some(cost::WRONG_CASE),
        2 | 3 if is_one_edit && word.len() < keyword.len() => Some(cost::SHORTENED_SHORT_KEYWORD),
        2 | 3 if is_one_edit => Some(cost::MISSPELT_SHORT_KEYWORD),
        _ if is_one_edit => Some(cost::MISSPELT_KEYWORD),
        6.. if is_two_edits() => Some(cost::TWICE_MISSPELT_KEYWORD),
        _ => None,
    }
}

/// This dialect's spellings of what another language spells as the text at a lexeme.
pub(super) fn translations(window: &ParseWindow<'_>, lexeme: &Lexeme) -> Vec<Change> {
    let (source, start) = (window.source, lexeme.range.start);
    let is_written = |foreign: &str| match source.is_word(lexeme) {
        true => source.text_of(lexeme).eq_ignore_ascii_case(foreign.as_bytes()),
        false => source.bytes[start..].starts_with(foreign.as_bytes()),
    };
    let is_known = |text: &str| text.split(' ').all(|token| source.vocabulary.term_spelt(token.as_bytes()).is_some());
    // Where there is an `elsif`, `else if` opens a second block.
    let is_own = |own: &str| is_known(own) && !(own == "else if" && is_known("elsif"));
    let pairs = FOREIGN.iter().filter(|(foreign, own)| is_written(foreign) && !is_known(foreign) && is_own(own));
    let translate = |(foreign, own): &(&str, &str)| {
        let (range, text) = (start..start + foreign.len(), window.in_local_case(lexeme.range.end, own));
        Change::replace(source, range, text.as_bytes(), ChangeKind::Foreign, cost::FOREIGN_SPELLING)
    };
    pairs.map(translate).collect()
}
