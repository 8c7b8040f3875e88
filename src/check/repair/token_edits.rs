//! The changes of one token near an error: it is put in, taken out, swapped with the next or replaced.

use super::change::{Change, ChangeKind};
use super::source::{Lexeme, SourceView};
use super::window::ParseWindow;
use super::{completion, cost, spelling};
use crate::check::vocabulary::{Terminal, TokenRole};
use crate::dialect::NAME;

/// Any token may be wrong this many lexemes before the error.
const NEAR: usize = 5;
/// A bracket, a separator or a misspelt word may show only this many lexemes later.
const FAR: usize = 32;
/// A separator counts as used nearby if it is among this many lexemes.
const RECENT: usize = 10;

/// Each token is often typed for the others in its group.
const CONFUSABLE: &[(&[&str], usize)] = &[
    (&[",", ";"], cost::WRONG_SEPARATOR),
    (&["=", ":=", "=="], cost::WRONG_EQUALS),
    (&["(", "[", "{"], cost::WRONG_OPENER),
    (&[")", "]", "}"], cost::WRONG_CLOSER),
    (&[":", ";"], cost::COLON_FOR_SEMICOLON),
    (&[":", ":=", "="], cost::COLON_FOR_EQUALS),
    (&[".", ","], cost::POINT_FOR_COMMA),
    (&["then", "do", "of"], cost::WRONG_HEAD_WORD),
];

/// `error` is the lexeme that the parser refused, and `after` the one after it.
pub(super) fn changes(window: &ParseWindow<'_>, error: &Lexeme, after: &Lexeme) -> Vec<Change> {
    let before = window.lexemes_before(error.range.start);
    let nearby: Vec<_> = before[before.len().saturating_sub(FAR + 1)..].iter().chain([error, after]).collect();
    let mut all = Vec::new();
    for (at, pair) in nearby.windows(2).enumerate() {
        let distance = nearby.len() - 2 - at;
        let site = EditSite {
            window,
            source: window.source,
            nearby: &nearby,
            last: at.checked_sub(1).map(|at| nearby[at]),
            lexeme: pair[0],
            next: pair[1],
            is_near: distance <= NEAR,
        };
        for mut change in site.changes() {
            // These two slips can be seen for what they are, however late the error shows.
            if !matches!(change.kind, ChangeKind::Misspelt | ChangeKind::Doubled) {
                change.cost += cost::distance(distance);
            }
            all.push(change);
        }
    }
    all.extend(brace_after_head(window.source, error));
    all
}

/// Where only the `{` tells a function's head from a call, its parameters are refused before its lack shows.
fn brace_after_head(source: &SourceView<'_>, error: &Lexeme) -> Option<Change> {
    let start = error.range.start;
    let line = source.bytes[start..source.line_end(start).max(start)].trim_ascii_end();
    let end = start + line.len();
    let is_head = line.ends_with(b")") && end > error.range.end && source.vocabulary.term_spelt(b"{").is_some();
    is_head.then(|| Change::replace(source, end..end, b" {", ChangeKind::Insert(vec!["{".into()]), cost::MISSING_BRACE))
}

/// One lexeme that may be changed, with those around it.
struct EditSite<'a> {
    window: &'a ParseWindow<'a>,
    source: &'a SourceView<'a>,
    nearby: &'a [&'a Lexeme],
    last: Option<&'a Lexeme>,
    lexeme: &'a Lexeme,
    next: &'a Lexeme,
    /// Whether it is so near to the error that any slip may lie here.
    is_near: bool,
}

