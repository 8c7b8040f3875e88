//! Brings what is half typed to an end, by the shortest way that the grammar has.

use super::change::{Change, ChangeKind};
use super::cost;
use super::source::SourceView;
use super::window::ParseWindow;
use crate::check::recogniser::{Parse, StackEntry, Step};
use crate::check::vocabulary::TokenRole;
use crate::dialect::NAME;

const MAX_TOKENS_IN_A_LINE: usize = 12;
const MAX_TOKENS_AT_THE_END: usize = 200;

/// The changes that put ever more tokens before the lexeme at `next`.
pub(super) fn changes(window: &ParseWindow<'_>, next: usize, base_cost: usize) -> Vec<Change> {
    let source = window.source;
    let is_at_end = next == source.bytes.len();
    let path = path(window, next, if is_at_end { MAX_TOKENS_AT_THE_END } else { MAX_TOKENS_IN_A_LINE });
    let lengths = if is_at_end { path.len().saturating_sub(MAX_TOKENS_IN_A_LINE).max(1) } else { 1 }..=path.len();
    let mut all = Vec::new();
    // An `end` without its word would take the first word of the next line.
    let is_cut_in_end = |length: usize| {
        source.vocabulary.syntax.names_its_ends
            && path[length - 1] == "end"
            && path.get(length).is_some_and(|word| word != "end")
    };
    for tokens in lengths.filter(|&length| !is_cut_in_end(length)).map(|length| &path[..length]) {
        let ended = source
            .vocabulary
            .syntax
            .terminator
            .filter(|&terminator| tokens.last().is_some_and(|last| last != terminator));
        for tokens in
            [tokens.to_vec()].into_iter().chain(ended.map(|terminator| [tokens, &[terminator.into()]].concat()))
        {
            let invents =
                tokens.iter().enumerate().any(|(at, token)| token == NAME && !(at > 0 && tokens[at - 1] == "end"));
            let cost = base_cost + cost::finishing(tokens.len()) + if invents { cost::INVENTED_NAME } else { 0 };
            let kind = if invents {
                ChangeKind::Placeholder(first_missing(window, next, &tokens[0]))
            } else {
                ChangeKind::Insert(tokens.clone())
            };
            all.push(Change::insert(window, next, &tokens, kind, cost));
        }
    }
    all
}

fn first_missing(window: &ParseWindow<'_>, next: usize, token: &str) -> String {
    match token {
        NAME if with_token(window.source, window.parse_at(next), "0").is_some() => "a value".into(),
        NAME => "a name".into(),
        _ => format!("`{token}`"),
    }
}

/// The tokens that lead from the code before `next` towards the end of a text.
pub(super) fn path(window: &ParseWindow<'_>, next: usize, max_tokens: usize) -> Vec<String> {
    path_from(window, window.parse_at(window.end_before(next)).clone(), max_tokens)
}

/// The tokens that would lead towards the end of the text if `token` stood at `offset`.
pub(super) fn path_after(window: &ParseWindow<'_>, offset: usize, token: &str) -> Vec<String> {
    with_token(window.source, window.parse_at(offset), token)
        .map_or_else(Vec::new, |parse| path_from(window, parse, MAX_TOKENS_IN_A_LINE))
}

fn path_from(window: &ParseWindow<'_>, mut parse: Parse<'_>, max_tokens: usize) -> Vec<String> {
    let (source, vocabulary, mut tokens) = (window.source, window.source.vocabulary, Vec::new());
    while tokens.len() < max_tokens && !is_complete(source, &parse) {
        let mut entries = parse.stack.entries();
        let is_after_end = entries.next().is_some_and(|last| vocabulary.role(last.symbol) == TokenRole::ClosesBlock);
        let ended = vocabulary.innermost_open(entries).filter(|_| is_after_end && vocabulary.syntax.names_its_ends);
        let words = ended.into_iter().flat_map(|(opener, _)| {
            vocabulary
                .term(opener.symbol)
                .map(|term| term.text.to_string())
                .into_iter()
                .chain(opened_name(window, opener))
        });
        let is_bare_end = ended_by_itself(source, &parse);
        let mut choices =
            words.filter(|_| !is_bare_end).chain(vocabulary.syntax.finishers.iter().map(|&finisher| finisher.into()));
        let Some((token, longer)) =
            choices.find_map(|token| with_token(source, &parse, &token).map(|longer| (token, longer)))
        else {
            break;
        };
        drop(choices);
        parse = longer;
        tokens.push(token);
    }
    tokens
}

/// Whether the `end` that was read last needs no word, so that any statement may follow it.
fn ended_by_itself(source: &SourceView<'_>, parse: &Parse<'_>) -> bool {
    source.vocabulary.syntax.names_its_ends && with_token(source, parse, ";").is_some()
}

/// The name of the routine or module that an opener begins.
pub(super) fn opened_name(window: &ParseWindow<'_>, opener: StackEntry) -> Option<String> {
    let source = window.source;
    let words = source.lexemes_from(opener.start as usize);
    let is_name = |text: &[u8]| source.vocabulary.term_spelt(text).is_none();
    let name = words.take(4).map(|lexeme| &source.bytes[lexeme.range]).find(|text| is_name(text))?;
    str::from_utf8(name).ok().filter(|_| source.vocabulary.syntax.names_its_ends).map(Into::into)
}

/// The parse with one more token, if that fits.
pub(super) fn with_token<'a>(source: &SourceView<'_>, parse: &Parse<'a>, token: &str) -> Option<Parse<'a>> {
    let (at, written) = (parse.stack.at, format!("{}{token}\n", if token.starts_with('#') { "\n" } else { " " }));
    let text = source.text.with(at..at, written.as_bytes()).cut();
    let mut parse = parse.clone();
    while parse.stack.at + 1 < text.len() {
        if source.vocabulary.recogniser.step(&mut parse, &text).is_last() {
            return None;
        }
    }
    parse.move_to(at);
    Some(parse)
}

fn is_complete(source: &SourceView<'_>, parse: &Parse<'_>) -> bool {
    let (text, mut parse) = (source.text.with(parse.stack.at..parse.stack.at, b"").cut(), parse.clone());
    let steps = std::iter::repeat_with(|| source.vocabulary.recogniser.step(&mut parse, &text));
    matches!(steps.take(4).find(Step::is_last), Some(Step::Accepted))
}
