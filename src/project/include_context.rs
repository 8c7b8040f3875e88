//! What a project tells the preprocessor about one of its files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::model::Project;
use super::paths::folder_of;
use super::resolve::Link;
use super::root::RootSign;
use crate::preprocess::{Host, SourceFile};

/// A file in its project.
#[derive(Clone)]
pub(crate) struct IncludeContext {
    pub project: Arc<Project>,
    pub path: PathBuf,
    /// A header finds the macros of whichever file includes it, so any name in it may be one.
    pub is_header: bool,
    /// The file is read as if the files that are not known defined nothing.
    pub is_alone: bool,
}

impl IncludeContext {
    pub fn new(project: Arc<Project>, path: PathBuf) -> Self {
        Self { is_header: project.is_header(&path), project, path, is_alone: false }
    }
}

impl Project {
    /// Whether a file has the extension of one that is only ever included.
    pub(crate) fn is_header(&self, path: &Path) -> bool {
        let extensions = self.layout().header_extensions;
        path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
    }

    /// The path of a file from the root, if the compiler is known to have the same root.
    pub(super) fn rooted_path(&self, path: &Path) -> Option<String> {
        let parts = path.strip_prefix(self.root()).ok().filter(|_| self.sign().is_sure())?.iter();
        parts.map(|part| Some(format!("/{}", part.to_str()?))).collect()
    }
}

impl Host for IncludeContext {
    fn prelude(&self) -> Vec<Arc<SourceFile>> {
        let (project, setup) = (&self.project, self.project.setup());
        let named = project.settings().auto_include.as_ref().filter(|_| project.layout().rooted_paths);
        let automatic = match named {
            Some(path) => (*path != self.path).then(|| project.source(path)),
            // The driver has no hooks yet when it compiles the master.
            None => setup.auto_include.clone().filter(|text| text.made_from.as_ref() != Some(&self.path)),
        };
        setup.defines.iter().cloned().chain(automatic).collect()
    }

    fn include(&self, from: Option<&Path>, name: &str, is_angled: bool) -> Option<Arc<SourceFile>> {
        // The text before a program has no path, and includes as the program itself would.
        let (project, from) = (&self.project, from.filter(|from| from.is_absolute()).unwrap_or(&self.path));
        // The files of a folder all find the same, except that none finds itself.
        let is_namesake = from.file_name().is_some_and(|own| name.as_bytes().ends_with(own.as_encoded_bytes()));
        let asker = if is_namesake { from } else { folder_of(from) };
        let key = [asker.as_os_str().as_encoded_bytes(), &[0, is_angled.into()], name.as_bytes()].concat();
        let find = || project.resolve(from, Link::of_include(is_angled), name).map(|path| project.source(&path));
        let is_current =
            |header: &Option<Arc<SourceFile>>| !header.as_ref().is_some_and(|header| header.version.is_stale());
        project.cache.headers.current_or(&*key, is_current, find)
    }

    fn rooted_path(&self, from: Option<&Path>) -> Option<String> {
        self.project.rooted_path(from.unwrap_or(&self.path))
    }

    fn has_named_folders(&self) -> bool {
        !self.project.settings().include.is_empty()
    }

    fn is_whole(&self) -> bool {
        self.project.sign() <= RootSign::Master || self.has_named_folders()
    }

    fn may_have_unknown_macros(&self, has_lost: bool) -> bool {
        (has_lost || self.is_header) && !self.is_alone
    }
}
