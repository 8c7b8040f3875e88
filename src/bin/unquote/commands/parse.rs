//! `unquote parse`: prints syntax trees.

use std::io::Write;

use anyhow::Result;
use serde::Serialize;
use tree_sitter_unquote::tree_sitter::TreeCursor;

use crate::Status;
use crate::args::Files;
use crate::batch::{self, Report};
use crate::output::record::{Span, Subject};
use crate::output::screen::one_line;

/// Indentation stops here, or the output would be quadratic in the depth.
const MAX_INDENT: usize = 60;

#[derive(Serialize)]
struct Record<'a> {
    path: &'a str,
    depth: usize,
    field: Option<&'a str>,
    node: &'a str,
    named: bool,
    missing: bool,
    #[serde(flatten)]
    span: Span,
}

pub fn parse(files: &Files) -> Result<Status> {
    let has_many = files.has_many();
    let (status, _) = batch::run(files, |path, source, report| {
        let (document, home) = source.parse(files)?;
        let subject = Subject::new(path, &document);
        subject.note_faults(&home.analyse(&document)?.syntax_diagnostics(&document), report);
        if has_many && !files.json {
            report.line(format_args!("; {}", one_line(path)))?;
        }
        print_tree(&subject, files.json, report)
    })?;
    Ok(status)
}

fn print_tree(subject: &Subject<'_>, json: bool, report: &mut Report) -> Result<()> {
    let (mut cursor, mut depth) = (subject.document.tree().walk(), 0);
    let is_shown = |cursor: &TreeCursor<'_>| !json && (cursor.node().is_named() || cursor.node().is_missing());
    loop {
        if json {
            report.json(&record(subject, &cursor, depth))?;
        } else if is_shown(&cursor) {
            open(subject, &cursor, depth, &mut report.output)?;
        }
        if cursor.goto_first_child() {
            depth += 1;
            continue;
        }
        loop {
            report.output.extend(is_shown(&cursor).then_some(b')'));
            if cursor.goto_next_sibling() {
                break;
            }
            if !cursor.goto_parent() {
                report.output.extend((!json).then_some(b'\n'));
                return Ok(());
            }
            depth -= 1;
        }
    }
}

fn record<'a>(subject: &Subject<'a>, cursor: &TreeCursor<'a>, depth: usize) -> Record<'a> {
    let node = cursor.node();
    let (named, missing, span) = (node.is_named(), node.is_missing(), subject.span(node.byte_range()));
    Record { path: subject.path, depth, field: cursor.field_name(), node: node.kind(), named, missing, span }
}

fn open<'a>(subject: &Subject<'a>, cursor: &TreeCursor<'a>, depth: usize, out: &mut Vec<u8>) -> Result<()> {
    let Record { field, node, named, missing, span: from, .. } = record(subject, cursor, depth);
    let to = subject.span(cursor.node().end_byte()..cursor.node().end_byte());
    if depth > 0 {
        write!(out, "\n{:1$}", "", 2 * depth.min(MAX_INDENT))?;
    }
    if let Some(field) = field {
        write!(out, "{field}: ")?;
    }
    let (missing, quote) = (if missing { "MISSING " } else { "" }, if named { "" } else { "\"" });
    Ok(write!(out, "({missing}{quote}{node}{quote} {}:{}-{}:{}", from.line, from.column, to.line, to.column)?)
}
