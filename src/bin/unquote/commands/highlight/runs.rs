//! Cuts a document into stretches of one colour.

use std::cmp::Reverse;
use std::ops::Range;

use tree_sitter_unquote::grammars::{FORMAT_NAME, LANGUAGE_FORMAT};
use tree_sitter_unquote::tree_sitter::Parser;
use tree_sitter_unquote::{Dialect, Document, ValueQuery};

use super::theme::HighlightStyle;

/// Past this many levels, or unclosed brackets in a row, the highlight query's time grows with the square.
const MAX_NESTING: usize = 2000;

/// A stretch of the document, with the innermost style on it.
pub type Run = (Range<usize>, Option<&'static HighlightStyle>);

/// A captured range. Of two for the same range, that of the later pattern wins.
struct Span {
    range: Range<usize>,
    pattern: usize,
    style: &'static HighlightStyle,
}

/// A dialect's injection and highlight patterns, as one query.
pub fn compile(dialect: Dialect) -> ValueQuery {
    let grammar = dialect.grammar();
    ValueQuery::new(dialect, &[grammar.injections, grammar.highlights].concat()).expect("the tests compile every query")
}

/// Returns `None` if the query would take time out of all proportion.
pub fn of_query(document: &Document, query: &ValueQuery) -> Option<Vec<Run>> {
    if is_too_nested(document) {
        return None;
    }
    let mut format_parser = Parser::new();
    format_parser.set_language(&LANGUAGE_FORMAT.into()).expect("the runtime supports the committed parsers");
    let mut spans = Vec::new();
    for found in query.matches(document).ok()? {
        let is_format = query.property(found.pattern, "injection.language") == Some(FORMAT_NAME);
        for capture in found.captures {
            let range = capture.node.byte_range();
            if is_format && capture.name == "injection.content" {
                spans.extend(specifiers(&mut format_parser, document, range)?);
            } else if let Some(style) = HighlightStyle::of_capture(capture.name) {
                spans.push(Span { range, pattern: found.pattern, style });
            }
        }
    }
    spans.sort_by_key(|span| (span.range.start, Reverse(span.range.end), span.pattern));
    Some(flatten(&spans, document.source().len()))
}

/// The specifiers, such as `%-9s`, in a part of a format.
fn specifiers(parser: &mut Parser, document: &Document, text: Range<usize>) -> Option<Vec<Span>> {
    // The parser reads UTF-8, and no byte above ASCII means anything to it.
    let ascii: Vec<_> = document.source()[text.clone()].iter().map(|&byte| byte.min(0x7f)).collect();
    let (tree, style) = (parser.parse(ascii, None)?, HighlightStyle::named("character.special")?);
    let mut cursor = tree.walk();
    let ranges = tree.root_node().named_children(&mut cursor).map(|specifier| specifier.byte_range());
    let span = |range: Range<usize>| text.start + range.start..text.start + range.end;
    Some(ranges.map(|range| Span { range: span(range), pattern: usize::MAX, style }).collect())
}

/// Turns nested spans, the outer ones first, into runs that cover the whole text.
fn flatten(spans: &[Span], length: usize) -> Vec<Run> {
    let (mut runs, mut open, mut at) = (Vec::new(), Vec::<&Span>::new(), 0);
    let mut spans = spans.iter().peekable();
    while at < length {
        open.extend(std::iter::from_fn(|| spans.next_if(|span| span.range.start <= at)));
        while open.pop_if(|span| span.range.end <= at).is_some() {}
        let next_start = spans.peek().map_or(length, |span| span.range.start);
        let end = open.last().map_or(next_start, |span| span.range.end.min(next_start)).min(length);
        runs.push((at..end, open.last().map(|span| span.style)));
        at = end;
    }
    runs
}

pub fn of_literals(document: &Document) -> Vec<Run> {
    let (string, mut runs, mut at) = (HighlightStyle::named("string"), Vec::new(), 0);
    for range in document.literals().map(|literal| literal.range()) {
        runs.extend([(at..range.start, None), (range.clone(), string)]);
        at = range.end;
    }
    runs.push((at..document.source().len(), None));
    runs
}

fn is_too_nested(document: &Document) -> bool {
    let (mut cursor, mut depth, mut unnamed) = (document.tree().walk(), 0, 0);
    while depth.max(unnamed) <= MAX_NESTING {
        unnamed = if cursor.node().is_named() { 0 } else { unnamed + 1 };
        if cursor.goto_first_child() {
            depth += 1;
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return false;
            }
            depth -= 1;
        }
    }
    true
}
