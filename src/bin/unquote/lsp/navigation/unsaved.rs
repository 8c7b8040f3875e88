//! The closed files that earlier renames have edited. An editor may keep such a file changed in a buffer that it
//! never tells the server of, and the file on disk is then out of date.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use lsp_types::Uri;
use tree_sitter_unquote::{Disk, FileSystem, Options};

use crate::lsp::buffer::Buffer;
use crate::lsp::uri;
use crate::lsp::workspace::Workspace;

#[derive(Clone, Default)]
pub(super) struct Unsaved(Arc<Mutex<Vec<SentRename>>>);

/// A rename that the editor has been sent. The protocol does not tell whether the editor then makes it.
pub(super) struct SentRename {
    /// The document that the rename was asked in.
    origin: Uri,
    new_name: String,
    /// How often that document held the new name before. Once it holds it more often, the rename has been made.
    count_before: usize,
    /// It stays set, because an undo in that document does not undo the edits of the others.
    is_made: bool,
    /// Each closed file, with its time and size on disk then.
    files: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
}

impl SentRename {
    pub fn new(origin: &Buffer, new_name: &str) -> Self {
        let count_before = count_word(origin.document.source(), new_name);
        Self { origin: origin.uri.clone(), new_name: new_name.into(), count_before, is_made: false, files: Vec::new() }
    }

    fn shows_in(&self, text: &[u8]) -> bool {
        count_word(text, &self.new_name) > self.count_before
    }

    /// An editor may save and close a document without sending its last changes.
    fn shows_on_disk(&self) -> bool {
        let text = uri::to_path(&self.origin).and_then(|path| Disk.read(&path, Options::DEFAULT_MAX_SIZE).ok());
        text.is_some_and(|text| self.shows_in(&text))
    }
}

impl Unsaved {
    pub fn add(&self, mut rename: SentRename, closed_files: impl Iterator<Item = PathBuf>) {
        rename.files.extend(closed_files.map(|path| (path.clone(), Disk.modified(&path))));
        self.renames().push(rename);
    }

    /// Notes which renames the open documents show to be made, and forgets the files that have been opened.
    pub fn follow(&self, workspace: &Workspace) {
        self.renames().retain_mut(|rename| {
            rename.files.retain(|(path, _)| workspace.buffers().all(|buffer| buffer.path.as_ref() != Some(path)));
            rename.is_made = rename.is_made
                || workspace.buffer(&rename.origin).is_ok_and(|buffer| rename.shows_in(buffer.document.source()));
            !rename.files.is_empty()
        });
    }

    /// The files that the editor has changed and not saved, as far as the server can tell. This is asked at the next
    /// rename, so an earlier one that has not been made by now was declined.
    pub fn files(&self, workspace: &Workspace) -> BTreeSet<PathBuf> {
        self.follow(workspace);
        let mut renames = self.renames();
        renames.retain_mut(|rename| {
            rename.files.retain(|(path, on_disk)| Disk.modified(path) == *on_disk);
            rename.is_made = rename.is_made || (workspace.buffer(&rename.origin).is_err() && rename.shows_on_disk());
            rename.is_made
        });
        renames.iter().flat_map(|rename| &rename.files).map(|(path, _)| path.clone()).collect()
    }

    fn renames(&self) -> MutexGuard<'_, Vec<SentRename>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The new name may be a part of the old one, so only whole words count.
fn count_word(text: &[u8], word: &str) -> usize {
    let is_in_name = |byte: Option<&u8>| byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte));
    let is_whole = |&start: &usize| !is_in_name(text[..start].last()) && !is_in_name(text.get(start + word.len()));
    memchr::memmem::find_iter(text, word).filter(is_whole).count()
}
