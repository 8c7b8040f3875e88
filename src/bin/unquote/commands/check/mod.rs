mod fix;
mod seen;

use std::cmp::Reverse;

use anyhow::Result;
use serde::Serialize;
use tree_sitter_unquote::{Diagnostic, Document, Severity};

use self::seen::Seen;
use crate::Status;
use crate::args::{Check, Format};
use crate::batch::{self, Report, Unread};
use crate::inputs::Source;
use crate::output::diagnostic::render;
use crate::output::record::{Span, Subject};
use crate::output::screen::{counted, one_line, tell};

const SHOWN_BY_DEFAULT: usize = 100;

#[derive(Serialize)]
struct Record<'a> {
    path: &'a str,
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    #[serde(flatten)]
    span: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix_is_sure: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    opener: Option<Span>,
}

pub fn check(check: &Check) -> Result<Status> {
    let seen = Seen::default();
    let (status, tally) = batch::run_with(&check.files, Unread::GoOn, &|_, _| true, |path, source, report| {
        check_file(check, path, source, &seen, report)
    })?;
    if !check.files.json {
        seen.tell_counts();
        let counts = [(tally.errors, "error"), (tally.warnings, "warning"), (tally.hints, "hint")];
        let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        let fixes = match (check.diff, check.fix) {
            (true, _) => format!("; --fix would make {}", counted(tally.fixes, "change")),
            (false, true) => format!(" left after {}", counted(tally.fixes, "change")),
            (false, false) => String::new(),
        };
        tell(format_args!("checked {}: {counts}{fixes}", counted(tally.files, "file")));
    }
    Ok(status)
}

fn check_file(check: &Check, path: &str, source: Source, seen: &Seen, report: &mut Report) -> Result<()> {
    let (file, stored) = (source.path.clone(), (check.fix || check.diff).then(|| source.bytes.clone()));
    let (mut document, home) = source.parse(&check.files)?;
    let wanted = |document: &Document, mut diagnostics: Vec<Diagnostic>| {
        diagnostics.retain(|diagnostic| !check.allow.contains(&diagnostic.code));
        fix::distrust_if_guessed(&check.files, file.as_deref(), document, &mut diagnostics);
        diagnostics
    };
    if let Some(stored) = stored {
        // A fix may well bring to light the faults of names that a syntax error has hidden, so those do not judge it.
        let diagnose =
            |document: &Document| Ok(wanted(document, home.analyse(document)?.diagnostics_before_names(document)));
        let fixed = fix::apply(check, &Subject::new(path, &document), (file.as_deref(), &stored), diagnose, report)?;
        document = fixed.unwrap_or(document);
    }
    let mut analysis = home.analyse(&document)?;
    let mut diagnostics = wanted(&document, analysis.diagnostics(&document));
    seen.tell_of_missing_settings(analysis.project());
    diagnostics.retain(|diagnostic| diagnostic.severity >= check.level);
    seen.count(&diagnostics);
    count(&diagnostics, report);
    if check.diff { Ok(()) } else { print(check, &Subject::new(path, &document), diagnostics, report) }
}

fn print(check: &Check, subject: &Subject<'_>, diagnostics: Vec<Diagnostic>, report: &mut Report) -> Result<()> {
    let (json, colour) = (check.files.json, check.files.colour());
    let most = check.max_diagnostics.unwrap_or(if json || check.format == Format::Short {
        usize::MAX
    } else {
        SHOWN_BY_DEFAULT
    });
    if diagnostics.len() > most {
        let hidden = counted(diagnostics.len() - most, "more diagnostic");
        report.notes.push(format!("{}: {hidden} not shown; raise --max-diagnostics", one_line(subject.path)));
    }
    keep_worst(diagnostics, most).iter().try_for_each(|diagnostic| {
        if json {
            report.json(&record(subject, diagnostic))
        } else if check.format == Format::Short {
            let Diagnostic { severity, code, message, range, .. } = diagnostic;
            report.line(format_args!("{}: {severity}[{code}]: {message}", subject.place(range.start)))
        } else {
            report.line(render(subject, diagnostic, colour) + "\n")
        }
    })
}

/// The `most` worst diagnostics, in source order.
pub fn keep_worst(mut diagnostics: Vec<Diagnostic>, most: usize) -> Vec<Diagnostic> {
    if diagnostics.len() > most {
        diagnostics.sort_by_key(|diagnostic| Reverse(diagnostic.severity));
        diagnostics.truncate(most);
        diagnostics.sort_by_key(|diagnostic| diagnostic.range.start);
    }
    diagnostics
}

fn count(diagnostics: &[Diagnostic], report: &mut Report) {
    let of = |severity| diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity).count();
    (report.tally.errors, report.tally.warnings) = (of(Severity::Error), of(Severity::Warning));
    report.tally.hints = of(Severity::Hint);
    report.status = report.status.max(if report.tally.errors > 0 { Status::Faulty } else { Status::Fine });
}

fn record<'a>(subject: &Subject<'a>, diagnostic: &'a Diagnostic) -> Record<'a> {
    Record {
        path: subject.path,
        severity: diagnostic.severity.name(),
        code: diagnostic.code.name(),
        message: &diagnostic.message,
        span: subject.span(diagnostic.range.clone()),
        fix: diagnostic.fix.as_deref(),
        fix_is_sure: diagnostic.fix.as_ref().map(|_| diagnostic.fix_is_sure),
        opener: diagnostic.opener.clone().map(|opener| subject.span(opener)),
    }
}
