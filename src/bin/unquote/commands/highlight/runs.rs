//! Cuts a document into stretches of one colour.

use std::ops::Range;
use std::sync::LazyLock;

use anyhow::Result;
use tree_sitter_highlight::{HighlightConfiguration, HighlightEvent, Highlighter};
use tree_sitter_unquote::grammars::{FORMAT_HIGHLIGHTS_QUERY, FORMAT_NAME, LANGUAGE_FORMAT};
use tree_sitter_unquote::tree_sitter::Language;
use tree_sitter_unquote::{Dialect, Document, OffsetMap};

use super::declared;
use super::theme::{HighlightStyle, STYLES};

/// Past this many levels, or unclosed brackets in a row, the highlight query's time grows with the square.
const MAX_NESTING: usize = 2000;

/// In one literal. The time for the pieces of a format grows with the square too.
const MAX_SPECIFIERS: usize = 1000;

/// A stretch of the document, with the innermost style on it.
pub type Run = (Range<usize>, Option<&'static HighlightStyle>);

pub fn configure(dialect: Dialect) -> HighlightConfiguration {
    let grammar = dialect.grammar();
    configuration(dialect.language(), dialect.name(), grammar.highlights, grammar.injections)
}

static FORMAT: LazyLock<HighlightConfiguration> =
    LazyLock::new(|| configuration(LANGUAGE_FORMAT.into(), FORMAT_NAME, FORMAT_HIGHLIGHTS_QUERY, ""));

fn configuration(language: Language, name: &str, highlights: &str, injections: &str) -> HighlightConfiguration {
    let mut configuration =
        HighlightConfiguration::new(language, name, highlights, injections, "").expect("the tests compile every query");
    configuration.configure(&STYLES.iter().map(|style| style.name).collect::<Vec<_>>());
    configuration
}

pub fn of_query(document: &Document, configuration: &HighlightConfiguration) -> Result<Vec<Run>> {
    // The highlighter reads UTF-8, so its offsets have to be led back to the document's.
    let text = document.encoding().display(document.source()).to_string();
    let mut offsets = OffsetMap::new(document.encoding().chars(document.source()));
    let (mut runs, mut open) = (Vec::<Run>::new(), Vec::new());
    let has_formats =
        document.literals().all(|literal| memchr::memchr_iter(b'%', literal.source()).count() <= MAX_SPECIFIERS);
    let injected = |name: &str| (has_formats && name == FORMAT_NAME).then(|| &*FORMAT);
    for event in Highlighter::new().highlight(configuration, text.as_bytes(), None, None, injected)? {
        match event? {
            HighlightEvent::HighlightStart(highlight) => open.push(&STYLES[highlight.0]),
            HighlightEvent::HighlightEnd => open.truncate(open.len().saturating_sub(1)),
            HighlightEvent::Source { start, end } => {
                runs.push((offsets.original(start)..offsets.original(end), open.last().copied()))
            }
        }
    }
    declared::recolour(document, &mut runs)?;
    Ok(runs)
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

pub fn is_too_nested(document: &Document) -> bool {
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
