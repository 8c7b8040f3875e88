//! A syntax error may move the end of a scope, and leave uses of a name on the wrong side of it.

use super::{Rename, Verdict, refuse};
use crate::names::mention::{Role, Spot};
use crate::names::query::Query;
use crate::names::scan::Words;
use crate::names::survey::Site;
use crate::names::table::{ScopeKind, Table};
use crate::names::unit::Found;

impl Rename<'_> {
    /// Whether the scope of a local name is certain.
    pub(super) fn check_scope(&self) -> Verdict {
        let (session, level, old) = (self.session, self.target.level(), &self.family.old);
        if level.is_top() || level.file().path != session.focus.path || level.kind() == ScopeKind::Macro {
            return Ok(());
        }
        let table = &session.focus.table;
        let (own, end) = (table.scopes[level.scope].span, next_routine(table, level.scope));
        if !table.errors.iter().any(|error| (own.start()..=end).contains(error)) {
            return Ok(());
        }
        let space = |found: &Found| found.definition().kind.space(session.naming);
        let outer = session.lookup(&level.place(own.start().saturating_sub(1)), Query::named(old)).found;
        let hides =
            !self.is_member() && outer.iter().any(|found| !self.is_ours(found) && space(found) == space(&self.target));
        let is_after = |site: &&Site| match &site.spot {
            Spot::Name(mention) if !matches!(mention.role, Role::Member { .. }) => {
                !session.meaning(&site.place, mention).found.iter().any(|found| self.is_ours(found))
            }
            _ => false,
        };
        let sites = session.sites_in_focus(&Words::new(session.naming, [old]), own.end()..end)?;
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
pub(super) fn is_adrift(found: &Found) -> bool {
    let level = found.level();
    found.definition().is_stray || level.file().table.scopes[level.scope].is_unclosed
}
