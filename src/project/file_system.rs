//! The one way in which the library reaches other files.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, RwLock};
use std::time::{Duration, SystemTime};

use super::memo::{read, write};
use super::paths::absolute;
use crate::text::Encoding;

/// What stands at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A pipe, a socket or a device, and in a listing also a symlink to a folder.
    Other,
}

/// Reads and lists the files of a project. Every path is absolute, and has no `.` or `..`.
pub trait FileSystem: Send + Sync {
    /// What stands at `path`, with symlinks followed.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The content of a regular file.
    ///
    /// # Errors
    /// If it is anything else or has more than `limit` bytes. It must never wait for a pipe or a device.
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>>;

    /// The entries of a folder, in any order; none if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)>;

    /// The encoding of a file's content, where that is known better than the settings know it.
    fn encoding(&self, _path: &Path) -> Option<Encoding> {
        None
    }

    /// The one path of a file that symlinks give several.
    fn real_path(&self, path: &Path) -> PathBuf {
        path.into()
    }

    /// When a file or folder was last changed, and its size. It lets [`Workspace::refresh`](super::Workspace::refresh)
    /// find the changes that nobody has told of.
    fn modified(&self, _path: &Path) -> Option<(SystemTime, u64)> {
        None
    }
}

/// The files on the disk.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        fs::metadata(path).ok().map(|metadata| kind_of(metadata.file_type()))
    }

    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        // Opening a pipe would wait for its writer.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is no regular file"));
        }
        let size = within(metadata.len().try_into().unwrap_or(usize::MAX), limit)?;
        let mut bytes = Vec::with_capacity(size);
        // The kernel's own files claim to be empty, and some of them wait for news when they are read.
        File::open(path)?.take(metadata.len()).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        let described = |entry: fs::DirEntry| {
            let file_type = entry.file_type().ok()?;
            let is_linked_file = file_type.is_symlink() && self.kind(&entry.path())? == FileKind::File;
            Some((entry.file_name(), if is_linked_file { FileKind::File } else { kind_of(file_type) }))
        };
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(described).collect()
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.into())
    }

    fn modified(&self, path: &Path) -> Option<(SystemTime, u64)> {
        let metadata = fs::metadata(path).ok()?;
        Some((metadata.modified().ok()?, metadata.len()))
    }
}

fn kind_of(file_type: fs::FileType) -> FileKind {
    match file_type {
        _ if file_type.is_file() => FileKind::File,
        _ if file_type.is_dir() => FileKind::Folder,
        _ => FileKind::Other,
    }
}

fn within(size: usize, limit: usize) -> io::Result<usize> {
    let too_large = || io::Error::new(io::ErrorKind::FileTooLarge, format!("it is larger than {limit} bytes"));
    if size > limit { Err(too_large()) } else { Ok(size) }
}

/// Files in memory, such as an editor's unsaved buffers, which hide those below them. The default has none below.
#[derive(Default)]
pub struct Overlay {
    files: RwLock<BTreeMap<PathBuf, Content>>,
    below: Option<Arc<dyn FileSystem>>,
}

struct Content {
    bytes: Vec<u8>,
    encoding: Option<Encoding>,
    /// No two contents have the same, however soon one follows the other.
    modified: SystemTime,
}

impl Content {
    fn new(bytes: Vec<u8>, encoding: Option<Encoding>) -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self {
            bytes,
            encoding,
            modified: SystemTime::UNIX_EPOCH + Duration::from_millis(COUNT.fetch_add(1, Ordering::Relaxed)),
        }
    }
}

impl Overlay {
    /// An empty one over other files.
    pub fn over(below: Arc<dyn FileSystem>) -> Self {
        Self { files: RwLock::default(), below: Some(below) }
    }

    /// Sets a file's content. A workspace that may have read it must [`forget`](super::Workspace::forget) it.
    pub fn insert(&self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) {
        write(&self.files).insert(absolute(path.as_ref()), Content::new(content.into(), None));
    }

    /// As [`insert`](Self::insert), for content whose encoding is known, such as the UTF-8 that an editor holds.
    pub fn insert_in(&self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>, encoding: Encoding) {
        write(&self.files).insert(absolute(path.as_ref()), Content::new(content.into(), Some(encoding)));
    }

    /// Shows the file below again.
    pub fn remove(&self, path: impl AsRef<Path>) {
        write(&self.files).remove(&absolute(path.as_ref()));
    }
}

impl FileSystem for Overlay {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        match read(&self.files).range(path.to_path_buf()..).next() {
            Some((file, _)) if file == path => Some(FileKind::File),
            Some((file, _)) if file.starts_with(path) => Some(FileKind::Folder),
            _ => self.below.as_ref()?.kind(path),
        }
    }

    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        match read(&self.files).get(path) {
            Some(Content { bytes, .. }) => within(bytes.len(), limit).map(|_| bytes.clone()),
            None => self.below.as_ref().ok_or(io::ErrorKind::NotFound)?.read(path, limit),
        }
    }

    fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        let mut entries: BTreeMap<_, _> = self.below.iter().flat_map(|below| below.list(folder)).collect();
        let files = read(&self.files);
        for inner in files.range(folder.to_path_buf()..).map_while(|(file, _)| file.strip_prefix(folder).ok()) {
            let kind = if inner.iter().count() == 1 { FileKind::File } else { FileKind::Folder };
            if let Some(name) = inner.iter().next() {
                entries.entry(name.into()).or_insert(kind);
            }
        }
        entries.into_iter().collect()
    }

    fn encoding(&self, path: &Path) -> Option<Encoding> {
        read(&self.files).get(path).map_or_else(|| self.below.as_ref()?.encoding(path), |content| content.encoding)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.below.as_ref().map_or_else(|| path.into(), |below| below.real_path(path))
    }

    fn modified(&self, path: &Path) -> Option<(SystemTime, u64)> {
        let own = read(&self.files).get(path).map(|content| (content.modified, content.bytes.len() as u64));
        own.or_else(|| self.below.as_ref()?.modified(path))
    }
}

impl std::fmt::Debug for Overlay {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(read(&self.files).keys()).finish()
    }
}
