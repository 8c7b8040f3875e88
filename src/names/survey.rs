//! Every place where a name stands, with what it means there. References and rename both start from this.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::file::File;
use super::mention::WordKind;
use super::query::Resolution;
use super::resolver::Resolver;
use super::scan::{Words, scan};
use super::table::{FILE_SCOPE, Link, LinkKind, ScopeKind};
use super::unit::{DefinitionRef, Key, Place, ScopeRef, Unit};
use super::{NameKind, Progress};
use crate::text::Error;

/// Each use is held against each declaration that the name has in one scope.
const MAX_PAIRS: usize = 5_000_000;

/// Files to read as main files, each with all that it includes.
pub(super) type Contexts = BTreeSet<Arc<Path>>;

/// A word, as one context has it.
pub(super) struct Occurrence {
    pub place: Place,
    pub word: Range<usize>,
    pub spot: WordKind,
}

impl Occurrence {
    pub fn key(&self) -> Key {
        (self.place.file().path.clone(), self.word.start)
    }
}

/// Sets of definitions and uses that must keep one name.
#[derive(Default)]
pub(super) struct Families(Vec<Vec<Key>>);

impl Families {
    pub fn join(&mut self, site: Option<Key>, resolution: &Resolution) {
        if !resolution.found.is_empty() {
            self.0.push(resolution.found.iter().map(DefinitionRef::key).chain(site).collect());
        }
    }

    pub fn join_keys(&mut self, keys: Vec<Key>) {
        self.0.push(keys);
    }

    /// All that is joined to these, at any remove.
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
    /// The range of the focus outside which nothing can use these definitions, if there is one.
    pub fn region(&self, found: &[DefinitionRef]) -> Option<Range<usize>> {
        let table = &self.focus.table;
        let regions = found.iter().flat_map(|found| self.levels_that_know(found)).map(|scope_ref| {
            // Members are visible as far as their type is.
            let is_open = |kind: ScopeKind| kind.has_members() || kind == ScopeKind::With;
            let mut scopes =
                table.outwards(Some(scope_ref.scope).filter(|_| scope_ref.file().path == self.focus.path)?);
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
    fn levels_that_know(&self, found: &DefinitionRef) -> Vec<ScopeRef> {
        let is_parameter = found.definition().kind == NameKind::Parameter;
        let headings = if is_parameter { self.headings(&found.scope_ref()) } else { Vec::new() };
        let has_body = headings.iter().any(|heading| !heading.definition().is_prototype);
        let known = |heading: &DefinitionRef| {
            heading
                .own_level()
                .filter(|_| has_body && !heading.scope_ref().kind().has_members())
                .unwrap_or_else(|| heading.scope_ref())
        };
        headings.iter().map(known).chain([found.scope_ref()]).collect()
    }

    /// The sites of some words in a range of the focus.
    pub fn sites_in_focus(&self, words: &Words, within: Range<usize>) -> Result<Vec<Occurrence>, Error> {
        let spots = spots(&self.focus, words, within)?.into_iter();
        Ok(spots.map(|(word, spot)| Occurrence { place: self.place(word.start), word, spot }).collect())
    }

    /// The files whose text passes a test. The focus is always among them.
    pub fn files_where(&self, progress: Progress<'_>, test: impl Fn(&[u8]) -> bool + Sync) -> Result<Contexts, Error> {
        let found = scan(self.project, progress, |_, text| test(text).then_some(()))?;
        Ok(found.into_iter().map(|(path, ())| path).chain([self.focus.path.clone()]).collect())
    }

    /// The files that include any of these, at any depth.
    pub fn includers(&self, files: &Contexts, progress: Progress<'_>) -> Result<Contexts, Error> {
        let (mut found, mut last) = (Contexts::new(), files.clone());
        while !last.is_empty() {
            let names: BTreeSet<_> =
                last.iter().filter_map(|path| Some(path.file_name()?.as_encoded_bytes())).collect();
            let names = Words::with_case(self.naming, names, true);
            let candidates = self.files_where(progress, |text| names.are_in(text))?;
            let mut next = Contexts::new();
            for (done, path) in candidates.iter().enumerate().filter(|(_, path)| !found.contains(*path)) {
                advance(progress, done, candidates.len())?;
                let Some(unit) = self.context(path) else { continue };
                if unit.parts[1..].iter().any(|part| last.contains(&part.file.path)) {
                    next.insert(path.clone());
                }
            }
            found.extend(next.iter().cloned());
            last = &next - files;
        }
        Ok(found)
    }

    /// The unit of a main file, with its tree. It is not kept.
    pub fn context(&self, path: &Arc<Path>) -> Option<Rc<Unit>> {
        self.holders.borrow_mut().clear();
        self.parsed(path).map(|file| self.assemble(file))
    }

    /// Calls `visit` with each context and the sites of some words in it.
    pub fn survey<E: From<Error>>(
        &self,
        contexts: &Contexts,
        words: &Words,
        progress: Progress<'_>,
        mut visit: impl FnMut(&Rc<Unit>, Vec<Occurrence>) -> Result<(), E>,
    ) -> Result<(), E> {
        let spots_in = |file: &File| spots(file, words, 0..usize::MAX);
        let mut included = HashMap::new();
        for (done, path) in contexts.iter().enumerate() {
            advance(progress, done, contexts.len())?;
            let Some(unit) = self.context(path) else { continue };
            let mut sites = Vec::new();
            for (part, file) in unit.parts.iter().map(|part| &part.file).enumerate() {
                let parse = || words.are_in(&file.text.source).then(|| self.parsed(&file.path)).flatten();
                let read = || parse().map_or(Ok(Vec::new()), |file| spots_in(&file));
                let spots = if part == 0 {
                    spots_in(file)
                } else {
                    included.entry(file.path.clone()).or_insert_with(read).clone()
                }?;
                let place = |offset| Place { unit: unit.clone(), part, offset };
                sites.extend(spots.into_iter().map(|(word, spot)| Occurrence { place: place(word.start), word, spot }));
            }
            visit(&unit, sites)?;
        }
        Ok(())
    }
}

fn spots(file: &File, words: &Words, within: Range<usize>) -> Result<Vec<(Range<usize>, WordKind)>, Error> {
    let found: Vec<_> = words.find(&file.text.source, within).collect();
    let mut declared = HashMap::<_, usize>::new();
    for index in found.iter().flat_map(|word| file.table.definitions_in(word.clone())) {
        *declared.entry(file.table.definitions[index].scope).or_default() += 1;
    }
    let pairs = declared.into_values().max().unwrap_or(0).saturating_mul(found.len());
    if pairs > MAX_PAIRS || file.text.is_too_deep_at(&found, |word| word.start) {
        return Err(Error::QueryTooCostly);
    }
    Ok(found.into_iter().map(|word| (word.clone(), file.spot(word))).collect())
}

fn advance(progress: Progress<'_>, done: usize, total: usize) -> Result<(), Error> {
    if progress(done, total) { Ok(()) } else { Err(Error::Cancelled) }
}
