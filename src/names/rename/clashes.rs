//! Whether every name would mean after the rename what it means now.

use std::sync::Arc;

use super::Rename;
use super::outcome::{Verdict, refuse};
use crate::dialect::BuiltinKind;
use crate::names::kind::NameKind;
use crate::names::mention::{Role, WordKind};
use crate::names::place::{DefinitionRef, Place};
use crate::names::query::{Order, Query, Resolution};
use crate::names::survey::Occurrence;
use crate::names::table::ScopeKind;
use crate::names::unit::Unit;

impl Rename<'_> {
    pub(super) fn check_spelling(&self, here: &Place) -> Verdict {
        let (naming, new, dialect) = (self.resolver.naming, self.new_name(), self.resolver.dialect);
        let is_number = self.definition().kind == NameKind::Label
            && self.new.iter().all(u8::is_ascii_digit)
            && self.family.old[0].is_ascii_digit();
        let is_word = self.new.iter().all(|&byte| naming.is_letter(byte))
            && self.new.first().is_some_and(|first| is_number || !first.is_ascii_digit());
        let is_kind = |kind| dialect.builtins().iter().any(|builtin| builtin.kind == kind && builtin.name == new);
        if !new.is_ascii() || (!self.family.old.is_ascii() && self.region.is_none()) {
            refuse(here, "a name beyond ASCII may be spelt differently in each file's encoding".into())
        } else if !is_word || new.contains(|letter| naming.reserved_letters.contains(letter)) {
            refuse(here, format!("`{new}` is not a name"))
        } else if naming.is_keyword(self.new) {
            refuse(here, format!("`{new}` is a keyword"))
        } else if is_kind(BuiltinKind::Macro) {
            refuse(here, format!("`{new}` is a built-in macro"))
        } else if self.definition().kind == NameKind::Function && is_kind(BuiltinKind::Callback) {
            refuse(here, format!("the implementation would call a function named `{new}`"))
        } else {
            Ok(())
        }
    }

    /// Whether the function would override another in one program.
    pub(super) fn check_program(&self, unit: &Arc<Unit>) -> Verdict {
        let found = self.functions(unit, self.afterwards()).found;
        match found.iter().find(|found| !self.is_ours(found)).filter(|_| found.iter().any(|found| self.is_ours(found)))
        {
            Some(other) if !self.keeps_name() => self.clash(other),
            _ => Ok(()),
        }
    }

    /// Whether only the letter case changes, where that does not count.
    fn keeps_name(&self) -> bool {
        self.resolver.naming.same(&self.family.old, self.new)
    }

    fn clash(&self, other: &DefinitionRef) -> Verdict {
        refuse(&other.place(), format!("`{}` is declared already", self.new_name()))
    }

    pub(super) fn check_occurrence(&self, occurrence: &Occurrence, is_old: bool, is_ours: bool) -> Verdict {
        let (resolver, WordKind::Name(mention)) = (self.resolver, &occurrence.kind) else { return Ok(()) };
        if self.keeps_name() || is_old != is_ours {
            return Ok(());
        }
        let is_declaration = matches!(mention.role, Role::Defines(_));
        // Pascal allows no use of an outer name before a declaration that hides it.
        let after = resolver.resolve(
            &occurrence.place,
            mention,
            self.afterwards().at_least(if is_ours { Order::Earlier } else { Order::Later }),
        );
        let is_field = occurrence.place.scopes().next().is_some_and(|scope| scope.kind() == ScopeKind::Record);
        let may_hide = !(is_declaration && resolver.naming.forbids_hiding)
            || is_field
            || self.definition().kind == NameKind::Field;
        let hidden = |name| {
            if may_hide { Resolution::default() } else { resolver.lookup(&occurrence.place, Query::named(name)) }
        };
        if is_ours {
            self.check_stays(&occurrence.place, &after)?;
            self.check_stays(&occurrence.place, &hidden(self.new))
        } else if self.finds_ours(&after)
            || (is_declaration && self.is_inherited_variable(&occurrence.place))
            || (after.is_empty()
                && self.is_call_on_this(occurrence)
                && self.related.contains(occurrence.place.unit.path()))
            || hidden(&self.family.old).found.iter().any(|found| self.is_ours(found))
        {
            let how = if is_declaration { "is declared already" } else { "would come to mean the renamed name" };
            let text = &occurrence.place.file().text;
            let user = text
                .invocation_at(occurrence.word.start)
                .and_then(|invocation| text.word_at(invocation.written.start()));
            let reason = match user.filter(|_| {
                occurrence.key().0 != occurrence.place.file().path
                    || text.source_range(occurrence.word.clone()).start > occurrence.key().1
            }) {
                Some(user) => format!("the macro `{}` uses `{}`", text.string(user), self.new_name()),
                None => format!("`{}` {how}", self.new_name()),
            };
            refuse(&occurrence.place, reason)
        } else {
            Ok(())
        }
    }

    /// Whether a place outside all routines would inherit the variable under its new name.
    fn is_inherited_variable(&self, place: &Place) -> bool {
        let inherited = || self.resolver.inherited(&place.unit, "", self.afterwards().of(NameKind::Variable));
        let is_global = |found: &DefinitionRef| found.definition().kind == NameKind::Variable && found.scope().is_top();
        let mut declared = place.file().table.definitions_in(place.offset..place.offset + 1);
        declared.any(|index| is_global(&place.definition(index))) && inherited().iter().any(|found| self.is_ours(found))
    }

    /// Whether what the new name would mean at a use of the old one is the family and nothing else.
    pub(super) fn check_stays(&self, place: &Place, after: &Resolution) -> Verdict {
        if let Some(other) = after.found.iter().find(|found| !self.is_ours(found)) {
            self.clash(other)
        } else if after.builtins.is_empty() {
            Ok(())
        } else {
            refuse(place, format!("`{}` is built in", self.new_name()))
        }
    }
}
