//! Where a name is declared, or which file a path names.

use std::collections::HashSet;

use super::cursor::Cursor;
use super::kind::NameKind;
use super::location::Location;
use super::mention::{Mention, Role};
use super::place::{DefinitionRef, Place};
use super::query::Resolution;
use super::survey::Contexts;
use super::words::Words;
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
        if self.needs_candidates(&mention, &resolution)
            || (resolution.is_announced() && matches!(mention.role, Role::Defines(_)))
        {
            return Ok(self.candidates(&mention)?.into_iter().map(|candidate| candidate.location).collect());
        } else if resolution.is_empty() && self.linked_file().is_some() {
            return Ok(linked());
        } else if resolution.is_empty() {
            resolution = self.in_includers(&mention)?;
        }
        let is_here = |found: &DefinitionRef| found.key() == self.resolver.main_file.key(&mention.word);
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
        let (place, source) = (found.place(), &found.file().text.bytes);
        let is_on = |offset: usize| !place.at(offset).is_off();
        let is_replaced = place.is_off() && !found.is_off() && found.definition().kind != NameKind::Macro;
        let other = || {
            let body = memchr::memchr_iter(b'{', source).find(|&at| at > place.offset && is_on(at))?;
            let scope = found.own_scope().unwrap_or_else(|| found.scope()).index;
            let end = body.min(found.file().table.scopes[scope].span.end());
            Words::new(self.resolver.naming, [found.name()])
                .find(source, place.offset..end)
                .find(|word| is_on(word.start))
        };
        is_replaced.then(other).flatten().map_or_else(|| Location::of(found), |word| Location::of_word(&place, &word))
    }

    /// What a name means where the file is included.
    pub(super) fn in_includers(&self, mention: &Mention) -> Result<Resolution, Error> {
        let (resolver, main_file) = (&self.resolver, &self.resolver.main_file);
        let (source, mut found) = (main_file.source_range(&mention.word), Resolution::default());
        let includers = resolver.includers(&Contexts::from([main_file.path.clone()]));
        let search = resolver.survey(&includers, self.progress, |unit| {
            let Some(part) = unit.parts.iter().position(|part| part.file.path == main_file.path) else { return Ok(()) };
            // Its macros may be others there, and so the word may be at another offset.
            let text = &unit.parts[part].file.text;
            let place = Place { unit: unit.clone(), part, offset: text.offset_of(source.start) };
            let word = text.word_at(place.offset).filter(|word| text.bytes[word.clone()] == *self.bytes(&mention.word));
            found = word.and_then(|word| resolver.name_at(&place, word)).map(|(_, found)| found).unwrap_or_default();
            if found.is_empty() { Ok(()) } else { Err(Stop::Found) }
        });
        match search {
            Err(Stop::Failed(error)) => Err(error),
            _ => Ok(found),
        }
    }
}

/// Why a search of many files has ended early.
enum Stop {
    Found,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
