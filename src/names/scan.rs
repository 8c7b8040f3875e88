//! Reads all files of a project on several threads. Nothing is kept, so no answer is ever stale.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use regex::bytes::{Regex, RegexBuilder};

use super::Progress;
use super::resolver::read;
use crate::dialect::Naming;
use crate::project::Project;
use crate::text::Error;

const MAX_THREADS: usize = 4;

/// What `look` gives for each source file with its text, in the order of the paths.
pub(super) fn scan<T: Send>(
    project: &Project,
    progress: Progress<'_>,
    look: impl Fn(&Path, &[u8]) -> Option<T> + Sync,
) -> Result<Vec<(Arc<Path>, T)>, Error> {
    let (paths, next) = (project.sources().paths, AtomicUsize::new(0));
    let work = |goes_on: &dyn Fn(usize) -> bool| {
        let mut found = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(path) = paths.get(index) else { return Ok(found) };
            if !goes_on(index) {
                next.store(paths.len(), Ordering::Relaxed);
                return Err(Error::Cancelled);
            }
            found.extend(read(project, path).and_then(|text| look(path, &text)).map(|result| (index, result)));
        }
    };
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS).min(paths.len() / 64 + 1);
    let mut found = thread::scope(|scope| {
        let helpers: Vec<_> = (1..threads).map(|_| scope.spawn(|| work(&|_| true))).collect();
        let mut found = work(&|done| progress(done, paths.len()))?;
        for helper in helpers {
            found.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok::<_, Error>(found)
    })?;
    found.sort_by_key(|&(index, _)| index);
    Ok(found.into_iter().map(|(index, result)| (paths[index].as_path().into(), result)).collect())
}

/// Finds some words in a text.
pub(super) struct Words {
    naming: &'static Naming,
    regex: Option<Regex>,
}

impl Words {
    pub fn new<W: AsRef<[u8]>>(naming: &'static Naming, words: impl IntoIterator<Item = W>) -> Self {
        Self::with_case(naming, words, naming.ignores_case)
    }

    pub fn with_case<W: AsRef<[u8]>>(
        naming: &'static Naming,
        words: impl IntoIterator<Item = W>,
        ignores_case: bool,
    ) -> Self {
        let escaped = |word: W| word.as_ref().iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
        let mut patterns: Vec<_> = words.into_iter().map(escaped).filter(|word| !word.is_empty()).collect();
        // Of two words with one start, the first that fits is taken.
        patterns.sort_by_key(|word| std::cmp::Reverse(word.len()));
        let mut builder = RegexBuilder::new(&patterns.join("|"));
        builder.unicode(false).case_insensitive(ignores_case).size_limit(usize::MAX);
        Self { naming, regex: builder.build().ok().filter(|_| !patterns.is_empty()) }
    }

    pub fn find<'t>(&'t self, text: &'t [u8], within: Range<usize>) -> impl Iterator<Item = Range<usize>> + 't {
        let (start, end) = (within.start.min(text.len()), within.end.min(text.len()));
        let found = self.regex.iter().flat_map(move |regex| regex.find_iter(&text[start..end]));
        found.map(move |word| start + word.start()..start + word.end()).filter(|word| {
            let is_letter = |byte: Option<&u8>| byte.is_some_and(|&byte| self.naming.is_letter(byte));
            let before = &text[..word.start];
            (before == "\u{feff}".as_bytes() || !is_letter(before.last())) && !is_letter(text.get(word.end))
        })
    }

    pub fn are_in(&self, text: &[u8]) -> bool {
        self.find(text, 0..text.len()).next().is_some()
    }
}
