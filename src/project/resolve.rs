//! Which file a path in the source names.

use std::path::{Path, PathBuf};

use super::model::Project;
use super::paths::{absolute, folder_of, follow};
use super::root::RootSign;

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

impl Link {
    pub(crate) fn of_include(is_angled: bool) -> Self {
        if is_angled { Self::Header } else { Self::Include }
    }
}

impl Project {
    /// The folders in which a header of the file `from` is looked for, in order. They are those of the settings, or
    /// else those that the master names and then the guess.
    pub fn include_folders(&self, from: &Path) -> Vec<PathBuf> {
        self.folders_after(&self.setup().include_folders, from)
    }

    fn folders_after(&self, first: &[PathBuf], from: &Path) -> Vec<PathBuf> {
        if !self.settings().include.is_empty() || !self.layout().rooted_paths {
            return self.settings().include.clone();
        }
        let (from, root) = (absolute(from), self.root());
        let between = from.ancestors().skip(1).take_while(|folder| folder.starts_with(root) && *folder != root);
        let usual =
            |folder: &Path| self.layout().header_folders.iter().map(|name| folder.join(name)).collect::<Vec<_>>();
        let guessed = between.chain([root]).flat_map(usual).filter(|folder| self.store.has_folder(folder));
        let guessed = guessed.chain([root.into()]).filter(|folder| !first.contains(folder));
        first.iter().cloned().chain(guessed).collect()
    }

    /// The file that `name` stands for in the file `from`. A program's `name` is the value of its path, or in Turing
    /// the name of the unit.
    pub fn resolve(&self, from: &Path, link: Link, name: &str) -> Option<PathBuf> {
        self.resolve_with(&self.setup().include_folders, from, link, name)
    }

    /// As [`resolve`](Self::resolve), given the master's include folders. The master itself is read without any.
    pub(super) fn resolve_with(&self, folders: &[PathBuf], from: &Path, link: Link, name: &str) -> Option<PathBuf> {
        let (from, layout) = (absolute(from), self.layout());
        let name = if layout.windows_paths { name.replace('\\', "/") } else { name.into() };
        let start = match (name.starts_with('/'), layout.rooted_paths || self.sign() == RootSign::Named) {
            (false, _) => folder_of(&from),
            (true, true) => self.root(),
            (true, false) => from.ancestors().last()?,
        };
        if let Some((name, inner)) = layout.nearest.and_then(|(sign, inner)| Some((name.strip_prefix(sign)?, inner))) {
            let folders =
                start.ancestors().take_while(|folder| !self.sign().is_sure() || folder.starts_with(self.root()));
            return folders.filter_map(|folder| self.program(&folder.join(inner), name)).find(|found| *found != from);
        }
        match link {
            Link::Include => {
                let from_root = || self.file(self.root(), &name).filter(|found| !layout.rooted_paths && *found != from);
                self.file(start, &name).or_else(|| self.header(folders, &from, &name)).or_else(from_root)
            }
            Link::Header => self.header(folders, &from, &name),
            Link::Program => {
                // A unit that is imported by its bare name is not the file that imports it, but a path may be any file's.
                let is_meant = |found: &PathBuf| *found != from || (layout.rooted_paths && name.contains('/'));
                let rooted = (layout.rooted_paths && !name.starts_with('.')).then_some(self.root());
                let folders =
                    rooted.into_iter().chain([start]).chain(self.settings().include.iter().map(AsRef::as_ref));
                folders.filter_map(|folder| self.program(folder, &name)).find(is_meant)
            }
        }
    }

    fn header(&self, folders: &[PathBuf], from: &Path, name: &str) -> Option<PathBuf> {
        if name.split('/').any(|part| part == "..") {
            return None;
        }
        let is_named = !self.settings().include.is_empty();
        let mut found = self.folders_after(folders, from).into_iter().filter_map(|folder| self.file(&folder, name));
        let anywhere = || {
            let is_guessed = !is_named && self.layout().rooted_paths;
            is_guessed.then(|| self.nearest(from, name.trim_start_matches('/'))).flatten()
        };
        found.find(|found| is_named || found != from).or_else(anywhere)
    }

    pub(super) fn program(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        self.layout().program_suffixes.iter().find_map(|suffix| self.file(folder, &format!("{name}{suffix}")))
    }

    pub(super) fn file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let path = follow(folder, name, self.sign().is_sure().then_some(self.root()))?;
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
