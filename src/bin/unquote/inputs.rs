//! From the paths on the command line to the bytes and dialect of each file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use ignore::WalkBuilder;
use tree_sitter_unquote::{Detection, Dialect};

use crate::args::Files;

pub struct Input {
    pub path: PathBuf,
    origin: Origin,
}

enum Origin {
    Stdin,
    Named,
    Walked,
    /// Why the walk could not go there.
    Unreachable(String),
}

pub struct Source {
    pub dialect: Dialect,
    pub bytes: Vec<u8>,
}

/// In the order given, and within a folder by name.
pub fn list(files: &Files) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in &files.paths {
        if path == Path::new("-") {
            inputs.push(Input { path: path.clone(), origin: Origin::Stdin });
        } else if path.is_dir() {
            walk(path, files.dialects(), &mut inputs);
        } else {
            inputs.push(Input { path: path.clone(), origin: Origin::Named });
        }
    }
    inputs
}

fn walk(folder: &Path, dialects: &[Dialect], inputs: &mut Vec<Input>) {
    let is_claimed = |path: &Path| dialects.iter().any(|dialect| dialect.claims(path));
    for entry in WalkBuilder::new(folder).follow_links(true).require_git(false).sort_by_file_name(Ord::cmp).build() {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) && is_claimed(entry.path()) => {
                inputs.push(Input { path: entry.into_path(), origin: Origin::Walked });
            }
            Ok(_) => {}
            Err(error) => {
                let (path, reason) = explain(&error, folder);
                let is_dangling = error.io_error().is_some_and(|error| error.kind() == io::ErrorKind::NotFound);
                if !is_dangling || is_claimed(path) {
                    inputs.push(Input { path: path.into(), origin: Origin::Unreachable(reason) });
                }
            }
        }
    }
}

fn explain<'a>(error: &'a ignore::Error, path: &'a Path) -> (&'a Path, String) {
    match error {
        ignore::Error::WithPath { path, err } => explain(err, path),
        ignore::Error::WithDepth { err, .. } => explain(err, path),
        ignore::Error::Loop { ancestor, child } => {
            (child, format!("a symlink loop: it leads back to {}", ancestor.display()))
        }
        _ => (path, std::fs::metadata(path).err().map_or_else(|| error.to_string(), |cause| cause.to_string())),
    }
}

impl Input {
    /// `None` for a file that a walk passes over.
    pub fn read(&self, files: &Files) -> Result<Option<Source>> {
        let bytes = match &self.origin {
            Origin::Unreachable(reason) => bail!("{reason}"),
            Origin::Stdin if files.dialect.is_none() => bail!("name the dialect of standard input with --dialect"),
            Origin::Stdin => read_at_most(io::stdin().lock(), 0, files.max_size)?,
            Origin::Named | Origin::Walked => {
                let file = File::open(&self.path)?;
                let is_known = files.dialect.is_some() || Dialect::ALL.iter().any(|dialect| dialect.claims(&self.path));
                ensure!(is_known, "no dialect has this extension; name one with --dialect");
                read_at_most(&file, file.metadata()?.len(), files.max_size)?
            }
        };
        let utf16_label = unmarked_utf16(&bytes);
        if let Some(label) = utf16_label.filter(|_| files.encoding.is_none()) {
            bail!("this looks like UTF-16 without a byte order mark; pass --encoding {label}");
        }
        let is_walked = matches!(self.origin, Origin::Walked);
        let dialect = match files.dialect.map_or_else(|| Dialect::detect(&self.path, &bytes), Detection::Dialect) {
            Detection::Dialect(dialect) => dialect,
            Detection::Binary(dialect) if utf16_label.is_some() => dialect,
            _ if is_walked => return Ok(None),
            Detection::Foreign(dialect) => dialect,
            Detection::Binary(dialect) => bail!("this is a binary file, not {dialect} source"),
            _ => bail!("several dialects have this extension and the content does not decide; name one with --dialect"),
        };
        Ok(Some(Source { dialect, bytes }))
    }
}

/// Refuses at once what is known to be too large, and stops reading a stream that turns out to be.
pub fn read_at_most(reader: impl Read, known_size: u64, limit: usize) -> Result<Vec<u8>> {
    let shown = if limit >= 1 << 20 && limit.is_multiple_of(1 << 20) {
        format!("{} MiB", limit >> 20)
    } else {
        format!("{limit} bytes")
    };
    let too_large = || anyhow!("larger than the limit of {shown}; raise it with --max-size");
    if known_size > limit as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(known_size as usize);
    reader.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
}

/// Source starts with ASCII, which in UTF-16 has a NUL beside every character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let pairs = || bytes.chunks_exact(2).take(8);
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let has_nul_at = |at: usize| pairs().len() > 2 && pairs().all(|pair| pair[at] == 0 && is_text(pair[1 - at]));
    [(1, "utf-16le"), (0, "utf-16be")].into_iter().find(|&(at, _)| has_nul_at(at)).map(|(_, label)| label)
}
