//! The one way to change users' files.
//!
//! A file is overwritten in place, which keeps its owner, mode, links and extended attributes. Until every file of a
//! change is safely on the disk, a copy of each one's old content lies beside it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, anyhow, ensure};
use tempfile::TempPath;
use tree_sitter_unquote::Document;

use crate::output::record::Subject;

/// Two names of one file may be written by two threads, so comparing and overwriting must be one step.
static OVERWRITING: Mutex<()> = Mutex::new(());

/// New content for a file that exists.
pub struct FileChange<'a> {
    pub path: &'a Path,
    /// The bytes that the change was worked out from. If the file no longer has them, nothing is written.
    pub old: &'a [u8],
    pub new: &'a [u8],
}

/// The bytes of a file after `edits`, in the file's own encoding and with its own line ends.
///
/// `stored` holds the bytes that `document` was read from. The edits have the document's offsets, and are in order.
pub fn edited_bytes<'a>(
    document: &Document,
    stored: &[u8],
    edits: impl IntoIterator<Item = (Range<usize>, &'a str)>,
) -> Result<Vec<u8>> {
    let (subject, encoding) = (Subject::new("", document), document.encoding());
    let (mut edited, mut copied) = (Vec::with_capacity(stored.len()), 0);
    for (range, text) in edits {
        let needs_returns = text.contains('\n') && !text.contains('\r') && uses_crlf(document.source(), range.start);
        let text = if needs_returns { text.replace('\n', "\r\n") } else { text.into() };
        let span = subject.span(range);
        edited.extend(stored.get(copied..span.start).context("its bytes do not match its text")?);
        edited.extend(encoding.encode(&text).with_context(|| format!("{encoding} cannot spell `{text}`"))?);
        copied = span.end;
    }
    edited.extend(stored.get(copied..).context("its bytes do not match its text")?);
    Ok(edited)
}

/// Whether the line at `offset` ends in CRLF. For a last line with no end, the line before it decides.
fn uses_crlf(source: &[u8], offset: usize) -> bool {
    let next = memchr::memchr(b'\n', &source[offset..]).map(|at| offset + at);
    next.or_else(|| memchr::memrchr(b'\n', source)).is_some_and(|at| source[..at].ends_with(b"\r"))
}

/// Writes all the files or none. If there are several, an error names the file that caused it.
pub fn write_files(changes: &[FileChange<'_>]) -> Result<()> {
    let named = |change: &FileChange<'_>, error: anyhow::Error| {
        if changes.len() > 1 { error.context(change.path.display().to_string()) } else { error }
    };
    let mut backups = Vec::new();
    for change in changes {
        backups.push(change.check_and_back_up().map_err(|error| named(change, error))?);
    }
    let mut touched = Vec::new();
    for (change, backup) in changes.iter().zip(backups) {
        if let Err(error) = change.write(backup, &mut touched) {
            return Err(roll_back(touched, named(change, error)));
        }
    }
    Ok(())
}

/// A file that may no longer hold its old content, with the copy of that.
type Touched<'a> = (&'a FileChange<'a>, TempPath);

impl<'a> FileChange<'a> {
    fn check_and_back_up(&self) -> Result<TempPath> {
        let metadata = self.path.metadata()?;
        // The mode is checked too, because root may open any file for writing.
        ensure!(metadata.is_file() && !metadata.permissions().readonly(), "it is not a file that may be written");
        let guard = OVERWRITING.lock().unwrap_or_else(PoisonError::into_inner);
        self.is_still_to_make(&mut open(self.path)?)?;
        drop(guard);
        self.back_up().context("no backup could be made")
    }

    /// The same change may have been made already, through a link. Any other content than the old is an error.
    fn is_still_to_make(&self, file: &mut File) -> Result<bool> {
        let current = content_of(file)?;
        ensure!(current == self.old || current == self.new, "it has changed since it was read");
        Ok(current != self.new)
    }

