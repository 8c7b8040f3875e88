//! Which files include a given file. The index is built from the text alone, so it may list too many but never too few.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use regex::bytes::{Regex, RegexBuilder};

use super::computed_includes::ComputedIncludes;
use crate::preprocess::{SourceFile, Version};
use crate::text::{Dialect, Encoding};

/// One path on a line that includes a file.
#[derive(Clone)]
pub(super) struct Include {
    pub from: Arc<Path>,
    /// `None` if the line puts the path together from pieces, so that only its end is known.
    pub path: Option<String>,
}

#[derive(Default)]
pub(super) struct IncludeIndex {
    /// By the name of the included file, in lower case. The empty name is for paths that only macros spell.
    by_name: HashMap<String, Vec<Include>>,
    pub computed: ComputedIncludes,
    /// The version of each file that it was made from.
    files: Vec<(Arc<Path>, Arc<Version>)>,
}

impl IncludeIndex {
    pub fn new(dialect: Dialect, files: impl Iterator<Item = SourceFile>) -> Self {
        let mut index = Self::default();
        files.for_each(|file| index.add_file(dialect, file));
        index
    }

    /// Reads the files again that have changed.
    pub fn update(&mut self, dialect: Dialect, load: impl Fn(&Path) -> SourceFile) {
        let changed: HashSet<_> =
            self.files.extract_if(.., |(_, version)| version.is_stale()).map(|(path, _)| path).collect();
        if !changed.is_empty() {
            self.by_name.values_mut().for_each(|includes| includes.retain(|include| !changed.contains(&include.from)));
            self.computed.forget(&changed);
            changed.iter().for_each(|path| self.add_file(dialect, load(path)));
        }
    }

    fn add_file(&mut self, dialect: Dialect, file: SourceFile) {
        let from = Arc::from(file.path);
        include_lines(dialect, &file.text).for_each(|line| self.add(&from, paths_in(dialect, line)));
        self.computed.add_file(dialect, &from, &file.text);
        self.files.push((from, file.version));
    }

    fn add(&mut self, from: &Arc<Path>, (paths, is_whole): (Vec<String>, bool)) {
        let name = paths.last().map_or("", |path| path.rsplit(['/', '\\']).next().unwrap_or(path)).to_lowercase();
        let path = paths.into_iter().next().filter(|_| is_whole);
        self.by_name.entry(name).or_default().push(Include { from: from.clone(), path });
    }

    pub fn named(&self, name: &str) -> Vec<Include> {
        self.by_name.get(&name.to_lowercase()).cloned().unwrap_or_default()
    }

    pub fn all(&self) -> impl Iterator<Item = &Include> {
        self.by_name.values().flatten()
    }
}

/// The rest of each line that includes a file, from where its path starts.
pub(super) fn include_lines(dialect: Dialect, text: &[u8]) -> impl Iterator<Item = &[u8]> {
    static PATTERNS: [OnceLock<Option<Regex>>; Dialect::ALL.len()] = [const { OnceLock::new() }; Dialect::ALL.len()];
    let build = |pattern| RegexBuilder::new(pattern).unicode(false).build().expect("the pattern is a valid regex");
    let pattern = PATTERNS[dialect as usize].get_or_init(|| dialect.spec().layout.include_line.map(build));
    pattern.iter().flat_map(move |pattern| pattern.find_iter(text)).map(move |found| {
        let rest = &text[found.end()..];
        rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())].trim_ascii()
    })
}

/// The paths or pieces of a path at the start of such a line, and whether the line has just one whole path.
pub(super) fn paths_in(dialect: Dialect, line: &[u8]) -> (Vec<String>, bool) {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes.trim_ascii()).into_owned();
    let has_bare_paths = dialect.spec().layout.has_bare_paths;
    match line {
        [b'<', rest @ ..] => (rest.split(|&byte| byte == b'>').next().map(text).into_iter().collect(), true),
        _ if has_bare_paths => {
            let path = line.split(|byte| b"'}*".contains(byte)).find(|piece| !piece.is_empty());
            (path.map(text).into_iter().collect(), true)
        }
        _ => {
            let tokens: Vec<_> = dialect.spec().lexer().tokens(line, 0..line.len(), Encoding::UTF_8).collect();
            let quoted = tokens.iter().filter_map(|(_, token)| line[token.clone()].strip_prefix(b"\""));
            let paths = quoted.map(|path| text(path.strip_suffix(b"\"").unwrap_or(path)));
            let count = tokens.iter().take_while(|(_, token)| line[token.start] != b';').count();
            (paths.collect(), count == 1)
        }
    }
}
