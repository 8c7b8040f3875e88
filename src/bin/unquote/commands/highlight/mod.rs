//! `unquote highlight`: colours source for a terminal or a web page.

mod declared;
mod runs;
mod theme;

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;
use std::sync::OnceLock;

use anyhow::Result;
use serde::Serialize;
use tree_sitter_unquote::{Dialect, Document};

use crate::Status;
use crate::args::Highlight;
use crate::batch::{self, Report};
use crate::output::record::{Span, Subject};
use crate::output::screen::{self, one_line, visible_in_text};
use runs::Run;
use theme::style_sheet;

#[derive(Serialize)]
struct Record<'a> {
    path: &'a str,
    highlight: &'static str,
    #[serde(flatten)]
    span: Span,
}

pub fn highlight(arguments: &Highlight) -> Result<Status> {
    let (files, colour) = (&arguments.files, arguments.files.colour());
    let has_many = files.has_many();
    let queries: BTreeMap<_, _> = Dialect::ALL.iter().map(|&dialect| (dialect, OnceLock::new())).collect();
    if arguments.html {
        let title = escape_html(&files.paths[0].to_string_lossy());
        let head = format!("<meta charset=\"utf-8\">\n<title>{title}</title>\n<style>\n{}</style>", style_sheet());
        screen::print(format!("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n{head}\n</head>\n<body>\n").as_bytes())?;
    }
    let (status, _) = batch::run(files, |path, source, report| {
        let (document, home) = source.parse(files)?;
        let subject = Subject::new(path, &document);
        subject.note_faults(&home.analyse(&document)?.syntax_diagnostics(&document), report);
        let query = queries[&document.dialect()].get_or_init(|| runs::compile(document.dialect()));
        let runs = if let Some(mut runs) = runs::of_query(&document, query) {
            declared::recolour(&document, &mut runs)?;
            runs
        } else {
            report.notes.push(format!("{}: too nested or too broken to colour more than its literals", one_line(path)));
            runs::of_literals(&document)
        };
        if files.json {
            let mut styled = runs.into_iter().filter_map(|(range, style)| Some((range, style?)));
            styled.try_for_each(|(range, style)| {
                report.json(&Record { path, highlight: style.name, span: subject.span(range) })
            })
        } else if arguments.html {
            write_html(&document, has_many.then_some(path), runs, report)
        } else {
            write_terminal(&document, has_many.then_some(path), runs, colour, report)
        }
    })?;
    if arguments.html {
        screen::print(b"</body>\n</html>\n")?;
    }
    Ok(status)
}

fn printable(document: &Document, range: Range<usize>) -> String {
    let (source, mut at) = (document.source(), range.start);
    let shown = document.encoding().chars(&source[range]).filter_map(|(character, length)| {
        at += length;
        let is_markup =
            (character == '\r' && source.get(at) == Some(&b'\n')) || (character == '\u{feff}' && at == length);
        (!is_markup).then(|| visible_in_text(character))
    });
    shown.collect()
}

fn write_terminal(
    document: &Document,
    heading: Option<&str>,
    runs: Vec<Run>,
    colour: bool,
    report: &mut Report,
) -> Result<()> {
    if let Some(path) = heading {
        report.line(format_args!("==> {} <==", one_line(path)))?;
    }
    for (range, style) in runs {
        let style = style.filter(|_| colour).map(|style| style.terminal).unwrap_or_default();
        // Each line is styled by itself, for pagers that show part of a comment.
        for line in printable(document, range).split_inclusive('\n') {
            let text = line.trim_end_matches('\n');
            write!(report.output, "{style}{text}{style:#}{}", &line[text.len()..])?;
        }
    }
    if heading.is_some() && !report.output.ends_with(b"\n") {
        report.output.push(b'\n');
    }
    Ok(())
}

fn write_html(document: &Document, heading: Option<&str>, runs: Vec<Run>, report: &mut Report) -> Result<()> {
    if let Some(path) = heading {
        report.line(format_args!("<h2>{}</h2>", escape_html(path)))?;
    }
    write!(report.output, "<pre><code>")?;
    for (range, style) in runs {
        let text = escape_html(&printable(document, range));
        match style.filter(|style| !style.terminal.is_plain()) {
            Some(style) => write!(report.output, "<span class=\"{}\">{text}</span>", style.class())?,
            None => write!(report.output, "{text}")?,
        }
    }
    report.line("</code></pre>")
}

fn escape_html(text: &str) -> String {
    let text: String = text.chars().map(visible_in_text).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