    fn back_up(&self) -> io::Result<TempPath> {
        let real_path = fs::canonicalize(self.path)?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(".unquote-").suffix(".backup");
        // A file may be writable in a folder that is not.
        let mut backup = builder.tempfile_in(real_path.with_file_name("")).or_else(|_| builder.tempfile())?;
        backup.as_file_mut().write_all(self.old)?;
        backup.as_file().sync_data()?;
        Ok(backup.into_temp_path())
    }

    fn write(&'a self, backup: TempPath, touched: &mut Vec<Touched<'a>>) -> Result<()> {
        let mut file = open(self.path)?;
        let guard = OVERWRITING.lock().unwrap_or_else(PoisonError::into_inner);
        if !self.is_still_to_make(&mut file)? {
            return Ok(());
        }
        touched.push((self, backup));
        overwrite(&mut file, self.new)?;
        drop(guard);
        Ok(file.sync_data()?)
    }
}

/// Gives each file its old content back. Where that fails too, the backup stays and the error says where it is.
fn roll_back(touched: Vec<Touched<'_>>, mut error: anyhow::Error) -> anyhow::Error {
    for (change, mut backup) in touched {
        let restore = || {
            let mut file = open(change.path)?;
            overwrite(&mut file, change.old)?;
            file.sync_data()
        };
        if let Err(cause) = restore() {
            backup.disable_cleanup(true);
            let (path, backup) = (change.path.display(), backup.display());
            error = anyhow!("{error:#}; {path} could not be restored ({cause}), and its old content is in {backup}");
        }
    }
    error
}

fn open(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).open(path)
}

fn content_of(file: &mut File) -> io::Result<Vec<u8>> {
    let mut content = Vec::new();
    file.read_to_end(&mut content)?;
    Ok(content)
}

fn overwrite(file: &mut File, content: &[u8]) -> io::Result<()> {
    let (metadata, length) = (file.metadata()?, content.len() as u64);
    // Growing the file first meets a limit on its size before any old byte is lost.
    file.set_len(length.max(metadata.len()))?;
    file.rewind()?;
    file.write_all(content)?;
    file.set_len(length)?;
    // Writing clears the set-user-ID and set-group-ID bits. Only the file's owner can set them again.
    if file.metadata()?.permissions() != metadata.permissions() {
        file.set_permissions(metadata.permissions()).ok();
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use tree_sitter_unquote::Dialect;

    use super::*;

    #[test]
    fn no_file_is_written_if_one_has_changed() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["a", "b"].map(|name| folder.path().join(name));
        fs::write(&paths[0], "old").unwrap();
        fs::write(&paths[1], "other").unwrap();
        let changes = paths.each_ref().map(|path| FileChange { path, old: b"old", new: b"new" });
        let error = format!("{:#}", write_files(&changes).unwrap_err());
        assert!(error.ends_with("b: it has changed since it was read"), "{error}");
        assert_eq!(paths.map(|path| fs::read_to_string(path).unwrap()), ["old", "other"]);
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }

    #[test]
    fn a_file_that_was_written_is_restored_when_a_later_one_fails() {
        let folder = tempfile::tempdir().unwrap();
        let [path, link] = ["a", "b"].map(|name| folder.path().join(name));
        fs::write(&path, "old").unwrap();
        fs::hard_link(&path, &link).unwrap();
        let first = || FileChange { path: &path, old: b"old", new: b"much longer" };
        assert!(write_files(&[first(), FileChange { path: &link, new: b"other", ..first() }]).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        write_files(&[first(), FileChange { path: &link, ..first() }]).unwrap();
        assert_eq!(fs::read(&link).unwrap(), b"much longer");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }

    #[test]
    fn a_new_line_gets_the_line_end_of_its_place() {
        let stored = b"cls\r\ncls\ncls";
        let document = Document::new(Dialect::Turing, stored).unwrap();
        let edited = edited_bytes(&document, stored, [(3..3, "\na"), (12..12, "\nb")]).unwrap();
        assert_eq!(edited, b"cls\r\na\r\ncls\ncls\nb");
    }
}
