//! What each file of a project holds, so that a search need not read them all. An entry holds until its file changes.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, Weak};

use super::file::File;
use super::kind::NameKind;
use super::scan::{Progress, scan};
use super::table::{Definition, FILE_SCOPE, ScopeKind, Span, Table, hash};
use crate::preprocess::Version;
use crate::project::{Project, lock};
use crate::text::{Error, UTF8_MARK};

/// For each project that was asked about, its files.
#[derive(Default)]
pub(super) struct Index(Mutex<Vec<Slot>>);

/// The identity of a project, with its entries.
type Slot = (Weak<()>, Arc<Mutex<Entries>>);

pub(super) type Entries = Arc<[Arc<Entry>]>;

pub(super) struct Entry {
    pub path: Arc<Path>,
    version: Arc<Version>,
    /// The hash of each word in its text, sorted.
    words: Box<[u32]>,
    /// It is parsed when this is first asked for.
    outline: OnceLock<Box<[Declared]>>,
}

/// A declaration that is not local to a routine, or is a routine or type.
pub(super) struct Declared {
    pub name: Box<str>,
    pub kind: NameKind,
    /// In the source.
    pub span: Span,
    pub extent: Span,
}

impl Index {
    /// The entries of all source files as they are now, in the order of their paths.
    pub fn entries(&self, project: &Project, progress: Progress<'_>) -> Result<Entries, Error> {
        let slot = self.slot(project);
        let mut entries = lock(&slot);
        if entries.is_empty() {
            *entries = scan(&project.sources().paths, progress, |path| Some(Entry::read(project, path)))?.into();
        } else if entries.iter().any(|entry| entry.version.is_stale()) {
            let current = |entry: &Arc<Entry>| {
                if entry.version.is_stale() { Entry::read(project, &entry.path) } else { entry.clone() }
            };
            *entries = entries.iter().map(current).collect();
        }
        Ok(entries.clone())
    }

    /// The files that may hold a word, in any letter case.
    pub fn with_word(&self, project: &Project, word: &[u8], progress: Progress<'_>) -> Result<Vec<Arc<Entry>>, Error> {
        let (entries, hash) = (self.entries(project, progress)?, hash(word));
        Ok(entries.iter().filter(|entry| entry.words.binary_search(&hash).is_ok()).cloned().collect())
    }

    fn slot(&self, project: &Project) -> Arc<Mutex<Entries>> {
        let (mut slots, identity) = (lock(&self.0), Arc::downgrade(project.identity()));
        slots.retain(|(own, _)| own.strong_count() > 0);
        let index = slots.iter().position(|(own, _)| own.ptr_eq(&identity)).unwrap_or_else(|| {
            slots.push((identity, Arc::default()));
            slots.len() - 1
        });
        slots[index].1.clone()
    }
}

impl Entry {
    fn read(project: &Project, path: &Path) -> Arc<Self> {
        let source = project.load(path);
        let text = source.text.strip_prefix(UTF8_MARK).unwrap_or(&source.text);
        let mut words: Vec<_> = project.dialect().spec().naming.words(text).map(hash).collect();
        words.sort_unstable();
        words.dedup();
        Arc::new(Self { path: path.into(), version: source.version, words: words.into(), outline: OnceLock::new() })
    }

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

/// The declarations of a file that its outline shows, in source order.
pub(super) fn outline(file: &File) -> impl Iterator<Item = Declared> {
    file.table.definitions.iter().filter(|found| is_listed(&file.table, found)).map(|found| {
        // An enumeration has no node for each value.
        let extent = if found.kind == NameKind::Constant && found.value.is_empty() { found.name } else { found.node };
        let (name, extent) = (file.source_range(&found.name.range()), file.text.source_range(extent.range()));
        Declared {
            name: file.text.string(found.name.range()).into(),
            kind: found.kind,
            span: name.into(),
            extent: extent.into(),
        }
    })
}

fn is_listed(table: &Table, found: &Definition) -> bool {
    // A scope that a definition is itself, and that is no routine, is a program or module.
    let is_open = |scope: usize| {
        let kind = table.scopes[scope].kind;
        scope == FILE_SCOPE
            || kind.has_members()
            || (kind == ScopeKind::Block && table.owner(scope).is_some_and(|at| table.definitions[at].is_unseen))
    };
    match found.kind {
        _ if found.is_undefine => false,
        NameKind::Parameter | NameKind::Label => false,
        NameKind::Variable | NameKind::Constant | NameKind::Field => {
            !found.is_stray && table.outwards(found.scope as usize).all(is_open)
        }
        _ if found.is_prototype => table.scopes[found.scope as usize].kind.has_members(),
        _ => true,
    }
}
