//! Unified diffs that `patch -p0` and `git apply -p0` accept.

use std::io::{self, IsTerminal, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use similar::TextDiff;
use tree_sitter_unquote::Encoding;

use crate::output::screen::{visible, visible_in_text};
use crate::write::FileChange;

/// Adds the diff of one file to `output`, which is meant for standard output. Equal contents give nothing.
///
/// A pipe or a file gets the exact bytes, so that the diff applies. A terminal gets readable text, and so does a file in
/// UTF-16, which no tool can patch.
pub fn write_diff(output: &mut impl Write, change: &FileChange<'_>, encoding: Encoding) -> Result<()> {
    if change.old == change.new {
        return Ok(());
    }
    let is_exact = !io::stdout().is_terminal() && !encoding.is_utf16();
    let texts = [change.old, change.new].map(|bytes| if is_exact { bytes.into() } else { readable(bytes, encoding) });
    // A lone carriage return ends no line for `patch`.
    let [old, new] = texts.each_ref().map(|text| text.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    writeln!(output, "--- {0}\n+++ {0}", header_name(&path_to_patch(change.path)))?;
    let diff = TextDiff::configure().newline_terminated(true).diff_slices(&old, &new);
    // Only a hunk writes its bytes as they are; the whole diff would write them as UTF-8.
    Ok(diff.unified_diff().iter_hunks().try_for_each(|hunk| hunk.to_writer(&mut *output))?)
}

fn readable(stored: &[u8], encoding: Encoding) -> Vec<u8> {
    let text = encoding.decode(stored).unwrap_or_else(|_| encoding.display(stored).to_string());
    text.replace("\r\n", "\n").chars().map(visible_in_text).collect::<String>().into()
}

/// The tools refuse a path that is absolute, has `.` or `..` in it, or leads through a symlink.
fn path_to_patch(path: &Path) -> PathBuf {
    let from_here = || {
        let here = Path::new(".").canonicalize().ok()?;
        Some(path.canonicalize().ok()?.strip_prefix(here).ok()?.into())
    };
    from_here().unwrap_or_else(|| path.components().filter(|part| *part != Component::CurDir).collect())
}

/// A tab ends a name that has a blank in it. A name with stranger characters is quoted as in C.
fn header_name(path: &Path) -> String {
    let parts: Vec<_> =
        path.as_os_str().as_encoded_bytes().split(|&byte| std::path::is_separator(byte.into())).collect();
    let bytes = parts.join(&b'/');
    let is_plain = |name: &&str| name.trim() == *name && name.chars().all(|c| visible(c) == c && !"\"\\".contains(c));
    match str::from_utf8(&bytes).ok().filter(is_plain) {
        Some(name) if name.contains(' ') => format!("{name}\t"),
        Some(name) => name.into(),
        None => {
            let escaped = |&byte: &u8| match byte {
                b'"' | b'\\' | ..b' ' | 0x7f.. => format!("\\{byte:03o}"),
                _ => char::from(byte).into(),
            };
            format!("\"{}\"", bytes.iter().map(escaped).collect::<String>())
        }
    }
}
