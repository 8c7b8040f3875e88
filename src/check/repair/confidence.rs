//! How much of a repair the user is told. Many a change parses only by chance, above all in a beginner's code, and a
//! message with no fix is better than one with a wrong fix.

use super::change::{Change, ChangeKind};
use super::cost;
use super::ranking::RankedChange;
use super::source::Lexeme;
use super::window::ParseWindow;
use crate::check::vocabulary::{TokenRole, is_head_word};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Confidence {
    /// The message only names the token that does not fit.
    Guess,
    /// The message says what the change shows to be wrong.
    Message,
    /// The change is offered as the fix too.
    Fix,
}

pub(super) fn of(window: &ParseWindow<'_>, ranked: &RankedChange) -> Confidence {
    let (source, change) = (window.source, &ranked.change);
    let first = source.lexeme_from(change.range.start);
    let max_cost = if ranked.is_poor && !change.kind.is_about_quotes() { cost::OBVIOUS } else { cost::MERE_GUESS };
    let fix_if = |is_likely: bool| if is_likely { Confidence::Fix } else { Confidence::Guess };
    match &change.kind {
        ChangeKind::Known { has_fix: true, .. } | ChangeKind::Lookalike | ChangeKind::Misspelt => Confidence::Fix,
        ChangeKind::Known { .. } | ChangeKind::FinishLiteral(_) => Confidence::Message,
        ChangeKind::Placeholder(_) if !ranked.is_poor => Confidence::Message,
        ChangeKind::Insert(tokens) if tokens.len() > 1 && !ranked.is_poor => {
            // Only the author can finish a half-typed line, unless all that is missing is its closers.
            let closes =
                source.vocabulary.role_of(&tokens[0]).closes() && !tokens.iter().any(|token| is_head_word(token));
            if closes { Confidence::Fix } else { Confidence::Message }
        }
        ChangeKind::Skip | ChangeKind::Placeholder(_) => Confidence::Guess,
        _ if change.cost >= max_cost => Confidence::Guess,
        ChangeKind::Insert(tokens) => of_insertion(window, ranked, &tokens[0], &first),
        ChangeKind::Delete if window.end_keyword_before(&first).is_some() => Confidence::Fix,
        // A keyword that has a meaning of its own is meant.
        ChangeKind::Delete => fix_if(
            !first.is_keyword() || first.role().closes() || ["then", "do", "var"].iter().any(|word| first.is(word)),
        ),
        ChangeKind::Swap(_, second) => fix_if(!is_swap_by_chance(window, &first, &source.lexeme_from(second.start))),
        ChangeKind::Replace => fix_if(!is_replacement_by_chance(window, change, &first)),
        _ => Confidence::Fix,
    }
}

/// `next` is the lexeme after the token that is put in.
fn of_insertion(window: &ParseWindow<'_>, ranked: &RankedChange, token: &str, next: &Lexeme) -> Confidence {
    let (source, offset) = (window.source, ranked.change.range.start);
    let is_after = |test: fn(&Lexeme) -> bool| window.line_before(offset).iter().any(test);
    let is_finisher = source.vocabulary.syntax.finishers.contains(&token);
    let is_keyword = source.vocabulary.term_spelt(token.as_bytes()).is_some_and(|term| term.is_keyword());
    match token {
        // Any two operands can be made an assignment, and `a +1` as well.
        ":=" => {
            let has_target = window.line_before(offset).first().is_some_and(|first| !source.is_unknown_word(first));
            if has_target && next.role() != TokenRole::Operator { Confidence::Fix } else { Confidence::Guess }
        }
        // After another operator or a bracket, any operator may be missing. Before a call, the first word may be foreign.
        "=" if ranked.has_rival() => {
            let is_in_expression = is_after(|lexeme| {
                let is_operator = lexeme.role() == TokenRole::Operator && !lexeme.is(".") && !lexeme.is("->");
                is_operator || lexeme.is("(") || lexeme.is(")") || lexeme.is_literal
            });
            let has_gap = next.range.start - window.end_before(next.range.start) > 1;
            let is_call = source.is_word(next) && source.lexeme_from(next.range.end).is("(");
            if is_in_expression || is_call && !has_gap { Confidence::Message } else { Confidence::Fix }
        }
        // Many a stray word or value parses after a keyword such as `get` or `result`.
        "get" => Confidence::Guess,
        _ if is_keyword && !is_finisher && source.vocabulary.role_of(token) == TokenRole::Other => {
            if ranked.has_rival() || !source.starts_line(next.range.start) || next.is_literal {
                Confidence::Guess
            } else {
                Confidence::Fix
            }
        }
        _ => Confidence::Fix,
    }
}

/// An operator at the end of a statement parses as a sign once it has changed places with its operand.
fn is_swap_by_chance(window: &ParseWindow<'_>, first: &Lexeme, second: &Lexeme) -> bool {
    let is_sign = second.is("+") || second.is("-");
    let follows_operator =
        window.lexeme_before(first.range.start).is_some_and(|last| last.role() == TokenRole::Operator);
    is_sign && follows_operator || window.source.has_line_end(first.range.end..second.range.start) && first.is_operand()
}

/// These marks fit in so many places that they say nothing.
fn is_replacement_by_chance(window: &ParseWindow<'_>, change: &Change, written: &Lexeme) -> bool {
    let follows_keyword = window.lexeme_before(written.range.start).is_some_and(Lexeme::is_keyword);
    let ends_line = window.source.starts_line(window.source.lexeme_from(written.range.end).range.start);
    match change.text.trim_ascii() {
        b"." => true,
        b";" => written.is(":") && (follows_keyword || !ends_line),
        _ => false,
    }
}
