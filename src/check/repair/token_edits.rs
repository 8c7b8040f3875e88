//! The changes of one token near an error, each priced by how often people make the slip that it undoes.

use super::change::{Change, ChangeKind};
use super::source::{Lexeme, SourceView};
use super::vocabulary::{Terminal, TokenRole};
use super::window::ParseWindow;
use crate::dialect::{NAME, is_one_edit_from};

/// Any token may be wrong this far before the error.
const NEAR: usize = 5;
/// A bracket, a separator or a misspelt word may show only this much later.
const FAR: usize = 32;

/// Each is often typed for the others in its group.
const CONFUSABLE: &[(&[&str], usize)] = &[
    (&[",", ";"], 18),
    (&["=", ":=", "=="], 16),
    (&["(", "[", "{"], 18),
    (&[")", "]", "}"], 16),
    (&[":", ";"], 26),
    (&[":", ":=", "="], 28),
    (&[".", ","], 32),
    (&["then", "do", "of"], 20),
];

/// Spellings from other languages.
const FOREIGN: &[(&str, &str)] = &[
    ("!=", "<>"),
    ("<>", "!="),
    ("==", "="),
    (":=", "="),
    ("=<", "<="),
    ("=>", ">="),
    ("&&", "and"),
    ("||", "or"),
    ("!", "not"),
    ("%", "mod"),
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

/// `error` is the lexeme that the parser refused, and `after` the one after it.
pub(super) fn changes(window: &ParseWindow<'_>, error: &Lexeme, after: &Lexeme) -> Vec<Change> {
    let before = &window.lexemes[..window.lexemes.partition_point(|lexeme| lexeme.range.start < error.range.start)];
    let nearby: Vec<_> = before[before.len().saturating_sub(FAR + 1)..].iter().chain([error, after]).collect();
    let mut all = Vec::new();
    for (at, lexeme) in nearby[..nearby.len() - 1].iter().enumerate() {
        let site = EditSite {
            window,
            nearby: &nearby,
            last: at.checked_sub(1).map(|at| nearby[at]),
            lexeme,
            next: nearby[at + 1],
        };
        let (distance, first) = (nearby.len() - 2 - at, all.len());
        site.insertions(distance <= NEAR, &mut all);
        if !lexeme.range.is_empty() {
            site.deletions(distance <= NEAR, &mut all);
            site.replacements(distance <= NEAR, &mut all);
            all.extend(respellings(window, lexeme));
        }
        let is_plain = |change: &Change| matches!(change.kind, ChangeKind::Misspelt | ChangeKind::Doubled);
        all[first..]
            .iter_mut()
            .filter(|change| !is_plain(change))
            .for_each(|change| change.cost += distance.min(3) + distance / 4);
    }
    all.extend(brace_after_head(window.source, error));
    all
}

/// Where only the `{` tells a function's head from a call, its parameters are refused before its lack shows.
fn brace_after_head(source: &SourceView<'_>, error: &Lexeme) -> Option<Change> {
    let line = &source.bytes[error.range.start..source.line_end(error.range.start).max(error.range.start)];
    let end = error.range.start + line.trim_ascii_end().len();
    let is_head =
        line.trim_ascii_end().ends_with(b")") && end > error.range.end && source.vocabulary.term_spelt(b"{").is_some();
    is_head.then(|| Change::replace(source, end..end, b" {", ChangeKind::Insert(vec!["{".into()]), 26))
}

/// The keywords that a word may have been meant for.
pub(super) fn respellings(window: &ParseWindow<'_>, lexeme: &Lexeme) -> Vec<Change> {
    let source = window.source;
    let word = str::from_utf8(&source.bytes[lexeme.range.clone()]).ok().filter(|_| source.is_word(lexeme));
    let Some(lower) = word.map(str::to_ascii_lowercase) else { return Vec::new() };
    let respelt = expected_terms(window, lexeme.range.start)
        .filter(|term| term.is_keyword() && !lexeme.is(term.text))
        .filter_map(|term| {
            let cost = match term.text.len() {
                _ if lower == term.text => 6,
                // A name of one or two letters is one edit from many a keyword.
                2 | 3 if is_one_edit_from(&lower, term.text) => {
                    if lower.len() < term.text.len() {
                        19
                    } else {
                        14
                    }
                }
                _ if is_one_edit_from(&lower, term.text) => 8,
                6.. if lower.len().abs_diff(term.text.len()) <= 2 && strsim::osa_distance(&lower, term.text) == 2 => 22,
                _ => return None,
            };
            let is_capitals =
                source.vocabulary.syntax.ignores_case && word.is_some_and(|word| word == word.to_ascii_uppercase());
            let text = if is_capitals { term.text.to_ascii_uppercase() } else { term.text.into() };
            let (kind, cost) =
                if lexeme.term.is_some() { (ChangeKind::Replace, cost + 12) } else { (ChangeKind::Misspelt, cost) };
            Some(Change::replace(source, lexeme.range.clone(), text.as_bytes(), kind, cost))
        });
    respelt.collect()
}

/// The terms that may be right at an offset.
pub(super) fn expected_terms(
    window: &ParseWindow<'_>,
    offset: usize,
) -> impl Iterator<Item = &'static Terminal> + use<> {
    let (vocabulary, stack) = (window.source.vocabulary, &window.parse_at(offset).stack);
    // Where the text has several readings, no state is known.
    let state = (stack.at >= window.end_before(offset)).then(|| stack.state());
    let fits = move |symbol: &u16| state.is_none_or(|state| vocabulary.recogniser.may_take(state, *symbol));
    vocabulary.terms.iter().filter(move |term| !term.text.starts_with('#') && term.symbols.iter().any(fits))
}

