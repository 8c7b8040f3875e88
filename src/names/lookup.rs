//! What a name means at a place. The same search, with no name, gives all that is visible there.

use std::ops::Range;

use super::kind::{NameKind, Space};
use super::mention::{Mention, Role};
use super::place::{DefinitionRef, MemberSource, Place, ScopeRef};
use super::query::{Order, Query, Resolution};
use super::resolver::Resolver;
use super::table::{FILE_SCOPE, ScopeKind};
use crate::dialect::{Builtin, Qualifier};

/// Work that looks up every name must not take quadratic time where one is declared more often than this.
pub(super) const MAX_NAMESAKES: usize = 32;

impl Resolver<'_> {
    /// What the word of a mention means.
    pub fn resolution(&self, place: &Place, mention: &Mention) -> Resolution {
        self.resolve(place, mention, Query::named(&place.file().text.bytes[mention.word.clone()]))
    }

    /// What `query` finds in the role of a mention.
    pub fn resolve(&self, place: &Place, mention: &Mention, query: Query<'_>) -> Resolution {
        let place = &place.at(mention.word.start);
        let query = query.at_least(if mention.is_forward { Order::Later } else { Order::Earlier });
        let mut resolution = Resolution::default();
        if let Role::Defines(index) = mention.role {
            let found = place.definition(index);
            if found.definition().kind == NameKind::Macro || found.scope().kind() == ScopeKind::Macro {
                return self.namesakes(&found, query);
            }
        }
        // Once a file is preprocessed, the names that are left in its code are no macros.
        let is_preprocessed = query.is_strict && self.naming.is_preprocessed;
        let is_string = matches!(mention.role, Role::ByName { is_string: true, .. });
        if !is_preprocessed && !is_string && (query.name.is_some() || matches!(mention.role, Role::Plain(_))) {
            self.macros(place, query, &mut resolution);
        }
        if resolution.answers(query) {
            return resolution;
        }
        let mut rest = match &mention.role {
            &Role::Defines(index) => self.namesakes(&place.definition(index), query),
            &Role::Plain(kind) => self.lookup(place, if query.name.is_some() { query.of(kind) } else { query }),
            Role::Member { object, first } => self.member(place, &self.sources_after(place, object, *first), query),
            Role::ByName { receiver, kind, .. } => {
                self.in_object(place, &self.object(place, receiver), query.of(*kind))
            }
            Role::Qualified(qualifier) => self.qualified(place, qualifier.clone(), query),
        };
        rest.found.splice(..0, resolution.found);
        rest
    }

    /// A name that stands alone. Where the rules find nothing, a query that is not strict takes the next best.
    pub fn lookup(&self, place: &Place, query: Query<'_>) -> Resolution {
        let keeps_kind = matches!(query.kind, Some(NameKind::Macro | NameKind::Label));
        let any_kind = Query { kind: query.kind.filter(|_| keeps_kind), ..query };
        let mut resolution = Resolution::default();
        for query in [query, query.at_least(Order::All), any_kind, any_kind.at_least(Order::All)] {
            self.visible(place, query, &mut resolution);
            if query.name.is_none() || query.is_strict || resolution.answers(query) {
                return resolution;
            }
        }
        self.macros(place, query.at_least(Order::All), &mut resolution);
        resolution
    }

    fn visible(&self, place: &Place, mut query: Query<'_>, resolution: &mut Resolution) {
        // Where names are bound late, a routine sees the scope that holds it and the file's, but none between the two.
        let mut scopes_since_routine: Option<usize> = None;
        for scope in place.scopes() {
            let kind = scope.kind();
            let is_hidden = scopes_since_routine.is_some_and(|count| count > 0) && !scope.is_top();
            scopes_since_routine = scopes_since_routine.map(|count| count + 1);
            // Some compilers let a field hide a type, which a rename must allow for.
            if is_hidden || (kind == ScopeKind::Record && query.renamed.is_none()) {
                continue;
            }
            let mut own = self.declared(&scope, query);
            if kind == ScopeKind::Routine {
                own.extend(self.shared_parameters(&scope, query));
            }
            if scope.is_top() {
                self.program(place, own, query, resolution);
            } else {
                self.add_in_force(place, own, query, resolution);
                self.bases(&scope, place, query, resolution);
            }
            if resolution.answers(query) {
                return;
            }
            if kind == ScopeKind::Routine && self.naming.binds_late && scopes_since_routine.is_none() {
                (query, scopes_since_routine) = (query.at_least(Order::Later), Some(0));
            }
        }
        self.library_routines(query, resolution);
        self.builtins(query, resolution);
        if !resolution.answers(query) {
            self.imported(&place.unit, true, query, resolution);
        }
    }

    /// Adds the definitions of one scope, if they are in force at `place`.
    pub fn add_in_force(
        &self,
        place: &Place,
        mut own: Vec<DefinitionRef>,
        query: Query<'_>,
        resolution: &mut Resolution,
    ) {
        own.retain(|found| !found.has_ended(place));
        if own.is_empty() {
            return;
        }
        let takes_off = query.order == Order::All || place.is_off();
        let is_in_force = |found: &DefinitionRef| {
            let kind = found.definition().kind;
            // A type that is used before its declaration is not hidden by a later variable.
            let may_come_later = query.order > Order::Earlier && (query.kind != Some(NameKind::Type) || kind.is_type());
            // Completion offers the routines further down too.
            let is_offered = query.name.is_none() && kind.space(self.naming) == Space::Routines;
            (may_come_later || is_offered || found.precedes(place)) && (takes_off || !found.is_off())
        };
        if query.name.is_none() {
            own.retain(is_in_force);
        } else if !own.iter().any(is_in_force) {
            own.clear();
        } else if own.len() > 1 {
            // Broken code and branches may declare a name twice. The nearer before the place counts.
            own.sort_by(|one, other| other.place().order(&one.place()));
            own.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype, !found.precedes(place)));
        }
        resolution.found.extend(own);
    }

    /// The definitions of one scope of one part.
    pub fn defined_in(&self, scope: &ScopeRef, query: Query<'_>) -> Vec<DefinitionRef> {
        let (table, naming) = (&scope.file().table, self.naming);
        let found = |index| DefinitionRef { unit: scope.unit.clone(), part: scope.part, index };
        let is_named = |found: &DefinitionRef| query.name.is_none_or(|name| naming.same(name, found.name()));
        let most = if query.is_strict && query.name.is_some() { MAX_NAMESAKES } else { usize::MAX };
        let named = table.in_scope(scope.index, query.name).take(most).map(found).filter(is_named);
        let renamed = query.renamed.into_iter().flat_map(|renamed| {
            table
                .in_scope(scope.index, Some(&renamed.old))
                .map(found)
                .filter(|found| renamed.keys.contains(&found.key()))
        });
        named
            .chain(renamed)
            .filter(|found| !found.definition().is_unseen && self.fits(found.definition().kind, query))
            .collect()
    }

    fn fits(&self, kind: NameKind, query: Query<'_>) -> bool {
        let space = kind.space(self.naming);
        query.kind.map_or(!matches!(space, Space::Labels | Space::Macros), |wanted| wanted.space(self.naming) == space)
    }

    /// The definitions of a scope, with those of the files included in it and what its modules export unqualified.
    pub fn declared(&self, scope: &ScopeRef, query: Query<'_>) -> Vec<DefinitionRef> {
        if scope.is_top() && !query.may_be_in(&scope.unit) {
            return Vec::new();
        }
        let name = query.name.filter(|_| query.renamed.is_none() && query.kind != Some(NameKind::Macro));
        let included = scope.unit.parts_in((scope.part, scope.index), name);
        let included = included.map(|part| ScopeRef { part, index: FILE_SCOPE, ..scope.clone() });
        let mut found = Vec::new();
        for scope in [scope.clone()].into_iter().chain(included) {
            found.extend(self.defined_in(&scope, query));
            let table = &scope.file().table;
            let mut modules: Vec<_> = table
                .exports
                .iter()
                .filter(|export| export.is_unqualified)
                .map(|export| export.scope as usize)
                .collect();
            modules.dedup();
            for index in modules.into_iter().filter(|&module| table.scopes[module].parent as usize == scope.index) {
                let members = self.defined_in(&ScopeRef { index, ..scope.clone() }, query);
                found.extend(members.into_iter().filter(|member| member.is_exported(true)));
            }
        }
        found
    }

    /// The macros in force, unless the name is a parameter of the macro that it stands in.
    pub fn macros(&self, place: &Place, query: Query<'_>, resolution: &mut Resolution) {
        if let Some(scope) = place.scopes().next().filter(|scope| scope.kind() == ScopeKind::Macro) {
            resolution.found.extend(self.defined_in(&scope, query.of(NameKind::Parameter)));
        }
        if resolution.answers(query) {
            return;
        }
        let mut macros = self.macros_of(place, query);
        let takes_off = query.order == Order::All || place.is_off();
        macros.sort_by(|one, other| other.place().order(&one.place()));
        macros.sort_by_cached_key(|found| (found.is_off(), !found.precedes(place)));
        let is_in_force = |found: &DefinitionRef| {
            let is_past = found.precedes(place) && !found.definition().is_undefine;
            (query.order > Order::Earlier || is_past) && (takes_off || !found.is_off())
        };
        if query.name.is_none() {
            macros.retain(is_in_force);
        } else if !macros.first().is_some_and(is_in_force) {
            macros.clear();
        }
        macros.sort_by_key(|found| found.definition().is_undefine);
        resolution.found.extend(macros);
    }

    /// The macros of the unit of `place`, wherever they stand.
    pub fn macros_of(&self, place: &Place, query: Query<'_>) -> Vec<DefinitionRef> {
        let tops = (0..place.unit.parts.len()).map(|part| ScopeRef { part, ..ScopeRef::top(&place.unit) });
        tops.flat_map(|scope| self.defined_in(&scope, query.of(NameKind::Macro))).collect()
    }

    /// The parameters in the other headings of the routine that `scope` is.
    fn shared_parameters(&self, scope: &ScopeRef, query: Query<'_>) -> Vec<DefinitionRef> {
        let is_other = |other: &ScopeRef| other.index != scope.index || other.file().path != scope.file().path;
        let others = self.headings(scope).into_iter().filter_map(|heading| heading.own_scope()).filter(is_other);
        let found = others.flat_map(|other| self.defined_in(&other, query));
        found.filter(|found| found.definition().kind == NameKind::Parameter).collect()
    }

    /// All declarations of the routine that `scope` is, if they share their parameters.
    pub fn headings(&self, scope: &ScopeRef) -> Vec<DefinitionRef> {
        let owner = self.naming.shares_parameters.then(|| scope.owner()).flatten();
        owner.map_or_else(Vec::new, |owner| self.nested(|| self.namesakes(&owner, Query::named(owner.name())).found))
    }

    /// What is one thing with a definition: its other declarations, and what it overrides.
    pub fn namesakes(&self, found: &DefinitionRef, query: Query<'_>) -> Resolution {
        let (definition, scope) = (found.definition(), found.scope());
        let query = query.of(definition.kind).at_least(Order::All);
        let mut resolution = Resolution::default();
        if definition.is_unseen {
            resolution.found.push(found.clone());
        } else if definition.kind == NameKind::Macro {
            resolution.found = self.macros_of(&found.place(), query);
            resolution.found.sort_by_key(|other| (other.definition().is_undefine, other.key() != found.key()));
        } else if scope.is_top() {
            self.program(&found.place(), self.declared(&scope, query), query, &mut resolution);
        } else {
            let mut own = self.declared(&scope, query);
            if scope.kind() == ScopeKind::Routine {
                own.extend(self.shared_parameters(&scope, query));
            }
            self.add_in_force(&found.place(), own, query, &mut resolution);
            let mut above = Resolution::default();
            self.members(self.bases_of(&scope, usize::MAX), query, true, &mut above);
            resolution.found.extend(above.found);
            resolution.builtins = above.builtins;
        }
        resolution
    }

    fn qualified(&self, place: &Place, code: Range<usize>, query: Query<'_>) -> Resolution {
        let qualifier = &place.file().text.bytes[code.clone()];
        let mut resolution = Resolution::default();
        let (routines, top) = (query.of(NameKind::Function), ScopeRef::top(&place.unit));
        match self.naming.qualifiers.iter().find(|(word, _)| word.as_bytes() == qualifier) {
            Some((_, Qualifier::Builtin)) => self.builtins(routines, &mut resolution),
            Some((_, Qualifier::Ambient)) => self.library_routines(routines, &mut resolution),
            Some((_, own)) => {
                let kind = if *own == Qualifier::Routine { NameKind::Function } else { NameKind::Variable };
                let query = query.of(kind).at_least(Order::All);
                self.program(place, self.declared(&top, query), query, &mut resolution);
            }
            None => {
                let path = (!code.is_empty()).then(|| place.unit.path_at(place.part, code.clone())).flatten();
                let name = &path.unwrap_or_else(|| place.file().text.string(code));
                resolution.found = self.inherited(&place.unit, name, routines);
                if resolution.is_empty() && !query.is_strict {
                    resolution.found = self.inherited(&place.unit, name, query);
                }
            }
        }
        resolution
    }

    pub fn builtins(&self, query: Query<'_>, resolution: &mut Resolution) {
        if resolution.answers(query) {
            return;
        }
        let fits = |builtin: &&Builtin| {
            let kind = NameKind::of_builtin(builtin.kind);
            builtin.is_global && (self.fits(kind, query) || (kind == NameKind::Macro && query.kind.is_none()))
        };
        match query.name {
            Some(name) => resolution
                .builtins
                .extend(str::from_utf8(name).ok().and_then(|name| self.dialect.builtin(name)).filter(fits)),
            None => resolution.builtins.extend(self.dialect.builtins().iter().filter(fits)),
        }
    }

    /// The members that the bases of a scope give to a place in it.
    fn bases(&self, scope: &ScopeRef, place: &Place, query: Query<'_>, resolution: &mut Resolution) {
        if resolution.answers(query) || scope.file().table.bases.is_empty() {
            return;
        }
        let offset = if scope.part == place.part { place.offset } else { usize::MAX };
        let sources = self.bases_of(scope, offset);
        resolution.is_unsure |= scope.kind() == ScopeKind::With && sources.iter().any(MemberSource::is_unknown);
        self.members(sources, query, false, resolution);
    }
}
