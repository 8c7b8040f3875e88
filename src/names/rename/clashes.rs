//! Whether every name would mean after the rename what it means now.

use std::rc::Rc;

use super::{Rename, Verdict, refuse};
use crate::dialect::BuiltinKind;
use crate::names::NameKind;
use crate::names::mention::{Role, WordKind};
use crate::names::query::{Order, Query, Resolution};
use crate::names::survey::Occurrence;
use crate::names::table::ScopeKind;
use crate::names::unit::{DefinitionRef, Place, Unit};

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
        } else if !is_word || (naming.calls_by_name && new.contains('$')) {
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
    pub(super) fn check_program(&self, unit: &Rc<Unit>) -> Verdict {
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

    pub(super) fn check_site(&self, site: &Occurrence, is_old: bool, is_ours: bool) -> Verdict {
        let (resolver, WordKind::Name(mention)) = (self.resolver, &site.spot) else { return Ok(()) };
        if self.keeps_name() || is_old != is_ours {
            return Ok(());
        }
        let is_declaration = matches!(mention.role, Role::Defines(_));
        // Pascal allows no use of an outer name before a declaration that hides it.
        let after = resolver.resolve(
            &site.place,
            mention,
            self.afterwards().at_least(if is_ours { Order::Earlier } else { Order::Later }),
        );
        let is_field = site.place.levels().next().is_some_and(|scope_ref| scope_ref.kind() == ScopeKind::Record);
        let may_hide = !(is_declaration && resolver.naming.forbids_hiding)
            || is_field
            || self.definition().kind == NameKind::Field;
        let hidden =
            |name| if may_hide { Resolution::default() } else { resolver.lookup(&site.place, Query::named(name)) };
        if is_ours {
            self.check_stays(&site.place, &after)?;
            self.check_stays(&site.place, &hidden(self.new))
        } else if !after.is_unsure && after.found.iter().any(|found| self.is_ours(found))
            || hidden(&self.family.old).found.iter().any(|found| self.is_ours(found))
        {
            let how = if is_declaration { "is declared already" } else { "would come to mean the renamed name" };
            refuse(&site.place, format!("`{}` {how}", self.new_name()))
        } else {
            Ok(())
        }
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
