//! `--fix` and `--diff`: applies the sure fixes to a file's bytes, and checks the result before anything is written.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use regex::bytes::RegexBuilder;
use tree_sitter_unquote::{Code, Diagnostic, Document, Options, Severity};

use crate::Status;
use crate::args::{Check, Files};
use crate::batch::Report;
use crate::output::diff::write_diff;
use crate::output::record::Subject;
use crate::output::screen::one_line;
use crate::write::{FileChange, edited_bytes, write_files};

/// A fix may bring another fault to light.
const MAX_ROUNDS: usize = 8;
/// The codes that mean that a file does not parse.
const SYNTAX_CODES: &[Code] = &[
    Code::Syntax,
    Code::UnterminatedLiteral,
    Code::UnclosedComment,
    Code::UnbalancedConditional,
    Code::MisspeltKeyword,
    Code::MisreadLine,
    Code::OtherDriver,
];

/// Carries out `--fix` or `--diff`, and returns the new document if the file was written.
///
/// `stored` holds the bytes that `subject` was read from, and `file` is `None` for standard input. A failed write is
/// noted in `report` and is no error here, so that the file's diagnostics are still printed and counted.
pub fn apply(
    check: &Check,
    subject: &Subject<'_>,
    (file, stored): (Option<&Path>, &[u8]),
    diagnose: impl Fn(&Document) -> Result<Vec<Diagnostic>>,
    report: &mut Report,
) -> Result<Option<Document>> {
    let fixed = FixedFile::new(subject, stored, diagnose)?;
    report.notes.extend(fixed.refusal);
    if fixed.descriptions.is_empty() {
        return Ok(None);
    }
    let change = FileChange { path: file.unwrap_or(Path::new("-")), old: stored, new: &fixed.stored };
    if check.diff {
        write_diff(&mut report.output, &change, subject.document.encoding())?;
        report.tally.fixes = fixed.descriptions.len();
        return Ok(None);
    }
    let writable = file.context("standard input cannot be fixed in place; use --diff");
    if let Err(error) = writable.and_then(|_| write_files(&[change])) {
        report.notes.push(format!("{}: {error:#}; nothing was fixed", one_line(subject.path)));
        report.status = Status::Trouble;
        return Ok(None);
    }
    report.notes.extend(fixed.descriptions.iter().map(|description| format!("fixed {description}")));
    report.tally.fixes = fixed.descriptions.len();
    Ok(Some(fixed.document))
}

/// Takes the sureness from every fix if the file's dialect is only a guess: it may be right in another language.
pub fn distrust_if_guessed(files: &Files, file: Option<&Path>, document: &Document, diagnostics: &mut [Diagnostic]) {
    let has_sure_fix = diagnostics.iter().any(|diagnostic| diagnostic.fix_is_sure);
    if has_sure_fix && file.is_some_and(|file| is_dialect_guessed(files, file, document)) {
        diagnostics.iter_mut().for_each(|diagnostic| diagnostic.fix_is_sure = false);
    }
}

/// Whether nothing but an extension that other languages have too speaks for the dialect.
fn is_dialect_guessed(files: &Files, file: &Path, document: &Document) -> bool {
    let (dialect, source, workspace) = (document.dialect(), document.source(), files.workspace());
    let is_extension = |known: &&str| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(known));
    let shows_sign = || {
        let signs = RegexBuilder::new(&dialect.signs().join("|")).multi_line(true).unicode(false).build();
        signs.is_ok_and(|signs| signs.is_match(source))
    };
    dialect.shared_extensions().iter().any(is_extension)
        && !workspace.settings(file).is_ok_and(|settings| settings.dialects.contains(&dialect))
        && !workspace.project(file, dialect, source).is_ok_and(|project| project.is_mudlib())
        && !shows_sign()
}

/// A file with its sure fixes applied.
struct FixedFile {
    document: Document,
    stored: Vec<u8>,
    /// The place and message of each fix.
    descriptions: Vec<String>,
    /// Why the last round of fixes was not applied, if it was not.
    refusal: Option<String>,
}

