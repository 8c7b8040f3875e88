//! Follows declared types to the members of records, modules, classes and built-in types.

use std::collections::HashSet;
use std::ops::Range;

use super::NameKind;
use super::query::{Order, Query, Resolution};
use super::resolver::Resolver;
use super::table::{ScopeKind, Span, hash};
use super::unit::{DefinitionRef, Place, ScopeRef};
use crate::dialect::Builtin;

/// Types that name other types are followed this far, which also ends a circle of them.
const DEEPEST: usize = 48;

/// Something that has members.
#[derive(Clone)]
pub(super) enum MemberSource {
    Scope(ScopeRef),
    Builtin(&'static str),
    Unknown,
}

impl MemberSource {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown)
    }
}

impl DefinitionRef {
    /// Whether code outside its module may use it. A scope with no list of exports hides nothing.
    pub fn is_exported(&self, unqualified: bool) -> bool {
        let (file, scope) = (self.file(), self.definition().scope);
        let mut exports = file.table.exports.iter().filter(|export| export.scope == scope).peekable();
        exports.peek().is_none()
            || exports.any(|export| {
                (export.is_unqualified || !unqualified)
                    && export.name.is_none_or(|name| file.bytes(name) == self.name())
            })
    }
}

impl Resolver<'_> {
    /// Runs a search that may lead to others like it, unless too many are under way.
    pub fn nested<T>(&self, search: impl FnOnce() -> Vec<T>) -> Vec<T> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let found = if depth < DEEPEST { search() } else { Vec::new() };
        self.depth.set(depth);
        found
    }

    /// What `object.name` means, where the object has these holders.
    pub fn member(&self, place: &Place, holders: &[MemberSource], is_call: bool, query: Query<'_>) -> Resolution {
        let mut resolution = Resolution::default();
        if is_call && self.naming.calls_by_name {
            return Resolution { is_by_name: true, ..resolution };
        }
        self.members(holders.to_vec(), query, false, &mut resolution);
        if let Some(name) = query.name.filter(|_| resolution.is_empty()) {
            resolution.is_unsure = true;
            for unit in self.reach(&place.unit) {
                for (part, file) in unit.parts.iter().map(|part| &part.file).enumerate() {
                    let hash = hash(name);
                    let indices = file.table.definitions.iter().enumerate().filter(|(_, found)| found.hash == hash);
                    let found = indices.map(|(index, _)| DefinitionRef { unit: unit.clone(), part, index });
                    resolution.found.extend(found.filter(|found| {
                        self.naming.same(found.name(), name) && found.scope_ref().kind().has_members()
                    }));
                }
            }
        }
        resolution
    }

    /// Adds the members of some holders and of their bases: for a name those of the first that has any, or of `all`.
    pub fn members(&self, mut waiting: Vec<MemberSource>, query: Query<'_>, all: bool, resolution: &mut Resolution) {
        let query = Query { kind: None, ..query }.at_least(Order::All);
        let mut seen = HashSet::new();
        waiting.reverse();
        while let Some(holder) = waiting.pop().filter(|_| all || !resolution.answers(query)) {
            match (holder, query.name) {
                (MemberSource::Scope(scope_ref), _)
                    if seen.insert((scope_ref.file().path.clone(), scope_ref.scope)) =>
                {
                    self.admit(&scope_ref.place(usize::MAX), self.declared(&scope_ref, query), query, resolution);
                    waiting.extend(self.bases_of(&scope_ref, usize::MAX).into_iter().rev());
                }
                (MemberSource::Builtin(owner), Some(name)) => {
                    resolution
                        .builtins
                        .extend(str::from_utf8(name).ok().and_then(|name| self.dialect.builtin_member(owner, name)));
                }
                (MemberSource::Builtin(owner), None) => resolution.builtins.extend(self.builtin_members(owner)),
                _ => {}
            }
        }
    }

    fn builtin_members(&self, owner: &str) -> impl Iterator<Item = &'static Builtin> {
        self.dialect.builtins().iter().filter(move |builtin| builtin.owner == Some(owner))
    }

    /// The holders that the bases of a scope name before `offset`, the last first.
    pub fn bases_of(&self, scope_ref: &ScopeRef, offset: usize) -> Vec<MemberSource> {
        let table = &scope_ref.file().table;
        let kind = if scope_ref.kind() == ScopeKind::With { NameKind::Variable } else { NameKind::Type };
        let bases = table.bases[table.bases_of(scope_ref.scope..scope_ref.scope + 1)]
            .iter()
            .filter(|base| base.span.end() < offset);
        bases.rev().flat_map(|base| self.holders_named(&scope_ref.place(0), base.span, kind)).collect()
    }

    /// The holders of the type or value that some code of the file of `place` names.
    fn holders_named(&self, place: &Place, code: Span, kind: NameKind) -> Vec<MemberSource> {
        let key = (place.unit.id, place.part, code.end());
        if let Some(known) = self.holders.borrow().get(&key) {
            return known.clone();
        }
        self.holders.borrow_mut().insert(key, Vec::new());
        let chain = place.file().text.chain(code.range());
        let is_call = |first: &&Range<usize>| place.file().kind_of(first) == NameKind::Function;
        let kind = chain.first().filter(is_call).map_or(kind, |_| NameKind::Function);
        let mut holders = self.nested(|| self.holders_after(place, &chain, kind));
        if holders.is_empty() {
            holders.push(MemberSource::Unknown);
        }
        self.holders.borrow_mut().insert(key, holders.clone());
        holders
    }

    /// The holders that a chain of names leads to. Its first name is of the kind `first`.
    pub fn holders_after(&self, place: &Place, chain: &[Range<usize>], first: NameKind) -> Vec<MemberSource> {
        let Some((head, rest)) = chain.split_first() else { return Vec::new() };
        let (place, text) = (place.at(head.start), &place.file().text);
        let mut holders = if text.is_this(head) {
            place
                .levels()
                .find(|scope_ref| scope_ref.kind() == ScopeKind::Members)
                .map(MemberSource::Scope)
                .into_iter()
                .collect()
        } else if text.is_among(head, self.naming.global.as_slice()) {
            vec![MemberSource::Scope(ScopeRef::top(&place.unit))]
        } else {
            // The target of a pointer type may be declared after it.
            let is_pointed = first == NameKind::Type
                && text.token_before(head.start).is_some_and(|mark| text.is_among(&mark, self.naming.suffixes));
            let order = if is_pointed { Order::Later } else { Order::Earlier };
            self.holders_of(&self.lookup(&place, Query::named(&text.source[head.clone()]).of(first).at_least(order)))
        };
        for name in rest {
            let mut resolution = Resolution::default();
            self.members(holders, Query::named(&text.source[name.clone()]), false, &mut resolution);
            holders = self.holders_of(&resolution);
        }
        holders
    }

    fn holders_of(&self, resolution: &Resolution) -> Vec<MemberSource> {
        let own = |found: &DefinitionRef| {
            let (definition, place) = (found.definition(), found.place());
            if let Some(scope) = found.file().table.members(definition) {
                return vec![MemberSource::Scope(ScopeRef { unit: place.unit, part: place.part, scope })];
            }
            let kind = if definition.typed == definition.value { NameKind::Variable } else { NameKind::Type };
            self.holders_named(&place, definition.typed, kind)
        };
        let builtins = resolution.builtins.iter().map(|builtin| Vec::from_iter(self.builtin_holder(builtin)));
        let mut all = resolution.found.iter().map(own).chain(builtins);
        all.find(|holders| !resolution.is_unsure && !holders.iter().all(MemberSource::is_unknown)).unwrap_or_default()
    }

    /// A name that has members itself, or else the type that its signature starts with.
    fn builtin_holder(&self, builtin: &'static Builtin) -> Option<MemberSource> {
        let nested = builtin.owner.map(|owner| format!("{owner}.{}", builtin.name));
        let owners = [Some(builtin.name), nested.as_deref(), builtin.signatures[0].text.split(' ').next()];
        owners
            .into_iter()
            .flatten()
            .find_map(|owner| self.builtin_members(owner).next())?
            .owner
            .map(MemberSource::Builtin)
    }
}
