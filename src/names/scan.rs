//! Works on many files of a project at once.

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use crate::text::Error;

/// Is told how many of how many files are done, and answers whether to go on. Work may have several such rounds.
pub type Progress<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The progress is told of so many times, on the thread that has asked.
const STEPS: usize = 100;

/// What `look` gives for each item, in their order.
pub(super) fn scan<I: Sync, T: Send>(
    items: &[I],
    progress: Progress<'_>,
    look: impl Fn(&I) -> Option<T> + Sync + Send,
) -> Result<Vec<T>, Error> {
    let (mut found, size) = (Vec::new(), items.len().div_ceil(STEPS).max(1));
    for (done, batch) in (0..).step_by(size).zip(items.chunks(size)) {
        if !progress(done, items.len()) {
            return Err(Error::Cancelled);
        }
        found.extend(at_once(batch, &look));
    }
    Ok(found)
}

/// The same for a few items, with no progress.
pub(super) fn at_once<I: Sync, T: Send>(items: &[I], look: impl Fn(&I) -> Option<T> + Sync + Send) -> Vec<T> {
    // A worker that waits for others takes on their jobs, and could meet a lock that it holds itself.
    if items.len() == 1 || rayon::current_thread_index().is_some() {
        items.iter().filter_map(look).collect()
    } else {
        items.par_iter().filter_map(look).collect()
    }
}
