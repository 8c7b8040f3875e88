//! What a search for names asks, and what it finds.

use std::collections::HashSet;

use super::NameKind;
use super::unit::{DefinitionRef, Key};
use crate::dialect::Builtin;

#[derive(Clone, Copy)]
pub(super) struct Query<'q> {
    /// `None` for all names.
    pub name: Option<&'q [u8]>,
    /// Any kind of the space to search, or `None` for all but labels.
    pub kind: Option<NameKind>,
    pub order: Order,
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
    /// It is a call of whichever function of its name an object has.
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
        self.found.first().is_some_and(|first| first.file().text.naming().calls_by_name)
            && self.found.iter().all(is_prototype)
    }

    pub fn answers(&self, query: Query<'_>) -> bool {
        query.name.is_some() && !self.is_empty()
    }
}

impl<'q> Query<'q> {
    pub const EVERYTHING: Self = Self { name: None, kind: None, order: Order::Earlier, renamed: None };

    pub fn named(name: &'q [u8]) -> Self {
        Self { name: Some(name), ..Self::EVERYTHING }
    }

    pub fn of(self, kind: NameKind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    pub fn at_least(self, order: Order) -> Self {
        Self { order: self.order.max(order), ..self }
    }
}
