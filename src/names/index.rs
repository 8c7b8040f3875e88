//! What each file of a project holds, so that a search need not read them all. An entry holds until its file changes.

use std::hash::BuildHasher;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, Weak};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::file::File;
use super::outline::{Declared, outline};
use super::scan::{Progress, scan};
use super::table::hash;
use crate::preprocess::Version;
use crate::project::{Memo, Project, lock};
use crate::text::{Dialect, Error, UTF8_MARK};

#[derive(Default)]
pub(super) struct Index {
    /// For each project that was asked about, its identity and its files.
    projects: Mutex<Vec<Slot>>,
    /// The last outline of each file, with a digest of its text. It outlives the project, which is made anew whenever
    /// a file comes or goes.
    outlines: Memo<(Arc<Path>, Dialect), (u64, Outline)>,
}

type Slot = (Weak<()>, Arc<Mutex<Indexed>>);

#[derive(Default)]
struct Indexed {
    entries: Entries,
    /// What `public_functions` gives, once every entry has its outline.
    functions: Option<Arc<[PublicFunction]>>,
}

pub(super) type Entries = Arc<[Arc<Entry>]>;

/// A file is parsed when this is first asked for.
type Outline = Arc<OnceLock<Box<[Declared]>>>;

pub(super) struct Entry {
    pub path: Arc<Path>,
    version: Arc<Version>,
    /// The hash of each word in its text, sorted.
    words: Box<[u32]>,
    /// The hash of each word after a selector, as often as it stands there.
    selected: Box<[u32]>,
    outline: Outline,
}

/// A name under which some programs can be called by others.
pub(super) struct PublicFunction {
    pub name: Box<str>,
    pub definitions: usize,
    pub calls: usize,
}

impl Index {
    /// The entries of all source files as they are now, in the order of their paths.
    pub fn entries(&self, project: &Project, progress: Progress<'_>) -> Result<Entries, Error> {
        let slot = self.slot(project);
        let mut indexed = lock(&slot);
        if indexed.entries.is_empty() {
            indexed.entries = scan(&project.sources().paths, progress, |path| Some(self.read(project, path)))?.into();
        } else if indexed.entries.iter().any(|entry| entry.version.is_stale()) {
            let current = |entry: &Arc<Entry>| {
                if entry.version.is_stale() { self.read(project, &entry.path) } else { entry.clone() }
            };
            let entries: Entries = indexed.entries.iter().map(current).collect();
            // An index that was whole stays so.
            if indexed.functions.is_some() {
                entries.iter().for_each(|entry| _ = entry.outline(project));
            }
            *indexed = Indexed { entries, functions: None };
        }
        Ok(indexed.entries.clone())
    }

    /// The files that may hold a word, in any letter case.
    pub fn with_word(&self, project: &Project, word: &[u8], progress: Progress<'_>) -> Result<Vec<Arc<Entry>>, Error> {
        let (entries, hash) = (self.entries(project, progress)?, hash(word));
        Ok(entries.iter().filter(|entry| entry.words.binary_search(&hash).is_ok()).cloned().collect())
    }

    /// The functions of the files that have been parsed, the most called first, and whether those are all files.
    pub fn public_functions(
        &self,
        project: &Project,
        progress: Progress<'_>,
    ) -> Result<(Arc<[PublicFunction]>, bool), Error> {
        let (entries, slot) = (self.entries(project, progress)?, self.slot(project));
        if let Some(known) = &lock(&slot).functions {
            return Ok((known.clone(), true));
        }
        let is_whole = entries.iter().all(|entry| entry.known_outline().is_some());
        let (mut calls, mut definitions) = (HashMap::<u32, usize>::default(), HashMap::<&str, usize>::default());
        entries.iter().flat_map(|entry| &entry.selected).for_each(|&hash| *calls.entry(hash).or_default() += 1);
        let declared = entries.iter().filter_map(|entry| entry.known_outline()).flatten();
        let public = declared.filter(|declared| declared.is_public_function());
        public.for_each(|declared| *definitions.entry(&declared.name).or_default() += 1);
        let function = |(name, definitions): (&str, usize)| PublicFunction {
            name: name.into(),
            definitions,
            calls: calls.get(&hash(name.as_bytes())).copied().unwrap_or(0),
        };
        let mut functions: Vec<_> = definitions.into_iter().map(function).collect();
        functions.sort_unstable_by(|one, other| (other.calls, &one.name).cmp(&(one.calls, &other.name)));
        let (functions, mut indexed) = (Arc::<[_]>::from(functions), lock(&slot));
        indexed.functions = (is_whole && Arc::ptr_eq(&entries, &indexed.entries)).then(|| functions.clone());
        Ok((functions, is_whole))
    }

    fn slot(&self, project: &Project) -> Arc<Mutex<Indexed>> {
        let (mut slots, identity) = (lock(&self.projects), Arc::downgrade(project.identity()));
        slots.retain(|(own, _)| own.strong_count() > 0);
        let index = slots.iter().position(|(own, _)| own.ptr_eq(&identity)).unwrap_or_else(|| {
            slots.push((identity, Arc::default()));
            slots.len() - 1
        });
        slots[index].1.clone()
    }

    fn read(&self, project: &Project, path: &Path) -> Arc<Entry> {
        let (source, naming, path) = (project.load(path), project.dialect().spec().naming, Arc::<Path>::from(path));
        let text = source.text.strip_prefix(UTF8_MARK).unwrap_or(&source.text);
        let mut words: Vec<_> = naming.words(text).map(hash).collect();
        words.sort_unstable();
        words.dedup();
        let selectors = naming.selectors.iter().filter(|_| naming.calls_by_name);
        let ends =
            selectors.flat_map(|selector| memchr::memmem::find_iter(text, selector).map(|at| at + selector.len()));
        let members = ends.filter_map(|end| {
            text[end..].split(|&byte| !naming.is_letter(byte)).next().filter(|word| !word.is_empty())
        });
        let (selected, digest) = (members.map(hash).collect(), FixedState::default().hash_one(text));
        let key = (path.clone(), project.dialect());
        let (_, outline) =
            self.outlines.current_or(&key, |(known, _)| *known == digest, || (digest, Outline::default()));
        Arc::new(Entry { path, version: source.version, words: words.into(), selected, outline })
    }
}

impl Entry {
    pub fn known_outline(&self) -> Option<&[Declared]> {
        self.outline.get().map(AsRef::as_ref)
    }

    pub fn outline(&self, project: &Project) -> &[Declared] {
        self.outline.get_or_init(|| {
            let file = File::unexpanded(project.dialect(), Arc::new(project.load(&self.path)));
            file.iter().flat_map(outline).collect()
        })
    }
}
