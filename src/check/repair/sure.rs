//! The kinds of repair that `--fix` may apply unseen. That the text parses afterwards is not enough: each kind has a
//! reason why the author cannot have meant anything else. Every other repair is only offered.

use super::change::ChangeKind;
use super::ranking::RankedChange;
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use super::{cost, doubts};
use crate::check::recogniser::StackEntry;
use crate::check::vocabulary::{TokenRole, is_head_word};

/// A shorter word is too near to too many others.
const MIN_SURE_LETTERS: usize = 3;
/// Each pair is a way to write equality or assignment, and the one that the place needs.
const EQUALS_SIGNS: &[(&str, &str)] = &[("=", ":="), ("==", "="), ("!=", "<>"), ("<>", "!=")];

/// `stack` is the parser's stack after the change, with the newest entry last.
pub(super) fn is_sure(window: &ParseWindow<'_>, ranked: &RankedChange, stack: &[StackEntry]) -> bool {
    let (source, change) = (window.source, &ranked.change);
    if ranked.has_rival() || change.cost > cost::MAX_SURE {
        return false;
    }
    if doubts::is_in_false_block(window, change) || doubts::may_misplace_else(window, change) {
        return false;
    }
    let first = source.lexeme_from(change.range.start);
    let site = Site {
        window,
        source,
        start: if change.range.is_empty() { change.range.start } else { first.range.start },
        last: window.lexeme_before(first.range.start),
        next: source.lexeme_from(change.range.end),
        first,
    };
    let [written, meant] = [&source.bytes[change.range.clone()], &change.text]
        .map(|text| String::from_utf8_lossy(text).trim().to_ascii_lowercase());
    match &change.kind {
        // The character is an editor's doing, and the author sees the plain one.
        ChangeKind::Lookalike => true,
        // The word cannot be a name here, and one keyword is very near to it.
        ChangeKind::Misspelt => {
            // Within a line, a short name is too often one edit from an operator such as `or`.
            let max_cost = if source.starts_line(change.range.start) {
                cost::MISSPELT_SHORT_KEYWORD
            } else {
                cost::MISSPELT_KEYWORD
            };
            change.cost <= max_cost && written.len() >= MIN_SURE_LETTERS
        }
        ChangeKind::Doubled => site.is_doubled_by_accident(),
        ChangeKind::Insert(tokens) if tokens.len() == 1 => site.lacks(&tokens[0], change.range.start, stack),
        // The word after `end` only repeats what is known from the opener.
        ChangeKind::Delete | ChangeKind::Replace if window.end_keyword_before(&site.first).is_some() => {
            site.first.is_keyword()
        }
        // The `else` shows that the `if` goes on.
        ChangeKind::Delete => site.first.is(";") && site.next.is("else"),
        ChangeKind::Replace | ChangeKind::Foreign => site.is_confused(&written, &meant),
        ChangeKind::Swap(_, second) => site.is_swapped(&source.lexeme_from(second.start)),
        _ => false,
    }
}

/// The lexemes around a change.
struct Site<'a> {
    window: &'a ParseWindow<'a>,
    source: &'a SourceView<'a>,
    start: usize,
    last: Option<&'a Lexeme>,
    /// The first lexeme in the change, or after it if it replaces nothing.
    first: Lexeme,
    next: Lexeme,
}

