//! The closed files and units that are kept between requests. Each holds until its version is stale.

use std::hash::{BuildHasher, Hash, Hasher};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::file::File;
use super::text::Text;
use super::unit::Unit;
use crate::expansion::{Inclusion, PreprocessedFile};
use crate::preprocess::{MacroUse, Origin, SourceFile};
use crate::project::{Memo, Project};
use crate::text::{Dialect, Encoding};

/// Once the files that are kept have more text than this, the cache starts afresh.
const MAX_KEPT_BYTES: usize = 24 << 20;
/// What the macros of a unit take up, reckoned as text.
const UNIT_BYTES: usize = 8 << 10;

#[derive(Default)]
pub(super) struct Cache {
    /// By the address of the source, which the file keeps alive, and a digest of what its macros have expanded to.
    files: Memo<(usize, u64), Arc<File>>,
    /// By path and the address of the project, which the unit keeps alive.
    units: Memo<(Arc<Path>, usize), Arc<Unit>>,
    bytes: AtomicUsize,
}

impl Cache {
    /// A file with no macro expanded.
    pub fn file(&self, dialect: Dialect, source: &Arc<SourceFile>) -> Option<Arc<File>> {
        self.kept(source, 0, || File::unexpanded(dialect, source.clone()))
    }

    fn kept(&self, source: &Arc<SourceFile>, digest: u64, read: impl FnOnce() -> Option<File>) -> Option<Arc<File>> {
        let key = (Arc::as_ptr(source).addr(), digest);
        self.files.get(&key).or_else(|| {
            let file = Arc::new(source.fault.is_none().then(read)??);
            self.count(file.text.bytes.len());
            self.files.insert(key, file.clone());
            Some(file)
        })
    }

    /// The unit that is kept for a program, or else the one that `read` gives.
    pub fn kept_unit(
        &self,
        project: &Arc<Project>,
        path: &Arc<Path>,
        read: impl FnOnce() -> Option<Arc<Unit>>,
    ) -> Option<Arc<Unit>> {
        let key = (path.clone(), Arc::as_ptr(project).addr());
        self.units.get(&key).filter(|unit| !unit.is_stale()).or_else(|| {
            let unit = read()?;
            self.count(unit.file().text.bytes.len() + UNIT_BYTES);
            self.units.insert(key, unit.clone());
            Some(unit)
        })
    }

    pub fn included_files<'a>(&'a self, preprocessed: &'a PreprocessedFile) -> IncludedFiles<'a> {
        let mut uses = HashMap::<_, Vec<_>>::default();
        for macro_use in preprocessed.macro_uses().filter(|macro_use| macro_use.file != Origin::MAIN) {
            uses.entry(macro_use.file).or_default().push(macro_use);
        }
        IncludedFiles { cache: self, paths: Paths::new(preprocessed), uses }
    }

    fn count(&self, bytes: usize) {
        if self.bytes.fetch_add(bytes, Ordering::Relaxed) > MAX_KEPT_BYTES {
            self.bytes.store(0, Ordering::Relaxed);
            self.files.clear();
            self.units.clear();
        }
    }
}

/// The text of the file that was preprocessed.
pub(super) fn main_text(preprocessed: &PreprocessedFile, source: &[u8], encoding: Encoding) -> Text {
    let (uses, mut paths) = (preprocessed.macro_uses(), Paths::new(preprocessed));
    let own = uses.filter(|macro_use| macro_use.file == Origin::MAIN);
    Text::new((preprocessed.project().dialect(), encoding), source, own, |file| paths.get(file))
}

/// The files that one preprocessed file includes, each with its macros expanded as they are there.
pub(super) struct IncludedFiles<'a> {
    cache: &'a Cache,
    paths: Paths<'a>,
    /// By the number of the file that they stand in.
    uses: HashMap<u32, Vec<&'a MacroUse>>,
}

impl IncludedFiles<'_> {
    pub fn get(&mut self, inclusion: &Inclusion) -> Option<Arc<File>> {
        let preprocessed = self.paths.preprocessed;
        let (source, dialect) = (preprocessed.source_of(inclusion.number())?, preprocessed.project().dialect());
        let Some(uses) = self.uses.remove(&inclusion.number()) else { return self.cache.file(dialect, source) };
        let mut hasher = FixedState::default().build_hasher();
        for MacroUse { range, expansion, is_sure, .. } in &uses {
            (range, is_sure, expansion.as_ref().map(|expansion| &expansion.text)).hash(&mut hasher);
            for (_, origin) in expansion.iter().flat_map(|expansion| &expansion.runs) {
                (origin.offset, self.paths.get(origin.file)).hash(&mut hasher);
            }
        }
        let text =
            || Text::new((dialect, source.encoding), &source.text, uses.into_iter(), |file| self.paths.get(file));
        self.cache.kept(source, hasher.finish(), || File::new(source.clone(), text()))
    }
}

/// The path that each file's number stands for in the record of an expansion.
struct Paths<'a> {
    preprocessed: &'a PreprocessedFile,
    known: HashMap<u32, Option<Arc<Path>>>,
}

impl<'a> Paths<'a> {
    fn new(preprocessed: &'a PreprocessedFile) -> Self {
        Self { preprocessed, known: HashMap::default() }
    }

    fn get(&mut self, file: u32) -> Option<Arc<Path>> {
        let path = || match file {
            Origin::MAIN => Some(self.preprocessed.path()),
            _ => self.preprocessed.source_of(file).map(|source| &*source.path).filter(|path| path.is_absolute()),
        };
        self.known.entry(file).or_insert_with(|| path().map(Arc::from)).clone()
    }
}
