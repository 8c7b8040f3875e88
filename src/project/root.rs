//! The guess of a project's root.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::OnceLock;

use regex::bytes::{Regex, RegexBuilder};

use super::store::Store;
use crate::dialect::Layout;
use crate::text::Dialect;

/// The file that `install --project` writes, with a dialect's name on each line.
pub(super) const MARKER: &str = ".unquote";

/// A file names what it builds on at its top.
const SAMPLE_BYTES: usize = 16 * 1024;
const MAX_PATHS: usize = 16;

/// What shows a folder to be a project's root. The order is from the best sign to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum RootSign {
    /// The settings name it, or it holds their file.
    Named,
    /// It has a mudlib's master object.
    Master,
    /// The absolute paths that the file includes and inherits exist below it.
    Paths,
    /// It has a `.unquote` file.
    Marker,
    /// It is the top of a Git repository.
    Repository,
    /// It has a folder with a usual name for headers.
    Headers,
    /// Nothing: it is the file's own folder.
    Nothing,
}

impl RootSign {
    /// `named`, `master`, `paths`, `marker`, `headers`, `repository` or `nothing`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Named => "named",
            Self::Master => "master",
            Self::Paths => "paths",
            Self::Marker => "marker",
            Self::Headers => "headers",
            Self::Repository => "repository",
            Self::Nothing => "nothing",
        }
    }

    /// Whether the compiler has the same root, so that a value may depend on it.
    pub(super) fn is_sure(self) -> bool {
        matches!(self, Self::Named | Self::Master | Self::Paths)
    }
}

pub(super) fn has_any(store: &Store, folder: &Path, names: &[&str]) -> bool {
    names.iter().any(|name| store.has_file(&folder.join(name)))
}

/// The nearest folder with both a master and its library. `master.c` alone may be that of a guild.
pub(super) fn installation<'a>(store: &Store, layout: &Layout, folder: &'a Path) -> Option<&'a Path> {
    folder.ancestors().find(|folder| has_any(store, folder, layout.masters) && has_any(store, folder, layout.libraries))
}

/// The root of a file in `folder` that is part of no whole installation.
pub(super) fn guess<'a>(store: &Store, dialect: Dialect, folder: &'a Path, source: &[u8]) -> (&'a Path, RootSign) {
    let layout = dialect.spec().layout;
    let is_top = |folder: &Path| store.kind(&folder.join(".git")).is_some();
    // The disk's own root has a `sys`, and is no project.
    let mut folders: Vec<_> = folder.ancestors().filter(|folder| folder.parent().is_some()).collect();
    let top = folders.iter().position(|folder| is_top(folder));
    folders.truncate(top.map_or(usize::MAX, |top| top + 1));

    let paths = rooted_paths(dialect, source);
    let exists = |folder: &Path, path: &str| {
        layout.program_suffixes.iter().any(|suffix| store.has_file(&folder.join(format!("{path}{suffix}"))))
    };
    let counted = folders.iter().map(|&folder| (paths.iter().filter(|path| exists(folder, path)).count(), folder));
    let by_paths = counted.filter(|&(count, _)| count > 0).min_by_key(|&(count, _)| Reverse(count));
    let nearest = |sign, test: &dyn Fn(&Path) -> bool| Some((*folders.iter().find(|folder| test(folder))?, sign));
    let has_headers = |folder: &Path| layout.header_folders.iter().any(|name| store.has_folder(&folder.join(name)));
    let is_set_up = |folder: &Path| has_any(store, folder, layout.masters) && has_headers(folder);
    by_paths
        .map(|(_, folder)| (folder, RootSign::Paths))
        .or_else(|| nearest(RootSign::Master, &is_set_up))
        .or_else(|| nearest(RootSign::Marker, &|folder| store.has_file(&folder.join(MARKER))))
        .or_else(|| nearest(RootSign::Repository, &is_top))
        .or_else(|| nearest(RootSign::Headers, &has_headers))
        .unwrap_or((folder, RootSign::Nothing))
}

fn rooted_paths(dialect: Dialect, source: &[u8]) -> Vec<&str> {
    static PATTERNS: [OnceLock<Regex>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
    let Some(pattern) = dialect.spec().layout.rooted_path else { return Vec::new() };
    let build = || RegexBuilder::new(pattern).unicode(false).build().expect("the pattern is a valid regex");
    let found = PATTERNS[dialect as usize].get_or_init(build).captures_iter(&source[..source.len().min(SAMPLE_BYTES)]);
    let paths = found.filter_map(|found| str::from_utf8(found.get(1)?.as_bytes()).ok());
    paths.filter(|path| !path.contains("..")).take(MAX_PATHS).collect()
}
