//! What `unquote.toml` and the flags say about a project.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use toml_edit::{Document, Item, Value};

use super::paths::{absolute, folder_of, follow};
use crate::text::{Code, Dialect, Encoding};

const KEYS: &[&str] = &["root", "include", "define", "auto-include", "simul-efun", "dialects", "encoding", "allow"];

/// What is known of a project and need not be guessed. The default knows nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The `unquote.toml` that was read.
    pub file: Option<PathBuf>,
    /// Where absolute paths start. No path leads above it.
    pub root: Option<PathBuf>,
    /// The folders for `<name>`, in order. Once one is named, none is guessed.
    pub include: Vec<PathBuf>,
    /// The macros that the installation supplies, each as `NAME` or `NAME=BODY`. Of two with one name the later holds.
    pub define: Vec<String>,
    /// The file that is read before each program.
    pub auto_include: Option<PathBuf>,
    /// The file whose functions every program can call.
    pub simul_efun: Option<PathBuf>,
    /// A file with an extension of one of these is in that dialect, whatever it holds.
    pub dialects: Vec<Dialect>,
    /// The encoding of files without a byte order mark.
    pub encoding: Option<Encoding>,
    /// The diagnostics that are not wanted.
    pub allow: Vec<Code>,
}

/// Why a project's settings cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SettingsError {
    /// The file that is at fault.
    pub path: PathBuf,
    /// The line of the fault, from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.path.display(), self.line, self.message)
    }
}

impl std::error::Error for SettingsError {}

/// A message, with the bytes of the file that it is about.
type Fault = (Option<Range<usize>>, String);

impl Settings {
    /// The name of the file that holds them, in the project's root.
    pub const FILE_NAME: &str = "unquote.toml";

    /// Reads `text` as the `unquote.toml` at `path`.
    ///
    /// # Errors
    /// If it is no TOML, or has an unknown key or a value that does not fit its key.
    pub fn parse(path: &Path, text: &str) -> Result<Self, SettingsError> {
        let file = absolute(path);
        let mut settings = Self { root: Some(folder_of(&file).into()), file: Some(file), ..Self::default() };
        settings.read(text).map_err(|(span, message)| {
            let before = &text.as_bytes()[..span.map_or(0, |span| span.start.min(text.len()))];
            SettingsError { path: path.into(), line: memchr::memchr_iter(b'\n', before).count() + 1, message }
        })?;
        Ok(settings)
    }

    /// Checks the form of a macro for [`define`](Self::define).
    ///
    /// # Errors
    /// With a message, if it is not `NAME`, `NAME=BODY` or `NAME(PARAMETERS)=BODY` on one line.
    pub fn definition(text: &str) -> Result<String, String> {
        let name = text.split(['=', '(']).next().unwrap_or_default();
        let is_name = name.starts_with(|first: char| !first.is_ascii_digit())
            && name.chars().all(|part| part.is_alphanumeric() || part == '_');
        let is_sound = is_name && !text.contains('\n');
        is_sound.then(|| text.into()).ok_or_else(|| format!("{text:?} is no macro; write NAME or NAME=BODY"))
    }

    fn read(&mut self, text: &str) -> Result<(), Fault> {
        let document = Document::parse(text).map_err(|error| (error.span(), error.message().to_string()))?;
        let folder = self.root.clone().unwrap_or_default();
        if let Some((key, item)) = document.get_key_value("root") {
            let root = |name: &str| Ok::<_, String>(absolute(&folder.join(name.replace('\\', "/"))));
            self.root = Some(one("root", key.span(), item.as_value(), root)?);
        }
        let root = self.root.clone().unwrap_or_default();
        let path = |name: &str| path_below(&root, name);
        for (key, item) in document.iter() {
            let at = document.key(key).and_then(toml_edit::Key::span);
            match key {
                "root" => {}
                "include" => self.include = list(key, at, item, path)?,
                "define" => self.define = list(key, at, item, Self::definition)?,
                "auto-include" => self.auto_include = Some(one(key, at, item.as_value(), path)?),
                "simul-efun" => self.simul_efun = Some(one(key, at, item.as_value(), path)?),
                "dialects" => self.dialects = list(key, at, item, str::parse)?,
                "encoding" => self.encoding = Some(one(key, at, item.as_value(), str::parse)?),
                "allow" => self.allow = list(key, at, item, str::parse)?,
                _ => return Err((at, format!("unknown key {key:?}; use one of {}", KEYS.join(", ")))),
            }
        }
        Ok(())
    }

    /// The include folders and the files that they name, each with its key.
    pub(super) fn paths_mut(&mut self) -> impl Iterator<Item = (&'static str, &mut PathBuf)> {
        let files = [("auto-include", &mut self.auto_include), ("simul-efun", &mut self.simul_efun)];
        let files = files.into_iter().filter_map(|(key, path)| Some((key, path.as_mut()?)));
        self.include.iter_mut().map(|folder| ("include", folder)).chain(files)
    }

    /// These with `flags` laid over them. Macros and allowed codes add up; anything else is replaced.
    pub(super) fn under(self, flags: &Self) -> Self {
        let path = |flag: &Option<PathBuf>, own| flag.as_deref().map(absolute).or(own);
        let include: Vec<_> = flags.include.iter().map(|folder| absolute(folder)).collect();
        Self {
            file: self.file,
            root: path(&flags.root, self.root),
            include: if include.is_empty() { self.include } else { include },
            define: [self.define, flags.define.clone()].concat(),
            auto_include: path(&flags.auto_include, self.auto_include),
            simul_efun: path(&flags.simul_efun, self.simul_efun),
            dialects: if flags.dialects.is_empty() { self.dialects } else { flags.dialects.clone() },
            encoding: flags.encoding.or(self.encoding),
            allow: [self.allow, flags.allow.clone()].concat(),
        }
    }
}

/// The path that an entry names. It counts from the root, and its folders may be separated as on Windows.
fn path_below(root: &Path, entry: &str) -> Result<PathBuf, String> {
    let name = entry.replace('\\', "/");
    // `/sys` is a path of the mudlib, but one that starts with the root itself is a path on the disk.
    if Path::new(&name).starts_with(root) {
        return Ok(absolute(Path::new(&name)));
    }
    follow(root, &name, Some(root)).ok_or(format!("{entry:?} leads above the root; name the root with the key `root`"))
}

fn one<T, E: fmt::Display>(
    key: &str,
    at: Option<Range<usize>>,
    value: Option<&Value>,
    parse: impl Fn(&str) -> Result<T, E>,
) -> Result<T, Fault> {
    let at = value.and_then(Value::span).or(at);
    let text = value.and_then(Value::as_str).ok_or_else(|| (at.clone(), format!("{key:?} takes text in quotes")))?;
    parse(text).map_err(|error| (at, error.to_string()))
}

/// One string stands for a list of one.
fn list<T, E: fmt::Display>(
    key: &str,
    at: Option<Range<usize>>,
    item: &Item,
    parse: impl Fn(&str) -> Result<T, E>,
) -> Result<Vec<T>, Fault> {
    match item.as_array() {
        Some(values) => values.iter().map(|value| one(key, at.clone(), Some(value), &parse)).collect(),
        None if item.is_str() => Ok(vec![one(key, at, item.as_value(), parse)?]),
        None => Err((at, format!("{key:?} takes a list, as in {key} = [\"...\"]"))),
    }
}
