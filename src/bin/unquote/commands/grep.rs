//! `unquote grep`: finds literals and constants by their value.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level};
use anyhow::Result;
use serde::Serialize;
use serde_json::json;
use tree_sitter_unquote::{Constant, Encoding, Literal, Match, Piece, Search, SearchOptions, Unit, shortened};

use crate::Status;
use crate::args::Grep;
use crate::batch::{self, Report, Unread};
use crate::output::record::{LiteralRecord, Span, Subject, Text};
use crate::output::screen::{from_here, one_line};
use crate::output::snippet::{self, Window};

const VALUE_CHARS: usize = 200;
const WINDOWS_PER_LITERAL: usize = 10;

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    literal: LiteralRecord<'a>,
    matches: Vec<MatchRecord>,
}

#[derive(Serialize)]
struct MatchRecord {
    #[serde(flatten)]
    span: Span,
    /// Left out for a literal, whose match is one stretch of this file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pieces: Option<Vec<PieceRecord>>,
}

#[derive(Serialize)]
struct PieceRecord {
    path: String,
    #[serde(flatten)]
    span: Span,
}

pub fn grep(grep: &Grep) -> Result<Status> {
    let (files, colour) = (&grep.files, grep.files.colour());
    let options = SearchOptions::default().fixed_string(grep.fixed_strings).ignore_case(grep.ignore_case);
    let search = Search::new(&grep.pattern, options)?;
    let spells_code = |escape| !grep.fixed_strings && grep.pattern.contains(escape);
    let goes_beyond_ascii = !grep.pattern.is_ascii() || [r"\x", r"\u", r"\U", r"\p"].into_iter().any(spells_code);
    let is_one_file = !files.has_many();
    let may_match = |dialect, bytes: &[u8]| grep.expand || search.may_match(dialect, bytes);
    let (status, tally) = batch::run_with(files, Unread::Stop, &may_match, |path, source, report| {
        if !may_match(source.dialect, &source.bytes) {
            return Ok(());
        }
        let is_guessed = source.encoding.is_none();
        let (document, home) = source.parse(files)?;
        let (subject, expansion) =
            (Subject::new(path, &document), grep.expand.then(|| home.expand(&document)).transpose()?);
        let found = search.find_all(&document, expansion.as_ref());
        report.tally.matches = found.len();
        for (constant, matches) in found.iter().filter(|_| !grep.count && !grep.files_with_matches) {
            if files.json {
                report.json(&record(&subject, constant, matches))?;
            } else {
                show(&subject, constant, matches, colour, report)?;
            }
        }
        let count = report.tally.matches;
        if let Some(warning) = document.encoding_warning().filter(|_| count > 0) {
            report.notes.push(subject.note(&warning));
        } else if goes_beyond_ascii && is_guessed {
            report.notes.extend(guess_note(&subject));
        }
        match (grep.count, grep.files_with_matches) {
            _ if count == 0 => Ok(()),
            (false, false) => Ok(()),
            _ if files.json => report.json(&json!({ "path": path, "count": count })),
            (true, _) if is_one_file => report.line(count),
            (true, _) => report.line(format_args!("{}:{count}", one_line(path))),
            (false, true) => report.line(one_line(path)),
        }
    })?;
    Ok(status.max(if tally.matches == 0 { Status::Faulty } else { Status::Fine }))
}

/// Warns that a match may have been missed, because the encoding of a value that is not ASCII was guessed.
fn guess_note(subject: &Subject<'_>) -> Option<String> {
    let document = Some(subject.document).filter(|document| document.encoding() == Encoding::LATIN_1)?;
    let is_doubtful = |literal: &Literal<'_>| {
        let bytes = literal.value().filter(|value| value.unit() == Unit::Byte).and_then(|value| value.as_bytes());
        !bytes.unwrap_or(literal.source()).is_ascii()
    };
    let place = subject.place(document.literals().find(is_doubtful)?.range().start);
    Some(format!(
        "{place}: warning: the file is not UTF-8, so this was searched as Latin-1; name its encoding with --encoding"
    ))
}

/// Runs `work` on the text of the file that holds a piece.
fn in_file_of<T>(piece: &Piece<'_>, subject: &Subject<'_>, work: impl FnOnce(&Text<'_>) -> T) -> T {
    match piece.path {
        Some(path) if path.parent().is_none() => work(&Text::new("(settings)", piece.source, piece.encoding)),
        Some(path) => work(&Text::new(&from_here(path), piece.source, piece.encoding)),
        None => work(subject),
    }
}

fn record<'a>(subject: &'a Subject<'_>, constant: &'a Constant<'_>, matches: &[Match]) -> Record<'a> {
    let placed = |piece: Piece<'_>| {
        in_file_of(&piece, subject, |file| PieceRecord { path: file.path.into(), span: file.span(piece.range.clone()) })
    };
    let matches = matches.iter().map(|Match { source, units, .. }| MatchRecord {
        span: subject.span(source.clone()),
        pieces: constant
            .literal()
            .is_none()
            .then(|| constant.pieces_of(units.clone()).into_iter().map(placed).collect()),
    });
    Record { literal: subject.record(constant.kind(), constant.range(), constant.value()), matches: matches.collect() }
}

/// Underlines what spells the matches: first within the constant, then in each macro's body.
fn show(
    subject: &Subject<'_>,
    constant: &Constant<'_>,
    matches: &[Match],
    colour: bool,
    report: &mut Report,
) -> Result<()> {
    let value = constant.value().map(|value| shortened(value, VALUE_CHARS)).unwrap_or_default();
    report.line(format_args!("{}: {value}", subject.place(matches[0].source.start)))?;
    let (mut own, mut bodies) = (Vec::new(), Vec::new());
    for found in matches {
        let pieces = if constant.literal().is_some() { Vec::new() } else { constant.pieces_of(found.units.clone()) };
        let is_own = |piece: &Piece<'_>| piece.path.is_none() && constant.range().contains(&piece.range.start);
        let (inside, outside): (Vec<_>, Vec<_>) = pieces.into_iter().partition(is_own);
        own.extend(inside.is_empty().then(|| found.source.clone()));
        own.extend(inside.into_iter().map(|piece| piece.range));
        bodies.extend(outside);
    }
    underline(subject, own, colour, report)?;
    bodies.sort_by_key(|piece| piece.path);
    bodies.chunk_by(|first, second| first.path == second.path).try_for_each(|pieces| {
        in_file_of(&pieces[0], subject, |file| {
            let spans: Vec<_> = pieces.iter().map(|piece| piece.range.clone()).collect();
            let first = spans.iter().map(|span| span.start).min().unwrap_or_default();
            report.line(format_args!("  from {}", file.place(first)))?;
            underline(file, spans, colour, report)
        })
    })
}

fn underline(file: &Text<'_>, mut spans: Vec<Range<usize>>, colour: bool, report: &mut Report) -> Result<()> {
    spans.sort_by_key(|span| (span.start, span.end));
    spans.dedup();
    let mut rest = spans.as_slice();
    for _ in 0..WINDOWS_PER_LITERAL {
        let window = Window::new(file, rest);
        let rendered =
            snippet::render(&[Group::with_level(Level::HELP).element(window.snippet(AnnotationKind::Primary))], colour);
        // The first line is an empty gutter.
        report.line(rendered.split_once('\n').map_or(rendered.as_str(), |(_, lines)| lines))?;
        rest = &rest[window.span_count()..];
        if rest.is_empty() {
            return Ok(());
        }
    }
    report.line(format_args!("  ... and {} more in this literal", rest.len()))
}
