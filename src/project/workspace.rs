//! Finds the project of each file, and keeps what projects share.

use std::any::Any;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use super::detect::Detection;
use super::file_system::FileSystem;
use super::listing::{Listing, MAX_LOOSE_ENTRIES};
use super::memo::{Memo, lock};
use super::model::Project;
use super::paths::{absolute, folder_of};
use super::root::{self, MARKER, RootSign};
use super::settings::{Settings, SettingsError};
use super::store::Store;
use crate::text::Dialect;

const MAX_SETTINGS_BYTES: usize = 1 << 20;

type FoundSettings = Result<Arc<Settings>, SettingsError>;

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
    settings: Memo<PathBuf, FoundSettings>,
    /// The folders that the user works in.
    folders: Mutex<Vec<PathBuf>>,
    /// For each folder, the root of the mudlib that it lies in.
    installations: Memo<(PathBuf, Dialect), Option<PathBuf>>,
    /// For each folder that shows no sign of a project itself, the root that those around it show.
    outer_roots: Memo<(PathBuf, Dialect), Option<(PathBuf, RootSign)>>,
    /// What a later stage keeps for all documents.
    extension: AssertUnwindSafe<OnceLock<Box<dyn Any + Send + Sync>>>,
    projects: Memo<(PathBuf, RootSign, Dialect, Option<PathBuf>), Arc<Project>>,
}

impl Workspace {
    /// Reads nothing yet. What `flags` sets holds over any `unquote.toml`.
    pub fn new(files: Arc<dyn FileSystem>, flags: Settings) -> Self {
        let store = Arc::new(Store::new(files));
        let (settings, folders, installations, outer_roots, extension, projects) = Default::default();
        Self(Arc::new(Shared { store, flags, settings, folders, installations, outer_roots, extension, projects }))
    }

    /// Names the folders that the user works in, as an editor has them open. Such a folder is the root of the files
    /// in it that show no better sign of one.
    pub fn set_folders(&self, folders: impl IntoIterator<Item = PathBuf>) {
        *lock(&self.0.folders) = folders.into_iter().map(|folder| absolute(&folder)).collect();
        self.forget_all();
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
        let (path, Shared { store, projects, .. }) = (absolute(path), &*self.0);
        let folder = folder_of(&path);
        let settings = self.settings_in(folder)?;
        let (root, sign) = if let Some(root) = &settings.root {
            (root.clone(), RootSign::Named)
        } else if let Some(root) = self.installation(folder, dialect) {
            (root, RootSign::Master)
        } else {
            match root::guess(store, dialect, folder, source) {
                (_, RootSign::Nothing) => {
                    self.outer_root(folder, dialect).unwrap_or((folder.into(), RootSign::Nothing))
                }
                (root, sign) => (root.into(), sign),
            }
        };
        let key = (root, sign, dialect, settings.file.clone());
        Ok(projects.get_or(&key, || Arc::new(Project::new(store.clone(), dialect, &key.0, sign, settings))))
    }

    /// Tells it that a file or folder has changed, come or gone. Returns whether paths may now lead elsewhere; then
    /// each [`Project`] must be asked for again.
    pub fn forget(&self, path: &Path) -> bool {
        let (path, shared) = (absolute(path), &*self.0);
        let projects = shared.projects.values();
        shared.store.forget(&path);
        let has_moved = is_settings(&path)
            || shared.store.has_moved(&path)
            || projects.iter().any(|project| project.mislists(&path) || project.has_new_setup(&path));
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
        self.0.outer_roots.clear();
        self.0.projects.clear();
    }

    /// Looks for changes that it was not told of, and [forgets](Self::forget) those files. It looks at every folder
    /// that it has used, and at the files that it has read and that pass `is_wanted`. Returns whether any has changed.
    pub fn refresh(&self, is_wanted: impl Fn(&Path) -> bool) -> bool {
        let Shared { store, projects, .. } = &*self.0;
        let is_mislisted = |folder: &PathBuf| projects.values().iter().any(|project| project.mislists_in(folder));
        if store.changed_folders().iter().any(|folder| store.has_moved_in(folder) || is_mislisted(folder)) {
            self.forget_all();
            return true;
        }
        let sets_up: Vec<_> = projects.values().iter().flat_map(|project| project.setup_files()).collect();
        let changed =
            store.changed_files(|path| is_wanted(path) || is_settings(path) || sets_up.iter().any(|own| own == path));
        changed.iter().for_each(|path| _ = self.forget(path));
        !changed.is_empty()
    }

