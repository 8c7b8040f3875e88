//! An included file.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use crate::text::Encoding;

/// All that include it share it.
pub(crate) struct SourceFile {
    /// Empty for the macros of the settings.
    pub path: PathBuf,
    pub text: Vec<u8>,
    pub encoding: Encoding,
    /// Why it could not be read.
    pub fault: Option<String>,
    /// The file has changed since.
    pub is_stale: AtomicBool,
    /// What the dialect keeps, so as to read it only once.
    pub outline: AssertUnwindSafe<OnceLock<Box<dyn Any + Send + Sync>>>,
}

impl SourceFile {
    pub fn new(path: PathBuf, content: Result<(Vec<u8>, Encoding), String>) -> Self {
        let fault = content.as_ref().err().cloned();
        let (text, encoding) = content.unwrap_or((Vec::new(), Encoding::UTF_8));
        Self { path, text, encoding, fault, is_stale: AtomicBool::new(false), outline: Default::default() }
    }
}

/// Two readings of one file may differ.
impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