impl Site<'_> {
    fn ends_line(&self) -> bool {
        self.next.range.is_empty() || self.source.starts_line(self.next.range.start)
    }

    fn follows(&self, token: &str) -> bool {
        self.last.is_some_and(|last| last.is(token))
    }

    /// The offset of the innermost opener.
    fn opener(&self) -> Option<usize> {
        self.window.open_at(self.first.range.start).map(|opener| opener.start as usize)
    }

    /// An array's `({` counts as a bracket.
    fn is_in_brackets(&self) -> bool {
        self.window.open_at(self.first.range.start).is_some_and(|opener| {
            self.source.vocabulary.role(opener.symbol) == TokenRole::OpensBracket
                || self.source.bytes[..opener.start as usize].ends_with(b"(")
        })
    }

    /// The lexemes before the change on its line.
    fn line_before(&self) -> &[Lexeme] {
        self.window.line_before(self.start)
    }

    /// A keyword or a separator that is typed twice has no meaning of its own.
    fn is_doubled_by_accident(&self) -> bool {
        match self.first.role() {
            // Two operators may be another language's, as `**` is, or lack a value between them.
            TokenRole::Operator => self.first.is(":="),
            // After another group or before an operator, the bracket may close one that is missing further left.
            TokenRole::ClosesBracket if self.first.is(")") => {
                let closes = |lexeme: &&Lexeme| lexeme.role() == TokenRole::ClosesBracket;
                let mut earlier = self.line_before().iter().rev().skip_while(closes);
                self.next.role() != TokenRole::Operator && !earlier.any(|lexeme| closes(&lexeme))
            }
            // Two names may lack something between them, unless the second is called or assigned to.
            _ if self.first.term.is_none() => {
                let is_target = self.line_before().len() == 1 && (self.next.is("=") || self.next.is(":="));
                self.source.is_word(&self.first) && (is_target || self.next.is("("))
            }
            // A value may be missing between two colons.
            _ => !self.first.is(":"),
        }
    }

    fn lacks(&self, token: &str, offset: usize, stack: &[StackEntry]) -> bool {
        let (source, next) = (self.source, &self.next);
        match token {
            _ if doubts::may_hide_code(source, offset, token) => false,
            _ if Some(token) == source.vocabulary.syntax.terminator => self.ends_statement(offset, stack),
            // The word adds no meaning, and what follows cannot be more of the head.
            _ if is_head_word(token) => self.ends_line() || next.is_keyword(),
            // The bracket has one place where it can close: at once, or before what is around it ends.
            ")" | "]" => {
                let is_at_end =
                    self.ends_line() || next.is(";") || next.is("{") || next.is_keyword() || next.role().closes();
                is_at_end || self.follows("(")
            }
            // The closer is there, and the name before shows where its bracket opens. In the head of a function that has
            // its own bracket, the closer is more likely doubled.
            "(" | "[" => {
                let starts_with_call = self.line_before().first().is_some_and(|first| !first.is_keyword());
                let is_in_head =
                    starts_with_call && self.is_in_brackets() && rest_of_line(source, offset).ends_with(b"{");
                let is_callee = |last: &Lexeme| source.is_word(last) && !doubts::may_close_sooner(self.window, last);
                self.last.is_some_and(is_callee) && !self.ends_line() && !is_in_head
            }
            // Outside all blocks, a statement after a head can only be in its body.
            "{" => {
                let is_statement =
                    if self.ends_line() { source.indent(next.range.start) > 0 } else { next.is_keyword() };
                self.window.open_at(offset).is_none() && self.follows(")") && is_statement
            }
            _ => false,
        }
    }

    /// Whether the layout shows that a statement ends at an offset. `stack` ends in that statement and its terminator.
    fn ends_statement(&self, offset: usize, stack: &[StackEntry]) -> bool {
        let (source, next) = (self.source, &self.next);
        let start = stack.iter().rev().nth(1).map_or(offset, |entry| entry.start as usize);
        let rest = rest_of_line(source, offset);
        let is_at_line_end = rest.is_empty() || rest.starts_with(source.spec.line_comment.as_bytes());
        // A line that starts with a bracket or a value is more likely a head or an item that has lost its start.
        let first = source.lexeme_from(source.line_start(start));
        let starts_well = source.is_word(&first) || first.is("::") || first.is("}");
        // Several lines before a `}` may be the items of a list.
        let may_be_list = next.is("}") && source.has_line_end(start..offset) && !self.follows(")");
        // A terminator just before the last token may have changed places with it.
        let may_be_swapped = self.line_before().iter().rev().nth(1).is_some_and(|lexeme| lexeme.is(";"));
        let next_goes_on = next.is_literal || source.indent(next.range.start) > source.indent(start);
        is_at_line_end
            && starts_well
            && !may_be_list
            && !may_be_swapped
            && !next_goes_on
            && !source.is_unknown_word(next)
            && !doubts::may_be_head(self.window, start, offset)
    }

    /// Whether `written` is a token that can only stand for `meant` here.
    fn is_confused(&self, written: &str, meant: &str) -> bool {
        let vocabulary = self.source.vocabulary;
        match (written, meant) {
            // The place says whether this compares or assigns.
            pair if EQUALS_SIGNS.contains(&pair) => true,
            // Where the language has `:=`, a line that starts otherwise than with a keyword is meant to assign.
            (":=", "=") => {
                vocabulary.term_spelt(b":=").is_none() || self.line_before().first().is_some_and(Lexeme::is_keyword)
            }
            // No statement ends inside brackets. But strings on two lines of a call may be meant as one.
            (";", ",") => {
                let is_in_call = self.opener().is_some_and(|opener| self.source.bytes[opener] == b'(');
                let may_join = is_in_call
                    && self.ends_line()
                    && self.next.is_literal
                    && self.last.is_some_and(|last| last.is_literal);
                self.is_in_brackets() && !self.next.role().closes() && !may_join
            }
            // A keyword or a name that starts the next line cannot go on with a list. A `}` may end one.
            (",", ";") => !self.is_in_brackets() && self.ends_line() && self.source.is_word(&self.next),
            // The opener says which bracket closes it, if it is near enough to be seen.
            _ => {
                self.opener().is_some_and(|opener| !self.source.has_line_end(opener..self.start))
                    && vocabulary.role_of(meant) == TokenRole::ClosesBracket
                    && self.first.role() == TokenRole::ClosesBracket
            }
        }
    }

    /// Two neighbours on a line keep their meaning if no name, value or operator moves, nor a `,` between values.
    fn is_swapped(&self, second: &Lexeme) -> bool {
        let is_fixed_token =
            |lexeme: &Lexeme| lexeme.term.is_some() && lexeme.role() != TokenRole::Operator && !lexeme.is(",");
        is_fixed_token(&self.first)
            && is_fixed_token(second)
            && !self.source.has_line_end(self.first.range.start..second.range.end)
    }
}

fn rest_of_line<'a>(source: &SourceView<'a>, offset: usize) -> &'a [u8] {
    source.bytes[offset..source.line_end(offset).max(offset)].trim_ascii()
}
