//! The files below some folders.

use std::collections::{HashSet, VecDeque};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::file_system::FileKind;
use super::store::Store;

/// The most entries to look at below a root that is known, and below one that may be any folder at all.
pub(super) const MAX_ENTRIES: usize = 1_000_000;
pub(super) const MAX_LOOSE_ENTRIES: usize = 20_000;

/// These hold copies of files that no compiler reads.
const VERSION_CONTROL: [&str; 5] = [".git", ".hg", ".svn", ".bzr", ".jj"];

#[derive(Default)]
pub(super) struct Listing {
    /// Sorted by their last part.
    files: Vec<Box<Path>>,
    /// Each folder that was read, with the number of its files and folders.
    folders: HashMap<PathBuf, usize>,
    /// Hidden files and folders, and links to folders.
    left_out: Vec<PathBuf>,
    pub is_complete: bool,
}

impl Listing {
    pub fn new(store: &Store, folders: impl IntoIterator<Item = PathBuf>, most: usize) -> Self {
        let (mut listing, mut waiting, mut seen) = (Self::default(), VecDeque::from_iter(folders), 0);
        while seen <= most
            && let Some(folder) = waiting.pop_front()
        {
            let mut listed = 0;
            for (name, kind) in store.list(&folder) {
                seen += 1;
                listed += usize::from(is_listed(&name, kind));
                match kind {
                    _ if VERSION_CONTROL.iter().any(|known| name == *known) => {}
                    _ if !is_listed(&name, kind) => listing.left_out.push(folder.join(name)),
                    FileKind::File => listing.files.push(folder.join(name).into()),
                    _ => waiting.push_back(folder.join(name)),
                }
            }
            listing.folders.insert(folder, listed);
        }
        listing.files.sort_by_cached_key(|path| path.file_name().map(ToOwned::to_owned));
        Self { is_complete: waiting.is_empty(), ..listing }
    }

    /// The files in and below the entries that this listing of `root` has left out. A folder with several paths is
    /// read once, which also ends a circle of links.
    pub fn of_what_is_left_out(&self, store: &Store, root: &Path) -> Self {
        let real_root = store.files.real_path(root);
        let is_known =
            |real: &Path| real.strip_prefix(&real_root).is_ok_and(|inner| self.folders.contains_key(&root.join(inner)));
        let (mut all, mut seen) = (Self::default(), HashSet::new());
        let mut waiting = self.left_out.clone();
        while let Some(path) = waiting.pop() {
            let real = store.files.real_path(&path);
            match store.files.kind(&path) {
                _ if seen.len() + all.files.len() > MAX_LOOSE_ENTRIES => return all,
                Some(FileKind::File) => all.files.push(path.into()),
                Some(FileKind::Folder) if !is_known(&real) && !real_root.starts_with(&real) && seen.insert(real) => {
                    let names = store.files.list(&path).into_iter().map(|(name, _)| name);
                    let names = names.filter(|name| !VERSION_CONTROL.iter().any(|known| name == known));
                    waiting.extend(names.map(|name| path.join(name)));
                }
                _ => {}
            }
        }
        Self { is_complete: true, ..all }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(AsRef::as_ref)
    }

    pub fn ending_in<'a>(&'a self, end: &'a Path) -> impl Iterator<Item = &'a Path> {
        let first = self.files.partition_point(|path| path.file_name() < end.file_name());
        let namesakes = self.files[first..].iter().take_while(|path| path.file_name() == end.file_name());
        namesakes.map(AsRef::as_ref).filter(move |path: &&Path| path.ends_with(end))
    }

    /// Whether it has read this folder, and that has other entries now.
    pub fn is_wrong_about(&self, store: &Store, folder: &Path) -> bool {
        let Some(&count) = self.folders.get(folder) else { return false };
        let entries = store.files.list(folder).into_iter().filter(|(name, kind)| is_listed(name, *kind));
        let paths: Vec<_> = entries.map(|(name, _)| folder.join(name)).collect();
        let is_new = |path: &PathBuf| !self.folders.contains_key(path) && self.ending_in(path).next().is_none();
        paths.len() != count || (self.is_complete && paths.iter().any(is_new))
    }
}

fn is_listed(name: &OsStr, kind: FileKind) -> bool {
    !name.as_encoded_bytes().starts_with(b".") && kind != FileKind::Other
}
