//! A syntax error may move the end of a scope, and leave uses of a name on the wrong side of it.

use super::{Rename, Verdict, refuse};
use crate::names::mention::{Role, WordKind};
use crate::names::query::Query;
use crate::names::scan::Words;
use crate::names::survey::Occurrence;
use crate::names::table::{ScopeKind, Table};
use crate::names::unit::DefinitionRef;

impl Rename<'_> {
    /// Whether the scope of a local name is certain.
    pub(super) fn check_scope(&self) -> Verdict {
        let (resolver, scope_ref, old) = (self.resolver, self.target.scope_ref(), &self.family.old);
        if scope_ref.is_top() || scope_ref.file().path != resolver.focus.path || scope_ref.kind() == ScopeKind::Macro {
            return Ok(());
        }
        let table = &resolver.focus.table;
        let (own, end) = (table.scopes[scope_ref.scope].span, next_routine(table, scope_ref.scope));
        if !table.errors.iter().any(|error| (own.start()..=end).contains(error)) {
            return Ok(());
        }
        let space = |found: &DefinitionRef| found.definition().kind.space(resolver.naming);
        let outer = resolver.lookup(&scope_ref.place(own.start().saturating_sub(1)), Query::named(old)).found;
        let hides =
            !self.is_member() && outer.iter().any(|found| !self.is_ours(found) && space(found) == space(&self.target));
        let is_after = |site: &&Occurrence| match &site.spot {
            WordKind::Name(mention) if !matches!(mention.role, Role::Member { .. }) => {
                !resolver.resolution(&site.place, mention).found.iter().any(|found| self.is_ours(found))
            }
            _ => false,
        };
        let sites = resolver.sites_in_focus(&Words::new(resolver.naming, [old]), own.end()..end)?;
        match sites.iter().find(is_after).map(|site| site.place.clone()).or(hides.then(|| self.target.place())) {
            Some(place) => {
                refuse(&place, format!("the scope of `{}` is not certain, as the code does not parse", self.old_name()))
            }
            None => Ok(()),
        }
    }
}

/// Where the first whole routine after a scope starts. No error moves the end of the scope beyond that.
fn next_routine(table: &Table, scope: usize) -> usize {
    let has_body = |at| table.owner(at).is_some_and(|owner| !table.definitions[owner].is_prototype);
    let mut later = table.scopes_in(table.scopes[scope].span.end()..usize::MAX);
    later.find(|&at| table.scopes[at].is_sound && has_body(at)).map_or(usize::MAX, |at| table.scopes[at].span.start())
}

/// Whether the scope of a definition may have taken in code that lies after its real end.
pub(super) fn is_adrift(found: &DefinitionRef) -> bool {
    let scope_ref = found.scope_ref();
    found.definition().is_stray || scope_ref.file().table.scopes[scope_ref.scope].is_unclosed
}
