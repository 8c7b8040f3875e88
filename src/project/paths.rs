//! Paths as text. Nothing here looks at the disk.

use std::path::{Component, Path, PathBuf};

/// From the current folder, with `.` and `..` resolved.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    if !path.components().any(|part| part == Component::ParentDir) {
        return path;
    }
    let mut plain = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}

/// Follows the parts of `name` from `folder`, unless a `..` would lead above `top`.
pub(super) fn follow(folder: &Path, name: &str, top: Option<&Path>) -> Option<PathBuf> {
    let mut path = folder.to_path_buf();
    for part in name.split('/') {
        match part {
            "" | "." => {}
            ".." if top == Some(&path) => return None,
            ".." => path.pop().then_some(())?,
            _ => path.push(part),
        }
    }
    Some(path)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
