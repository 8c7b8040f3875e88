//! One project, and the files that its paths name.

use std::ffi::OsString;
use std::fmt;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::headers::Headers;
use super::listing::Listing;
use super::paths::{absolute, folder_of, follow};
use super::store::Store;
use super::{FileKind, RootSign, Settings, root};
use crate::dialect::Layout;
use crate::document::Options;
use crate::text::Dialect;

/// The way in which source names another file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Link {
    /// Text that is put in: LPC's `#include "name"`, Turing's and Yoix's `include`, and Pascal's `{$I name}`.
    Include,
    /// LPC's `#include <name>`.
    Header,
    /// A program, whose extension may be left out: LPC's `inherit`, and Turing's `import`, `inherit` and `implement`.
    Program,
}

/// The files of one dialect below one root. A [`Workspace`](super::Workspace) finds it.
pub struct Project {
    dialect: Dialect,
    root: PathBuf,
    sign: RootSign,
    settings: Arc<Settings>,
    pub(super) store: Arc<Store>,
    pub(super) listing: OnceLock<Listing>,
    /// Of the header folders alone.
    pub(super) header_listing: OnceLock<Listing>,
    pub(super) headers: Headers,
}

impl Project {
    pub(super) fn new(
        store: Arc<Store>,
        dialect: Dialect,
        root: &Path,
        sign: RootSign,
        settings: Arc<Settings>,
    ) -> Self {
        let (listing, header_listing, headers) = Default::default();
        Self { dialect, root: root.into(), sign, settings, store, listing, header_listing, headers }
    }

    /// The language of its files.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The folder where its absolute paths start.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Why that is the root.
    pub fn sign(&self) -> RootSign {
        self.sign
    }

    /// Whether it shows the signs of a whole installation or a part of one, as an LPC mudlib does.
    pub fn is_mudlib(&self) -> bool {
        let is_set_up =
            || !self.settings.include.is_empty() || root::has_any(&self.store, &self.root, self.layout().masters);
        self.layout().rooted_paths && self.sign.is_sure() && (self.sign != RootSign::Named || is_set_up())
    }

    /// Its `unquote.toml` with the flags laid over it.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The way to read its files as documents.
    pub fn options(&self) -> Options {
        self.settings.encoding.into_iter().fold(Options::default(), Options::encoding)
    }

    /// The content of a file as it is now. Nothing is kept.
    ///
    /// # Errors
    /// If it is no regular file, cannot be read or is over [`Options::DEFAULT_MAX_SIZE`].
    pub fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.store.files.read(&absolute(path), Options::DEFAULT_MAX_SIZE)
    }

    pub(crate) fn real_path(&self, path: &Path) -> PathBuf {
        self.store.files.real_path(path)
    }

    /// A number that is another one after the workspace was told to forget the file.
    #[doc(hidden)]
    pub fn stamp(&self, path: &Path) -> u64 {
        self.store.stamp(&absolute(path))
    }

    /// The entries of a folder as they are now, in any order.
    pub fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        self.store.files.list(&absolute(folder))
    }

    /// The file whose functions every program can call, as it is named or else in one of the usual places.
    pub fn simul_efun(&self) -> Option<PathBuf> {
        match &self.settings.simul_efun {
            Some(named) => self.program(folder_of(named), named.file_name()?.to_str()?),
            None => self.layout().libraries.iter().find_map(|name| self.file(&self.root, name)),
        }
    }

    /// The folders in which a header of the file `from` is looked for, in order: those named, or else the guess.
    pub fn include_folders(&self, from: &Path) -> Vec<PathBuf> {
        if !self.settings.include.is_empty() || !self.layout().rooted_paths {
            return self.settings.include.clone();
        }
        let from = absolute(from);
        let between =
            from.ancestors().skip(1).take_while(|folder| folder.starts_with(&self.root) && *folder != self.root);
        let usual =
            |folder: &Path| self.layout().header_folders.iter().map(|name| folder.join(name)).collect::<Vec<_>>();
        let folders = between.chain([self.root()]).flat_map(usual).filter(|folder| self.store.has_folder(folder));
        folders.chain([self.root.clone()]).collect()
    }

    /// The file that `name` stands for in the file `from`. A program's `name` is the value of its path, or in Turing
    /// the name of the unit.
    pub fn resolve(&self, from: &Path, link: Link, name: &str) -> Option<PathBuf> {
        let (from, layout) = (absolute(from), self.layout());
        let name = if layout.windows_paths { name.replace('\\', "/") } else { name.into() };
        let start = match (name.starts_with('/'), layout.rooted_paths || self.sign == RootSign::Named) {
            (false, _) => folder_of(&from),
            (true, true) => &self.root,
            (true, false) => from.ancestors().last()?,
        };
        if let Some((name, inner)) = layout.nearest.and_then(|(sign, inner)| Some((name.strip_prefix(sign)?, inner))) {
            let folders = start.ancestors().take_while(|folder| !self.sign.is_sure() || folder.starts_with(&self.root));
            return folders.filter_map(|folder| self.program(&folder.join(inner), name)).find(|found| *found != from);
        }
        match link {
            Link::Include => {
                let from_root = || self.file(&self.root, &name).filter(|found| !layout.rooted_paths && *found != from);
                self.file(start, &name).or_else(|| self.header(&from, &name)).or_else(from_root)
            }
            Link::Header => self.header(&from, &name),
            Link::Program => {
                let rooted = (layout.rooted_paths && !name.starts_with('.')).then_some(self.root());
                let folders = rooted.into_iter().chain([start]).chain(self.settings.include.iter().map(AsRef::as_ref));
                folders.filter_map(|folder| self.program(folder, &name)).find(|found| *found != from)
            }
        }
    }

    pub(super) fn layout(&self) -> &'static Layout {
        self.dialect.spec().layout
    }

    fn header(&self, from: &Path, name: &str) -> Option<PathBuf> {
        if name.split('/').any(|part| part == "..") {
            return None;
        }
        let is_named = !self.settings.include.is_empty();
        let mut found = self.include_folders(from).into_iter().filter_map(|folder| self.file(&folder, name));
        let anywhere = || {
            let is_guessed = !is_named && self.layout().rooted_paths;
            is_guessed.then(|| self.nearest(from, name.trim_start_matches('/'))).flatten()
        };
        found.find(|found| is_named || found != from).or_else(anywhere)
    }

    fn program(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        self.layout().program_suffixes.iter().find_map(|suffix| self.file(folder, &format!("{name}{suffix}")))
    }

    fn file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let path = follow(folder, name, self.sign.is_sure().then_some(&self.root))?;
        if self.store.has_file(&path) {
            return Some(path);
        }
        self.layout().windows_paths.then(|| self.in_any_case(&path)).flatten()
    }

    fn in_any_case(&self, path: &Path) -> Option<PathBuf> {
        let known = path.ancestors().find(|folder| self.store.has_folder(folder))?;
        let found = path.strip_prefix(known).ok()?.iter().try_fold(known.to_path_buf(), |folder, part| {
            let names = self.store.files.list(&folder).into_iter().map(|(name, _)| name);
            Some(folder.join(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?))
        })?;
        self.store.has_file(&found).then_some(found)
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Project");
        fields
            .field("dialect", &self.dialect)
            .field("root", &self.root)
            .field("sign", &self.sign)
            .finish_non_exhaustive()
    }
}
