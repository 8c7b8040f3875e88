//! `unquote query`: runs a tree query and prints its captures.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, anyhow};
use serde::Serialize;
use tree_sitter_unquote::{Capture, Constant, Dialect, Error, ValueQuery, shortened};

use super::decode::Item;
use crate::args::Query;
use crate::output::record::{Decoded, Span, Subject};
use crate::output::screen::{one_line, tell};
use crate::{Status, batch};

/// How much of a node's text is shown. Nodes nest, so their whole text would be quadratic in the file's size.
const EXCERPT_CHARS: usize = 80;

#[derive(Serialize)]
struct Record<'a> {
    path: &'a str,
    dialect: &'static str,
    pattern: usize,
    /// Counts the file's matches from 0, so that the captures of one can be told.
    r#match: usize,
    capture: &'a str,
    node: &'a str,
    #[serde(flatten)]
    span: Span,
    source: String,
    #[serde(flatten)]
    decoded: Option<Decoded<'a>>,
}

/// A query is compiled for a dialect when the first file needs it, as its nodes may exist in only some.
#[derive(Default)]
struct Compiled {
    query: OnceLock<Result<ValueQuery, Error>>,
    was_needed: AtomicBool,
}

pub fn query(arguments: &Query) -> Result<Status> {
    let (files, text) = (&arguments.files, load(&arguments.query)?);
    let name = if text == arguments.query { "query" } else { &arguments.query };
    let compiled: BTreeMap<_, _> = Dialect::ALL.iter().map(|&dialect| (dialect, Compiled::default())).collect();
    let for_dialect = |dialect| compiled[&dialect].query.get_or_init(|| ValueQuery::new(dialect, &text));

    let candidates = files.dialects();
    if files.paths.iter().any(|path| path.is_dir()) && candidates.iter().all(|&dialect| for_dialect(dialect).is_err()) {
        // The dialect that got farthest is the likeliest to have been meant.
        let errors = candidates.iter().filter_map(|&dialect| for_dialect(dialect).as_ref().err());
        return Err(anyhow!(
            "{}",
            errors.max_by_key(|error| place(error)).map(|error| located(name, error)).unwrap_or_default()
        ));
    }
    let (status, _) = batch::run(files, |path, source, report| {
        compiled[&source.dialect].was_needed.store(true, Ordering::Relaxed);
        let Ok(query) = for_dialect(source.dialect) else { return Ok(()) };
        let (document, home) = source.parse(files)?;
        let (subject, mut expansion) = (Subject::new(path, &document), home.expand(&document)?);
        subject.note_faults(&expansion.diagnostics(&document, document.diagnostics()), report);
        let constants = expansion.constants(&document);
        let matches = query.matches_with(&document, &constants).unwrap_or_else(|error| {
            report.notes.push(format!("{}: {error}", one_line(path)));
            report.status = Status::Faulty;
            Vec::new()
        });
        for (number, found) in matches.iter().enumerate() {
            for capture in &found.captures {
                if files.json {
                    report.json(&record(&subject, found.pattern, number, capture))?;
                } else {
                    let source = || format!("{} `{}`", capture.node.kind(), one_line(&excerpt(&subject, capture)));
                    let what = match (capture.literal, capture.constant) {
                        (Some(literal), _) => Item::of_literal(&literal).describe(),
                        (None, Some(constant)) => format!("{} = {}", source(), Item::of_constant(constant).describe()),
                        (None, None) => source(),
                    };
                    report.line(format_args!(
                        "{}: @{} {what}",
                        subject.place(capture.node.start_byte()),
                        capture.name
                    ))?;
                }
            }
        }
        Ok(())
    })?;
    let needed = compiled.iter().filter(|(_, compiled)| compiled.was_needed.load(Ordering::Relaxed));
    let outcomes: Vec<_> = needed.map(|(&dialect, _)| (dialect, for_dialect(dialect))).collect();
    for (dialect, error) in outcomes.iter().filter_map(|(dialect, outcome)| Some((dialect, outcome.as_ref().err()?))) {
        tell(format_args!("{}; no {dialect} file was searched", located(name, error)));
    }
    let fits_none = !outcomes.is_empty() && outcomes.iter().all(|(_, outcome)| outcome.is_err());
    Ok(if fits_none { Status::Trouble } else { status })
}

fn load(argument: &str) -> Result<String> {
    if Path::new(argument).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("scm")) {
        let text = std::fs::read_to_string(argument).with_context(|| one_line(argument))?;
        return Ok(text.trim_start_matches('\u{feff}').into());
    }
    Ok(argument.into())
}

fn place(error: &Error) -> Option<(usize, usize)> {
    if let Error::InvalidQuery { line, column, .. } = error { Some((*line, *column)) } else { None }
}

fn located(name: &str, error: &Error) -> String {
    match error {
        Error::InvalidQuery { line, column, message, .. } => format!("{name}:{line}:{column}: {message}"),
        _ => format!("{name}: {error}"),
    }
}

fn excerpt(subject: &Subject<'_>, capture: &Capture<'_>) -> String {
    let text = &subject.document.source()[capture.node.byte_range()];
    shortened(subject.document.encoding().display(text), EXCERPT_CHARS)
}

fn record<'a>(subject: &Subject<'a>, pattern: usize, number: usize, capture: &Capture<'a>) -> Record<'a> {
    Record {
        path: subject.path,
        dialect: subject.document.dialect().name(),
        pattern,
        r#match: number,
        capture: capture.name,
        node: capture.node.kind(),
        span: subject.span(capture.node.byte_range()),
        source: excerpt(subject, capture),
        decoded: capture
            .literal
            .map(|literal| literal.value())
            .or(capture.constant.map(Constant::value))
            .map(Decoded::of),
    }
}
