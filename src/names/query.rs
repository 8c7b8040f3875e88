//! What a search for names asks, and what it finds.

use std::collections::HashSet;

use super::file::Key;
use super::kind::NameKind;
use super::place::DefinitionRef;
use super::unit::Unit;
use crate::dialect::Builtin;

#[derive(Clone, Copy)]
pub(super) struct Query<'q> {
    /// `None` for all names.
    pub name: Option<&'q [u8]>,
    /// Any kind of the space to search, or `None` for all but labels.
    pub kind: Option<NameKind>,
    pub order: Order,
    /// Only what the compiler would find counts. Otherwise the next best is taken, as a reader wants to get there.
    pub is_strict: bool,
    pub renamed: Option<&'q Renamed>,
}

/// Which definitions of a scope count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Order {
    Earlier,
    Later,
    /// Those in branches that are off too.
    All,
}

/// Definitions that answer to the name of a query, as they would after a rename.
pub(super) struct Renamed {
    pub old: Vec<u8>,
    pub keys: HashSet<Key>,
}

#[derive(Default)]
pub(super) struct Resolution {
    /// For one name, the declarations of one thing and what that overrides, the one that counts first.
    pub found: Vec<DefinitionRef>,
    pub builtins: Vec<&'static Builtin>,
    /// It depends on a value whose type is not known.
    pub is_unsure: bool,
    /// The search has passed something whose members are not known.
    pub is_open: bool,
    /// It is a call on an object whose program is not certain, so any function of its name may be the one that answers.
    pub is_by_name: bool,
}

impl Resolution {
    pub fn is_empty(&self) -> bool {
        self.found.is_empty() && self.builtins.is_empty()
    }

    /// Whether it is a function that is only announced, for another program to define.
    pub fn is_announced(&self) -> bool {
        let is_prototype =
            |found: &DefinitionRef| found.definition().kind == NameKind::Function && found.definition().is_prototype;
        self.found.first().is_some_and(|first| first.file().text.naming().has_virtual_routines)
            && self.found.iter().all(is_prototype)
    }

    pub fn answers(&self, query: Query<'_>) -> bool {
        query.name.is_some() && !self.is_empty()
    }
}

impl<'q> Query<'q> {
    pub const EVERYTHING: Self =
        Self { name: None, kind: None, order: Order::Earlier, is_strict: false, renamed: None };

    pub fn named(name: &'q [u8]) -> Self {
        Self { name: Some(name), ..Self::EVERYTHING }
    }

    pub fn of(self, kind: NameKind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// A quick test, which may wrongly say yes, of whether it can find anything outside the routines of a unit.
    pub fn may_be_in(self, unit: &Unit) -> bool {
        self.renamed.is_some() || self.name.is_none_or(|name| unit.may_declare(name, self.kind))
    }

    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    pub fn at_least(self, order: Order) -> Self {
        Self { order: self.order.max(order), ..self }
    }
}
