//! Chooses the findings to report: those that no missing file or broken code explains, and not too many of a kind.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::broken::BrokenCode;
use super::{Finding, Report};
use crate::names::answer::Answer;
use crate::names::kind::NameKind;
use crate::names::query::Resolution;
use crate::names::resolver::Resolver;
use crate::names::table::Span;
use crate::text::{Diagnostic, Severity};

/// Each undeclared name is compared with all visible ones, so a file gets no more reports of them than this.
const MAX_UNDECLARED: usize = 300;
/// A hint that a file gets more often than this is the author's habit.
const MAX_SAME_HINTS: usize = 50;

/// The diagnostics for the findings of the main file. `others` are those that the earlier stages have for it.
pub(in crate::names) fn report(
    resolver: &Resolver<'_>,
    findings: &[(Span, Finding)],
    others: &[Diagnostic],
) -> Vec<Diagnostic> {
    let broken = BrokenCode::of(resolver, others);
    let mut diagnostics = resolver.missing_files(&broken, others);
    let mut selection = Selection {
        resolver,
        broken,
        is_absent: HashMap::default(),
        undeclared: HashSet::default(),
        hints: HashMap::default(),
    };
    for (name, finding) in findings {
        diagnostics.extend(selection.select(*name, finding).map(|report| resolver.diagnostic(*name, report)));
    }
    diagnostics.dedup();
    diagnostics
}

struct Selection<'a> {
    resolver: &'a Resolver<'a>,
    broken: BrokenCode,
    is_absent: HashMap<(&'a [u8], NameKind), bool>,
    /// The undeclared names that have been reported, each with its routine.
    undeclared: HashSet<(Option<usize>, Vec<u8>)>,
    /// How often each hint has been given.
    hints: HashMap<&'a str, usize>,
}

impl<'a> Selection<'a> {
    fn select(&mut self, name: Span, finding: &'a Finding) -> Option<&'a Report> {
        let report = match finding {
            Finding::Certain(report) if self.hints.get(&*report.message) == Some(&MAX_SAME_HINTS) => None,
            _ if self.broken.affects(self.resolver, name) => None,
            Finding::Certain(report) => Some(report),
            Finding::Misused(kind, report) => self.is_absent(name, *kind).then_some(report),
            Finding::NotFound(kind, report) => self.undeclared(name, *kind, report),
        }?;
        if report.severity == Severity::Hint {
            *self.hints.entry(&report.message).or_default() += 1;
        }
        Some(report)
    }

    /// Whether nothing that was not read may declare the name.
    fn is_absent(&mut self, name: Span, kind: NameKind) -> bool {
        let (resolver, bytes) = (self.resolver, self.resolver.main_file.bytes(name));
        let answer = || resolver.answer(&resolver.place(name.start()), bytes, kind, &Resolution::default());
        *self.is_absent.entry((bytes, kind)).or_insert_with(|| matches!(answer(), Answer::Absent))
    }

    /// The report for a name that was not found, if it is absent and this is its first use in the routine.
    fn undeclared(&mut self, name: Span, kind: NameKind, known: &'a OnceCell<Option<Report>>) -> Option<&'a Report> {
        let (resolver, file) = (self.resolver, &self.resolver.main_file);
        let mut spelling = file.bytes(name).to_vec();
        if resolver.naming.ignores_case {
            spelling.make_ascii_lowercase();
        }
        let key = (file.table.routine_at(name.start()), spelling);
        if self.undeclared.len() == MAX_UNDECLARED || self.undeclared.contains(&key) || !self.is_absent(name, kind) {
            return None;
        }
        let report = resolver.undeclared(name, known)?;
        self.undeclared.insert(key);
        // A misspelt keyword may have been the one that declares the names after it.
        if report.fix.as_ref().is_some_and(|fix| resolver.naming.is_keyword(fix.as_bytes())) {
            self.broken.add_names(resolver, name.end()..file.text.line_at(name.end()).end);
        }
        Some(report)
    }
}