impl FixedFile {
    fn new(
        subject: &Subject<'_>,
        stored: &[u8],
        diagnose: impl Fn(&Document) -> Result<Vec<Diagnostic>>,
    ) -> Result<Self> {
        let (document, encoding) = (subject.document.clone(), subject.document.encoding());
        let mut fixed = Self { document, stored: stored.into(), descriptions: Vec::new(), refusal: None };
        let mut diagnostics = diagnose(&fixed.document)?;
        for _ in 0..MAX_ROUNDS {
            let mut sure: Vec<_> = diagnostics.iter().filter(|diagnostic| diagnostic.fix_is_sure).collect();
            sure.dedup_by(|later, earlier| later.range.start <= earlier.range.end);
            if sure.is_empty() {
                break;
            }
            let edits = sure.iter().map(|sure| (sure.range.clone(), sure.fix.as_deref().unwrap_or_default()));
            let stored = edited_bytes(&fixed.document, &fixed.stored, edits)?;
            let options = Options::default().max_size(usize::MAX).encoding(encoding);
            let document = Document::with_options(fixed.document.dialect(), stored.as_slice(), options)?;
            let (new_diagnostics, offsets) = (diagnose(&document)?, OffsetMap::new(&fixed.document, &sure));
            let damage = changed_value(&fixed.document, &document, &offsets)
                .or_else(|| new_fault(&diagnostics, &new_diagnostics, &document, &offsets));
            if let Some((offset, damage)) = damage {
                let place = Subject::new(subject.path, &document).place(offset);
                fixed.refusal = Some(format!("{place}: not fixed, because afterwards {damage}"));
                break;
            }
            let old = Subject::new(subject.path, &fixed.document);
            fixed
                .descriptions
                .extend(sure.iter().map(|sure| format!("{}: {}", old.place(sure.range.start), sure.message)));
            (fixed.document, fixed.stored, diagnostics) = (document, stored, new_diagnostics);
        }
        Ok(fixed)
    }
}

/// The range of each fix in the old text and in the new one, in order.
struct OffsetMap {
    old: Vec<Range<usize>>,
    new: Vec<Range<usize>>,
}

impl OffsetMap {
    fn new(document: &Document, fixes: &[&Diagnostic]) -> Self {
        let mut map = Self { old: Vec::new(), new: Vec::new() };
        for Diagnostic { range, fix, .. } in fixes {
            let (text, encoding) = (fix.as_deref().unwrap_or_default(), document.encoding());
            // A document holds UTF-16 as UTF-8, and any other encoding as it is stored.
            let encoded = encoding.encode(text).filter(|_| !encoding.is_utf16());
            let start = map.new_offset(range.start);
            map.old.push(range.clone());
            map.new.push(start..start + encoded.map_or(text.len(), |bytes| bytes.len()));
        }
        map
    }

    /// Where the byte at an offset of the old text has gone.
    fn new_offset(&self, offset: usize) -> usize {
        let fixes_before = self.old.partition_point(|old| old.end <= offset);
        fixes_before.checked_sub(1).map_or(offset, |last| offset - self.old[last].end + self.new[last].end)
    }
}

/// Whether one of `ranges`, which are in order, holds all of `inner`.
fn is_covered(ranges: &[Range<usize>], inner: &Range<usize>) -> bool {
    ranges.get(ranges.partition_point(|range| range.end < inner.end)).is_some_and(|range| range.start <= inner.start)
}

/// The first literal outside the fixes that the two documents do not have at the same place with the same value.
fn changed_value(old: &Document, new: &Document, offsets: &OffsetMap) -> Option<(usize, String)> {
    let mut old_literals = old.literals().filter(|literal| !is_covered(&offsets.old, &literal.range()));
    let mut new_literals = new.literals().filter(|literal| !is_covered(&offsets.new, &literal.range()));
    loop {
        let before = old_literals.next().map(|literal| (offsets.new_offset(literal.range().start), literal.value()));
        let after = new_literals.next().map(|literal| (literal.range().start, literal.value()));
        let offset = before.iter().chain(&after).map(|(offset, _)| *offset).min()?;
        if before != after {
            return Some((offset.min(new.source().len()), "a literal would have another value".into()));
        }
    }
}

/// The first error or warning that the fixes have brought about.
///
/// A syntax error may have hidden a fault of another kind, so such a fault counts only on a line that was changed.
fn new_fault(
    old: &[Diagnostic],
    new: &[Diagnostic],
    document: &Document,
    offsets: &OffsetMap,
) -> Option<(usize, String)> {
    let remaining = old.iter().filter(|old| !is_covered(&offsets.old, &old.range));
    let known: HashSet<_> = remaining.map(|old| (old.code, offsets.new_offset(old.range.start))).collect();
    let is_on_changed_line = |offset: usize| {
        let (before, after) = document.source().split_at(offset);
        let start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        let end = offset + memchr::memchr(b'\n', after).unwrap_or(after.len());
        offsets.new.get(offsets.new.partition_point(|fix| fix.end < start)).is_some_and(|fix| fix.start <= end)
    };
    let is_caused = |fault: &&Diagnostic| {
        fault.severity > Severity::Hint
            && !known.contains(&(fault.code, fault.range.start))
            && (SYNTAX_CODES.contains(&fault.code) || is_on_changed_line(fault.range.start))
    };
    new.iter().find(is_caused).map(|fault| (fault.range.start, format!("there is a new fault: {}", fault.message)))
}
