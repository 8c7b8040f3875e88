//! Signs that the author meant something else, although a change is of a kind that is otherwise sure.

use super::change::{Change, ChangeKind};
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use crate::check::vocabulary::{TokenRole, is_head_word};

/// No statement or call is read further than this.
const MAX_LEXEMES: usize = 200;
/// No more uses of a name than this are looked at.
const MAX_USES: usize = 50;
/// Where statements have a terminator, each of these takes one statement as its body.
const HEADS: &[&str] = &["if", "else", "while", "for", "foreach", "with"];
const ELSE_IFS: &[&[u8]] = &[b"elif", b"elsif", b"elseif"];
const COMPARISONS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

/// Whether what follows an offset may hold the token that seems to be missing there.
pub(super) fn may_hide_code(source: &SourceView<'_>, offset: usize, token: &str) -> bool {
    let next = source.lexeme_from(offset);
    let word = if source.text_of(&next) == b"#" { source.lexeme_from(next.range.end) } else { next.clone() };
    // In Pascal, a block in braces is a comment.
    let has_braces = is_head_word(token) && source.bytes[offset..next.range.start].trim_ascii().starts_with(b"{");
    source.text_of(&word) == b"include" || has_braces || is_before_operand_in_comment(source, offset)
}

/// Other languages divide with `//` and `%`, which start comments here.
fn is_before_operand_in_comment(source: &SourceView<'_>, offset: usize) -> bool {
    let end = source.line_end(offset).max(offset);
    let rest = source.bytes[offset..end].trim_ascii_start();
    let Some(text) = rest.strip_prefix(source.spec.line_comment.as_bytes()) else { return false };
    let first = source.lexeme_from(end - text.len());
    if first.range.start >= end {
        return false;
    }
    let second = source.lexeme_from(first.range.end);
    let is_prose = second.range.start < end
        && source.is_word(&second)
        && second.role() != TokenRole::Operator
        && !second.term.is_some_and(|term| is_head_word(term.text));
    text.trim_ascii_end().ends_with(b";") || first.is("(") || first.is("-") || first.is_operand() && !is_prose
}

/// Whether a change is in or under a head that takes one statement, but has two indented under it.
pub(super) fn is_in_false_block(window: &ParseWindow<'_>, change: &Change) -> bool {
    let (source, offset) = (window.source, change.range.start);
    let text = String::from_utf8_lossy(&change.text).trim().to_ascii_lowercase();
    if source.vocabulary.syntax.terminator.is_none() || source.vocabulary.role_of(&text) == TokenRole::OpensBlock {
        return false;
    }
    let new_end = (text == ";").then(|| source.lexeme_from(change.range.end).range.start);
    let starts = window.lexemes_before(offset).iter().rev().map(|lexeme| lexeme.range.start);
    let parent =
        starts.filter(|&start| source.starts_line(start)).find(|&at| source.indent(at) < source.indent(offset));
    [source.line_start(offset)].into_iter().chain(parent).any(|line| has_two_statements(source, line, new_end))
}

/// `new_end` is the start of the lexeme before which a terminator is put in.
fn has_two_statements(source: &SourceView<'_>, line: usize, new_end: Option<usize>) -> bool {
    let mut lexemes = source.lexemes_from(line).take(MAX_LEXEMES).skip_while(|lexeme| lexeme.role().closes());
    let Some(head) = lexemes.next().filter(|head| HEADS.iter().any(|word| head.is(word))) else { return false };
    let (mut last, mut depth) = (head.clone(), 0);
    for lexeme in lexemes {
        let start = lexeme.range.start;
        let opens_block = lexeme.role() == TokenRole::OpensBlock && !last.is("(");
        let starts_line = source.starts_line(start);
        if lexeme.range.is_empty() || starts_line && source.indent(start) <= source.indent(head.range.start) {
            return false;
        }
        let follows_end = (last.is(";") || new_end == Some(start)) && !(head.is("for") && depth > 0);
        if starts_line && follows_end && !lexeme.is("else") {
            return !lexeme.role().closes();
        } else if opens_block {
            return false;
        }
        depth += nesting(&lexeme);
        last = lexeme;
    }
    false
}

