//! Runs a command on many files at once and prints the results in order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::ThreadPool;
use rayon::iter::{ParallelBridge, ParallelIterator};
use tree_sitter_unquote::SettingsError;

use crate::Status;
use crate::args::Files;
use crate::inputs::{self, Found, Input, Sieve, Source};
use crate::output::screen::{counted, one_line, tell};

/// Runs that are shorter show no progress bar.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// What a command has to say about one file.
#[derive(Default)]
pub struct Report {
    pub output: Vec<u8>,
    /// Lines for standard error.
    pub notes: Vec<String>,
    pub status: Status,
    pub tally: Tally,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub files: usize,
    pub passed_over: usize,
    pub errors: usize,
    pub warnings: usize,
    pub hints: usize,
    pub matches: usize,
    pub fixes: usize,
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.files += other.files;
        self.passed_over += other.passed_over;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.hints += other.hints;
        self.matches += other.matches;
        self.fixes += other.fixes;
    }
}

/// What happens to the remaining files when nobody reads the output any more.
#[derive(Clone, Copy, PartialEq)]
pub enum Unread {
    Stop,
    /// For a command whose exit status is its verdict on all of them.
    GoOn,
}

/// Calls `command` with each file's path, as it is shown, and its source.
pub fn run(files: &Files, command: impl Fn(&str, Source, &mut Report) -> Result<()> + Sync) -> Result<(Status, Tally)> {
    run_with(files, Unread::Stop, &|_, _| true, command)
}

pub fn run_with(
    files: &Files,
    unread: Unread,
    may_matter: Sieve<'_>,
    command: impl Fn(&str, Source, &mut Report) -> Result<()> + Sync,
) -> Result<(Status, Tally)> {
    let (inputs, workspace) = (inputs::list(files), &files.workspace());
    let pool = thread_pool(files, inputs.len())?;
    // Bounded, so that a slow reader of the output holds the workers back.
    let (sender, receiver) = mpsc::sync_channel(32);
    // Waking the printer for each file would cost more than ruling the file out.
    let at_once = (inputs.len() / (32 * pool.current_num_threads())).clamp(1, 16);
    let (status, tally) = thread::scope(|scope| {
        let (inputs, command) = (&inputs, &command);
        let report = move |input: &Input| report_on(input, input.read(files, workspace, may_matter), command);
        let work = move |(at, some): (usize, &[Input])| sender.send((at * at_once, some.iter().map(report).collect()));
        scope
            .spawn(move || pool.install(|| inputs.chunks(at_once).enumerate().par_bridge().try_for_each(work).is_ok()));
        print_in_order(receiver, inputs.len(), unread)
    })?;
    if tally.passed_over > 0 {
        let count = counted(tally.passed_over, "file");
        tell(format_args!("passed over {count} in another language or binary; --dialect reads them too"));
    }
    Ok((status, tally))
}

/// As many threads as `--jobs` says, but no more than there are files.
pub fn thread_pool(files: &Files, count: usize) -> Result<ThreadPool> {
    let jobs = files.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    Ok(rayon::ThreadPoolBuilder::new().num_threads(jobs.clamp(1, count.max(1))).build()?)
}

fn report_on(
    input: &Input,
    found: Result<Found>,
    command: &impl Fn(&str, Source, &mut Report) -> Result<()>,
) -> Report {
    let (path, mut report) = (input.path.to_string_lossy(), Report::default());
    let outcome = found.and_then(|found| {
        *(if matches!(found, Found::Other) { &mut report.tally.passed_over } else { &mut report.tally.files }) += 1;
        if let Found::Source(source) = found { command(&path, source, &mut report) } else { Ok(()) }
    });
    if let Err(error) = outcome {
        report.notes.push(describe_error(&path, &error));
        report.status = Status::Trouble;
    }
    report
}

/// An error in the settings names its own file.
pub fn describe_error(path: &str, error: &anyhow::Error) -> String {
    let place = if error.is::<SettingsError>() { String::new() } else { format!("{}: ", one_line(path)) };
    format!("{place}{error:#}")
}

fn print_in_order(
    reports: Receiver<(usize, Vec<Report>)>,
    count: usize,
    unread: Unread,
) -> io::Result<(Status, Tally)> {
    let (started, mut is_shown) = (Instant::now(), false);
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} files").expect("the template is valid");
    let progress = ProgressBar::with_draw_target(Some(count as u64), ProgressDrawTarget::hidden()).with_style(style);
    let progress = progress.with_finish(indicatif::ProgressFinish::AndClear);
    let (mut waiting, mut next, mut last_notes) = (BTreeMap::new(), 0, Vec::new());
    let (mut status, mut tally, mut stdout) = (Status::Fine, Tally::default(), io::stdout().lock());
    loop {
        match reports.recv_timeout(TICK) {
            Ok((first, reports)) => {
                progress.inc(reports.len() as u64);
                waiting.extend((first..).zip(reports));
            }
            Err(RecvTimeoutError::Timeout) => progress.tick(),
            Err(RecvTimeoutError::Disconnected) => return is_read(stdout.flush()).map(|_| (status, tally)),
        }
        if !is_shown && started.elapsed() > PATIENCE {
            // This draws nothing unless standard error is a terminal.
            progress.set_draw_target(ProgressDrawTarget::stderr());
            is_shown = true;
        }
        while let Some(report) = waiting.remove(&next) {
            (status, next) = (status.max(report.status), next + 1);
            tally.add(report.tally);
            // Each file of a project has the same to say of its faulty settings.
            if report.output.is_empty() && (report.notes.is_empty() || report.notes == last_notes) {
                continue;
            }
            last_notes.clone_from(&report.notes);
            let print = || is_read(stdout.write_all(&report.output)).inspect(|_| report.notes.iter().for_each(tell));
            if !progress.suspend(print)? && unread == Unread::Stop {
                return Ok((status, tally));
            }
        }
    }
}

/// A closed pipe is no failure, and must not hide what was found.
fn is_read(written: io::Result<()>) -> io::Result<bool> {
    written
        .map(|()| true)
        .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(false) } else { Err(error) })
}
