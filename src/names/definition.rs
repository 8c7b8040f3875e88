//! Where a name is declared, or which file a path names.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::file::File;
use super::mention::{Mention, Role};
use super::query::{Order, Query, Resolution};
use super::resolver::parse;
use super::scan::{Words, scan};
use super::survey::Contexts;
use super::unit::{DefinitionRef, Place, ScopeRef};
use super::{Cursor, Location, NameKind};
use crate::text::Error;

impl Cursor<'_> {
    /// The declaration of the name here, or the start of the file that the path here names. There are several, the
    /// likeliest first, where that depends on a value: for LPC's `object->f()` they are all functions of that name.
    ///
    /// # Errors
    /// If it is cancelled.
    pub fn definition(&self) -> Result<Vec<Location>, Error> {
        let linked = || self.linked_file().map(|path| Location::new(&path, 0..0)).into_iter().collect();
        let Some((mention, mut resolution)) = self.name() else { return Ok(linked()) };
        if resolution.is_by_name || (resolution.is_announced() && matches!(mention.role, Role::Defines(_))) {
            return self.functions_named(&mention);
        } else if resolution.is_empty() && self.linked_file().is_some() {
            return Ok(linked());
        } else if resolution.is_empty() {
            resolution = self.in_includers(&mention)?;
        }
        let is_here = |found: &DefinitionRef| found.key() == (self.resolver.focus.path.clone(), mention.word.start);
        resolution.found.retain(|found| !found.definition().is_undefine);
        // From one declaration of a routine, the other is the place to go.
        resolution.found.sort_by_key(is_here);
        let count = if resolution.is_unsure { usize::MAX } else { 1 };
        let mut seen = HashSet::new();
        Ok(resolution
            .found
            .iter()
            .filter(|found| seen.insert(found.key()))
            .take(count)
            .map(|found| self.in_force(found))
            .collect())
    }

    /// A definition, or its namesake in another heading for the same body if that is the one that the compiler reads.
    fn in_force(&self, found: &DefinitionRef) -> Location {
        let (place, source) = (found.place(), &found.file().text.source);
        let is_on = |offset: usize| !place.at(offset).is_off();
        let is_replaced = place.is_off() && !found.is_off() && found.definition().kind != NameKind::Macro;
        let other = || {
            let body = memchr::memchr_iter(b'{', source).find(|&at| at > place.offset && is_on(at))?;
            let scope = found.own_level().unwrap_or_else(|| found.scope_ref()).scope;
            let end = body.min(found.file().table.scopes[scope].span.end());
            Words::new(self.resolver.naming, [found.name()])
                .find(source, place.offset..end)
                .find(|word| is_on(word.start))
        };
        is_replaced
            .then(other)
            .flatten()
            .map_or_else(|| Location::of(found), |word| Location::new(&found.file().path, word))
    }

    fn linked_file(&self) -> Option<Arc<Path>> {
        let links = &self.resolver.focus.table.links;
        let index = links.iter().position(|link| (link.path.start()..=link.path.end()).contains(&self.offset))?;
        self.resolver.place(self.offset).unit.parts[0].targets[index].clone()
    }

    /// What a name means where the file is included.
    pub(super) fn in_includers(&self, mention: &Mention) -> Result<Resolution, Error> {
        let (resolver, path) = (&self.resolver, &self.resolver.focus.path);
        for includer in resolver.includers(&Contexts::from([path.clone()]), self.progress)? {
            let Some(unit) = resolver.context(&includer) else { continue };
            let Some(part) = unit.parts.iter().position(|part| part.file.path == *path) else { continue };
            let resolution = resolver.resolution(&Place { unit, part, offset: self.offset }, mention);
            if !resolution.is_empty() {
                return Ok(resolution);
            }
        }
        Ok(Resolution::default())
    }

    /// The program of the object before `->`, if a path names it.
    pub(super) fn called_program(&self, mention: &Mention) -> Option<ScopeRef> {
        let Role::Member { object, .. } = &mention.role else { return None };
        let [object] = &object[..] else { return None };
        let path = self.resolver.program_at(&self.resolver.place(object.start), object.clone())?;
        self.resolver.unit(&path).as_ref().map(ScopeRef::top)
    }

    /// The functions of a program.
    pub(super) fn functions_of(&self, top: &ScopeRef, query: Query<'_>) -> Resolution {
        let (mut resolution, query) = (Resolution::default(), query.of(NameKind::Function).at_least(Order::Later));
        self.resolver.program(&top.place(usize::MAX), self.resolver.declared(top, query), query, &mut resolution);
        resolution.found.retain(|found| !found.is_private());
        resolution
    }

    fn functions_named(&self, mention: &Mention) -> Result<Vec<Location>, Error> {
        let (resolver, name) = (&self.resolver, self.bytes(&mention.word));
        let known = self.called_program(mention).map(|top| self.functions_of(&top, Query::named(name)));
        if let Some(found) = known.as_ref().and_then(|resolution| resolution.found.first()) {
            return Ok(vec![Location::of(found)]);
        }
        let (words, project, naming) = (Words::new(resolver.naming, [name]), resolver.project, resolver.naming);
        let mut found = scan(project, self.progress, |path, text| {
            let is_called =
                |start: usize| naming.selectors.iter().any(|selector| text[..start].ends_with(selector.as_bytes()));
            words.find(text, 0..text.len()).find(|word| !is_called(word.start))?;
            Some(functions_in(&parse(project, &path.into(), text.to_vec())?, name))
        })?;
        found.retain(|(path, _)| *path != resolver.focus.path);
        found.push((resolver.focus.path.clone(), functions_in(&resolver.focus, name)));
        let shared =
            |path: &Path| path.iter().zip(resolver.focus.path.iter()).take_while(|(one, other)| one == other).count();
        found.sort_by_key(|(path, _)| Reverse(shared(path)));
        Ok(found.into_iter().flat_map(|(_, locations)| locations).collect())
    }
}

fn functions_in(file: &File, name: &[u8]) -> Vec<Location> {
    let named = file
        .table
        .definitions
        .iter()
        .filter(|found| found.kind == NameKind::Function && file.bytes(found.name) == name);
    named.filter(|found| !found.is_prototype).map(|found| Location::new(&file.path, found.name.range())).collect()
}
