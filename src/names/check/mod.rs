//! The diagnostics about names. A false alarm is worse than a miss, so only what is absent is reported.
//!
//! `find` checks each name by itself, and its findings are kept between edits. `report` then drops those that something
//! elsewhere may explain: a file that is missing, or code that does not parse.

mod arguments;
mod assignments;
mod broken;
mod declarations;
mod formats;
mod links;
mod nearest;
mod selection;
mod undeclared;

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

pub(super) use self::selection::report;
use super::flag::Flag;
use super::kind::NameKind;
use super::mention::{Receiver, Role};
use super::query::Query;
use super::resolver::Resolver;
use super::table::{Span, Use};
use super::unit::Branch;
use crate::text::{Code, Diagnostic, Severity};

pub(super) enum Finding {
    /// No declaration was found. What to say of that is worked out once the name is known to be absent.
    NotFound(NameKind, OnceCell<Option<Report>>),
    /// A name is used wrongly. That holds only if no file that is missing declares another name of this kind.
    Misused(NameKind, Report),
    /// It holds whatever the files that are missing declare.
    Certain(Report),
}

#[derive(Clone)]
pub(super) struct Report {
    severity: Severity,
    code: Code,
    message: String,
    /// What to write for the name.
    fix: Option<String>,
}

impl Report {
    fn new(severity: Severity, code: Code, message: String) -> Self {
        Self { severity, code, message, fix: None }
    }
}

/// What is wrong with the names that start in a range of the main file, in source order.
pub(super) fn find(resolver: &Resolver<'_>, range: Range<usize>) -> Vec<(Span, Finding)> {
    let table = &resolver.main_file.table;
    let uses = table.uses[table.uses_in(range.clone())].iter();
    let mut found: Vec<_> = uses.filter_map(|used| Some((used.name, resolver.check_use(used)?))).collect();
    let declared = table.definitions_in(range).filter(|&index| resolver.is_compiled(table.definitions[index].name));
    found.extend(declared.filter_map(|index| {
        Some((table.definitions[index].name, resolver.check_redeclaration(&resolver.place(0).definition(index))?))
    }));
    found.sort_by_key(|(name, _)| name.start());
    found
}

impl Resolver<'_> {
    /// Whether the compiler certainly reads the name at this span of the main file, and reads it as a name.
    fn is_compiled(&self, name: Span) -> bool {
        let (file, bytes) = (&self.main_file, self.main_file.bytes(name));
        // A name beyond ASCII may be spelt in two encodings, one of the file and one of a macro.
        bytes.is_ascii()
            && bytes.len() <= self.naming.checks.significant_length
            && self.unit.parts[0].branches.at(name.start()) == Branch::On
            && file
                .text
                .invocation_at(name.start())
                .is_none_or(|invocation| invocation.is_expanded() && invocation.is_sure)
    }

    fn check_use(&self, used: &Use) -> Option<Finding> {
        let (has, name) = (|flag| used.flags.has(flag), self.main_file.bytes(used.name));
        let is_exempt = has(Flag::Loose) || has(Flag::Unread) || (has(Flag::Unchecked) && !has(Flag::Read));
        if is_exempt || used.kind == Some(NameKind::Macro) || !self.is_compiled(used.name) {
            return None;
        }
        let (place, mention) = (self.place(used.name.start()), self.main_file.mention(used));
        let kind = match mention.role {
            Role::ByName { receiver: Receiver::Code(ref code), .. } => return self.check_loaded_path(code.clone()),
            Role::Plain(NameKind::Macro) | Role::ByName { .. } | Role::Defines(_) => return None,
            Role::Plain(kind) => kind,
            Role::Qualified(_) => NameKind::Function,
            Role::Member { .. } => NameKind::Field,
        };
        let resolution = self.resolve(&place, &mention, Query::named(name).strict());
        if resolution.is_unsure || resolution.is_open {
            None
        } else if resolution.is_empty() || self.lacks_import(&resolution) {
            Some(Finding::NotFound(kind, OnceCell::new())).filter(|_| self.must_be_declared(used, &mention))
        } else {
            let misuse =
                self.check_export(&place, &mention, &resolution).or_else(|| self.check_assignment(used, &resolution));
            misuse
                .or_else(|| self.check_arguments(used, &resolution))
                .or_else(|| self.check_format(used).filter(|_| resolution.found.is_empty()))
                .or_else(|| self.check_path(used))
        }
    }

    /// A path for a message.
    fn shown(&self, path: &Path) -> String {
        match path.strip_prefix(self.project.root()) {
            _ if !path.is_absolute() => "the text that the project puts before each program".into(),
            inner => inner.unwrap_or(path).display().to_string(),
        }
    }

    /// A name that a macro has brought is reported at the use of that macro.
    fn diagnostic(&self, name: Span, report: &Report) -> Diagnostic {
        let (text, range) = (&self.main_file.text, self.main_file.source_range(&name.range()));
        let is_written = self.main_file.key(&name.range()) == (self.main_file.path.clone(), range.start)
            && range.len() == name.range().len();
        let user =
            text.invocation_at(name.start()).filter(|_| !is_written).and_then(|own| text.word_at(own.written.start()));
        match user {
            Some(user) => {
                let message = format_args!("in the macro `{}`: {}", text.string(user.clone()), report.message);
                Diagnostic::new(report.severity, report.code, text.source_range(user), message)
            }
            None => Diagnostic {
                fix: report.fix.clone(),
                ..Diagnostic::new(report.severity, report.code, range, &report.message)
            },
        }
    }
}
