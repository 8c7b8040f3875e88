//! The other places where a name means the same, in its file or in the project.

use std::collections::{BTreeMap, HashSet};

use super::cursor::Cursor;
use super::file::Key;
use super::kind::NameKind;
use super::location::{Location, Reference};
use super::mention::{Mention, Role, WordKind};
use super::place::DefinitionRef;
use super::query::Resolution;
use super::resolver::Resolver;
use super::survey::{Contexts, Families, Occurrence};
use super::words::Words;
use crate::dialect::Builtin;
use crate::text::Error;

/// The occurrences of one name, sorted by what they mean.
#[derive(Default)]
struct Tally {
    references: BTreeMap<Key, Reference>,
    families: Families,
    /// Each occurrence with a declaration that it means.
    meanings: Vec<(Key, Key)>,
    builtins: Vec<(Key, &'static Builtin)>,
    by_name: HashSet<Key>,
    /// Functions that a call by name can reach.
    callable: HashSet<Key>,
    unresolved: HashSet<Key>,
    resolved: HashSet<Key>,
}

impl Tally {
    fn add(&mut self, resolver: &Resolver<'_>, occurrence: &Occurrence) {
        let (WordKind::Name(mention) | WordKind::Argument(mention)) = &occurrence.kind else { return };
        let (key, mut resolution) = (occurrence.key(), resolver.resolution(&occurrence.place, mention));
        if resolution.is_unsure && resolution.found.len() > 1 {
            resolution.found.clear();
        } else if resolution.is_by_name {
            self.by_name.insert(key.clone());
        } else if !resolution.is_empty() {
            self.resolved.insert(key.clone());
        } else if matches!(occurrence.kind, WordKind::Name(_)) {
            self.unresolved.insert(key.clone());
        }
        let is_callable = |found: &&DefinitionRef| found.definition().kind == NameKind::Function && !found.is_private();
        self.callable.extend(resolution.found.iter().filter(is_callable).map(DefinitionRef::key));
        self.families.join(occurrence.joining_key(), &resolution);
        self.meanings.extend(resolution.found.first().map(|found| (key.clone(), found.key())));
        self.builtins.extend(resolution.builtins.first().map(|&builtin| (key.clone(), builtin)));
        let definitions = &occurrence.place.file().table.definitions;
        let is_declaration = matches!(mention.role, Role::Defines(at) if !definitions[at].is_undefine);
        let location = Location::of_word(&occurrence.place, &occurrence.word);
        self.references.entry(key).or_insert(Reference { location, is_declaration }).is_declaration |= is_declaration;
    }

    /// The occurrences that mean what the one with the key `here` means.
    fn like(self, here: Key, resolution: &Resolution) -> Vec<Reference> {
        let is_ambiguous = resolution.is_unsure && resolution.found.len() > 1;
        let mut start: Vec<_> = resolution.found.iter().filter(|_| !is_ambiguous).map(DefinitionRef::key).collect();
        if resolution.is_by_name || resolution.is_announced() {
            start.extend(self.callable.iter().cloned());
        }
        let mut family = self.families.around(start.into_iter().chain([here.clone()]));
        let meant: Vec<_> = self.meanings.into_iter().filter(|(_, meant)| family.contains(meant)).collect();
        family.extend(meant.into_iter().map(|(key, _)| key));
        if resolution.is_by_name || !family.is_disjoint(&self.callable) {
            family.extend(self.by_name);
        } else if family.len() == 1 && resolution.is_empty() {
            family.extend(self.unresolved.into_iter().filter(|(path, _)| *path == here.0));
        }
        let is_same = |builtin| resolution.builtins.first().is_some_and(|&own| std::ptr::eq(own, builtin));
        family.extend(self.builtins.into_iter().filter(|&(_, builtin)| is_same(builtin)).map(|(key, _)| key));
        self.references.into_iter().filter(|(key, _)| family.contains(key)).map(|(_, reference)| reference).collect()
    }
}

impl Cursor<'_> {
    /// The places in this document where the name here means the same, in order.
    pub fn highlights(&self) -> Vec<Reference> {
        let found = self.name().and_then(|(mention, resolution)| self.in_document(&mention, &resolution).ok());
        found.into_iter().flatten().filter(|found| *found.location.path == *self.resolver.main_file.path).collect()
    }

    fn in_document(&self, mention: &Mention, resolution: &Resolution) -> Result<Vec<Reference>, Error> {
        let (resolver, mut tally) = (&self.resolver, Tally::default());
        let words = Words::new(resolver.naming, [self.bytes(&mention.word)]);
        let region = resolver.region(&resolution.found).unwrap_or(0..usize::MAX);
        resolver.occurrences(&resolver.place(0), &words, region)?.iter().for_each(|found| tally.add(resolver, found));
        Ok(tally.like(resolver.main_file.key(&mention.word), resolution))
    }

    /// The places in the project where the name here means the same, in the order of their paths. A function's include
    /// its overrides, and the calls by name that may reach it. For a path, they are the constants that name its file.
    ///
    /// # Errors
    /// If it is cancelled, or thousands of uses are nested thousands deep or meet thousands of declarations.
    pub fn references(&self) -> Result<Vec<Reference>, Error> {
        let Some((mention, resolution)) = self.name() else {
            return self.linked_file().map_or(Ok(Vec::new()), |path| self.references_to(&path));
        };
        let (resolver, mut tally) = (&self.resolver, Tally::default());
        if resolver.region(&resolution.found).is_some() {
            return self.in_document(&mention, &resolution);
        }
        let words = Words::new(resolver.naming, [self.bytes(&mention.word)]);
        let mut contexts = resolver.files_with(self.bytes(&mention.word), self.progress)?;
        contexts.extend(resolution.found.iter().map(|found| found.unit.path().clone()));
        let mut survey = |contexts: &Contexts| {
            resolver.survey(contexts, self.progress, |unit| {
                resolver.occurrences_in(unit, &words)?.iter().for_each(|found| tally.add(resolver, found));
                Ok::<_, Error>(())
            })?;
            // A name in an included file may be declared by a file that includes it, or by another that that one does.
            Ok::<Contexts, Error>(tally.unresolved.difference(&tally.resolved).map(|(path, _)| path.clone()).collect())
        };
        let open = survey(&contexts)?;
        survey(&(&resolver.includers(&open) - &contexts))?;
        Ok(tally.like(resolver.main_file.key(&mention.word), &resolution))
    }
}
