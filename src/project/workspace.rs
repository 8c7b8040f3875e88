//! Finds the project of each file, and keeps what projects share.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::paths::{absolute, folder_of};
use super::root::{self, MARKER};
use super::store::{Memo, Store};
use super::{Detection, FileSystem, Project, RootSign, Settings, SettingsError};
use crate::text::Dialect;

const MAX_SETTINGS_BYTES: usize = 1 << 20;

type Found = Result<Arc<Settings>, SettingsError>;

/// All that one run or one server knows of the files around its documents. A clone shares that, on any thread.
///
/// ```
/// use std::path::Path;
/// use std::sync::Arc;
/// use tree_sitter_unquote::{Dialect, Link, Overlay, Settings, Workspace};
///
/// let files = Overlay::default();
/// files.insert("/mud/sys/door.h", "");
/// let workspace = Workspace::new(Arc::new(files), Settings::default());
/// let room = Path::new("/mud/d/hall.c");
/// let project = workspace.project(room, Dialect::Lpc, b"")?;
/// assert_eq!(project.resolve(room, Link::Header, "door.h").unwrap(), Path::new("/mud/sys/door.h"));
/// # Ok::<(), tree_sitter_unquote::SettingsError>(())
/// ```
#[derive(Clone)]
pub struct Workspace(Arc<Shared>);

struct Shared {
    store: Arc<Store>,
    flags: Settings,
    /// For each folder.
    settings: Memo<PathBuf, Found>,
    installations: Memo<(PathBuf, Dialect), Option<PathBuf>>,
    projects: Memo<(PathBuf, RootSign, Dialect, Option<PathBuf>), Arc<Project>>,
}

impl Workspace {
    /// Reads nothing yet. What `flags` sets holds over any `unquote.toml`.
    pub fn new(files: Arc<dyn FileSystem>, flags: Settings) -> Self {
        let store = Arc::new(Store::new(files));
        let (settings, installations, projects) = Default::default();
        Self(Arc::new(Shared { store, flags, settings, installations, projects }))
    }

    /// The settings for a file: those of the nearest `unquote.toml` above it, with the flags laid over them.
    /// The dialects are those of the nearest `.unquote` if neither names any.
    ///
    /// # Errors
    /// If that `unquote.toml` is faulty.
    pub fn settings(&self, path: &Path) -> Result<Arc<Settings>, SettingsError> {
        self.settings_in(folder_of(&absolute(path)))
    }

    /// As [`Dialect::detect`], but the dialects that the file's settings name come first, and a mudlib settles a doubt.
    ///
    /// # Errors
    /// If the settings are faulty.
    pub fn detect(&self, path: &Path, content: &[u8]) -> Result<Detection, SettingsError> {
        let named = self.settings(path)?.dialects.iter().copied().find(|dialect| dialect.claims(path));
        let is_mudlib = |&dialect: &Dialect| {
            dialect.claims(path) && self.project(path, dialect, content).is_ok_and(|project| project.is_mudlib())
        };
        Ok(match (Dialect::detect(path, content), named) {
            (Detection::Unknown, None) => {
                Dialect::ALL.iter().copied().find(is_mudlib).map_or(Detection::Unknown, Detection::Dialect)
            }
            (found @ Detection::Binary(_), _) | (found, None) => found,
            (_, Some(named)) => Detection::Dialect(named),
        })
    }

    /// The project of a file, which need not exist. The top of its `source` helps to guess the root.
    ///
    /// # Errors
    /// If the settings are faulty.
    pub fn project(&self, path: &Path, dialect: Dialect, source: &[u8]) -> Result<Arc<Project>, SettingsError> {
        let (path, Shared { store, installations, projects, .. }) = (absolute(path), &*self.0);
        let folder = folder_of(&path);
        let settings = self.settings_in(folder)?;
        let installation = || root::installation(store, dialect.spec().layout, folder).map(PathBuf::from);
        let (root, sign) = if let Some(root) = &settings.root {
            (root.clone(), RootSign::Named)
        } else if let Some(root) = installations.get_or(&(folder.into(), dialect), installation) {
            (root, RootSign::Master)
        } else {
            let (root, sign) = root::guess(store, dialect, folder, source);
            (root.into(), sign)
        };
        let key = (root, sign, dialect, settings.file.clone());
        Ok(projects.get_or(&key, || Arc::new(Project::new(store.clone(), dialect, &key.0, sign, settings))))
    }

    /// Tells it that a file or folder has changed, come or gone. Returns whether paths may now lead elsewhere; then
    /// each [`Project`] must be asked for again.
    pub fn forget(&self, path: &Path) -> bool {
        let (path, shared) = (absolute(path), &*self.0);
        let projects = shared.projects.values();
        projects.iter().for_each(|project| project.headers.forget(&path));
        shared.store.forget(&path);
        let has_moved = path.ends_with(Settings::FILE_NAME)
            || path.ends_with(MARKER)
            || shared.store.has_moved(&path)
            || projects.iter().any(|project| project.mislists(&path));
        if has_moved {
            self.forget_all();
        }
        has_moved
    }

    /// Tells it that any file may have changed.
    pub fn forget_all(&self) {
        self.0.store.clear();
        self.0.settings.clear();
        self.0.installations.clear();
        self.0.projects.clear();
    }

    fn settings_in(&self, folder: &Path) -> Found {
        let Shared { store, flags, settings, .. } = &*self.0;
        settings.get_or(folder, || {
            let named_root = flags.root.as_deref().map(absolute);
            let nearest = |name| {
                let mut files = folder.ancestors().chain(named_root.as_deref()).map(|folder| folder.join(name));
                files.find(|file| store.has_file(file))
            };
            let own = nearest(Settings::FILE_NAME).map(|file| Settings::parse(&file, &self.text(&file)?));
            let mut found = own.transpose()?.unwrap_or_default().under(flags);
            if let Some(marker) = nearest(MARKER).filter(|_| found.dialects.is_empty()) {
                let names = self.text(&marker).unwrap_or_default();
                found.dialects = names.split_whitespace().filter_map(|name| name.parse().ok()).collect();
            }
            Ok(Arc::new(found))
        })
    }

    fn text(&self, path: &Path) -> Result<String, SettingsError> {
        let bytes = self.0.store.files.read(path, MAX_SETTINGS_BYTES);
        let unread = |error| SettingsError { path: path.into(), line: 1, message: format!("cannot be read: {error}") };
        Ok(String::from_utf8_lossy(&bytes.map_err(unread)?).into())
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("flags", &self.0.flags).finish_non_exhaustive()
    }
}
