//! Writes one file of an installation.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::write::{FileChange, write_files};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// A text file that exists may be the user's config, so it is changed as any file of theirs is.
/// Anything else is renamed into place, so that a running editor keeps the parser that it has loaded.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    match fs::read_to_string(path) {
        Ok(old) => write_files(&[FileChange { path, old: old.as_bytes(), new: content }])
            .map_err(|error| io::Error::other(format!("{error:#}"))),
        Err(_) => rename_into_place(path, content),
    }
}

/// The file keeps its permissions, and a symlink stays one: a config often links into a repository of dotfiles.
fn rename_into_place(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = follow_links(path)?;
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(content)?;
    if let Ok(old) = fs::metadata(&path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that is not there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..=MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Err(io::Error::other("its links run in a circle"))
}
