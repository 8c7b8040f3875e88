//! Questions about all the files of a project.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file_system::FileKind;
use super::include_index::IncludeIndex;
use super::listing::{Listing, MAX_ENTRIES, MAX_LOOSE_ENTRIES};
use super::memo::lock;
use super::model::Project;
use super::paths::folder_of;
use super::resolve::Link;
use super::root::RootSign;

/// The source files of a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sources {
    /// Each file with an extension of the project's dialect, sorted. Hidden files and linked folders are left out.
    pub paths: Vec<PathBuf>,
    /// False if there were too many files below the root to list them all.
    pub is_complete: bool,
}

impl Project {
    /// Every source file below the root. The folders are read at the first call.
    pub fn sources(&self) -> Sources {
        let listing = self.listing();
        Sources { paths: self.claimed(listing), is_complete: listing.is_complete }
    }

    /// The source files in hidden and linked folders, and the files without an extension where a program can be one. A
    /// compiler may read them too, so a rename must.
    pub(crate) fn hidden_sources(&self) -> Sources {
        let listing = self.listing().of_what_is_left_out(&self.store, self.root());
        let is_bare = |path: &&Path| path.extension().is_none() && !self.layout().rooted_paths;
        let mut paths = self.claimed(&listing);
        paths.extend(self.listing().files().filter(is_bare).map(PathBuf::from));
        Sources { paths, is_complete: listing.is_complete }
    }

    fn claimed(&self, listing: &Listing) -> Vec<PathBuf> {
        let mut paths: Vec<_> = listing.files().filter(|path| self.dialect().claims(path)).map(PathBuf::from).collect();
        paths.sort();
        paths
    }

    /// The files that may include the one at `path` directly. The first call reads all files of the project.
    pub(crate) fn includers(&self, path: &Path) -> BTreeSet<Arc<Path>> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let (mut includes, computed) =
            self.with_include_index(|index| (index.named(&name), index.computed.includers(path)));
        includes.retain(|include| {
            let target = include.path.as_ref().and_then(|name| self.resolve(&include.from, Link::Include, name));
            // `<name>` may lead elsewhere than `"name"`, and the index does not tell the two apart.
            let header = || include.path.as_ref().and_then(|name| self.resolve(&include.from, Link::Header, name));
            *include.from != *path && target.is_none_or(|target| target == path || header().as_deref() == Some(path))
        });
        let computed = computed.into_iter().filter(|from| **from != *path);
        includes.into_iter().map(|include| include.from).chain(computed).collect()
    }

    /// The files that include one which is not among the [`sources`](Self::sources), or whose name only a macro gives.
    pub(crate) fn includers_of_unlisted_files(&self) -> BTreeSet<Arc<Path>> {
        let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
        let is_listed = |path: &String| self.dialect().claims(Path::new(path)) && !path.split('/').any(is_hidden);
        self.with_include_index(|index| {
            let unlisted = index.all().filter(|include| !include.path.as_ref().is_some_and(is_listed));
            unlisted.map(|include| include.from.clone()).collect()
        })
    }

    fn with_include_index<T>(&self, ask: impl FnOnce(&mut IncludeIndex) -> T) -> T {
        let mut index = lock(&self.cache.include_index);
        let all = || self.sources().paths.into_iter().map(|path| self.load(&path));
        let index = index.get_or_insert_with(|| {
            let (mut index, setup) = (IncludeIndex::new(self.dialect(), all()), self.setup());
            // The settings and the master define macros too.
            for file in setup.defines.iter().chain(&setup.auto_include) {
                index.computed.add_file(self.dialect(), &Arc::from(&*file.path), &file.text);
            }
            index
        });
        index.update(self.dialect(), |path| self.load(path));
        ask(index)
    }

    /// The file nearest to `from` whose path ends in `name`, unless two are as near.
    pub(super) fn nearest(&self, from: &Path, name: &str) -> Option<PathBuf> {
        let listing = match self.sign() {
            RootSign::Nothing => return None,
            RootSign::Headers => self.cache.header_listing.get_or_init(|| {
                let folders = self.layout().header_folders.iter().map(|name| self.root().join(name));
                Listing::new(&self.store, folders, MAX_LOOSE_ENTRIES)
            }),
            _ => self.listing(),
        };
        let distance = |path: &Path| {
            let shared = folder_of(from).iter().zip(folder_of(path)).take_while(|(a, b)| a == b).count();
            let is_own = path.iter().skip(shared).any(|part| part.to_str() == self.layout().own_folder);
            (usize::MAX - shared, path.iter().count(), !is_own)
        };
        let others = listing.ending_in(Path::new(name)).filter(|&path| path != from);
        let mut found: Vec<_> = others.map(|path| (distance(path), path)).collect();
        found.sort();
        let &(least, path) = found.first()?;
        found.get(1).is_none_or(|&(next, _)| next != least).then(|| path.into())
    }

    /// Whether a listing was made, and is wrong about this path.
    pub(super) fn mislists(&self, path: &Path) -> bool {
        let Ok(inner) = path.strip_prefix(self.root()) else { return false };
        let is_hidden = inner.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        let is_wrong = |listing: &Listing| match self.store.files.kind(path) {
            Some(FileKind::File) => listing.ending_in(path).next().is_none(),
            Some(FileKind::Folder) => true,
            _ => listing.files().any(|file| file.starts_with(path)),
        };
        !is_hidden && self.listings().any(is_wrong)
    }

    /// Whether a listing was made, and is wrong about the entries of this folder.
    pub(super) fn mislists_in(&self, folder: &Path) -> bool {
        self.listings().any(|listing| listing.is_wrong_about(&self.store, folder))
    }

    fn listings(&self) -> impl Iterator<Item = &Listing> {
        self.cache.listing.get().into_iter().chain(self.cache.header_listing.get())
    }

    fn listing(&self) -> &Listing {
        let most = if self.sign() <= RootSign::Marker { MAX_ENTRIES } else { MAX_LOOSE_ENTRIES };
        self.cache.listing.get_or_init(|| Listing::new(&self.store, [self.root().into()], most))
    }
}
