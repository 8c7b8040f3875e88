//! Which files include a given file. The index is built from the text alone, so it may list too many but never too few.

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::computed_includes::ComputedIncludes;
use super::include_lines::{include_lines, paths_in};
use crate::preprocess::{SourceFile, Version};
use crate::text::Dialect;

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
