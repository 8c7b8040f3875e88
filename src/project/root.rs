//! The guess of a project's root.

use std::cmp::{Ordering, Reverse};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use regex::bytes::{Regex, RegexBuilder};

use super::file_system::FileKind;
use super::include_lines::{include_lines, paths_in};
use super::paths::follow;
use super::store::Store;
use crate::dialect::Layout;
use crate::text::Dialect;

/// The file that `install --project` writes, with a dialect's name on each line.
pub(super) const MARKER: &str = ".unquote";

/// A file names what it builds on at its top.
const SAMPLE_BYTES: usize = 16 * 1024;
const MAX_PATHS: usize = 16;

/// No master, and no file that includes others, is larger than this.
const MAX_FILE_BYTES: usize = 1 << 20;
/// How many folders above a file are searched for one that includes it.
const MAX_INCLUDER_DISTANCE: usize = 3;

/// What shows a folder to be a project's root. A better sign compares as less than a worse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// It is a folder that the editor has open, or the one that a command was run in.
    Workspace,
    /// A file in it includes one of the folder below.
    Includer,
}

impl Ord for RootSign {
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |sign: &Self| (*sign == Self::Nothing, *sign as u8);
        rank(self).cmp(&rank(other))
    }
}

impl PartialOrd for RootSign {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl RootSign {
    /// `named`, `master`, `paths`, `marker`, `headers`, `repository`, `workspace`, `includer` or `nothing`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Named => "named",
            Self::Master => "master",
            Self::Paths => "paths",
            Self::Marker => "marker",
            Self::Headers => "headers",
            Self::Repository => "repository",
            Self::Nothing => "nothing",
            Self::Workspace => "workspace",
            Self::Includer => "includer",
        }
    }

    /// Whether the compiler has the same root, so that a value may depend on it.
    pub(crate) fn is_sure(self) -> bool {
        matches!(self, Self::Named | Self::Master | Self::Paths)
    }
}

fn has_any(store: &Store, folder: &Path, names: &[&str]) -> bool {
    names.iter().any(|name| store.has_file(&folder.join(name)))
}

fn text(store: &Store, path: &Path) -> Vec<u8> {
    store.read(path, MAX_FILE_BYTES).1.unwrap_or_default()
}

/// Whether a file has the functions that only a driver's master has. A guild may have a `master.c` too.
fn is_master(store: &Store, layout: &Layout, path: &Path) -> bool {
    let text = text(store, path);
    layout.master_signs.iter().any(|sign| memchr::memmem::find(&text, sign.as_bytes()).is_some())
}

/// The masters below `root`: those in the usual places, or else those in any of its folders whose paths fit that root.
pub(super) fn masters_in(store: &Store, layout: &Layout, root: &Path) -> Vec<PathBuf> {
    let mut found: Vec<_> =
        layout.masters.iter().map(|name| root.join(name)).filter(|path| store.has_file(path)).collect();
    if let (true, Some(name)) = (found.is_empty(), layout.masters.first().and_then(|path| Path::new(path).file_name()))
    {
        let folders = store.list(root).into_iter().filter(|(_, kind)| *kind == FileKind::Folder);
        found.extend(folders.map(|(folder, _)| root.join(folder).join(name)));
        found.retain(|path| {
            store.has_file(path) && is_master(store, layout, path) && fit(store, layout, path, root) > 0
        });
        found.sort();
    }
    found
}

/// How many of the absolute paths in a file exist below `root`.
fn fit(store: &Store, layout: &Layout, path: &Path, root: &Path) -> usize {
    let text = text(store, path);
    let strings = text.split(|&byte| byte == b'"').filter_map(|piece| str::from_utf8(piece.strip_prefix(b"/")?).ok());
    strings.filter(|name| name.contains('/') && !name.contains("..") && exists(store, layout, root, name)).count()
}

fn exists(store: &Store, layout: &Layout, folder: &Path, path: &str) -> bool {
    layout.program_suffixes.iter().any(|suffix| store.has_file(&folder.join(format!("{path}{suffix}"))))
}

/// The root of the mudlib whose master lies in a folder directly below `folder`, or in a usual place there.
pub(super) fn installation(store: &Store, layout: &Layout, folder: &Path) -> Option<PathBuf> {
    let is_real = |master: &PathBuf| has_any(store, folder, layout.libraries) || is_master(store, layout, master);
    let master = masters_in(store, layout, folder).into_iter().find(is_real)?;
    // `adm/obj/master.c` looks like the master of `adm` too. The paths in it tell which root it has.
    let outer = folder.parent().filter(|outer| outer.parent().is_some());
    let is_better = |outer: &&Path| match fit(store, layout, &master, outer).cmp(&fit(store, layout, &master, folder)) {
        Ordering::Equal => layout.masters.iter().any(|name| outer.join(name) == master),
        order => order.is_gt(),
    };
    Some(outer.filter(is_better).unwrap_or(folder).into())
}

/// The outermost folder just above `folder` that has a file which includes one of the folder between them.
pub(super) fn includer<'a>(store: &Store, dialect: Dialect, folder: &'a Path) -> Option<&'a Path> {
    let includes_from = |outer: &Path, inner: &Path| {
        let files = store.list(outer).into_iter().filter(|(_, kind)| *kind == FileKind::File);
        files.map(|(name, _)| outer.join(name)).filter(|path| dialect.claims(path)).any(|path| {
            let text = text(store, &path);
            let names = include_lines(dialect, &text).flat_map(|line| paths_in(dialect, line).0);
            let mut targets = names.filter_map(|name| follow(outer, &name.replace('\\', "/"), None));
            targets.any(|target| starts_alike(&target, inner))
        })
    };
    let outer = folder.ancestors().skip(1).take(MAX_INCLUDER_DISTANCE).filter(|outer| outer.parent().is_some());
    outer.fold(None, |found, outer| includes_from(outer, found.unwrap_or(folder)).then_some(outer).or(found))
}

/// Programs from Windows may spell a folder in any letter case.
fn starts_alike(path: &Path, start: &Path) -> bool {
    path.iter().count() > start.iter().count()
        && path.iter().zip(start).all(|(one, other)| one.eq_ignore_ascii_case(other))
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
    let count = |folder: &Path| paths.iter().filter(|path| exists(store, layout, folder, path)).count();
    let is_marked = |folder: &Path| store.has_file(&folder.join(MARKER));
    // A domain may have a `std` of its own, so of two folders that fit as well the outer one is the root.
    let counted = folders.iter().rev().map(|&folder| (count(folder), folder)).filter(|&(count, _)| count > 0);
    let by_paths = counted.min_by_key(|&(count, folder)| Reverse((count, is_marked(folder))));
    let nearest = |sign, test: &dyn Fn(&Path) -> bool| Some((*folders.iter().find(|folder| test(folder))?, sign));
    let has_headers = |folder: &Path| layout.header_folders.iter().any(|name| store.has_folder(&folder.join(name)));
    let is_set_up = |folder: &Path| has_any(store, folder, layout.masters) && has_headers(folder);
    by_paths
        .map(|(_, folder)| (folder, RootSign::Paths))
        .or_else(|| nearest(RootSign::Master, &is_set_up))
        .or_else(|| nearest(RootSign::Marker, &is_marked))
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
