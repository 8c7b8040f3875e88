//! Says what a change shows to be wrong.

use std::ops::Range;

use super::change::{Change, ChangeKind};
use super::error_finder::ParseError;
use super::ranking::RankedChange;
use super::source::{Lexeme, SourceView};
use super::vocabulary::TokenRole;
use super::window::ParseWindow;
use super::{completion, cost};
use crate::check::recogniser::Parse;
use crate::text::{Code, Diagnostic, Severity, advice, lookalike};

/// More choices than this help nobody.
const MAX_EXPECTED: usize = 4;

#[derive(Clone)]
pub(super) struct Explanation {
    pub diagnostic: Diagnostic,
    /// If the message is about an opener, the words that follow the number of its line, which edits may change.
    pub after_line: Option<String>,
}

pub(super) fn explain(
    window: &ParseWindow<'_>,
    ranked: &RankedChange,
    error: &Lexeme,
    failure: &ParseError,
) -> Explanation {
    let (source, change) = (window.source, &ranked.change);
    let fix = source.encoding.display(&change.text).to_string();
    let (written, meant) = (trimmed(window, change.range.clone()), fix.trim());
    let shown = source.show(written.clone());
    let (mut code, mut range, mut opener, mut after_line) = (Code::Syntax, change.range.clone(), None, None);
    let end = window
        .lexeme_before(written.start)
        .filter(|last| last.role() == TokenRole::ClosesBlock && source.is_word(last));
    let end = end.filter(|end| {
        !source.has_line_end(end.range.end..written.start) && source.is_word(&source.lexeme_from(written.start))
    });
    let message = match &change.kind {
        ChangeKind::Insert(tokens) if tokens[0].starts_with('#') => {
            code = Code::UnbalancedConditional;
            format!("`{}` is missing", tokens[0])
        }
        ChangeKind::Insert(_) if ranked.is_ambiguous && matches!(meant, "=" | "+") => {
            format!("an operator such as `{meant}` is missing")
        }
        ChangeKind::Insert(tokens) => match unclosed(window, change, tokens) {
            Some((open, closer)) => {
                let message = format!("this `{}` on line ", source.show(open.clone()));
                (opener, after_line) = (Some(open), Some(format!(" has no `{closer}`")));
                message
            }
            None => format!("`{}` is missing", meant.split_whitespace().collect::<Vec<_>>().join(" ")),
        },
        ChangeKind::Placeholder(missing) => match window.lexeme_before(written.start) {
            Some(last) => format!("{missing} is missing after `{}`", source.show(last.range.clone())),
            None => format!("{missing} is missing"),
        },
        ChangeKind::Delete | ChangeKind::Replace if end.is_some() => {
            let end = end.map_or(0..0, |end| end.range.clone());
            opener = open_at(window, end.start);
            let end = source.show(end);
            format!("`{end} {shown}` should be `{}`", format!("{end} {meant}").trim_end())
        }
        ChangeKind::Delete if source.lexeme_from(written.start).role().closes() => {
            format!("this `{shown}` closes nothing; delete it")
        }
        ChangeKind::Delete
            if source.lexeme_from(written.start).role().opens()
                && !source.is_word(&source.lexeme_from(written.start)) =>
        {
            format!("this `{shown}` is never closed; delete it")
        }
        ChangeKind::Delete if shown == ";" && source.lexeme_from(written.end).is("else") => {
            format!("`{shown}` ends the `if` before its `else`; delete it")
        }
        ChangeKind::Delete => format!("`{shown}` does not belong here; delete it"),
        ChangeKind::Doubled => format!("there is one `{shown}` too many; delete it"),
        ChangeKind::Misspelt => format!("`{shown}` is not a keyword; write `{meant}`"),
        ChangeKind::Replace => {
            let closes = source.vocabulary.role_of(meant).closes();
            opener = open_at(window, written.start).filter(|_| closes);
            format!("`{shown}` does not fit here; write `{meant}`")
        }
        ChangeKind::Swap(first, second) => {
            format!("`{}` belongs before `{}`", source.show(second.clone()), source.show(first.clone()))
        }
        ChangeKind::CloseLiteral(closer) | ChangeKind::FinishLiteral(closer) => {
            code = Code::UnterminatedLiteral;
            format!("this literal is never closed; end it with `{closer}`")
        }
        ChangeKind::OpenLiteral(quote) => {
            code = Code::UnterminatedLiteral;
            format!("this literal is never opened; start it with `{quote}`")
        }
        ChangeKind::Lookalike => {
            let first = source
                .encoding
                .first_char(&source.bytes[range.clone()])
                .and_then(|(character, _)| lookalike(character));
            let (name, plain) = first.unwrap_or_default();
            if failure.is_unterminated && error.range.contains(&range.start) {
                code = Code::UnterminatedLiteral;
                format!("{name} does not close this literal; {}", advice(plain))
            } else {
                format!("{name} is not valid here; {}", advice(plain))
            }
        }
        ChangeKind::Known { message, .. } => message.clone(),
        ChangeKind::Skip if failure.is_unterminated => {
            (code, range) = (Code::UnterminatedLiteral, error.range.clone());
            "this literal is never closed".into()
        }
        ChangeKind::Skip => {
            range = error.range.clone();
            unexpected(window, error)
        }
    };
    let mut diagnostic = Diagnostic::new(Severity::Error, code, range, message);
    let is_known = !matches!(
        change.kind,
        ChangeKind::Placeholder(_)
            | ChangeKind::FinishLiteral(_)
            | ChangeKind::Known { has_fix: false, .. }
            | ChangeKind::Skip
    );
    let is_spelt = fix.as_bytes() == change.text
        || (!source.encoding.has_utf8_text() && source.encoding.encode(&fix).as_ref() == Some(&change.text));
    if is_known && is_spelt {
        (diagnostic.fix_is_sure, diagnostic.fix) =
            (!ranked.is_ambiguous && change.cost <= cost::MAX_SURE && is_harmless(window, change), Some(fix));
    }
    diagnostic.opener = opener;
    Explanation { diagnostic, after_line }
}

