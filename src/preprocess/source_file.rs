//! The text of a file that is not the open document, and whether it still holds.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use crate::text::Encoding;

/// One state of a file. Whatever is worked out from a file keeps its version, and holds until that is stale.
#[derive(Debug, Default)]
pub(crate) struct Version {
    is_stale: AtomicBool,
}

impl Version {
    pub fn is_stale(&self) -> bool {
        self.is_stale.load(Ordering::Relaxed)
    }

    pub fn make_stale(&self) {
        self.is_stale.store(true, Ordering::Relaxed);
    }
}

/// A file, decoded as a document of it would be. All files that include it share it.
pub(crate) struct SourceFile {
    /// Empty for text that the project puts before each program.
    pub path: PathBuf,
    /// For such text, the file that it was made from: the settings or the master.
    pub made_from: Option<PathBuf>,
    pub text: Vec<u8>,
    pub encoding: Encoding,
    /// Why it could not be read or decoded. The text is then empty, or the bytes as they are.
    pub fault: Option<String>,
    pub version: Arc<Version>,
    /// What the dialect keeps, so as to read it only once.
    pub outline: AssertUnwindSafe<OnceLock<Box<dyn Any + Send + Sync>>>,
}

impl SourceFile {
    pub fn new(path: PathBuf, text: Vec<u8>, encoding: Encoding, version: Arc<Version>) -> Self {
        Self { path, made_from: None, text, encoding, fault: None, version, outline: Default::default() }
    }

    /// Text that stands in no file, but follows from the one at `made_from`.
    pub fn made_up(text: String, made_from: Option<PathBuf>) -> Self {
        Self { made_from, ..Self::new(PathBuf::new(), text.into(), Encoding::UTF_8, Arc::default()) }
    }
}

/// Two readings of one file may differ.
impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
