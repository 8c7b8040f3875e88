//! Medians.

use std::hint::black_box;
use std::time::Instant;

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The time of one call, without that of dropping its result.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    let result = black_box(work());
    let elapsed = started.elapsed().as_secs_f64();
    drop(result);
    elapsed
}

/// The medians of two measurements that take turns, so that a busy spell falls on both.
pub fn alternating(rounds: usize, mut first: impl FnMut() -> f64, mut second: impl FnMut() -> f64) -> (f64, f64) {
    let (firsts, seconds) = (0..rounds).map(|_| (first(), second())).unzip();
    (median(firsts), median(seconds))
}