/// Whether a change neither decides a value, nor drops one, nor finishes a line that may be meant to go on.
fn is_harmless(window: &ParseWindow<'_>, change: &Change) -> bool {
    let source = window.source;
    let is_value = |offset: usize| {
        let lexeme = source.lexeme_from(offset);
        lexeme.is_literal || source.bytes.get(lexeme.range.start).is_some_and(u8::is_ascii_digit)
    };
    match &change.kind {
        ChangeKind::Insert(tokens) => match &tokens[..] {
            [token] => !makes_statement(source, token),
            [closer, _] => source.vocabulary.syntax.block_closers.contains(&closer.as_str()),
            _ => false,
        },
        ChangeKind::Delete => source.lexeme_from(change.range.start).term.is_some(),
        // Two equal values may as well lack a comma.
        ChangeKind::Doubled => !is_value(change.range.start),
        ChangeKind::Swap(first, second) => {
            !source.has_line_end(first.start..second.end) && !is_value(first.start) && !is_value(second.start)
        }
        ChangeKind::Replace | ChangeKind::Misspelt | ChangeKind::Lookalike => true,
        _ => false,
    }
}

/// Whether it is a keyword that starts a simple statement. Many a stray word parses after one.
fn makes_statement(source: &SourceView<'_>, token: &str) -> bool {
    source
        .vocabulary
        .term_spelt(token.as_bytes())
        .is_some_and(|term| term.is_keyword() && term.role == TokenRole::Other)
        && completion::with_token(source, &Parse::new(&[], 0), token).is_some()
}

fn trimmed(window: &ParseWindow<'_>, range: Range<usize>) -> Range<usize> {
    let bytes = &window.source.bytes[range.clone()];
    let start = range.end - bytes.trim_ascii_start().len();
    start..start + bytes.trim_ascii().len()
}

fn open_at(window: &ParseWindow<'_>, offset: usize) -> Option<Range<usize>> {
    Some(window.source.lexeme_from(window.open_at(offset)?.start as usize).range)
}

/// The opener that the first of some tokens closes, with all the words of its closer.
fn unclosed(window: &ParseWindow<'_>, change: &Change, tokens: &[String]) -> Option<(Range<usize>, String)> {
    let vocabulary = window.source.vocabulary;
    let role_of = |token: &String| vocabulary.role_of(token);
    let is_named = vocabulary.syntax.names_its_ends
        && role_of(&tokens[0]) == TokenRole::ClosesBlock
        && tokens.get(1).is_some_and(|word| !role_of(word).closes());
    let closer = tokens[..1 + usize::from(is_named)].join(" ");
    Some((open_at(window, change.range.start).filter(|_| role_of(&tokens[0]).closes())?, closer))
}

pub(super) fn does_not_fit(source: &SourceView<'_>, range: Range<usize>) -> String {
    if range.is_empty() {
        "the file ends too early".into()
    } else {
        format!("`{}` does not fit here", source.show(range))
    }
}

fn unexpected(window: &ParseWindow<'_>, error: &Lexeme) -> String {
    let (source, parse) = (window.source, window.parse_at(error.range.start));
    let found = does_not_fit(source, error.range.clone());
    let fits = |token: &str| completion::with_token(source, parse, token).is_some();
    let operand = [("0", "a value"), ("x", "a name")].into_iter().find(|(token, _)| fits(token));
    let terms = window.expected_terms(error.range.start).filter(|term| term.text != "include" && fits(term.text));
    let mut choices: Vec<_> = match operand {
        Some((_, value @ "a value")) if !fits(";") => vec![value.into()],
        _ => operand
            .map(|(_, described)| described.into())
            .into_iter()
            .chain(terms.map(|term| format!("`{}`", term.text)))
            .collect(),
    };
    match choices.pop().filter(|_| choices.len() < MAX_EXPECTED) {
        Some(last) if choices.is_empty() => format!("{found}; expected {last}"),
        Some(last) => format!("{found}; expected {} or {last}", choices.join(", ")),
        None => found,
    }
}
