//! The names that other programs give to a unit: inherited, imported and ambient ones.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use super::NameKind;
use super::kind::Space;
use super::query::{Meaning, Order, Query};
use super::session::Session;
use super::table::LinkKind;
use super::unit::{Found, Level, Place, Unit, links};

impl Session<'_> {
    /// Adds the outermost definitions of a unit, which are `own`, and those that it inherits or imports.
    pub fn program(&self, place: &Place, own: Vec<Found>, query: Query<'_>, meaning: &mut Meaning) {
        let is_routine = query.kind.is_some_and(|kind| kind.space(self.naming) == Space::Routines);
        if is_routine && query.name.is_some() {
            // A call goes to the last override, even if that is defined after it.
            let inherited = self.inherited(&place.unit, "", query);
            self.admit(
                place,
                own,
                query.at_least(if inherited.is_empty() { Order::Earlier } else { Order::Later }),
                meaning,
            );
            meaning.found.extend(inherited);
            meaning.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            return;
        }
        self.admit(place, own, query, meaning);
        if !meaning.answers(query) {
            meaning.found.extend(self.inherited(&place.unit, "", query));
        }
        if !meaning.answers(query) {
            self.imported(&place.unit, false, query, meaning);
        }
    }

    /// What a unit inherits through the files whose paths end in `through`, in the order in which it counts. For a
    /// name, that is all functions, as one overrides the others, or the first of anything else.
    pub fn inherited(&self, unit: &Rc<Unit>, through: &str, query: Query<'_>) -> Vec<Found> {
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
        let (mut seen, mut meaning) = (HashSet::from([unit.path().clone()]), Meaning::default());
        while let Some(path) = waiting.pop().filter(|_| is_routine || !meaning.answers(query)) {
            let Some(parent) = self.unit(&path).filter(|_| seen.insert(path.clone())) else { continue };
            self.offer(&parent, query, &mut meaning);
            waiting.extend(parents(&parent, false));
        }
        meaning.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
        meaning.found
    }

    /// Adds the outermost definitions that a unit shows to others.
    fn offer(&self, unit: &Rc<Unit>, query: Query<'_>, meaning: &mut Meaning) {
        let top = Level::top(unit);
        let mut own = self.declared(&top, query);
        own.retain(|found| !found.is_private() && !found.definition().is_stray);
        self.admit(&top.place(usize::MAX), own, query.at_least(Order::Later), meaning);
    }

    pub fn ambient_routines(&self, query: Query<'_>, meaning: &mut Meaning) {
        let kind = query.kind.unwrap_or(NameKind::Function);
        if (kind == NameKind::Function || kind.is_type())
            && let Some(ambient) = self.ambient()
        {
            let mut given = Meaning::default();
            self.offer(ambient, query.of(kind), &mut given);
            given.found.extend(self.inherited(ambient, "", query.of(kind)));
            given.found.sort_by_cached_key(|found| (found.is_off(), found.definition().is_prototype));
            meaning.found.extend(given.found);
        }
    }

    /// Adds the units that a unit imports itself, or else those that its bases do.
    pub fn imported(&self, unit: &Rc<Unit>, through_bases: bool, query: Query<'_>, meaning: &mut Meaning) {
        let (mut waiting, mut seen) = (vec![unit.clone()], HashSet::from([unit.path().clone()]));
        while let Some(importer) = waiting.pop() {
            for (_, link, target) in links(&importer, |kind| matches!(kind, LinkKind::Import | LinkKind::Base)) {
                let Some(other) = target.filter(|path| seen.insert(path.clone())).and_then(|path| self.unit(&path))
                else {
                    continue;
                };
                if meaning.answers(query) {
                    return;
                } else if through_bases != Rc::ptr_eq(&importer, unit) {
                    self.offer(&other, query, meaning);
                }
                if through_bases && link.kind == LinkKind::Base {
                    waiting.push(other);
                }
            }
        }
    }
}