impl EditSite<'_> {
    fn changes(&self) -> Vec<Change> {
        let mut all = self.insertions();
        if !self.lexeme.range.is_empty() {
            all.extend(self.deletion());
            all.extend(self.swap());
            all.extend(self.replacements());
            all.extend(spelling::respellings(self.window, self.lexeme));
        }
        all
    }

    fn follows(&self, test: impl Fn(&Lexeme) -> bool) -> bool {
        self.last.is_some_and(test)
    }

    /// A line that ends in `:=` lacks its value, and has nothing wrong in it.
    fn is_half_typed(&self, lexeme: &Lexeme) -> bool {
        lexeme.is(":=") && {
            let next = self.source.lexeme_from(lexeme.range.end).range;
            next.is_empty() || self.source.has_line_end(lexeme.range.end..next.start)
        }
    }

    fn follows_end(&self) -> bool {
        self.window.end_keyword_before(self.lexeme).is_some()
    }

    fn insertions(&self) -> Vec<Change> {
        let (window, source, start) = (self.window, self.source, self.lexeme.range.start);
        // Another word would make another directive of it, and some take any text.
        let line = source.line_start(window.end_before(start));
        let is_in_directive = self.nearby.iter().any(|lexeme| lexeme.is("#") && lexeme.range.start == line);
        // A scanner may have taken a name for a type, as it saw another name after it and no bracket.
        let follows_name = self.follows(|last| last.term.is_none() && source.is_word(last));
        let call = source.vocabulary.term_spelt(b"(").filter(|_| follows_name && source.is_word(self.lexeme));

        let terms = window.expected_terms(start).chain(call).filter(|term| !(is_in_directive && term.is_keyword()));
        let insert = |term: &Terminal| Some(Change::insert_token(window, start, term.text, self.insertion_cost(term)?));
        let mut all: Vec<_> = terms.filter_map(insert).collect();
        if self.is_near {
            for (text, described, cost) in [("0", "a value", cost::MISSING_VALUE), (NAME, "a name", cost::MISSING_NAME)]
            {
                all.push(Change::insert(window, start, &[text], ChangeKind::Placeholder(described.into()), cost));
            }
        }
        all
    }

    /// `None` if the lack of this token would have shown sooner.
    fn insertion_cost(&self, term: &Terminal) -> Option<usize> {
        let (source, lexeme, syntax) = (self.source, self.lexeme, self.source.vocabulary.syntax);
        let gap = self.window.end_before(lexeme.range.start)..lexeme.range.start;
        let (is_at_end, starts_line) = (lexeme.range.is_empty(), source.has_line_end(gap.clone()));
        let is_body = || self.follows(|last| last.is(")")) && source.indent(gap.end) > source.indent(gap.start);
        let follows_literal = self.follows(|last| last.is_literal);
        let is_terminator = Some(term.text) == syntax.terminator;
        let is_finishing_word = term.is_keyword() && syntax.finishers.contains(&term.text);
        let mut cost = match term.text {
            _ if is_terminator && (is_at_end || starts_line) && is_body() => cost::MISSING_TERMINATOR_BEFORE_BODY,
            _ if is_terminator && (is_at_end || starts_line) => cost::MISSING_TERMINATOR,
            _ if is_terminator && lexeme.role().closes() => cost::MISSING_TERMINATOR_BEFORE_CLOSER,
            _ if is_terminator => cost::MISSING_TERMINATOR_IN_LINE,
            ")" if self.would_double_brackets() => cost::MISSING_NEEDLESS_BRACKET,
            ")" | "]" => cost::MISSING_CLOSING_BRACKET,
            "(" | "[" if lexeme.is(term.text) => cost::MISSING_SECOND_BRACKET,
            "(" if self.follows(|last| self.is_variable(last)) => cost::MISSING_BRACKET_AFTER_VARIABLE,
            "(" | "[" if self.follows(|last| source.is_word(last) || last.is("]")) => cost::MISSING_BRACKET_AFTER_NAME,
            "(" | "[" => cost::MISSING_GROUPING_BRACKET,
            "{" if lexeme.is("{") || self.follows(|last| last.is("{")) => cost::MISSING_OPENER_OF_NEEDLESS_BLOCK,
            "{" | "}" => cost::MISSING_BRACE,
            _ if !self.is_near => return None,
            // It would take the first word of the next line for its name.
            _ if term.role == TokenRole::ClosesBlock && syntax.names_its_ends && starts_line => return None,
            _ if is_finishing_word && term.role.is_paired() => cost::MISSING_BLOCK_WORD,
            _ if is_finishing_word => cost::MISSING_HEAD_WORD,
            _ if term.role == TokenRole::OpensBlock && lexeme.role() == TokenRole::ClosesBlock => {
                cost::MISSING_OPENER_OF_NEEDLESS_BLOCK
            }
            _ if term.is_keyword() => cost::MISSING_KEYWORD,
            ":=" => cost::MISSING_ASSIGNMENT,
            "=" if follows_literal => cost::MISSING_EQUALS_AFTER_LITERAL,
            ":" if follows_literal && lexeme.is_literal => cost::MISSING_PAIR_MARK_IN_LIST,
            "=" | ":" if self.is_in_arguments() && !lexeme.is_keyword() => cost::MISSING_PAIR_MARK_IN_LIST,
            "=" | ":" => cost::MISSING_EQUALS_OR_COLON,
            "," => cost::MISSING_COMMA,
            "+" if follows_literal || lexeme.is_literal => cost::MISSING_PLUS_BESIDE_LITERAL,
            "+" => cost::MISSING_PLUS,
            "." | "->" => cost::MISSING_MEMBER_MARK,
            ";" => cost::MISSING_OPTIONAL_TERMINATOR,
            _ => cost::MISSING_OTHER_MARK,
        };
        let is_separator = matches!(term.text, "," | ":" | "+" | "." | "->");
        if is_separator && self.nearby.iter().rev().take(RECENT).any(|lexeme| lexeme.is(term.text)) {
            cost -= cost::USED_NEARBY_DISCOUNT;
        }
        if starts_line && !is_at_end && term.role == TokenRole::Operator {
            cost += cost::OPERATOR_AT_LINE_END;
        }
        Some(cost)
    }

    /// Whether the innermost opener is a `(` after a name.
    fn is_in_arguments(&self) -> bool {
        let opener = self.window.open_at(self.lexeme.range.start).map(|opener| opener.start as usize);
        let name =
            opener.filter(|&at| self.source.bytes[at..].starts_with(b"(")).and_then(|at| self.window.lexeme_before(at));
        name.is_some_and(Lexeme::is_operand)
    }

    /// Whether the window has a name earlier, and never with a bracket after it.
    fn is_variable(&self, name: &Lexeme) -> bool {
        let pairs = self.window.lexemes_before(name.range.start).windows(2);
        let mut uses = pairs.filter(|pair| self.source.text_of(&pair[0]) == self.source.text_of(name)).peekable();
        name.term.is_none() && uses.peek().is_some() && uses.all(|pair| !pair[1].is("("))
    }

    /// Whether a `)` here would give `((a))`. Only a macro, which has its name in capitals, needs that.
    fn would_double_brackets(&self) -> bool {
        let Some(last) = self.last.filter(|last| last.is(")")) else { return false };
        let start_of_open = |offset| self.window.open_at(offset).map(|opener| opener.start as usize);
        let Some((outer, inner)) = start_of_open(last.range.end).zip(start_of_open(last.range.start)) else {
            return false;
        };
        let is_macro =
            |name: &Lexeme| self.source.is_word(name) && !self.source.text_of(name).iter().any(u8::is_ascii_lowercase);
        let after = self.source.lexeme_from(inner + 1);
        outer + 1 == inner
            && (after.is_operand() || after.is("("))
            && !self.window.lexeme_before(outer).is_some_and(is_macro)
    }

    fn deletion(&self) -> Option<Change> {
        let (kind, cost) = match self.follows(|last| self.source.is_doubled(last, self.lexeme)) {
            true => (ChangeKind::Doubled, self.doubling_cost()),
            false => (ChangeKind::Delete, self.stray_cost()?),
        };
        let cost = cost + adjacency_cost(self.last, self.next);
        Some(Change::delete(self.source, self.lexeme, self.window.start(), kind, cost))
    }

    fn doubling_cost(&self) -> usize {
        let start = self.lexeme.range.start;
        match start - self.window.end_before(start) {
            2.. => cost::DOUBLED_WITH_WIDE_GAP,
            1 if self.lexeme.is(",") => cost::DOUBLED_COMMA_WITH_BLANK,
            _ if self.lexeme.is(",") => cost::DOUBLED_COMMA,
            _ if self.lexeme.role().is_paired() => cost::DOUBLED_BRACKET,
            _ => cost::DOUBLED_TOKEN,
        }
    }

    /// `None` if a stray token of this kind would have shown sooner.
    fn stray_cost(&self) -> Option<usize> {
        let (source, lexeme, start) = (self.source, self.lexeme, self.lexeme.range.start);
        Some(match lexeme.term {
            _ if self.is_near && self.is_stutter() => cost::STUTTERED_MARK,
            _ if lexeme.role().is_paired() && !lexeme.is_keyword() => cost::STRAY_BRACKET,
            _ if !self.is_near => return None,
            _ if lexeme.is_keyword() && self.follows_end() => cost::KEYWORD_AFTER_END,
            _ if lexeme.is(";") && self.next.is("else") => cost::SEMICOLON_BEFORE_ELSE,
            Some(_) => cost::STRAY_TOKEN,
            None if lexeme.is_literal || source.bytes[start].is_ascii_alphanumeric() => cost::STRAY_OPERAND,
            None => cost::STRAY_CHARACTER,
        })
    }

    /// Whether it is a mark that the next token starts with again, as in `<<>`.
    fn is_stutter(&self) -> bool {
        let (mark, next) = (self.source.text_of(self.lexeme), self.source.text_of(self.next));
        self.lexeme.range.end == self.next.range.start && mark.len() < next.len() && next.starts_with(mark)
    }

    fn swap(&self) -> Option<Change> {
        let Self { source, last, lexeme, next, .. } = *self;
        if !self.is_near || next.range.is_empty() || self.is_half_typed(next) {
            return None;
        }
        let has_odd_blanks = (lexeme.is(";") || lexeme.is(","))
            && self.follows(|last| last.range.end < lexeme.range.start)
            && lexeme.range.end == next.range.start;
        let after = source.lexeme_from(next.range.end);
        let new_pairs = [(last, next), (Some(next), lexeme), (Some(lexeme), &after)];
        let penalty = new_pairs.into_iter().map(|(left, right)| adjacency_cost(left, right)).max()?;
        Some(Change::swap(
            source,
            lexeme,
            next,
            penalty + if has_odd_blanks { cost::SWAP_WITH_ODD_BLANKS } else { cost::SWAP },
        ))
    }

    fn replacements(&self) -> Vec<Change> {
        let (window, source, lexeme) = (self.window, self.source, self.lexeme);
        let replace =
            |text: &[u8], cost| Change::replace(source, lexeme.range.clone(), text, ChangeKind::Replace, cost);
        let mut all = Vec::new();
        if let [first, second] = *source.text_of(lexeme)
            && first == second
            && first.is_ascii_punctuation()
            && self.is_near
            && !lexeme.is_literal
        {
            all.push(replace(&[first], cost::DOUBLED_CHARACTER));
        }
        all.extend(spelling::translations(window, lexeme));
        for term in window.expected_terms(lexeme.range.start).filter(|term| !lexeme.is(term.text)) {
            let text = || window.in_local_case(lexeme.range.end, term.text);
            all.extend(self.replacement_cost(term).map(|cost| replace(text().as_bytes(), cost)));
        }
        let opener = self.last.filter(|_| self.follows_end()).and_then(|end| window.open_at(end.range.start));
        let name = opener.and_then(|opener| completion::opened_name(window, opener));
        all.extend(name.map(|name| replace(name.as_bytes(), cost::WRONG_WORD_AFTER_END)));
        all
    }

    /// `None` if nobody would write the lexeme for this token.
    fn replacement_cost(&self, term: &Terminal) -> Option<usize> {
        let (source, lexeme) = (self.source, self.lexeme);
        if term.text == ";" && source.vocabulary.syntax.terminator.is_none()
            || term.text == ":" && self.is_half_typed(lexeme)
        {
            return None;
        }
        let is_written = |text: &&str| source.text_of(lexeme).eq_ignore_ascii_case(text.as_bytes());
        let group = CONFUSABLE.iter().find(|(group, _)| group.contains(&term.text) && group.iter().any(is_written));
        if let Some(&(_, cost)) = group {
            let is_out_of_place = lexeme.role() == TokenRole::Operator && source.starts_line(lexeme.range.start);
            return Some(if is_out_of_place { cost + cost::OPERATOR_AT_LINE_START } else { cost });
        } else if !self.is_near {
            return None;
        } else if self.follows_end() && term.role == TokenRole::OpensBlock && source.is_word(lexeme) {
            return Some(cost::WRONG_WORD_AFTER_END);
        }
        let written = lexeme.term?;
        match (written.is_keyword(), term.is_keyword()) {
            (true, true) if written.role == term.role && term.role != TokenRole::Other => Some(cost::WRONG_BLOCK_WORD),
            (true, true) => Some(cost::WRONG_KEYWORD),
            (false, false) if term.role != TokenRole::Operator => Some(cost::WRONG_MARK),
            _ => None,
        }
    }
}

/// What it costs that a change puts these two next to each other.
fn adjacency_cost(left: Option<&Lexeme>, right: &Lexeme) -> usize {
    let is_odd =
        left.is_some_and(|left| left.is_operand() && right.is_operand() && left.is_literal != right.is_literal);
    if is_odd { cost::NAME_BESIDE_LITERAL } else { 0 }
}
