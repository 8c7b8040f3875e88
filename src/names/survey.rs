//! Every place where a name stands, with what it means there. References and rename both start from this.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::file::Key;
use super::kind::NameKind;
use super::mention::WordKind;
use super::place::{DefinitionRef, Place, ScopeRef};
use super::query::Resolution;
use super::resolver::Resolver;
use super::scan::{Progress, at_once};
use super::table::{FILE_SCOPE, Link, LinkKind, ScopeKind};
use super::unit::Unit;
use super::words::Words;
use crate::text::Error;

/// So many units are read at once, on all threads.
const BATCH: usize = 64;

/// Each use is held against each scope around it, and each declaration that the name has in one scope.
const MAX_PAIRS: usize = 5_000_000;
/// The depth of scopes is measured at this many uses.
const SAMPLES: usize = 16;

/// Files to read as main files, each with all that it includes.
pub(super) type Contexts = BTreeSet<Arc<Path>>;

/// A word, as one context has it.
pub(super) struct Occurrence {
    pub place: Place,
    pub word: Range<usize>,
    pub kind: WordKind,
}

impl Occurrence {
    pub fn key(&self) -> Key {
        self.place.file().key(&self.word)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.place.file().text.bytes[self.word.clone()]
    }

    pub fn is_in_expansion(&self) -> bool {
        self.place.file().text.is_in_expansion(self.word.start)
    }

    /// Its key, if all that the word means anywhere must keep one name. That does not hold for a word of a macro,
    /// which may mean unrelated things in different uses.
    pub fn joining_key(&self) -> Option<Key> {
        let is_loose = matches!(&self.kind, WordKind::Name(mention) if mention.is_loose);
        (!is_loose && !self.is_in_expansion()).then(|| self.key())
    }
}

/// Sets of definitions and uses that must keep one name.
#[derive(Default)]
pub(super) struct Families(Vec<Vec<Key>>);

impl Families {
    pub fn join(&mut self, occurrence: Option<Key>, resolution: &Resolution) {
        if !resolution.found.is_empty() {
            self.0.push(resolution.found.iter().map(DefinitionRef::key).chain(occurrence).collect());
        }
    }

    pub fn join_keys(&mut self, keys: Vec<Key>) {
        self.0.push(keys);
    }

    /// All that is joined to these, directly or not.
    pub fn around(&self, keys: impl IntoIterator<Item = Key>) -> HashSet<Key> {
        let mut sets = HashMap::<&Key, Vec<&[Key]>>::new();
        for set in &self.0 {
            set.iter().for_each(|key| sets.entry(key).or_default().push(set));
        }
        let (mut waiting, mut family) = (Vec::from_iter(keys), HashSet::new());
        while let Some(key) = waiting.pop() {
            waiting.extend(
                sets.remove(&key).into_iter().flatten().flatten().filter(|key| !family.contains(*key)).cloned(),
            );
            family.insert(key);
        }
        family
    }
}

