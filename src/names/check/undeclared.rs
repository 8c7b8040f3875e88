//! Names that are used and not declared.

use std::cell::OnceCell;
use std::sync::Arc;

use super::nearest::slips;
use super::{Finding, Report};
use crate::names::flag::Flag;
use crate::names::kind::NameKind;
use crate::names::mention::{Mention, Role};
use crate::names::place::{DefinitionRef, MemberSource, Place, ScopeRef};
use crate::names::query::{Order, Query, Resolution};
use crate::names::resolver::Resolver;
use crate::names::table::{Span, Use, hash};
use crate::names::unit::Unit;
use crate::text::{Code, Severity};

/// A name that more files than this mention is no slip.
const MAX_FILES_WITH_NAME: usize = 32;
/// No name that a table of built-ins may lack is as short as this.
const SHORT_NAME: usize = 2;

impl Resolver<'_> {
    /// Whether the compiler or the running program would object to a name that was not found.
    pub(super) fn must_be_declared(&self, used: &Use, mention: &Mention) -> bool {
        let (name, place) = (self.main_file.bytes(used.name), self.place(used.name.start()));
        let is_among =
            |names: &str| names.split_ascii_whitespace().any(|known| self.naming.same(known.as_bytes(), name));
        let finds = |query: Query<'_>| !self.resolve(&place, mention, query).is_empty();
        let is_variable = || !self.lookup(&place, Query::named(name).of(NameKind::Variable).strict()).is_empty();
        let is_exempt = match &mention.role {
            // A pattern for the inherited programs need not match any, and a path may name one in several ways.
            Role::Qualified(qualifier) if !qualifier.is_empty() => {
                self.main_file.text.bytes[qualifier.clone()].contains(&b'"') || finds(Query::named(name))
            }
            Role::Member { .. } => self.naming.checks.finds_members_late && finds(Query::named(name)),
            // A closure may name a variable too.
            _ if used.flags.has(Flag::Words) => is_variable(),
            // The compiler's verdict on a call outside all routines depends on what it has compiled before.
            _ => self.naming.checks.checks_only_typed_calls && used.is_called() && self.caller_is_typed(used).is_none(),
        };
        let is_builtin_macro = || {
            str::from_utf8(name)
                .ok()
                .and_then(|name| self.dialect.builtin(name))
                .is_some_and(|builtin| NameKind::of_builtin(builtin.kind) == NameKind::Macro)
        };
        let is_builtin = || str::from_utf8(name).is_ok_and(|name| self.dialect.builtin(name).is_some());
        // A label is a number, however many zeros it starts with.
        let number = |digits: &[u8]| str::from_utf8(digits).ok()?.parse::<u64>().ok();
        let is_label = |own| {
            self.main_file.table.definitions.iter().any(|found| number(self.main_file.bytes(found.name)) == Some(own))
        };
        !(is_exempt
            || number(name).is_some_and(is_label)
            || (!self.naming.checks.knows_all_builtins && is_builtin())
            || self.naming.is_keyword(name)
            || self.naming.reserved_letters.contains(char::from(name[0]))
            || is_among(self.naming.checks.possible_builtins)
            || is_builtin_macro()
            || self.unit.preprocessed.may_be_macro(name, self.main_file.text.source_range(used.name.range()).start))
    }

    /// Whether a name is that of a built-in module which must be imported, and is not.
    pub(super) fn lacks_import(&self, resolution: &Resolution) -> bool {
        let needs_import = |name: &&str| self.naming.checks.imported_builtins.contains(name);
        let is_imported = |unit: &Arc<Unit>, name: &str| {
            unit.edges.iter().any(|edge| unit.parts[edge.part].file.bytes(edge.link.name) == name.as_bytes())
        };
        let name = resolution.builtins.first().map(|builtin| builtin.name).filter(needs_import);
        name.is_some_and(|name| !self.with_dependencies(&self.unit).iter().any(|unit| is_imported(unit, name)))
    }

    /// Whether the routine around a call declares its result. `None` outside all routines.
    pub(super) fn caller_is_typed(&self, call: &Use) -> Option<bool> {
        is_in_typed_routine(&self.unit, 0, call)
    }

    /// A member of a module or class that is used from outside, and is not exported.
    pub(super) fn check_export(&self, place: &Place, mention: &Mention, resolution: &Resolution) -> Option<Finding> {
        let (Role::Member { object, first }, Some(found)) = (&mention.role, resolution.found.first()) else {
            return None;
        };
        if found.is_exported(false)
            || place.scopes().any(|scope| scope.kind().has_members() && self.can_see_inside(&scope, found))
        {
            return None;
        }
        // Any class between the object's and the one that declares the member may be the one to export it.
        let (mut waiting, mut steps) = (self.sources_after(place, object, *first), 0..MAX_FILES_WITH_NAME);
        while let Some(source) = waiting.pop() {
            let (MemberSource::Scope(scope), Some(_)) = (source, steps.next()) else { return None };
            let exports = scope.file().table.exports.iter().filter(|export| export.scope as usize == scope.index);
            if exports.into_iter().any(|export| export.name.is_none_or(|name| scope.file().bytes(name) == found.name()))
            {
                return None;
            }
            waiting.extend(self.bases_of(&scope, usize::MAX));
        }
        let (name, owner) = (String::from_utf8_lossy(found.name()), found.scope().owner()?);
        let message = format!(
            "`{}` does not export `{name}`; add it to the `export` list",
            String::from_utf8_lossy(owner.name())
        );
        Some(Finding::Misused(
            NameKind::Field,
            Report::new(self.naming.checks.undeclared, Code::UndeclaredName, message),
        ))
    }

    fn can_see_inside(&self, scope: &ScopeRef, member: &DefinitionRef) -> bool {
        let mut own = Resolution::default();
        self.members(vec![MemberSource::Scope(scope.clone())], Query::named(member.name()), true, &mut own);
        own.found.iter().any(|found| found.key() == member.key())
    }

    /// What to say of an absent name, if anything. It is worked out once and kept in `known`.
    pub(super) fn undeclared<'r>(&self, name: Span, known: &'r OnceCell<Option<Report>>) -> Option<&'r Report> {
        let used = self.main_file.table.use_at(name.start())?;
        let is_lenient = self.is_lenient_call(used);
        if (self.naming.binds_late && self.may_be_made_at_run_time(used))
            || (is_lenient && self.may_be_defined_by_heir(used))
        {
            return None;
        }
        let report = || {
            let is_after_arrow = || self.main_file.text.bytes[..name.start()].trim_ascii_end().ends_with(b"->");
            let severity = if is_lenient {
                Severity::Hint
            } else if self.naming.checks.finds_members_late && is_after_arrow() {
                // Unlike `.`, the arrow lets a struct lack the member.
                Severity::Warning
            } else {
                self.naming.checks.undeclared
            };
            self.describe(used, severity)
                .filter(|_| !self.is_announced_by_call(used) && !self.may_be_added_builtin(used))
        };
        known.get_or_init(report).as_ref()
    }

    /// Whether it is a call that compiles even if nothing defines its function.
    fn is_lenient_call(&self, used: &Use) -> bool {
        self.naming.checks.checks_only_typed_calls
            && used.is_called()
            && !used.flags.has(Flag::ByTokens)
            && self.caller_is_typed(used) == Some(false)
    }

    /// Whether a function may be one that a patch or a plug-in adds to the compiler. The master names those in strings to
    /// guard their use, and other code tests whether they exist.
    fn may_be_added_builtin(&self, used: &Use) -> bool {
        let Some(test) = self.naming.checks.builtin_test.filter(|_| used.is_called()) else { return false };
        let name = self.main_file.text.string(used.name.range());
        let mentions = |unit: &Arc<Unit>, text: &str| {
            unit.parts.iter().any(|part| memchr::memmem::find(&part.file.text.bytes, text.as_bytes()).is_some())
        };
        let master = self.project.master().and_then(|path| self.unit(&path.into()));
        let mut testers = [&self.unit].into_iter().chain(&master).chain(self.library());
        testers.any(|unit| mentions(unit, &format!("{test}({name})")))
            || master.as_ref().is_some_and(|master| mentions(master, &format!("case \"{name}\":")))
    }

    /// Whether any file of the project defines the function of such a call, or too many mention it to tell.
    fn may_be_defined_by_heir(&self, used: &Use) -> bool {
        let (name, project) = (self.main_file.bytes(used.name), &*self.project);
        let is_defined_here = self.unit.may_declare(name, None);
        is_defined_here
            || !self.shared.index.with_word(project, name, &|_, _| true).is_ok_and(|entries| {
                let mut others = entries.iter().filter(|entry| entry.path != self.main_file.path);
                entries.len() <= MAX_FILES_WITH_NAME
                    && !others
                        .any(|entry| entry.outline(project).iter().any(|declared| declared.name.as_bytes() == name))
            })
    }

    /// Whether an untyped routine has called the function, after which the compiler takes it for declared. That holds
    /// in heirs, and for closures.
    fn is_announced_by_call(&self, used: &Use) -> bool {
        let name = self.main_file.bytes(used.name);
        let calls_it = |unit: &Arc<Unit>| {
            unit.parts.iter().enumerate().any(|(part, own)| {
                let mut calls =
                    own.file.table.uses.iter().filter(|call| call.is_called() && own.file.bytes(call.name) == name);
                calls.any(|call| is_in_typed_routine(unit, part, call) != Some(true))
            })
        };
        let is_closure = used.flags.has(Flag::Words);
        self.naming.checks.checks_only_typed_calls
            && (is_closure || used.is_called())
            && ((is_closure && calls_it(&self.unit)) || self.ancestors(&self.unit, "", true).iter().any(calls_it))
    }

    /// Whether a script may create the name as it runs: by assigning to it, or through a string.
    fn may_be_made_at_run_time(&self, used: &Use) -> bool {
        let (name, naming) = (self.main_file.bytes(used.name), self.naming);
        self.unit.parts.iter().map(|part| &part.file).any(|file| {
            let makes_it = |other: &Use| {
                let is_given = other.flags.has(Flag::Assigned) || other.flags.has(Flag::Member);
                (is_given && file.bytes(other.name) == name)
                    || file.text.is_among(&other.name.range(), naming.evaluators)
            };
            let is_indexed =
                |word: &str| memchr::memmem::find(&file.text.bytes, format!("{word}[").as_bytes()).is_some();
            let (table, hash) = (&file.table, hash(name));
            table.definitions.iter().any(|found| found.hash == hash && file.bytes(found.name) == name)
                || table.uses.iter().any(makes_it)
                || table.literals.iter().any(|literal| file.bytes(*literal).get(1..=name.len()) == Some(name))
                || naming.global.is_some_and(is_indexed)
        })
    }

    fn describe(&self, used: &Use, severity: Severity) -> Option<Report> {
        let (place, mention) = (self.place(used.name.start()), self.main_file.mention(used));
        let (bytes, name) = (self.main_file.bytes(used.name), self.main_file.text.string(used.name.range()));
        let report =
            |message: String, fix| Some(Report { fix, ..Report::new(severity, Code::UndeclaredName, message) });
        if let Some(message) = self.why_not_visible(&place, &mention, &name) {
            return report(message, None);
        }
        let foreign = self.dialect.spec().syntax.foreign_names.iter().find(|(foreign, _)| *foreign == name);
        if let (Some((_, own)), Role::Plain(_)) = (foreign, &mention.role) {
            return report(format!("`{name}` is not declared; this language has `{own}` for it"), Some((*own).into()));
        }
        let fault = match &mention.role {
            Role::Member { object, .. } if !object.is_empty() => {
                format!("`{}` has no member `{name}`", self.main_file.text.string(object[object.len() - 1].clone()))
            }
            Role::Qualified(qualifier) if qualifier.is_empty() => format!("no inherited program defines `{name}`"),
            Role::Qualified(qualifier) => {
                format!("`{}::` has no function `{name}`", self.main_file.text.string(qualifier.clone()))
            }
            _ if severity == Severity::Hint && self.is_lenient_call(used) => {
                format!("no file of the project defines `{name}`, so this call fails when it runs")
            }
            _ => format!("`{name}` is not declared"),
        };
        let has_evidence = self.naming.checks.knows_all_builtins
            || (!self.naming.binds_late
                && (matches!(mention.role, Role::Member { .. })
                    || used.flags.has(Flag::Assigned)
                    || name.len() <= SHORT_NAME));
        // A script may be given names by a module that the table lacks, or by a script that runs it. So a near name is
        // evidence only if just one letter differs, and only for a name in small letters, as those of modules are not.
        let is_slip = |near: &String| {
            bytes.len() > SHORT_NAME + 1 && slips(bytes, near.as_bytes()) == Some(1) && !bytes[0].is_ascii_uppercase()
        };
        match self.nearest_name(&place, &mention, used).filter(|near| !self.naming.binds_late || is_slip(near)) {
            Some(near) if near.as_bytes().eq_ignore_ascii_case(bytes) => {
                report(format!("{fault}; only the letter case differs from `{near}`"), Some(near))
            }
            Some(near) => report(format!("{fault}; did you mean `{near}`?"), Some(near)),
            None => report(fault, None).filter(|_| has_evidence),
        }
    }

    /// Why a name that is declared somewhere cannot be used here.
    fn why_not_visible(&self, place: &Place, mention: &Mention, name: &str) -> Option<String> {
        let (query, Role::Plain(kind)) = (Query::named(name.as_bytes()), &mention.role) else { return None };
        let first = |query: Query<'_>| self.lookup(place, query).found.into_iter().next();
        if self.naming.checks.imported_builtins.contains(&name) {
            return Some(format!("`{name}` is not declared; write `import {name}` at the top of the file"));
        } else if let Some(later) = first(query.of(*kind).at_least(Order::Later).strict()) {
            let advice = match later.definition().kind {
                NameKind::Function if self.naming.has_virtual_routines => "move it up, or write a prototype above",
                NameKind::Function => "move it up, or declare it `forward`",
                _ if later.part == 0 && later.definition().node.contains(mention.word.start) => {
                    return Some(format!("`{name}` is used in its own declaration"));
                }
                _ => "move the declaration up",
            };
            return Some(format!("`{name}` is used before its declaration, which comes later; {advice}"));
        } else if let Some(other) = first(query.of(*kind)) {
            return Some(match other.definition().kind {
                _ if other.is_off() => format!("`{name}` is declared only in a branch that is off"),
                NameKind::Macro => {
                    format!("`{name}` is used before its `#define`, which comes later, or after its `#undef`")
                }
                NameKind::Function => format!("`{name}` is a function, and no variable of that name is declared"),
                _ if *kind == NameKind::Function => format!("`{name}` is no function, so it cannot be called"),
                _ => format!("`{name}` is declared, but not as what is needed here"),
            });
        }
        let ancestors = self.ancestors(&self.unit, "", *kind == NameKind::Function);
        let hidden = ancestors.iter().find(|unit| !self.declared(&ScopeRef::top(unit), query.of(*kind)).is_empty())?;
        Some(format!("`{name}` is private to {}", self.shown(hidden.path())))
    }
}

/// Whether the routine around a use declares its result. An inline closure counts as such a one, and so does a place
/// where only a macro can be called.
fn is_in_typed_routine(unit: &Arc<Unit>, part: usize, used: &Use) -> Option<bool> {
    if used.flags.has(Flag::Closure) || used.flags.has(Flag::Called) {
        return Some(true);
    }
    let table = &unit.parts[part].file.table;
    Some(table.definitions[table.owner(table.routine_at(used.name.start())?)?].has_result)
}