    /// What a later stage keeps here. Only one type can be kept.
    pub(crate) fn extension<T: Any + Default + Send + Sync>(&self) -> &T {
        let kept = self.0.extension.get_or_init(|| Box::new(T::default()));
        kept.downcast_ref().expect("only the names are kept in a workspace")
    }

    /// The root of the nearest mudlib at or above `folder`.
    fn installation(&self, folder: &Path, dialect: Dialect) -> Option<PathBuf> {
        let (Shared { store, installations, .. }, layout) = (&*self.0, dialect.spec().layout);
        let folders = folder.ancestors().take_while(|_| !layout.masters.is_empty());
        let mut roots = folders.map(|folder| {
            installations.get_or(&(folder.into(), dialect), || root::installation(store, layout, folder))
        });
        roots.find_map(|root| root)
    }

    /// The user's folder around `folder`, or the folder of a file that includes one there, whichever holds more.
    fn outer_root(&self, folder: &Path, dialect: Dialect) -> Option<(PathBuf, RootSign)> {
        let Shared { store, folders, outer_roots, .. } = &*self.0;
        outer_roots.get_or(&(folder.into(), dialect), || {
            let own = lock(folders)
                .iter()
                .filter(|own| folder.starts_with(own))
                .min_by_key(|own| own.iter().count())
                .cloned();
            // A home folder is no project, and is too large to search.
            let is_small = |own: &PathBuf| Listing::new(store, [own.clone()], MAX_LOOSE_ENTRIES).is_complete;
            let own = own.filter(|own| own == folder || is_small(own));
            match root::includer(store, dialect, own.as_deref().unwrap_or(folder)) {
                Some(outer) => Some((outer.into(), RootSign::Includer)),
                None => own.map(|own| (own, RootSign::Workspace)),
            }
        })
    }

    fn settings_in(&self, folder: &Path) -> FoundSettings {
        let Shared { store, flags, settings, .. } = &*self.0;
        settings.get_or(folder, || {
            let named_root = flags.root.as_deref().map(absolute);
            let nearest = |name| {
                let mut files = folder.ancestors().chain(named_root.as_deref()).map(|folder| folder.join(name));
                files.find(|file| store.has_file(file))
            };
            let own = nearest(Settings::FILE_NAME).map(|file| Settings::parse(&file, &self.text(&file)?));
            let mut found = own.transpose()?.map(|own| self.with_disk_paths(own)).unwrap_or_default().under(flags);
            if let Some(marker) = nearest(MARKER).filter(|_| found.dialects.is_empty()) {
                let names = self.text(&marker).unwrap_or_default();
                found.dialects = names.split_whitespace().filter_map(|name| name.parse().ok()).collect();
            }
            Ok(Arc::new(found))
        })
    }

    /// An entry that names nothing below the root may be an absolute path on the disk, such as that of the driver's
    /// own headers.
    fn with_disk_paths(&self, mut settings: Settings) -> Settings {
        let (store, root) = (&self.0.store, settings.root.clone().unwrap_or_default());
        for (_, path) in settings.paths_mut().filter(|(_, path)| store.kind(path).is_none()) {
            // A single name, such as `/sys`, is far more likely the mudlib's than the system's.
            let inner = path.strip_prefix(&root).ok().filter(|inner| inner.iter().count() > 1);
            let on_disk = root.ancestors().last().zip(inner).map(|(top, inner)| top.join(inner));
            if let Some(on_disk) = on_disk.filter(|on_disk| store.kind(on_disk).is_some()) {
                *path = on_disk;
            }
        }
        settings
    }

    fn text(&self, path: &Path) -> Result<String, SettingsError> {
        let bytes = self.0.store.read(path, MAX_SETTINGS_BYTES).1;
        let unread = |error| SettingsError { path: path.into(), line: 1, message: format!("cannot be read: {error}") };
        Ok(String::from_utf8_lossy(&bytes.map_err(unread)?).into())
    }
}

fn is_settings(path: &Path) -> bool {
    path.ends_with(Settings::FILE_NAME) || path.ends_with(MARKER)
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("flags", &self.0.flags).finish_non_exhaustive()
    }
}
