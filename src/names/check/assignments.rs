//! Assignments to what cannot be changed.

use super::{Finding, Report};
use crate::dialect::BuiltinKind;
use crate::names::flag::Flag;
use crate::names::kind::NameKind;
use crate::names::place::DefinitionRef;
use crate::names::query::Resolution;
use crate::names::resolver::Resolver;
use crate::names::table::{MarkKind, Use};
use crate::names::unit::Branch;
use crate::text::{Code, Severity};

/// Only so many loops before an assignment are searched for one that holds it.
const MAX_LOOPS: usize = 64;

impl Resolver<'_> {
    pub(super) fn check_assignment(&self, target: &Use, resolution: &Resolution) -> Option<Finding> {
        let (checks, text) = (&self.naming.checks, &self.main_file.text);
        let severity = checks.misuse.filter(|_| target.flags.has(Flag::Assigned) && !target.flags.has(Flag::Read))?;
        // What a pointer points to can be changed, even if the pointer cannot.
        if text.bytes[text.next_code(target.name.end())..].starts_with(b"->") {
            return None;
        }
        let name = || text.string(target.name.range());
        let report = |severity, what: &str| Report::new(severity, Code::ReadOnly, format!("`{}` is {what}", name()));
        let constant = "a constant, so nothing can be assigned to it";
        let counter = "the counter of a loop, so nothing can be assigned to it there";
        let Some(found) = resolution.found.first() else {
            let is_constant = checks.knows_all_builtins && resolution.builtins.first()?.kind == BuiltinKind::Constant;
            return is_constant.then(|| Finding::Misused(NameKind::Variable, report(severity, constant)));
        };
        let definition = found.definition();
        let is_result = found.own_scope().is_some()
            || found.scope().file().table.scopes[definition.scope as usize].node == definition.node;
        let report = match definition.kind {
            _ if resolution.found.iter().any(|found| found.branch() != Branch::On) => return None,
            _ if definition.is_counter => report(severity, counter),
            NameKind::Constant => report(severity, constant),
            NameKind::Variable if !definition.value.is_empty() && found.has_modifier(checks.constant) => {
                report(severity, constant)
            }
            NameKind::Parameter
                if !is_result
                    && !checks.writable_parameter.is_empty()
                    && !found.has_modifier(checks.writable_parameter) =>
            {
                let word = checks.writable_parameter[0];
                report(severity, &format!("a parameter without `{word}`, so nothing can be assigned to it"))
            }
            // Turbo Pascal allows this and Irie's verdict is not known, so it is only a warning.
            _ if self.is_counted_here(target, found) => report(severity.min(Severity::Warning), counter),
            _ => return None,
        };
        Some(Finding::Certain(report))
    }

    /// Whether a loop around a use counts with its variable.
    fn is_counted_here(&self, used: &Use, variable: &DefinitionRef) -> bool {
        let (file, table) = (&self.main_file, &self.main_file.table);
        let before = &table.marks[..table.marks.partition_point(|mark| mark.span.start() < used.name.start())];
        let mut loops = before.iter().rev().take(MAX_LOOPS).filter(|mark| mark.kind == MarkKind::CountingLoop);
        let is_variable = |counter: &Use| {
            let resolution = self.resolution(&self.place(counter.name.start()), &file.mention(counter));
            resolution.found.first().is_some_and(|found| found.key() == variable.key())
        };
        loops.any(|mark| {
            mark.span.contains(used.name.start())
                && table.uses[table.uses_in(mark.span.range())].first().is_some_and(is_variable)
        })
    }
}