impl Resolver<'_> {
    /// The range of the main file outside which nothing can use these definitions, if there is one.
    pub fn region(&self, found: &[DefinitionRef]) -> Option<Range<usize>> {
        let table = &self.main_file.table;
        let regions = found.iter().flat_map(|found| self.scopes_that_know(found)).map(|scope| {
            // Members are visible as far as their type is.
            let is_open = |kind: ScopeKind| kind.has_members() || kind == ScopeKind::With;
            let mut scopes = table.outwards(Some(scope.index).filter(|_| scope.file().path == self.main_file.path)?);
            let scope =
                scopes.find(|&scope| !is_open(table.scopes[scope].kind)).filter(|&scope| scope != FILE_SCOPE)?;
            let span = table.scopes[scope].span;
            let is_inside = |link: &Link| link.kind == LinkKind::Include && span.contains(link.node.start());
            (!table.links.iter().any(is_inside)).then(|| span.range())
        });
        regions.reduce(|one, other| {
            one.zip(other).map(|(one, other)| one.start.min(other.start)..one.end.max(other.end))
        })?
    }

    /// A parameter is known to all headings of its routine, and those of a method or a prototype may be anywhere.
    fn scopes_that_know(&self, found: &DefinitionRef) -> Vec<ScopeRef> {
        let is_parameter = found.definition().kind == NameKind::Parameter;
        let headings = if is_parameter { self.headings(&found.scope()) } else { Vec::new() };
        let has_body = headings.iter().any(|heading| !heading.definition().is_prototype);
        let known = |heading: &DefinitionRef| {
            heading
                .own_scope()
                .filter(|_| has_body && !heading.scope().kind().has_members())
                .unwrap_or_else(|| heading.scope())
        };
        headings.iter().map(known).chain([found.scope()]).collect()
    }

    /// The occurrences of some words in a range of one part.
    pub fn occurrences(&self, place: &Place, words: &Words, within: Range<usize>) -> Result<Vec<Occurrence>, Error> {
        let file = place.file();
        let found: Vec<_> = words.find(&file.text.bytes, within).collect();
        let mut declared = HashMap::<_, usize>::new();
        for index in found.iter().flat_map(|word| file.table.definitions_in(word.clone())) {
            *declared.entry(file.table.definitions[index].scope).or_default() += 1;
        }
        let depth =
            found.iter().step_by(found.len() / SAMPLES + 1).map(|word| file.table.scopes_at(word.start).count()).max();
        if declared.into_values().chain(depth).max().unwrap_or(0).saturating_mul(found.len()) > MAX_PAIRS {
            return Err(Error::QueryTooCostly);
        }
        let occurrence = |word: Range<usize>| {
            let place = place.at(word.start);
            Occurrence { kind: self.word_kind(&place, word.clone()), place, word }
        };
        Ok(found.into_iter().map(occurrence).collect())
    }

    /// The occurrences of some words in all parts of a unit.
    pub fn occurrences_in(&self, unit: &Arc<Unit>, words: &Words) -> Result<Vec<Occurrence>, Error> {
        let mut found = Vec::new();
        for part in 0..unit.parts.len() {
            found.extend(self.occurrences(&Place { unit: unit.clone(), part, offset: 0 }, words, 0..usize::MAX)?);
        }
        Ok(found)
    }

    /// The files that may hold a word. The main file is always among them.
    pub fn files_with(&self, word: &[u8], progress: Progress<'_>) -> Result<Contexts, Error> {
        let entries = self.shared.index.with_word(&self.project, word, progress)?;
        Ok(entries.iter().map(|entry| entry.path.clone()).chain([self.main_file.path.clone()]).collect())
    }

    /// The files that may include any of these, at any depth.
    pub fn includers(&self, files: &Contexts) -> Contexts {
        let (mut found, mut waiting) = (Contexts::new(), Vec::from_iter(files.iter().cloned()));
        while let Some(path) = waiting.pop() {
            waiting.extend(self.project.includers(&path).into_iter().filter(|includer| found.insert(includer.clone())));
        }
        found
    }

    /// Calls `visit` with the unit of each context.
    pub fn survey<E: From<Error>>(
        &self,
        contexts: &Contexts,
        progress: Progress<'_>,
        mut visit: impl FnMut(&Arc<Unit>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (paths, cache, project) = (Vec::from_iter(contexts), &self.shared.cache, &self.project);
        for (done, batch) in (0..).step_by(BATCH).zip(paths.chunks(BATCH)) {
            let known: Vec<_> = batch.iter().map(|&path| (path, self.known_unit(path))).collect();
            let read = |(path, known): &(&Arc<Path>, Option<Arc<Unit>>)| {
                known.clone().or_else(|| cache.read_unit(project, Arc::new(project.load(path))))
            };
            if !progress(done, paths.len()) {
                return Err(Error::Cancelled.into());
            }
            for unit in at_once(&known, read) {
                visit(&unit)?;
                self.keep_unit(unit);
            }
        }
        Ok(())
    }
}
