//! Files that symlinks give several paths. A name in one is the same name under each, and is edited once.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::sync::Arc;

use super::outcome::{Verdict, refuse};
use crate::names::file::File;
use crate::names::location::Location;
use crate::names::place::DefinitionRef;
use crate::names::survey::{Families, Occurrence};
use crate::project::Project;

pub(super) struct Aliases<'a> {
    project: &'a Project,
    real_paths: HashMap<Arc<Path>, Arc<Path>>,
    /// By real path, the first path that led there and a digest of its text.
    seen: HashMap<Arc<Path>, (Arc<Path>, u64)>,
    /// Each path, with whether it was read as a closed file.
    noted: HashSet<(Arc<Path>, bool)>,
    hasher: RandomState,
}

impl<'a> Aliases<'a> {
    pub fn new(project: &'a Project) -> Self {
        let (real_paths, seen, noted, hasher) = Default::default();
        Self { project, real_paths, seen, noted, hasher }
    }

    /// Joins an occurrence and its declarations to the same places under their real paths.
    pub fn join(
        &mut self,
        families: &mut Families,
        occurrence: &Occurrence,
        declarations: &[DefinitionRef],
    ) -> Verdict {
        for file in declarations.iter().map(DefinitionRef::file).chain([occurrence.place.file()]) {
            if let Some(other) = self.differing_alias(file) {
                let [own, other] =
                    [&file.path, &other].map(|path| path.strip_prefix(self.project.root()).unwrap_or(path).display());
                let reason = match own.to_string() == other.to_string() {
                    true => format!("{own} has changes that the files which include it do not see yet"),
                    false => format!("{own} and {other} are one file, which has unsaved changes"),
                };
                return refuse(&occurrence.place, reason);
            }
        }
        for key in declarations.iter().map(DefinitionRef::key).chain([occurrence.key()]) {
            let project = self.project;
            let real = self.real_paths.entry(key.0.clone()).or_insert_with(|| project.real_path(&key.0).into()).clone();
            if real != key.0 {
                families.join_keys(vec![(real, key.1), key]);
            }
        }
        Ok(())
    }

    /// Notes a file. Returns another path to it under which it has another text.
    fn differing_alias(&mut self, file: &File) -> Option<Arc<Path>> {
        // The document may differ from the file that others include, so each is noted.
        if !file.path.is_absolute() || !self.noted.insert((file.path.clone(), file.source.is_some())) {
            return None;
        }
        let real: Arc<Path> = self.project.real_path(&file.path).into();
        self.real_paths.insert(file.path.clone(), real.clone());
        let digest = self.hasher.hash_one(file.text.written(0..file.text.bytes.len()));
        let (first, known) = self.seen.entry(real).or_insert((file.path.clone(), digest));
        (*known != digest).then(|| first.clone())
    }

    /// Keeps the edits of each file under one path: that of the main file, or else its real one if that is among them.
    pub fn distinct(&self, edits: Vec<Location>, main_file: &Path) -> Vec<Location> {
        let mut chosen = HashMap::new();
        for path in edits.iter().map(|edit| edit.path.as_path()) {
            let rank = (path != main_file, path != self.real(path), path);
            let best = chosen.entry(self.real(path)).or_insert(rank);
            *best = rank.min(*best);
        }
        edits.iter().filter(|edit| chosen[self.real(&edit.path)].2 == edit.path).cloned().collect()
    }

    fn real<'p>(&'p self, path: &'p Path) -> &'p Path {
        self.real_paths.get(path).map_or(path, |real| real)
    }
}
