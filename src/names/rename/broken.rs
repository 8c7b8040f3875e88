//! A syntax error may move the end of a scope, and leave uses of a name on the wrong side of it.

use super::Rename;
use super::outcome::Verdict;
use crate::names::mention::{Role, WordKind};
use crate::names::place::DefinitionRef;
use crate::names::query::Query;
use crate::names::survey::Occurrence;
use crate::names::table::{ScopeKind, Table};
use crate::names::words::Words;

impl Rename<'_> {
    /// Whether the scope of a local name is certain.
    pub(super) fn check_scope(&self) -> Verdict {
        let (resolver, scope, old) = (self.resolver, self.target.scope(), &self.family.old);
        if scope.is_top() || scope.file().path != resolver.main_file.path || scope.kind() == ScopeKind::Macro {
            return Ok(());
        }
        let table = &resolver.main_file.table;
        let (own, end) = (table.scopes[scope.index].span, next_routine(table, scope.index));
        if !table.errors.iter().any(|error| (own.start()..=end).contains(&error.end())) {
            return Ok(());
        }
        let space = |found: &DefinitionRef| found.definition().kind.space(resolver.naming);
        let outer = resolver.lookup(&scope.place(own.start().saturating_sub(1)), Query::named(old)).found;
        let hides =
            !self.is_member() && outer.iter().any(|found| !self.is_ours(found) && space(found) == space(&self.target));
        let is_after = |occurrence: &&Occurrence| match &occurrence.kind {
            WordKind::Name(mention) if !matches!(mention.role, Role::Member { .. } | Role::ByName { .. }) => {
                !resolver.resolution(&occurrence.place, mention).found.iter().any(|found| self.is_ours(found))
            }
            _ => false,
        };
        let occurrences =
            resolver.occurrences(&resolver.place(0), &Words::new(resolver.naming, [old]), own.end()..end)?;
        let after = occurrences.iter().find(is_after).map(|occurrence| occurrence.place.clone());
        if let Some(place) = after.or(hides.then(|| self.target.place())) {
            self.doubt(&place, || {
                format!("the scope of `{}` is not certain, as the code does not parse", self.old_name())
            });
        }
        Ok(())
    }
}

/// Where the first whole routine after a scope starts. No error moves the end of the scope beyond that.
fn next_routine(table: &Table, scope: usize) -> usize {
    let has_body = |at| table.owner(at).is_some_and(|owner| !table.definitions[owner].is_prototype);
    let mut later = table.scopes_in(table.scopes[scope].span.end()..usize::MAX);
    later.find(|&at| table.scopes[at].is_sound && has_body(at)).map_or(usize::MAX, |at| table.scopes[at].span.start())
}

/// Whether the scope of a definition may have taken in code that lies after its real end.
pub(super) fn may_have_wrong_scope(found: &DefinitionRef) -> bool {
    let scope = found.scope();
    found.definition().is_stray || scope.file().table.scopes[scope.index].is_unclosed
}
