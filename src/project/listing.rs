//! The files below a project's root, listed when somebody first needs them.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use super::paths::folder_of;
use super::{FileKind, FileSystem, Project, RootSign};

/// The most entries to look at below a root that is known, and below one that may be any folder at all.
const MAX_ENTRIES: usize = 1_000_000;
const MAX_LOOSE_ENTRIES: usize = 20_000;

/// The source files of a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sources {
    /// Each file with an extension of the project's dialect, sorted. Hidden files and linked folders are left out.
    pub paths: Vec<PathBuf>,
    /// False if there were too many files below the root to list them all.
    pub is_complete: bool,
}

pub(super) struct Listing {
    /// Sorted by their last part.
    files: Vec<Box<Path>>,
    is_complete: bool,
}

impl Listing {
    fn new(files: &dyn FileSystem, mut folders: VecDeque<PathBuf>, most: usize) -> Self {
        let (mut found, mut seen) = (Vec::<Box<Path>>::new(), 0);
        while seen <= most
            && let Some(folder) = folders.pop_front()
        {
            for (name, kind) in files.list(&folder) {
                seen += 1;
                match kind {
                    _ if name.as_encoded_bytes().starts_with(b".") => {}
                    FileKind::File => found.push(folder.join(name).into()),
                    FileKind::Folder => folders.push_back(folder.join(name)),
                    FileKind::Other => {}
                }
            }
        }
        found.sort_by_cached_key(|path| path.file_name().map(ToOwned::to_owned));
        Self { files: found, is_complete: folders.is_empty() }
    }

    fn ending_in<'a>(&'a self, end: &'a Path) -> impl Iterator<Item = &'a Path> {
        let first = self.files.partition_point(|path| path.file_name() < end.file_name());
        let namesakes = self.files[first..].iter().take_while(|path| path.file_name() == end.file_name());
        namesakes.map(AsRef::as_ref).filter(move |path: &&Path| path.ends_with(end))
    }
}

impl Project {
    /// Every source file below the root. The folders are read at the first call.
    pub fn sources(&self) -> Sources {
        let listing = self.listing();
        let claimed = listing.files.iter().filter(|path| self.dialect().claims(path));
        let mut paths: Vec<_> = claimed.map(|path| path.to_path_buf()).collect();
        paths.sort();
        Sources { paths, is_complete: listing.is_complete }
    }

    /// The file nearest to `from` whose path ends in `name`, unless two are as near.
    pub(super) fn nearest(&self, from: &Path, name: &str) -> Option<PathBuf> {
        let listing = match self.sign() {
            RootSign::Nothing => return None,
            RootSign::Headers => self.header_listing.get_or_init(|| {
                let folders = self.layout().header_folders.iter().map(|name| self.root().join(name));
                Listing::new(&*self.store.files, folders.collect(), MAX_LOOSE_ENTRIES)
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
            _ => listing.files.iter().any(|file| file.starts_with(path)),
        };
        !is_hidden && self.listing.get().into_iter().chain(self.header_listing.get()).any(is_wrong)
    }

    fn listing(&self) -> &Listing {
        let is_loose = matches!(self.sign(), RootSign::Nothing | RootSign::Headers | RootSign::Repository);
        let most = if is_loose { MAX_LOOSE_ENTRIES } else { MAX_ENTRIES };
        self.listing.get_or_init(|| Listing::new(&*self.store.files, [self.root().into()].into(), most))
    }
}
