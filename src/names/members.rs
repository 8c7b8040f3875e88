//! Follows declared types to the members of records, modules, classes and built-in types.

use std::collections::HashSet;
use std::ops::Range;

use super::kind::NameKind;
use super::place::{DefinitionRef, MemberSource, Place, ScopeRef};
use super::query::{Order, Query, Resolution};
use super::resolver::Resolver;
use super::table::{ScopeKind, Span, hash};
use crate::dialect::Builtin;

/// Types that name other types are followed this far, which also ends a circle of them.
const MAX_DEPTH: usize = 48;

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
        let depth = self.memo.depth.replace(self.memo.depth.get() + 1);
        let found = if depth < MAX_DEPTH { search() } else { Vec::new() };
        self.memo.depth.set(depth);
        found
    }

    /// What `object.name` means, where the object has these sources.
    pub fn member(&self, place: &Place, sources: &[MemberSource], query: Query<'_>) -> Resolution {
        let mut resolution = Resolution::default();
        self.members(sources.to_vec(), query, false, &mut resolution);
        resolution.is_open |= sources.is_empty();
        if let Some(name) = query.name.filter(|_| resolution.is_empty() && !query.is_strict) {
            resolution.is_unsure = true;
            for unit in self.with_dependencies(&place.unit) {
                for (part, file) in unit.parts.iter().map(|part| &part.file).enumerate() {
                    let hash = hash(name);
                    let indices = file.table.definitions.iter().enumerate().filter(|(_, found)| found.hash == hash);
                    let found = indices.map(|(index, _)| DefinitionRef { unit: unit.clone(), part, index });
                    resolution
                        .found
                        .extend(found.filter(|found| {
                            self.naming.same(found.name(), name) && found.scope().kind().has_members()
                        }));
                }
            }
        }
        resolution
    }

    /// Adds the members of some sources and of their bases: for a name those of the first that has any, or of `all`.
    pub fn members(&self, mut waiting: Vec<MemberSource>, query: Query<'_>, all: bool, resolution: &mut Resolution) {
        let query = Query { kind: None, ..query }.at_least(Order::All);
        let mut seen = HashSet::new();
        waiting.reverse();
        while let Some(source) = waiting.pop().filter(|_| all || !resolution.answers(query)) {
            match (source, query.name) {
                (MemberSource::Scope(scope), _) if seen.insert((scope.file().path.clone(), scope.index)) => {
                    self.add_in_force(&scope.place(usize::MAX), self.declared(&scope, query), query, resolution);
                    waiting.extend(self.bases_of(&scope, usize::MAX).into_iter().rev());
                }
                (MemberSource::Unknown, _) => resolution.is_open = true,
                (MemberSource::Builtin(owner), Some(name)) => {
                    resolution.is_open |= !self.naming.checks.knows_all_builtins;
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

    /// The sources that the bases of a scope name before `offset`, the last first.
    pub fn bases_of(&self, scope: &ScopeRef, offset: usize) -> Vec<MemberSource> {
        let table = &scope.file().table;
        let kind = if scope.kind() == ScopeKind::With { NameKind::Variable } else { NameKind::Type };
        let bases =
            table.bases[table.bases_of(scope.index..scope.index + 1)].iter().filter(|base| base.span.end() < offset);
        bases.rev().flat_map(|base| self.sources_named(&scope.place(0), base.span, kind)).collect()
    }

    /// The sources of the type or value that some code of the file of `place` names.
    fn sources_named(&self, place: &Place, code: Span, kind: NameKind) -> Vec<MemberSource> {
        let key = (place.unit.id, place.part, code.end());
        if let Some(known) = self.memo.member_sources.borrow().get(&key) {
            return known.clone();
        }
        self.memo.member_sources.borrow_mut().insert(key, Vec::new());
        let chain = place.file().chain(code.range());
        let is_call = |first: &&Range<usize>| place.file().kind_of(first) == NameKind::Function;
        let kind = chain.first().filter(is_call).map_or(kind, |_| NameKind::Function);
        let mut sources = self.nested(|| self.sources_after(place, &chain, kind));
        if sources.is_empty() {
            sources.push(MemberSource::Unknown);
        }
        self.memo.member_sources.borrow_mut().insert(key, sources.clone());
        sources
    }

    /// The sources that a chain of names leads to. Its first name is of the kind `first`.
    pub fn sources_after(&self, place: &Place, chain: &[Range<usize>], first: NameKind) -> Vec<MemberSource> {
        let Some((head, rest)) = chain.split_first() else { return Vec::new() };
        let (place, text) = (place.at(head.start), &place.file().text);
        let mut sources = if text.is_this(head) {
            place
                .scopes()
                .find(|scope| scope.kind() == ScopeKind::Members)
                .map(MemberSource::Scope)
                .into_iter()
                .collect()
        } else if text.is_among(head, self.naming.global.as_slice()) {
            vec![MemberSource::Scope(ScopeRef::top(&place.unit))]
        } else {
            // The target of a pointer type may be declared after it.
            let is_pointed = first == NameKind::Type
                && place.file().token_before(head.start).is_some_and(|mark| text.is_among(&mark, self.naming.suffixes));
            let order = if is_pointed { Order::Later } else { Order::Earlier };
            self.sources_of(&self.lookup(&place, Query::named(&text.bytes[head.clone()]).of(first).at_least(order)))
        };
        for name in rest {
            let mut resolution = Resolution::default();
            self.members(sources, Query::named(&text.bytes[name.clone()]), false, &mut resolution);
            sources = self.sources_of(&resolution);
        }
        sources
    }

    fn sources_of(&self, resolution: &Resolution) -> Vec<MemberSource> {
        let own = |found: &DefinitionRef| {
            let (definition, place) = (found.definition(), found.place());
            if let Some(scope) = found.file().table.members(definition) {
                return vec![MemberSource::Scope(ScopeRef { unit: place.unit, part: place.part, index: scope })];
            }
            let kind = if definition.typed == definition.value { NameKind::Variable } else { NameKind::Type };
            self.sources_named(&place, definition.typed, kind)
        };
        let builtins = resolution.builtins.iter().map(|builtin| Vec::from_iter(self.builtin_source(builtin)));
        let mut all = resolution.found.iter().map(own).chain(builtins);
        all.find(|sources| !resolution.is_unsure && !sources.iter().all(MemberSource::is_unknown)).unwrap_or_default()
    }

    /// A name that has members itself, or else the type that its signature starts with.
    fn builtin_source(&self, builtin: &'static Builtin) -> Option<MemberSource> {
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
