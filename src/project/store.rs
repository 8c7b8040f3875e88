//! What has been learnt of the files, so that each is asked for once. Only this module knows whether a file has changed.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use super::file_system::{FileKind, FileSystem};
use super::memo::Memo;
use super::paths::folder_of;
use crate::preprocess::Version;

/// File systems take their times from a clock that may stand still for this long.
const CLOCK_TICK: Duration = Duration::from_millis(15);

type Modified = Option<(SystemTime, u64)>;

/// A file as it was when it was first read.
#[derive(Clone)]
struct Seen {
    version: Arc<Version>,
    /// No other version of any file has the same.
    number: u64,
    modified: Modified,
}

pub(super) struct Store {
    pub files: Arc<dyn FileSystem>,
    kinds: Memo<PathBuf, Option<FileKind>>,
    seen: Memo<PathBuf, Seen>,
    /// The folders whose entries some answer depends on.
    folders: Memo<PathBuf, Modified>,
    next_number: AtomicU64,
}

impl Store {
    pub fn new(files: Arc<dyn FileSystem>) -> Self {
        let (kinds, seen, folders, next_number) = Default::default();
        Self { files, kinds, seen, folders, next_number }
    }

    pub fn kind(&self, path: &Path) -> Option<FileKind> {
        self.kinds.get_or(path, || {
            self.note_folder(folder_of(path));
            self.files.kind(path)
        })
    }

    /// A pipe counts, so that whoever names one is told why it is not read.
    pub fn has_file(&self, path: &Path) -> bool {
        self.kind(path).is_some_and(|kind| kind != FileKind::Folder)
    }

    pub fn has_folder(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::Folder)
    }

    pub fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        self.note_folder(folder);
        self.files.list(folder)
    }

    /// The version is taken first, so that a change during the read makes it stale.
    pub fn read(&self, path: &Path, limit: usize) -> (Arc<Version>, io::Result<Vec<u8>>) {
        (self.seen(path).version, self.files.read(path, limit))
    }

    pub fn version_number(&self, path: &Path) -> u64 {
        self.seen(path).number
    }

    /// Whether the path, or a folder on the way to it, has come or gone since it was asked for.
    pub fn has_moved(&self, path: &Path) -> bool {
        path.ancestors().any(|path| self.kinds.get(path).is_some_and(|known| known != self.files.kind(path)))
    }

    /// The files that pass a test and have changed since they were read.
    pub fn changed_files(&self, is_wanted: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
        let seen = self.seen.entries(|path| is_wanted(path)).into_iter();
        seen.filter(|(path, seen)| seen.modified != self.files.modified(path)).map(|(path, _)| path).collect()
    }

    /// The folders in which something has come or gone since this was last asked.
    pub fn changed_folders(&self) -> Vec<PathBuf> {
        let mut changed = Vec::new();
        for (folder, before) in self.folders.entries(|_| true) {
            let now = self.settled(&folder);
            if now != before || now.is_some_and(|(_, size)| size == u64::MAX) {
                self.folders.insert(folder.clone(), now);
                changed.push(folder);
            }
        }
        changed
    }

    /// Whether an entry of the folder that was asked for has come or gone.
    pub fn has_moved_in(&self, folder: &Path) -> bool {
        let known = self.kinds.entries(|path| folder_of(path) == folder);
        known.iter().any(|(path, kind)| *kind != self.files.kind(path))
    }

    pub fn forget(&self, path: &Path) {
        if let Some(seen) = self.seen.remove(path) {
            seen.version.make_stale();
        }
    }

    pub fn clear(&self) {
        self.seen.values().iter().for_each(|seen| seen.version.make_stale());
        self.seen.clear();
        self.kinds.clear();
        self.folders.clear();
    }

    fn seen(&self, path: &Path) -> Seen {
        self.seen.get_or(path, || Seen {
            version: Arc::default(),
            number: self.next_number.fetch_add(1, Ordering::Relaxed),
            modified: self.settled(path),
        })
    }

    fn note_folder(&self, folder: &Path) {
        self.folders.get_or(folder, || self.settled(folder));
    }

    /// When a path was modified. If that was just now, another change could still get the same time, so the result is
    /// one that no later look will agree with.
    fn settled(&self, path: &Path) -> Modified {
        let (time, size) = self.files.modified(path)?;
        Some((time, if time.elapsed().is_ok_and(|age| age < CLOCK_TICK) { u64::MAX } else { size }))
    }
}
