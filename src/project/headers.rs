//! A project's included files, each read once for all who include it.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use super::paths::folder_of;
use super::store::Memo;
use super::{Link, Project, RootSign};
use crate::preprocess::{Host, SourceFile};
use crate::text::Encoding;

const MAX_HEADER_BYTES: usize = 8 << 20;

#[derive(Default)]
pub(super) struct Headers {
    by_path: Memo<PathBuf, Arc<SourceFile>>,
    /// By the including file or its folder, and the name that it gives.
    by_name: Memo<Vec<u8>, Option<Arc<SourceFile>>>,
    /// The macros of the settings, as directives.
    defined: OnceLock<Arc<SourceFile>>,
}

impl Headers {
    pub fn forget(&self, path: &Path) {
        if let Some(header) = self.by_path.get(path) {
            header.is_stale.store(true, Ordering::Relaxed);
            self.by_path.remove(path);
            self.by_name.clear();
        }
    }
}

impl Project {
    fn header_at(&self, path: &Path) -> Arc<SourceFile> {
        self.headers.by_path.get_or(path, || {
            let bytes = self.store.files.read(path, MAX_HEADER_BYTES).map_err(|error| error.to_string());
            let content = bytes.and_then(|bytes| {
                let named = self.store.files.encoding(path).or(self.settings().encoding);
                let encoding = Encoding::detect(&bytes, named).for_document(self.dialect().reads_text());
                Ok((encoding.to_document_text(bytes).map_err(|error| error.to_string())?, encoding))
            });
            Arc::new(SourceFile::new(path.into(), content))
        })
    }

    fn defined(&self) -> &Arc<SourceFile> {
        self.headers.defined.get_or_init(|| {
            let mut text = String::new();
            for definition in &self.settings().define {
                let (head, body) = definition.split_once('=').unwrap_or((definition, ""));
                let name = head.split('(').next().unwrap_or(head);
                let gap = if body.is_empty() { "" } else { " " };
                writeln!(text, "#undef {name}\n#define {head}{gap}{body}").expect("a String takes any text");
            }
            Arc::new(SourceFile::new(PathBuf::new(), Ok((text.into(), Encoding::UTF_8))))
        })
    }
}

/// A file in its project.
#[derive(Clone)]
pub(crate) struct IncludeContext {
    pub project: Arc<Project>,
    pub path: PathBuf,
    /// It finds the macros of whoever includes it.
    pub is_header: bool,
    /// It is read as if no file that is not known defined anything.
    pub is_alone: bool,
}

impl IncludeContext {
    pub fn new(project: Arc<Project>, path: PathBuf) -> Self {
        let extensions = project.layout().header_extensions;
        let is_header =
            path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)));
        Self { project, path, is_header, is_alone: false }
    }
}

impl Host for IncludeContext {
    fn prelude(&self) -> Vec<Arc<SourceFile>> {
        let (project, settings) = (&self.project, self.project.settings());
        let defined = (!settings.define.is_empty()).then(|| project.defined().clone());
        let automatic =
            settings.auto_include.iter().filter(|path| **path != self.path && project.layout().rooted_paths);
        defined.into_iter().chain(automatic.map(|path| project.header_at(path))).collect()
    }

    fn include(&self, from: Option<&Path>, name: &str, is_angled: bool) -> Option<Arc<SourceFile>> {
        let (project, from) = (&self.project, from.unwrap_or(&self.path));
        // The files of a folder all find the same, except that none finds itself.
        let is_namesake = from.file_name().is_some_and(|own| name.as_bytes().ends_with(own.as_encoded_bytes()));
        let asker = if is_namesake { from } else { folder_of(from) };
        let key = [asker.as_os_str().as_encoded_bytes(), &[0, is_angled.into()], name.as_bytes()].concat();
        let link = if is_angled { Link::Header } else { Link::Include };
        let find = || project.resolve(from, link, name).map(|path| project.header_at(&path));
        project.headers.by_name.get_or(&*key, find)
    }

    fn rooted_path(&self, from: Option<&Path>) -> Option<String> {
        let inner = from.unwrap_or(&self.path).strip_prefix(self.project.root()).ok();
        let parts = inner.filter(|_| self.project.sign().is_sure())?.iter();
        parts.map(|part| Some(format!("/{}", part.to_str()?))).collect()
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
