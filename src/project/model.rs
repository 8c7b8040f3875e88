//! The files of one dialect below one root.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use super::file_system::FileKind;
use super::include_index::IncludeIndex;
use super::listing::Listing;
use super::memo::Memo;
use super::paths::absolute;
use super::root::{self, RootSign};
use super::settings::Settings;
use super::store::Store;
use crate::dialect::Layout;
use crate::document::Options;
use crate::preprocess::SourceFile;
use crate::text::{Dialect, Encoding};

const MAX_HEADER_BYTES: usize = 8 << 20;

/// The files of one dialect below one root. A [`Workspace`](super::Workspace) finds it.
pub struct Project {
    dialect: Dialect,
    root: PathBuf,
    sign: RootSign,
    settings: Arc<Settings>,
    pub(super) store: Arc<Store>,
    pub(super) cache: Cache,
}

/// What a project has worked out so far.
#[derive(Default)]
pub(super) struct Cache {
    pub identity: Arc<()>,
    pub listing: OnceLock<Listing>,
    /// The listing of the header folders alone.
    pub header_listing: OnceLock<Listing>,
    pub sources: Memo<PathBuf, Arc<SourceFile>>,
    /// Included files, by the including file or its folder and the name that it gives.
    pub headers: Memo<Vec<u8>, Option<Arc<SourceFile>>>,
    pub setup: OnceLock<Setup>,
    pub include_index: Mutex<Option<IncludeIndex>>,
}

/// What the compiler knows before it reads any program. It comes from the settings and from a mudlib's master.
#[derive(Default)]
pub(crate) struct Setup {
    /// The include folders that the master names.
    pub include_folders: Vec<PathBuf>,
    /// The macros of the settings, as directives.
    pub defines: Option<Arc<SourceFile>>,
    /// The text that the master puts before each program.
    pub auto_include: Option<Arc<SourceFile>>,
    /// Whether nothing else can stand before a program.
    pub is_prelude_known: bool,
    /// The file whose functions every program can call, and then those that stand in if it fails to load.
    pub libraries: Vec<PathBuf>,
    /// False if the master may load another file than the first of those.
    pub is_library_known: bool,
    /// The files that all this was read from.
    pub read: Vec<PathBuf>,
}

impl Project {
    pub(super) fn new(
        store: Arc<Store>,
        dialect: Dialect,
        root: &Path,
        sign: RootSign,
        settings: Arc<Settings>,
    ) -> Self {
        Self { dialect, root: root.into(), sign, settings, store, cache: Cache::default() }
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
        let is_set_up = || !self.settings.include.is_empty() || self.master().is_some();
        self.layout().rooted_paths && self.sign.is_sure() && (self.sign != RootSign::Named || is_set_up())
    }

    /// The file with which a mudlib sets its driver up.
    pub fn master(&self) -> Option<PathBuf> {
        root::masters_in(&self.store, self.layout(), &self.root).into_iter().next()
    }

    /// Its `unquote.toml` with the flags laid over it.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The folders and files that its settings name and that do not exist, each with its key.
    pub fn missing_settings(&self) -> Vec<(&'static str, PathBuf)> {
        let mut settings = Settings::clone(&self.settings);
        let exists = |path: &Path| {
            let with = |suffix| PathBuf::from([path.as_os_str(), OsStr::new(suffix)].join(OsStr::new("")));
            self.layout().program_suffixes.iter().any(|suffix| self.store.kind(&with(suffix)).is_some())
        };
        settings.paths_mut().filter(|(_, path)| !exists(path)).map(|(key, path)| (key, path.clone())).collect()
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

    /// The text that a [`Document`](crate::Document) of a file would have now, with the file's encoding. The offsets
    /// of a [`Location`](crate::Location) count in it.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if the file is malformed in its encoding.
    pub fn text(&self, path: &Path) -> io::Result<(Vec<u8>, Encoding)> {
        let SourceFile { text, encoding, fault, .. } = self.load(&absolute(path));
        fault.map_or(Ok((text, encoding)), |fault| Err(io::Error::other(fault)))
    }

    /// A number that is another one after the workspace was told to forget the file.
    #[doc(hidden)]
    pub fn stamp(&self, path: &Path) -> u64 {
        self.store.version_number(&absolute(path))
    }

    /// The entries of a folder as they are now, in any order.
    pub fn list(&self, folder: &Path) -> Vec<(OsString, FileKind)> {
        self.store.files.list(&absolute(folder))
    }

    /// A file that other files include or build on. It is kept, as many of them will ask for it.
    pub(crate) fn source(&self, path: &Path) -> Arc<SourceFile> {
        let is_current = |source: &Arc<SourceFile>| !source.version.is_stale();
        self.cache.sources.current_or(path, is_current, || Arc::new(self.decode(path, MAX_HEADER_BYTES)))
    }

    /// A file that is wanted only once, as in a search of the whole project. It is not kept.
    pub(crate) fn load(&self, path: &Path) -> SourceFile {
        self.decode(path, Options::DEFAULT_MAX_SIZE)
    }

    /// The one place where a closed file becomes text.
    fn decode(&self, path: &Path, limit: usize) -> SourceFile {
        let (version, read) = self.store.read(path, limit);
        let (bytes, fault) = match read {
            Ok(bytes) => (bytes, None),
            Err(error) => (Vec::new(), Some(error.to_string())),
        };
        // An editor's buffer has its own encoding, whatever the file on disk has.
        let named = self.store.files.encoding(path).or(self.settings.encoding);
        let encoding = Encoding::detect(&bytes, named).for_document(self.dialect.reads_text());
        let (text, encoding, fault) = match encoding.is_converted().then(|| encoding.to_document_text(bytes.clone())) {
            None => (bytes, encoding, fault),
            Some(Ok(text)) => (text, encoding, fault),
            // A search must still see the words of the file, or a rename would pass over it.
            Some(Err(error)) => (bytes, Encoding::LATIN_1, Some(error.to_string())),
        };
        SourceFile { fault, ..SourceFile::new(path.into(), text, encoding, version) }
    }

    /// Looks whether the files that pass a test have been modified since they were read, for a caller who has no workspace at hand.
    pub(crate) fn refresh(&self, is_wanted: impl Fn(&Path) -> bool) {
        self.store.changed_files(is_wanted).iter().for_each(|path| self.store.forget(path));
    }

    /// It lives as long as the project, so that a later stage can tell when to drop what it keeps for that.
    pub(crate) fn identity(&self) -> &Arc<()> {
        &self.cache.identity
    }

    pub(crate) fn has_folder(&self, path: &Path) -> bool {
        self.store.has_folder(path)
    }

    pub(crate) fn real_path(&self, path: &Path) -> PathBuf {
        self.store.files.real_path(path)
    }

    pub(crate) fn layout(&self) -> &'static Layout {
        self.dialect.spec().layout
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
