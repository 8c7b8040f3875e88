//! The names that other programs give to a unit: those that it inherits or imports, and the library's.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use super::kind::{NameKind, Space};
use super::place::{DefinitionRef, Place, ScopeRef};
use super::query::{Order, Query, Resolution};
use super::resolver::{Resolver, Units};
use super::table::LinkKind;
use super::unit::{Branch, Edge, Unit};
use crate::dialect::Visibility;

impl Resolver<'_> {
    /// Adds the outermost definitions of a unit, which are `own`, and those that it inherits or imports.
    pub fn program(&self, place: &Place, own: Vec<DefinitionRef>, query: Query<'_>, resolution: &mut Resolution) {
        let is_routine = query.kind.is_some_and(|kind| kind.space(self.naming) == Space::Routines);
        if is_routine && query.name.is_some() {
            // A call goes to the last override, even if that is defined after it.
            let inherited = self.inherited(&place.unit, "", query);
            self.add_in_force(
                place,
                own,
                query.at_least(if inherited.is_empty() { Order::Earlier } else { Order::Later }),
                resolution,
            );
            resolution.found.extend(inherited);
            resolution.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            return;
        }
        self.add_in_force(place, own, query, resolution);
        if !resolution.answers(query) {
            resolution.found.extend(self.inherited(&place.unit, "", query));
        }
        if !resolution.answers(query) {
            self.imported(&place.unit, false, query, resolution);
        }
    }

    /// What a unit inherits through the files whose paths end in `through`, in the order in which it counts. For a
    /// name, that is all functions, as one overrides the others, or the first of anything else.
    pub fn inherited(&self, unit: &Arc<Unit>, through: &str, query: Query<'_>) -> Vec<DefinitionRef> {
        // A check asks for the same few names of the main file over and over.
        let is_repeated = query.is_strict && query.renamed.is_none() && through.is_empty() && unit.id == self.unit.id;
        let Some(name) = query.name.filter(|_| is_repeated) else { return self.search_ancestors(unit, through, query) };
        let key = (Box::from(name), query.kind, query.order == Order::All);
        if let Some(known) = self.memo.inherited.borrow().get(&key) {
            return known.clone();
        }
        let found = self.search_ancestors(unit, through, query);
        self.memo.inherited.borrow_mut().insert(key, found.clone());
        found
    }

    fn search_ancestors(&self, unit: &Arc<Unit>, through: &str, query: Query<'_>) -> Vec<DefinitionRef> {
        let (is_routine, mut resolution) = (query.kind == Some(NameKind::Function), Resolution::default());
        for ancestor in self.ancestors(unit, through, is_routine || query.kind.is_none()).iter() {
            if !is_routine && resolution.answers(query) {
                break;
            }
            self.offer(ancestor, query, &mut resolution);
        }
        if resolution.is_empty() && through.is_empty() && !self.naming.checks.always_visible.is_empty() {
            for ancestor in self.private_ancestors(unit, is_routine).iter() {
                self.offer(ancestor, query, &mut resolution);
            }
            resolution.found.retain(|found| found.has_modifier(self.naming.checks.always_visible));
        }
        resolution.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
        resolution.found
    }

    /// The programs that a unit inherits only through a parent which keeps their routines or variables private.
    fn private_ancestors(&self, unit: &Arc<Unit>, is_routine: bool) -> Units {
        if let Some(known) = self.memo.private_ancestors.borrow().get(&(unit.id, is_routine)) {
            return known.clone();
        }
        let visible = self.ancestors(unit, "", is_routine);
        let all = self.with_dependencies(unit).into_iter().skip(1);
        let found: Units = all.filter(|other| visible.iter().all(|known| known.id != other.id)).collect();
        self.memo.private_ancestors.borrow_mut().insert((unit.id, is_routine), found.clone());
        found
    }

    /// The programs whose routines or variables a unit inherits through the files whose paths end in `through`.
    pub fn ancestors(&self, unit: &Arc<Unit>, through: &str, is_routine: bool) -> Units {
        if let Some(known) = self.memo.ancestors.borrow().get(&(unit.id, is_routine)).filter(|_| through.is_empty()) {
            return known.clone();
        }
        let parents = |unit: &Unit, is_direct: bool| {
            let is_private =
                |edge: &Edge| (self.naming.visibility)(&unit.modifiers(edge), is_routine) == Some(Visibility::Private);
            let mut edges: Vec<_> =
                unit.edges_of(LinkKind::Inherit).filter(|edge| is_direct || !is_private(edge)).collect();
            edges.sort_by_key(|edge| edge.branch == Branch::Off);
            edges.into_iter().rev().filter_map(|edge| edge.target.clone()).collect::<Vec<_>>()
        };
        let is_named =
            |path: &Path| through == "*" || path.with_extension("").ends_with(through.trim_start_matches('/'));
        let mut waiting: Vec<_> = parents(unit, true).into_iter().filter(|path| is_named(path)).collect();
        let (mut seen, mut found) = (HashSet::from_iter([unit.path().clone()]), Vec::new());
        while let Some(path) = waiting.pop() {
            let Some(parent) = self.unit(&path).filter(|_| seen.insert(path.clone())) else { continue };
            waiting.extend(parents(&parent, false));
            found.push(parent);
        }
        let found = Units::from(found);
        if through.is_empty() {
            self.memo.ancestors.borrow_mut().insert((unit.id, is_routine), found.clone());
        }
        found
    }

    /// Adds the outermost definitions that a unit shows to others.
    fn offer(&self, unit: &Arc<Unit>, query: Query<'_>, resolution: &mut Resolution) {
        if !query.may_be_in(unit) {
            return;
        }
        let top = ScopeRef::top(unit);
        let mut own = self.declared(&top, query);
        own.retain(|found| !found.is_private() && !found.definition().is_stray);
        self.add_in_force(&top.place(usize::MAX), own, query.at_least(Order::Later), resolution);
    }

    /// Adds the routines and types that the project's library gives to every program.
    pub fn library_routines(&self, query: Query<'_>, resolution: &mut Resolution) {
        let kind = query.kind.unwrap_or(NameKind::Function);
        if (kind == NameKind::Function || kind.is_type())
            && let Some(library) = self.library()
        {
            let mut given = Resolution::default();
            self.offer(library, query.of(kind), &mut given);
            given.found.extend(self.inherited(library, "", query.of(kind)));
            given.found.retain(|found| kind.is_type() || found.visibility().1 == Visibility::Public);
            given.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            resolution.found.extend(given.found);
        }
    }

    /// Adds the units that a unit imports itself, or else those that its bases do.
    pub fn imported(&self, unit: &Arc<Unit>, through_bases: bool, query: Query<'_>, resolution: &mut Resolution) {
        if !unit.edges.iter().any(|edge| edge.link.kind.is_import()) {
            return;
        }
        let (mut waiting, mut seen) = (vec![unit.clone()], HashSet::from_iter([unit.path().clone()]));
        while let Some(importer) = waiting.pop() {
            for Edge { link, target, .. } in importer.edges.iter().filter(|edge| edge.link.kind.is_import()) {
                let Some(other) =
                    target.as_ref().filter(|&path| seen.insert(path.clone())).and_then(|path| self.unit(path))
                else {
                    continue;
                };
                if resolution.answers(query) {
                    return;
                } else if through_bases != Arc::ptr_eq(&importer, unit) {
                    self.offer(&other, query, resolution);
                }
                if through_bases && link.kind == LinkKind::Base {
                    waiting.push(other);
                }
            }
        }
    }
}
