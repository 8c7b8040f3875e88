//! The names that other programs give to a unit: inherited, imported and ambient ones.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use super::NameKind;
use super::kind::Space;
use super::query::{Order, Query, Resolution};
use super::resolver::Resolver;
use super::table::LinkKind;
use super::unit::{DefinitionRef, Place, ScopeRef, Unit, links};

impl Resolver<'_> {
    /// Adds the outermost definitions of a unit, which are `own`, and those that it inherits or imports.
    pub fn program(&self, place: &Place, own: Vec<DefinitionRef>, query: Query<'_>, resolution: &mut Resolution) {
        let is_routine = query.kind.is_some_and(|kind| kind.space(self.naming) == Space::Routines);
        if is_routine && query.name.is_some() {
            // A call goes to the last override, even if that is defined after it.
            let inherited = self.inherited(&place.unit, "", query);
            self.admit(
                place,
                own,
                query.at_least(if inherited.is_empty() { Order::Earlier } else { Order::Later }),
                resolution,
            );
            resolution.found.extend(inherited);
            resolution.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            return;
        }
        self.admit(place, own, query, resolution);
        if !resolution.answers(query) {
            resolution.found.extend(self.inherited(&place.unit, "", query));
        }
        if !resolution.answers(query) {
            self.imported(&place.unit, false, query, resolution);
        }
    }

    /// What a unit inherits through the files whose paths end in `through`, in the order in which it counts. For a
    /// name, that is all functions, as one overrides the others, or the first of anything else.
    pub fn inherited(&self, unit: &Rc<Unit>, through: &str, query: Query<'_>) -> Vec<DefinitionRef> {
        let is_routine = query.kind == Some(NameKind::Function);
        let parents = |unit: &Rc<Unit>, is_direct: bool| {
            let mut parents = links(unit, |kind| kind == LinkKind::Inherit);
            parents.retain(|(place, link, _)| {
                let words = self.naming.words(&place.file().text.source[link.node.start()..link.path.start()]);
                is_direct || !(self.naming.hides)(&words.collect::<Vec<_>>(), is_routine || query.kind.is_none())
            });
            parents.sort_by_key(|(place, ..)| place.is_off());
            parents.into_iter().rev().filter_map(|(.., target)| target)
        };
        let is_named =
            |path: &Path| through == "*" || path.with_extension("").ends_with(through.trim_start_matches('/'));
        let mut waiting: Vec<_> = parents(unit, true).filter(|path| is_named(path)).collect();
        let (mut seen, mut resolution) = (HashSet::from([unit.path().clone()]), Resolution::default());
        while let Some(path) = waiting.pop().filter(|_| is_routine || !resolution.answers(query)) {
            let Some(parent) = self.unit(&path).filter(|_| seen.insert(path.clone())) else { continue };
            self.offer(&parent, query, &mut resolution);
            waiting.extend(parents(&parent, false));
        }
        resolution.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
        resolution.found
    }

    /// Adds the outermost definitions that a unit shows to others.
    fn offer(&self, unit: &Rc<Unit>, query: Query<'_>, resolution: &mut Resolution) {
        let top = ScopeRef::top(unit);
        let mut own = self.declared(&top, query);
        own.retain(|found| !found.is_private() && !found.definition().is_stray);
        self.admit(&top.place(usize::MAX), own, query.at_least(Order::Later), resolution);
    }

    pub fn ambient_routines(&self, query: Query<'_>, resolution: &mut Resolution) {
        let kind = query.kind.unwrap_or(NameKind::Function);
        if (kind == NameKind::Function || kind.is_type())
            && let Some(ambient) = self.ambient()
        {
            let mut given = Resolution::default();
            self.offer(ambient, query.of(kind), &mut given);
            given.found.extend(self.inherited(ambient, "", query.of(kind)));
            given.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            resolution.found.extend(given.found);
        }
    }

    /// Adds the units that a unit imports itself, or else those that its bases do.
    pub fn imported(&self, unit: &Rc<Unit>, through_bases: bool, query: Query<'_>, resolution: &mut Resolution) {
        let (mut waiting, mut seen) = (vec![unit.clone()], HashSet::from([unit.path().clone()]));
        while let Some(importer) = waiting.pop() {
            for (_, link, target) in links(&importer, |kind| matches!(kind, LinkKind::Import | LinkKind::Base)) {
                let Some(other) = target.filter(|path| seen.insert(path.clone())).and_then(|path| self.unit(&path))
                else {
                    continue;
                };
                if resolution.answers(query) {
                    return;
                } else if through_bases != Rc::ptr_eq(&importer, unit) {
                    self.offer(&other, query, resolution);
                }
                if through_bases && link.kind == LinkKind::Base {
                    waiting.push(other);
                }
            }
        }
    }
}
