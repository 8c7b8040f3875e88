//! A limit on the time for one parse, query or search for repairs.
//!
//! Some broken or deeply nested text makes tree-sitter do quadratic work between two steps, so a count of steps would
//! not bound it. The limit is on the thread's own processor time, in units of this machine's parsing speed. Neither a
//! busy machine nor a slow one brings real files near it.

use std::ops::ControlFlow;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use tree_sitter::Parser;

use crate::grammars::LANGUAGE_FORMAT;

/// Work that ends sooner than this never reads the processor clock, which takes a system call.
const UNMETERED: Duration = Duration::from_millis(100);
/// A text may take this many times as long as sound text of its size.
const SLOWDOWN: f64 = 30.0;
/// Every text counts as this much longer than it is, so that a short one can be as broken as it likes.
const FREE_BYTES: usize = 500_000;

/// The seconds that this machine takes to parse a byte of sound text.
static SECONDS_PER_BYTE: LazyLock<f64> = LazyLock::new(|| {
    // This has about as many tokens and nodes for its length as real code.
    let (sample, mut parser) = ("%-8s is here".repeat(2000), Parser::new());
    parser.set_language(&LANGUAGE_FORMAT.into()).expect("the committed parsers have an ABI that the runtime supports");
    let started = thread_time();
    parser.parse(&sample, None);
    (thread_time() - started).as_secs_f64() / sample.len() as f64
});

pub(crate) struct Budget {
    /// The size of the sound text whose parse is the measure.
    bytes: usize,
    /// `None` if there is no limit.
    started: Option<Instant>,
    /// The thread's processor time when [`UNMETERED`] had passed.
    metered_from: Option<Duration>,
}

impl Budget {
    /// Starts the budget for a text of this size. WebAssembly has no clock, and so no limit.
    pub fn new(bytes: usize) -> Self {
        Self {
            bytes: FREE_BYTES + bytes,
            started: (!cfg!(target_family = "wasm")).then(Instant::now),
            metered_from: None,
        }
    }

    /// As [`new`](Self::new), for work that is done in Rust. A debug build slows that down, but not the parsers.
    pub fn for_rust_code(bytes: usize) -> Self {
        let budget = Self::new(bytes);
        Self { bytes: budget.bytes.saturating_mul(if cfg!(debug_assertions) { 10 } else { 1 }), ..budget }
    }

    /// Tells whether to go on, in the form that tree-sitter's progress callbacks return.
    pub fn check(&mut self) -> ControlFlow<()> {
        let Some(elapsed) = self.started.map(|started| started.elapsed()).filter(|&elapsed| elapsed > UNMETERED) else {
            return ControlFlow::Continue(());
        };
        let allowed = Duration::from_secs_f64(*SECONDS_PER_BYTE * SLOWDOWN * self.bytes as f64);
        let metered_from = *self.metered_from.get_or_insert_with(thread_time);
        // The thread cannot have worked for longer than the time that has passed, which is cheaper to read.
        let is_spent = elapsed > allowed && thread_time() - metered_from > allowed;
        if is_spent { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// This calls the C library, because rustix looks for the kernel's own entry in a way that crashes under Valgrind.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library has no clock for a thread")]
fn thread_time() -> Duration {
    // SAFETY: a `timespec` is plain integers, and the call writes only to it. If the call fails, it stays zero.
    let time = unsafe {
        let mut time: libc::timespec = std::mem::zeroed();
        libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time);
        time
    };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Elsewhere the time that has passed stands in for the thread's own.
#[cfg(not(unix))]
fn thread_time() -> Duration {
    static FIRST_CALL: LazyLock<Instant> = LazyLock::new(Instant::now);
    FIRST_CALL.elapsed()
}
