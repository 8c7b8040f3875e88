//! What a name means at a place. The same search, with no name, gives all that is visible there.

use std::ops::Range;

use super::NameKind;
use super::kind::Space;
use super::members::Holder;
use super::mention::{Mention, Role};
use super::query::{Meaning, Order, Query};
use super::session::Session;
use super::table::{FILE_SCOPE, ScopeKind};
use super::unit::{Found, Level, Place};
use crate::dialect::{Builtin, Qualifier};

impl Session<'_> {
    /// What the word of a mention means.
    pub fn meaning(&self, place: &Place, mention: &Mention) -> Meaning {
        self.resolve(place, mention, Query::named(&place.file().text.source[mention.word.clone()]))
    }

    /// What `query` finds in the role of a mention.
    pub fn resolve(&self, place: &Place, mention: &Mention, query: Query<'_>) -> Meaning {
        let place = &place.at(mention.word.start);
        let query = query.at_least(if mention.is_forward { Order::Later } else { Order::Earlier });
        let mut meaning = Meaning::default();
        if let Role::Defines(index) = mention.role {
            let found = Found { unit: place.unit.clone(), part: place.part, index };
            if found.definition().kind == NameKind::Macro || found.level().kind() == ScopeKind::Macro {
                return self.namesakes(&found, query);
            }
        }
        if query.name.is_some() || matches!(mention.role, Role::Plain(_)) {
            self.macros(place, query, &mut meaning);
        }
        if meaning.answers(query) {
            return meaning;
        }
        let mut rest = match &mention.role {
            &Role::Defines(index) => {
                self.namesakes(&Found { unit: place.unit.clone(), part: place.part, index }, query)
            }
            &Role::Plain(kind) => self.lookup(place, if query.name.is_some() { query.of(kind) } else { query }),
            Role::Member { object, first, is_call } => {
                self.member(place, &self.holders_after(place, object, *first), *is_call, query)
            }
            Role::Qualified(qualifier) => self.qualified(place, qualifier.clone(), query),
        };
        rest.found.splice(..0, meaning.found);
        rest
    }

    /// A name that stands alone. Where the rules find nothing, the next best is taken.
    pub fn lookup(&self, place: &Place, query: Query<'_>) -> Meaning {
        let is_strict = matches!(query.kind, Some(NameKind::Macro | NameKind::Label));
        let any_kind = Query { kind: query.kind.filter(|_| is_strict), ..query };
        let mut meaning = Meaning::default();
        for query in [query, query.at_least(Order::All), any_kind, any_kind.at_least(Order::All)] {
            self.visible(place, query, &mut meaning);
            if query.name.is_none() || meaning.answers(query) {
                return meaning;
            }
        }
        self.macros(place, query.at_least(Order::All), &mut meaning);
        meaning
    }

    fn visible(&self, place: &Place, mut query: Query<'_>, meaning: &mut Meaning) {
        // How many scopes lie after the routine that the place is in, if those further out are hidden.
        let mut beyond: Option<usize> = None;
        for level in place.levels() {
            let (kind, is_hidden) = (level.kind(), beyond.is_some_and(|count| count > 0) && !level.is_top());
            beyond = beyond.map(|count| count + 1);
            // Some compilers let a field hide a type, which a rename must allow for.
            if is_hidden || (kind == ScopeKind::Record && query.renamed.is_none()) {
                continue;
            }
            let mut own = self.declared(&level, query);
            if kind == ScopeKind::Routine {
                own.extend(self.shared_parameters(&level, query));
            }
            if level.is_top() {
                self.program(place, own, query, meaning);
            } else {
                self.admit(place, own, query, meaning);
                self.bases(&level, place, query, meaning);
            }
            if meaning.answers(query) {
                return;
            }
            if kind == ScopeKind::Routine && self.naming.binds_late && beyond.is_none() {
                (query, beyond) = (query.at_least(Order::Later), Some(0));
            }
        }
        self.ambient_routines(query, meaning);
        self.builtins(query, meaning);
        if !meaning.answers(query) {
            self.imported(&place.unit, true, query, meaning);
        }
    }

    /// Adds the definitions of one scope, if they are in force at `place`.
    pub fn admit(&self, place: &Place, mut own: Vec<Found>, query: Query<'_>, meaning: &mut Meaning) {
        let takes_off = query.order == Order::All || place.is_off();
        let is_in_force = |found: &Found| {
            let kind = found.definition().kind;
            let is_awaited = query.kind != Some(NameKind::Type) || kind.is_type();
            let is_offered = query.name.is_none() && kind.space(self.naming) == Space::Routines;
            ((query.order > Order::Earlier && is_awaited) || is_offered || found.precedes(place))
                && (takes_off || !found.is_off())
        };
        if query.name.is_none() {
            own.retain(is_in_force);
        } else if own.iter().any(is_in_force) {
            // Broken code and branches may declare a name twice. The nearer before the place counts.
            own.sort_by(|one, other| other.place().order(&one.place()));
            own.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype, !found.precedes(place)));
        } else {
            own.clear();
        }
        meaning.found.extend(own);
    }

    /// The definitions of one scope of one part.
    pub fn defined_in(&self, level: &Level, query: Query<'_>) -> Vec<Found> {
        let (table, naming) = (&level.file().table, self.naming);
        let found = |index| Found { unit: level.unit.clone(), part: level.part, index };
        let is_named = |found: &Found| query.name.is_none_or(|name| naming.same(name, found.name()));
        let named = table.in_scope(level.scope, query.name).map(found).filter(is_named);
        let renamed = query.renamed.into_iter().flat_map(|renamed| {
            table
                .in_scope(level.scope, Some(&renamed.old))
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
    pub fn declared(&self, level: &Level, query: Query<'_>) -> Vec<Found> {
        let included =
            level.unit.parts.iter().enumerate().skip(1).filter(|(_, part)| part.home == (level.part, level.scope));
        let included = included.map(|(part, _)| Level { part, scope: FILE_SCOPE, ..level.clone() });
        let mut found = Vec::new();
        for level in [level.clone()].into_iter().chain(included) {
            found.extend(self.defined_in(&level, query));
            let table = &level.file().table;
            let mut modules: Vec<_> = table
                .exports
                .iter()
                .filter(|export| export.is_unqualified)
                .map(|export| export.scope as usize)
                .collect();
            modules.dedup();
            for scope in modules.into_iter().filter(|&scope| table.scopes[scope].parent as usize == level.scope) {
                let members = self.defined_in(&Level { scope, ..level.clone() }, query);
                found.extend(members.into_iter().filter(|member| member.is_exported(true)));
            }
        }
        found
    }

    /// The macros in force, unless the name is a parameter of the macro that it stands in.
    fn macros(&self, place: &Place, query: Query<'_>, meaning: &mut Meaning) {
        if let Some(level) = place.levels().next().filter(|level| level.kind() == ScopeKind::Macro) {
            meaning.found.extend(self.defined_in(&level, query.of(NameKind::Parameter)));
        }
        if meaning.answers(query) {
            return;
        }
        let mut macros = self.macros_of(place, query);
        let takes_off = query.order == Order::All || place.is_off();
        macros.sort_by(|one, other| other.place().order(&one.place()));
        macros.sort_by_cached_key(|found| (found.is_off(), !found.precedes(place)));
        let is_in_force = |found: &Found| {
            let is_past = found.precedes(place) && !found.definition().is_undefine;
            (query.order > Order::Earlier || is_past) && (takes_off || !found.is_off())
        };
        if query.name.is_none() {
            macros.retain(is_in_force);
        } else if !macros.first().is_some_and(is_in_force) {
            macros.clear();
        }
        macros.sort_by_key(|found| found.definition().is_undefine);
        meaning.found.extend(macros);
    }

    /// The macros of the unit of `place`, wherever they stand.
    pub fn macros_of(&self, place: &Place, query: Query<'_>) -> Vec<Found> {
        let levels = (0..place.unit.parts.len()).map(|part| Level { part, ..Level::top(&place.unit) });
        levels.flat_map(|level| self.defined_in(&level, query.of(NameKind::Macro))).collect()
    }

    /// The parameters in the other headings of the routine that `level` is.
    fn shared_parameters(&self, level: &Level, query: Query<'_>) -> Vec<Found> {
        let is_other = |other: &Level| other.scope != level.scope || other.file().path != level.file().path;
        let others = self.headings(level).into_iter().filter_map(|heading| heading.own_level()).filter(is_other);
        let found = others.flat_map(|other| self.defined_in(&other, query));
        found.filter(|found| found.definition().kind == NameKind::Parameter).collect()
    }

    /// All declarations of the routine that `level` is, if they share their parameters.
    pub fn headings(&self, level: &Level) -> Vec<Found> {
        let owner = self.naming.shares_parameters.then(|| level.file().table.owner(level.scope)).flatten();
        let owner = owner.map(|index| Found { unit: level.unit.clone(), part: level.part, index });
        owner.map_or_else(Vec::new, |owner| self.nested(|| self.namesakes(&owner, Query::named(owner.name())).found))
    }

    /// What is one thing with a definition: its other declarations, and what it overrides.
    pub fn namesakes(&self, found: &Found, query: Query<'_>) -> Meaning {
        let (definition, level) = (found.definition(), found.level());
        let query = query.of(definition.kind).at_least(Order::All);
        let mut meaning = Meaning::default();
        if definition.is_unseen {
            meaning.found.push(found.clone());
        } else if definition.kind == NameKind::Macro {
            meaning.found = self.macros_of(&found.place(), query);
            meaning.found.sort_by_key(|other| (other.definition().is_undefine, other.key() != found.key()));
        } else if level.is_top() {
            self.program(&found.place(), self.declared(&level, query), query, &mut meaning);
        } else {
            let mut own = self.declared(&level, query);
            if level.kind() == ScopeKind::Routine {
                own.extend(self.shared_parameters(&level, query));
            }
            self.admit(&found.place(), own, query, &mut meaning);
            let mut above = Meaning::default();
            self.members(self.bases_of(&level, usize::MAX), query, true, &mut above);
            meaning.found.extend(above.found);
            meaning.builtins = above.builtins;
        }
        meaning
    }

    fn qualified(&self, place: &Place, code: Range<usize>, query: Query<'_>) -> Meaning {
        let qualifier = &place.file().text.source[code.clone()];
        let mut meaning = Meaning::default();
        let (routines, top) = (query.of(NameKind::Function), Level::top(&place.unit));
        match self.naming.qualifiers.iter().find(|(word, _)| word.as_bytes() == qualifier) {
            Some((_, Qualifier::Builtin)) => self.builtins(routines, &mut meaning),
            Some((_, Qualifier::Ambient)) => self.ambient_routines(routines, &mut meaning),
            Some((_, own)) => {
                let kind = if *own == Qualifier::Routine { NameKind::Function } else { NameKind::Variable };
                let query = query.of(kind).at_least(Order::All);
                self.program(place, self.declared(&top, query), query, &mut meaning);
            }
            None => {
                let path = (!code.is_empty()).then(|| self.path_at(&place.unit, place.part, code.clone())).flatten();
                let name = &path.unwrap_or_else(|| place.file().text.string(code));
                meaning.found = self.inherited(&place.unit, name, routines);
                if meaning.is_empty() {
                    meaning.found = self.inherited(&place.unit, name, query);
                }
            }
        }
        meaning
    }

    pub fn builtins(&self, query: Query<'_>, meaning: &mut Meaning) {
        if meaning.answers(query) {
            return;
        }
        let fits = |builtin: &&Builtin| {
            let kind = NameKind::of_builtin(builtin.kind);
            builtin.is_global && (self.fits(kind, query) || (kind == NameKind::Macro && query.kind.is_none()))
        };
        match query.name {
            Some(name) => meaning
                .builtins
                .extend(str::from_utf8(name).ok().and_then(|name| self.dialect.builtin(name)).filter(fits)),
            None => meaning.builtins.extend(self.dialect.builtins().iter().filter(fits)),
        }
    }

    /// The members that the bases of a scope give to a place in it.
    fn bases(&self, level: &Level, place: &Place, query: Query<'_>, meaning: &mut Meaning) {
        if meaning.answers(query) {
            return;
        }
        let offset = if level.part == place.part { place.offset } else { usize::MAX };
        let holders = self.bases_of(level, offset);
        meaning.is_unsure |= level.kind() == ScopeKind::With && holders.iter().any(Holder::is_unknown);
        self.members(holders, query, false, meaning);
    }
}
