//! Shows the source around a span, with the span underlined.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Patch, Renderer, Snippet};

use crate::output::record::{BYTE_ORDER_MARK, Text};
use crate::output::screen::visible_in_text;

/// Bytes of a long line that are shown on each side of the span.
const CONTEXT: usize = 70;
/// Of a long span only the start is shown.
const MAX_BYTES: usize = 300;
const MAX_LINES: usize = 5;

/// A printable part of a file, with the spans that lie in it.
pub struct Window {
    text: String,
    first_line: usize,
    spans: Vec<Range<usize>>,
    /// Whether all of the first span lies in it.
    is_whole: bool,
}

impl Window {
    /// The window around the first of `spans`, which must be in order. It takes in those others that fit.
    pub fn new(file: &Text<'_>, spans: &[Range<usize>]) -> Self {
        let (source, encoding) = (file.source, file.encoding);
        let shown = bounds(source, spans[0].clone());
        let mut text = String::from(if is_line_start(source, shown.start) { "" } else { "…" });
        // For each source offset in the window, the offset in `text`.
        let mut moved = Vec::with_capacity(shown.len() + 1);
        for (character, length) in encoding.chars(&source[shown.clone()]) {
            let ends_line = character == '\r' && source.get(shown.start + moved.len() + 1) == Some(&b'\n');
            moved.extend(std::iter::repeat_n(text.len(), length));
            text.extend((!ends_line).then(|| visible_in_text(character)));
        }
        moved.push(text.len());
        if !matches!(source.get(shown.end), None | Some(b'\n' | b'\r')) {
            text.push('…');
        }
        let inside = |offset: usize| moved[offset.clamp(shown.start, shown.end) - shown.start];
        let fitting = spans.iter().enumerate().take_while(|(at, span)| *at == 0 || span.end <= shown.end);
        let is_whole = spans[0].end <= shown.end;
        let spans = fitting.map(|(_, span)| inside(span.start)..inside(span.end)).collect();
        Self { text, first_line: file.span(shown.start..shown.start).line, spans, is_whole }
    }

    pub fn span_count(&self) -> usize {
        self.spans.len()
    }

    pub fn snippet(&self, kind: AnnotationKind) -> Snippet<'_, Annotation<'_>> {
        let underlines = self.spans.iter().map(|span| kind.span(span.clone()));
        Snippet::source(&self.text).line_start(self.first_line).fold(false).annotations(underlines)
    }

    /// The window with `fix` in place of its first span, if it shows all of that.
    pub fn patched(&self, fix: &str) -> Option<Snippet<'_, Patch<'_>>> {
        let patch = Patch::new(
            self.spans[0].clone(),
            fix.replace("\r\n", "\n").chars().map(visible_in_text).collect::<String>(),
        );
        self.is_whole.then(|| Snippet::source(&self.text).line_start(self.first_line).patch(patch))
    }
}

pub fn render(groups: &[Group<'_>], colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(2 * (2 * CONTEXT + MAX_BYTES)).render(groups)
}

fn is_line_start(source: &[u8], offset: usize) -> bool {
    matches!(source[..offset], [] | [.., b'\n' | b'\r']) || &source[..offset] == BYTE_ORDER_MARK
}

fn bounds(source: &[u8], span: Range<usize>) -> Range<usize> {
    let is_inside_character = |offset: usize| source.get(offset).is_some_and(|byte| byte & 0xc0 == 0x80);
    let mut start = span.start;
    while !is_line_start(source, start)
        && (span.start - start < CONTEXT || (is_inside_character(start) && span.start - start < CONTEXT + 3))
    {
        start -= 1;
    }
    let span_end = span.end.min(span.start + MAX_BYTES);
    let mut line_ends = (span.start..span_end).filter(|&offset| source[offset] == b'\n');
    let last_line_end =
        line_ends.clone().nth(MAX_LINES - 1).or(line_ends.next_back().filter(|&end| end + 1 == span_end));
    let span_end = last_line_end.unwrap_or(span_end);
    let mut end = span_end;
    while !matches!(source.get(end), None | Some(b'\n' | b'\r'))
        && (end - span_end < CONTEXT || (is_inside_character(end) && end - span_end < CONTEXT + 3))
    {
        end += 1;
    }
    start..end
}
