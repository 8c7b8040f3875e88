//! Says what a change shows to be wrong.

use std::ops::Range;

use super::change::{Change, ChangeKind};
use super::confidence::Confidence;
use super::error_finder::ParseError;
use super::ranking::RankedChange;
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use super::{completion, confidence};
use crate::check::vocabulary::TokenRole;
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
    let confidence = confidence::of(window, ranked);
    if confidence == Confidence::Guess {
        return if failure.is_unterminated {
            Explanation::new(Code::UnterminatedLiteral, error.range.clone(), "this literal is never closed".into())
        } else {
            Explanation::new(Code::Syntax, error.range.clone(), unexpected(window, error))
        };
    }
    let fix = source.encoding.display(&change.text).to_string();
    let mut explanation = match &change.kind {
        ChangeKind::Insert(tokens) => missing(window, ranked, tokens),
        ChangeKind::Lookalike => wrong_character(source, change.range.clone(), error, failure),
        _ => wrong_text(window, change, fix.trim()),
    };
    let is_spelt = fix.as_bytes() == change.text
        || (!source.encoding.has_utf8_text() && source.encoding.encode(&fix).as_ref() == Some(&change.text));
    explanation.diagnostic.fix = (is_spelt && confidence == Confidence::Fix).then_some(fix);
    explanation
}

impl Explanation {
    fn new(code: Code, range: Range<usize>, message: String) -> Self {
        Self { diagnostic: Diagnostic::new(Severity::Error, code, range, message), after_line: None }
    }
}

/// Of several tokens that are missing, only the next is named.
fn missing(window: &ParseWindow<'_>, ranked: &RankedChange, tokens: &[String]) -> Explanation {
    let (range, first) = (ranked.change.range.clone(), &tokens[0]);
    if first.starts_with('#') {
        return Explanation::new(Code::UnbalancedConditional, range, format!("`{first}` is missing"));
    } else if ranked.has_rival() && first == "=" {
        return Explanation::new(Code::Syntax, range, "an operator such as `=` is missing".into());
    }
    let Some((opener, closer)) = unclosed(window, &ranked.change, tokens) else {
        let message = format!("`{}` is missing", window.in_local_case(range.start, first));
        return Explanation::new(Code::Syntax, range, message);
    };
    let message = format!("this `{}` on line ", window.source.show(opener.clone()));
    let mut explanation = Explanation::new(Code::Syntax, range, message);
    (explanation.diagnostic.opener, explanation.after_line) = (Some(opener), Some(format!(" has no `{closer}`")));
    explanation
}

fn wrong_character(source: &SourceView<'_>, range: Range<usize>, error: &Lexeme, failure: &ParseError) -> Explanation {
    let character = source.encoding.first_char(&source.bytes[range.clone()]);
    let (name, plain) = character.and_then(|(character, _)| lookalike(character)).unwrap_or_default();
    if failure.is_unterminated && error.range.contains(&range.start) {
        Explanation::new(
            Code::UnterminatedLiteral,
            range,
            format!("{name} does not close this literal; {}", advice(plain)),
        )
    } else {
        Explanation::new(Code::Syntax, range, format!("{name} is not valid here; {}", advice(plain)))
    }
}

/// `meant` is the text of the change.
fn wrong_text(window: &ParseWindow<'_>, change: &Change, meant: &str) -> Explanation {
    let (source, written) = (window.source, trimmed(window, change.range.clone()));
    let (shown, lexeme) = (source.show(written.clone()), source.lexeme_from(written.start));
    let (mut code, mut opener) = (Code::Syntax, None);
    let message = match (&change.kind, window.end_keyword_before(&lexeme)) {
        (ChangeKind::Known { message, .. }, _) => message.clone(),
        (ChangeKind::Placeholder(missing), _) => match window.lexeme_before(written.start) {
            Some(last) => format!("{missing} is missing after `{}`", source.show(last.range.clone())),
            None => format!("{missing} is missing"),
        },
        (ChangeKind::Delete | ChangeKind::Replace, Some(end)) => {
            opener = open_at(window, end.range.start);
            let end = source.show(end.range.clone());
            format!("`{end} {shown}` should be `{}`", format!("{end} {meant}").trim_end())
        }
        (ChangeKind::Delete, _) => format!("{}; delete it", needless(source, &lexeme, &shown)),
        (ChangeKind::Doubled, _) => format!("there is one `{shown}` too many; delete it"),
        (ChangeKind::Misspelt, _) => format!("`{shown}` is not a keyword; write `{meant}`"),
        (ChangeKind::Swap(first, second), _) => {
            format!("`{}` belongs before `{}`", source.show(second.clone()), source.show(first.clone()))
        }
        (ChangeKind::CloseLiteral(closer) | ChangeKind::FinishLiteral(closer), _) => {
            code = Code::UnterminatedLiteral;
            format!("this literal is never closed; end it with `{closer}`")
        }
        (ChangeKind::OpenLiteral(quote), _) => {
            code = Code::UnterminatedLiteral;
            format!("this literal is never opened; start it with `{quote}`")
        }
        _ => {
            opener = open_at(window, written.start).filter(|_| source.vocabulary.role_of(meant).closes());
            format!("`{shown}` does not fit here; write `{meant}`")
        }
    };
    let mut explanation = Explanation::new(code, change.range.clone(), message);
    explanation.diagnostic.opener = opener;
    explanation
}

/// Why a lexeme should go.
fn needless(source: &SourceView<'_>, lexeme: &Lexeme, shown: &str) -> String {
    if lexeme.role().closes() {
        format!("this `{shown}` closes nothing")
    } else if lexeme.role().opens() && !lexeme.is_keyword() {
        format!("this `{shown}` is never closed")
    } else if lexeme.is(";") && source.lexeme_from(lexeme.range.end).is("else") {
        "`;` ends the `if` before its `else`".into()
    } else {
        format!("`{shown}` does not belong here")
    }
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