/// Whether a change lets an `else` belong to the inner of two `if`s, though the indentation does not show that.
pub(super) fn may_misplace_else(window: &ParseWindow<'_>, change: &Change) -> bool {
    let source = window.source;
    let next = source.lexeme_from(change.range.end);
    if change.kind != ChangeKind::Delete || !next.is("else") {
        return false;
    }
    let block = window.open_at(change.range.start).map(|opener| opener.start);
    let (mut open, mut elses) = (Vec::new(), 0);
    for entry in window.parse_at(change.range.start).stack.entries().take_while(|entry| Some(entry.start) > block) {
        match source.vocabulary.term(entry.symbol).map(|term| term.text) {
            Some("else") => elses += 1,
            Some("if") if elses > 0 => elses -= 1,
            Some("if") => open.push(source.indent(entry.start as usize)),
            _ => {}
        }
    }
    matches!(open[..], [inner, outer, ..] if inner <= outer || source.indent(next.range.start) < inner)
}

/// Whether the code from `start` to `end`, which parses as a statement, may be meant as the head of the next one.
pub(super) fn may_be_head(window: &ParseWindow<'_>, start: usize, end: usize) -> bool {
    let source = window.source;
    let (first, before) = (source.lexeme_from(start), window.lexeme_before(start));
    let follows = |word| before.is_some_and(|before| before.is(word));
    let is_condition = follows("else") && {
        let mut operators = outside_brackets(source, start).take_while(|lexeme| lexeme.range.start < end);
        let sign = operators.find(|lexeme| lexeme.role() == TokenRole::Operator && source.text_of(lexeme) != b"->");
        sign.is_some_and(|sign| COMPARISONS.iter().any(|comparison| sign.is(comparison)))
    };
    let is_call = source.is_word(&first) && after_call(source, &first).is_some_and(|after| after.range.start >= end);
    let may_be_macro = || source.spec.macro_node.is_some() && !follows("return") && !is_function(source, &first);
    is_condition || is_call && (ELSE_IFS.contains(&source.text_of(&first)) || may_be_macro())
}

/// Whether a name is built in, or the file defines it or ends another call of it as one of a function. Any other name
/// may be a macro from a file that cannot be seen from here.
fn is_function(source: &SourceView<'_>, name: &Lexeme) -> bool {
    source.note_whole_text();
    let text = source.text_of(name);
    let shows_function = |start: usize| {
        let is_whole = !source.bytes[..start].last().is_some_and(|&byte| crate::lexer::is_word_part(byte));
        let other = source.lexeme_from(start);
        let is_other = is_whole && start != name.range.start && source.text_of(&other) == text;
        let is_end = |after: Lexeme| after.is(";") || after.is(")") || after.is("{") && source.indent(start) == 0;
        is_other && after_call(source, &other).is_some_and(is_end)
    };
    name.is_keyword()
        || source.slips.is_routine(text)
        || memchr::memmem::find_iter(source.bytes, text).take(MAX_USES).any(shows_function)
}

/// The lexeme after the parentheses that follow a name.
fn after_call(source: &SourceView<'_>, name: &Lexeme) -> Option<Lexeme> {
    let mut lexemes = outside_brackets(source, name.range.end);
    lexemes.next().filter(|opener| opener.is("("))?;
    lexemes.next()
}

/// Whether a `(` after a name may be meant to close sooner, as in `1 + random 6 + 1)`.
pub(super) fn may_close_sooner(window: &ParseWindow<'_>, name: &Lexeme) -> bool {
    let source = window.source;
    let is_operator = |lexeme: &Lexeme| lexeme.role() == TokenRole::Operator && !lexeme.is(".") && !lexeme.is("->");
    let is_value = window.lexeme_before(name.range.start).is_some_and(|last| {
        is_operator(last) || last.role() == TokenRole::OpensBracket || last.is(",") || last.is("return")
    });
    let inside = outside_brackets(source, name.range.end).take_while(|lexeme| !lexeme.role().closes());
    let arguments: Vec<_> = inside.skip(1).collect();
    is_value && !name.is_keyword() && arguments.iter().any(is_operator) && !arguments.iter().any(|one| one.is(","))
}

/// The lexemes from an offset on. Of each group in brackets, there is only the opener.
fn outside_brackets(source: &SourceView<'_>, offset: usize) -> impl Iterator<Item = Lexeme> {
    let mut depth = 0;
    source.lexemes_from(offset).take(MAX_LEXEMES).filter(move |lexeme| {
        let is_outside = depth <= 0;
        depth += nesting(lexeme);
        is_outside
    })
}

fn nesting(lexeme: &Lexeme) -> isize {
    isize::from(lexeme.role().opens()) - isize::from(lexeme.role().closes())
}
