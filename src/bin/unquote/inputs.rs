//! From the paths on the command line to the bytes and dialect of each file.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use ignore::WalkBuilder;
use tree_sitter_unquote::{Analysis, Detection, Dialect, Document, Encoding, Expansion, Options, Workspace};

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

pub type Sieve<'a> = &'a (dyn Fn(Dialect, &[u8]) -> bool + Sync);

pub enum Found {
    Source(Source),
    /// A file in another language, which a walk passes over.
    Other,
    Nothing,
}

/// A file's bytes, with the dialect and the encoding that the flags or its project name.
pub struct Content {
    pub bytes: Vec<u8>,
    pub dialect: Option<Dialect>,
    pub encoding: Option<Encoding>,
}

pub struct Source {
    pub dialect: Dialect,
    pub bytes: Vec<u8>,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// As the flags or the project name it.
    pub encoding: Option<Encoding>,
    home: Home,
}

/// Where a file lies, for what its project knows. Standard input lies in the current folder.
pub struct Home {
    workspace: Workspace,
    path: PathBuf,
}

impl Source {
    pub fn parse(self, files: &Files) -> Result<(Document, Home)> {
        let options = self.encoding.into_iter().fold(Options::default().max_size(files.max_size), Options::encoding);
        Ok((Document::with_options(self.dialect, self.bytes, options)?, self.home))
    }
}

impl Home {
    pub fn expand(&self, document: &Document) -> Result<Expansion> {
        Ok(self.workspace.expand(&self.path, document)?)
    }

    pub fn analyse(&self, document: &Document) -> Result<Analysis> {
        Ok(Analysis::new(&self.workspace, &self.path, document)?)
    }
}

/// In the order given, and within a folder by name.
pub fn list(files: &Files) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in &files.paths {
        if path == Path::new("-") {
            inputs.push(Input { path: path.clone(), origin: Origin::Stdin });
        } else if path.is_dir() {
            inputs.extend(folder(path, files));
        } else {
            inputs.push(Input { path: path.clone(), origin: Origin::Named });
        }
    }
    inputs
}

fn folder(path: &Path, files: &Files) -> Vec<Input> {
    let found = walk(path, files.dialects(), !files.no_ignore);
    let hidden = if found.is_empty() && !files.no_ignore { walk(path, files.dialects(), false).len() } else { 0 };
    if hidden == 0 {
        return found;
    }
    let reason = format!("ignore rules hide all its source files ({hidden}); pass --no-ignore to read them");
    vec![Input { path: path.into(), origin: Origin::Unreachable(reason) }]
}

/// In a repository the rules are git's, which end at its root. Elsewhere only those within the folder count.
fn walker(folder: &Path, obeys_rules: bool) -> WalkBuilder {
    let whole = std::fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
    let in_repository = whole.ancestors().any(|folder| folder.join(".git").exists());
    let mut walker = WalkBuilder::new(folder);
    walker.standard_filters(obeys_rules).hidden(true).follow_links(true).sort_by_file_name(Ord::cmp);
    if !in_repository {
        walker.require_git(false).parents(false).git_global(false);
    }
    walker
}

fn walk(folder: &Path, dialects: &[Dialect], obeys_rules: bool) -> Vec<Input> {
    let is_claimed = |path: &Path| dialects.iter().any(|dialect| dialect.claims(path));
    let mut inputs = Vec::new();
    for entry in walker(folder, obeys_rules).build() {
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
    inputs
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
    pub fn is_walked(&self) -> bool {
        matches!(self.origin, Origin::Walked)
    }

    /// `may_matter` rules a file out by its bytes, which is quicker than telling its dialect.
    pub fn read(&self, files: &Files, workspace: &Workspace, may_matter: Sieve<'_>) -> Result<Found> {
        let Some(content) = self.load(files, workspace)? else { return Ok(Found::Other) };
        let may_matter = |&dialect: &Dialect| dialect.claims(&self.path) && may_matter(dialect, &content.bytes);
        if self.is_walked() && !files.dialects().iter().any(may_matter) {
            return Ok(Found::Nothing);
        }
        self.identify(content, workspace)
    }

    /// It is `None` for a file of a walk whose project has other dialects.
    pub fn load(&self, files: &Files, workspace: &Workspace) -> Result<Option<Content>> {
        let (settings, is_walked) = (workspace.settings(&self.path)?, self.is_walked());
        let is_claimed = |dialects: &[Dialect]| dialects.iter().any(|dialect| dialect.claims(&self.path));
        if is_walked && settings.file.is_some() && !settings.dialects.is_empty() && !is_claimed(&settings.dialects) {
            return Ok(None);
        }
        // A project's only dialect is that of a file whose name tells none.
        let only = settings.dialects.first().filter(|_| settings.dialects.len() == 1 && !is_claimed(Dialect::ALL));
        let named = files.dialect.or(only.copied());
        let bytes = match &self.origin {
            Origin::Unreachable(reason) => bail!("{reason}"),
            Origin::Stdin if named.is_none() => bail!("name the dialect of standard input with --dialect"),
            Origin::Stdin => read_at_most(io::stdin().lock(), 0, files.max_size)?,
            Origin::Named | Origin::Walked => {
                let file = File::open(&self.path)?;
                ensure!(
                    named.is_some() || is_claimed(Dialect::ALL),
                    "no dialect has this extension; name one with --dialect"
                );
                read_at_most(&file, file.metadata()?.len(), files.max_size)?
            }
        };
        Ok(Some(Content { bytes, dialect: named, encoding: settings.encoding }))
    }

    /// Tells the dialect of what [`load`](Self::load) has read.
    pub fn identify(
        &self,
        Content { bytes, dialect: named, encoding }: Content,
        workspace: &Workspace,
    ) -> Result<Found> {
        if let Some(label) = unmarked_utf16(&bytes).filter(|_| encoding.is_none()) {
            bail!("this looks like UTF-16 without a byte order mark; pass --encoding {label}");
        }
        let detect = || match encoding.map(|named| Encoding::detect(&bytes, Some(named))) {
            Some(encoding) if encoding.is_utf16() => {
                workspace.detect(&self.path, encoding.decode(&bytes).unwrap_or_default().as_bytes())
            }
            _ => workspace.detect(&self.path, &bytes),
        };
        let dialect = match named.map_or_else(detect, |named| Ok(Detection::Dialect(named)))? {
            Detection::Dialect(dialect) => dialect,
            _ if self.is_walked() => return Ok(Found::Other),
            Detection::Foreign(dialect) => dialect,
            Detection::Binary(dialect) => bail!("this is a binary file, not {dialect} source"),
            _ => bail!("several dialects have this extension and the content does not decide; name one with --dialect"),
        };
        let path = (!matches!(self.origin, Origin::Stdin)).then(|| self.path.clone());
        let home = Home { workspace: workspace.clone(), path: self.path.clone() };
        Ok(Found::Source(Source { home, encoding, dialect, bytes, path }))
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

/// Most of source is ASCII, which in UTF-16 has a NUL beside every character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let pairs = || bytes.chunks_exact(2).take(1024);
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let has_nul_at = |at: usize| {
        let ascii = pairs().filter(|pair| pair[at] == 0 && is_text(pair[1 - at])).count();
        ascii > 2 && 2 * ascii > pairs().len() && pairs().all(|pair| pair != [0, 0])
    };
    let is_unmarked = !Encoding::detect(&bytes[..bytes.len().min(2)], None).is_utf16();
    [(1, "utf-16le"), (0, "utf-16be")]
        .into_iter()
        .find(|&(at, _)| is_unmarked && has_nul_at(at))
        .map(|(_, label)| label)
}