pub(super) fn is_doubled(source: &SourceView<'_>, last: &Lexeme, lexeme: &Lexeme) -> bool {
    source.bytes[last.range.clone()] == source.bytes[lexeme.range.clone()]
        && !source.has_line_end(last.range.end..lexeme.range.start)
}

struct EditSite<'a> {
    window: &'a ParseWindow<'a>,
    nearby: &'a [&'a Lexeme],
    last: Option<&'a Lexeme>,
    lexeme: &'a Lexeme,
    next: &'a Lexeme,
}

impl EditSite<'_> {
    fn insertions(&self, is_near: bool, all: &mut Vec<Change>) {
        let (window, source, start) = (self.window, self.window.source, self.lexeme.range.start);
        let gap = window.end_before(start)..start;
        let ends_line = self.lexeme.range.is_empty() || source.has_line_end(gap.clone());
        let syntax = source.vocabulary.syntax;
        // The line before is then more likely the head of a statement than a whole one.
        let is_body = self.last.is_some_and(|last| last.is(")")) && source.indent(start) > source.indent(gap.start);
        // Another word would make another directive of it, and some take any text.
        let line = source.line_start(gap.start);
        let is_in_directive = self.nearby.iter().any(|lexeme| lexeme.is("#") && lexeme.range.start == line);
        // A scanner may have taken a name for a type, as it saw another name after it and no bracket.
        let follows_name = self.last.is_some_and(|last| last.term.is_none() && source.is_word(last));
        let call = source.vocabulary.term_spelt(b"(").filter(|_| follows_name && source.is_word(self.lexeme));
        for term in expected_terms(window, start).chain(call).filter(|term| !(is_in_directive && term.is_keyword())) {
            let is_bracket = term.role.opens() || term.role.closes();
            let cost = match term.text {
                text if Some(text) == syntax.terminator && ends_line => 10 + 6 * usize::from(is_body),
                text if Some(text) == syntax.terminator => {
                    if self.lexeme.role().closes() {
                        18
                    } else {
                        27
                    }
                }
                ")" | "]" => 20,
                "(" | "[" if self.lexeme.is(term.text) => 34,
                "(" | "[" => {
                    if self.last.is_some_and(|last| source.is_word(last) || last.is("]")) {
                        21
                    } else {
                        28
                    }
                }
                "{" | "}" => 26,
                _ if !is_near => continue,
                text if term.is_keyword() && syntax.finishers.contains(&text) => {
                    if is_bracket {
                        24
                    } else {
                        12
                    }
                }
                _ if term.role == TokenRole::OpensBlock && self.lexeme.role() == TokenRole::ClosesBlock => 50,
                _ if term.is_keyword() => 33,
                ":=" => 22,
                "=" if self.last.is_some_and(|last| last.is_literal) => 36,
                ":" if self.lexeme.is_literal && self.last.is_some_and(|last| last.is_literal) => 29,
                "=" | ":" => 25,
                "," => 27,
                "+" => {
                    if self.lexeme.is_literal || self.last.is_some_and(|last| last.is_literal) {
                        27
                    } else {
                        30
                    }
                }
                "." | "->" => 31,
                ";" => 60,
                _ => 43,
            };
            let is_used_nearby = matches!(term.text, "," | ":" | "+" | "." | "->")
                && self.nearby.iter().rev().take(10).any(|lexeme| lexeme.is(term.text));
            let is_out_of_place = ends_line && !self.lexeme.range.is_empty() && term.role == TokenRole::Operator;
            let cost = cost - 5 * usize::from(is_used_nearby) + 4 * usize::from(is_out_of_place);
            all.push(Change::insert_token(window, start, term.text, cost));
        }
        if is_near {
            for (text, described, cost) in [("0", "a value", 31), (NAME, "a name", 32)] {
                all.push(Change::insert(window, start, &[text], ChangeKind::Placeholder(described.into()), cost));
            }
        }
    }

    fn deletions(&self, is_near: bool, all: &mut Vec<Change>) {
        let (source, lexeme) = (self.window.source, self.lexeme);
        let is_bracket = lexeme.role().opens() || lexeme.role().closes();
        let follows_end = self.last.is_some_and(|last| last.role() == TokenRole::ClosesBlock && source.is_word(last));
        let (kind, cost) = match lexeme.term {
            _ if self.last.is_some_and(|last| is_doubled(source, last, lexeme)) => {
                // More blanks than a stutter leaves show that something stood between the two.
                let gap = lexeme.range.start - self.window.end_before(lexeme.range.start);
                let may_lack_item = lexeme.is(",");
                (
                    ChangeKind::Doubled,
                    match gap {
                        2.. => 26,
                        1 if may_lack_item => 34,
                        _ if may_lack_item => 23,
                        _ => {
                            if is_bracket {
                                15
                            } else {
                                9
                            }
                        }
                    },
                )
            }
            _ if is_near && self.is_stutter() => (ChangeKind::Delete, 17),
            _ if is_bracket && !source.is_word(lexeme) => (ChangeKind::Delete, 32),
            _ if !is_near => return,
            Some(term) if term.is_keyword() && follows_end && !source.starts_line(lexeme.range.start) => {
                (ChangeKind::Delete, 12)
            }
            Some(term) if term.text == ";" && self.next.is("else") => (ChangeKind::Delete, 10),
            Some(_) => (ChangeKind::Delete, 35),
            None if lexeme.is_literal || source.bytes[lexeme.range.start].is_ascii_alphanumeric() => {
                (ChangeKind::Delete, 45)
            }
            None => (ChangeKind::Delete, 24),
        };
        // A grammar may let a name stand beside a literal because it could be a macro. It rarely is.
        let abuts = |left: Option<&Lexeme>, right: &Lexeme| {
            25 * usize::from(
                left.is_some_and(|left| left.is_operand() && right.is_operand() && left.is_literal != right.is_literal),
            )
        };
        all.push(Change::delete(source, lexeme, self.window.start(), kind, cost + abuts(self.last, self.next)));
        if !self.next.range.is_empty() && is_near {
            let is_after_blank = self.last.is_some_and(|last| last.range.end < lexeme.range.start);
            let is_oddly_spaced =
                (lexeme.is(";") || lexeme.is(",")) && is_after_blank && lexeme.range.end == self.next.range.start;
            let after = source.lexeme_from(self.next.range.end);
            let penalty =
                abuts(self.last, self.next).max(abuts(Some(self.next), lexeme)).max(abuts(Some(lexeme), &after));
            all.push(Change::swap(source, lexeme, self.next, penalty + if is_oddly_spaced { 12 } else { 25 }));
        }
    }

    /// Whether it is a mark that the next token starts with again, as in `<<>`.
    fn is_stutter(&self) -> bool {
        let (bytes, Self { lexeme, next, .. }) = (self.window.source.bytes, self);
        let mark = &bytes[lexeme.range.clone()];
        lexeme.range.end == next.range.start
            && mark.len() < next.range.len()
            && bytes[next.range.clone()].starts_with(mark)
    }

    fn replacements(&self, is_near: bool, all: &mut Vec<Change>) {
        let (window, source, lexeme) = (self.window, self.window.source, self.lexeme);
        let written = source.bytes[lexeme.range.clone()].to_ascii_lowercase();
        let mut replace = |range, text: &str, cost| {
            let text = window.in_local_case(lexeme.range.end, text);
            all.push(Change::replace(source, range, text.as_bytes(), ChangeKind::Replace, cost));
        };
        if let [first, second] = written[..]
            && first == second
            && first.is_ascii_punctuation()
            && is_near
            && !lexeme.is_literal
        {
            replace(lexeme.range.clone(), &char::from(first).to_string(), 19);
        }
        let rest = &source.bytes[lexeme.range.start..];
        for (foreign, own) in FOREIGN {
            let is_whole = if source.is_word(lexeme) {
                written == foreign.as_bytes()
            } else {
                rest.starts_with(foreign.as_bytes())
            };
            if is_whole
                && source.vocabulary.term_spelt(foreign.as_bytes()).is_none()
                && source.vocabulary.term_spelt(own.split(' ').next().unwrap_or(own).as_bytes()).is_some()
            {
                replace(lexeme.range.start..lexeme.range.start + foreign.len(), own, 8);
            }
        }
        let follows_end = self.last.is_some_and(|last| last.role() == TokenRole::ClosesBlock && source.is_word(last));
        for term in expected_terms(window, lexeme.range.start).filter(|term| !lexeme.is(term.text)) {
            let is_group = |(group, _): &&(&[&str], usize)| {
                group.contains(&term.text) && group.iter().any(|text| text.as_bytes() == written)
            };
            let cost = match (CONFUSABLE.iter().find(is_group), lexeme.term) {
                (Some(&(_, cost)), _)
                    if lexeme.role() == TokenRole::Operator && source.starts_line(lexeme.range.start) =>
                {
                    cost + 20
                }
                (Some(&(_, cost)), _) => cost,
                _ if !is_near => continue,
                _ if follows_end && term.role == TokenRole::OpensBlock && source.is_word(lexeme) => 14,
                (_, Some(own)) if own.is_keyword() && term.is_keyword() => {
                    if own.role == term.role && own.role != TokenRole::Other { 22 } else { 44 }
                }
                (_, Some(own)) if !own.is_keyword() && !term.is_keyword() && term.role != TokenRole::Operator => 50,
                _ => continue,
            };
            replace(lexeme.range.clone(), term.text, cost);
        }
        if let Some(name) = self
            .last
            .filter(|_| follows_end)
            .and_then(|end| super::completion::opened_name(window, window.open_at(end.range.start)?))
        {
            all.push(Change::replace(source, lexeme.range.clone(), name.as_bytes(), ChangeKind::Replace, 14));
        }
    }
}
