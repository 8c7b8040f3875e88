//! The size of the binary and the cost of a first build.

use std::path::Path;
use std::process::{Command, Stdio};

/// Linux counts processor time in hundredths of a second.
const TICKS_PER_SECOND: f64 = 100.0;

pub fn binary_bytes() -> u64 {
    std::fs::metadata(env!("CARGO_BIN_EXE_unquote")).expect("cargo has built the binary").len()
}

/// The processor seconds that the README's first command takes in each checkout, with nothing built. The two run at
/// the same time, so that a busy spell falls on both.
pub fn first_command(checkouts: [&Path; 2]) -> [f64; 2] {
    let running = checkouts.map(|checkout| {
        let target = tempfile::tempdir().expect("there is a folder for scratch files");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "-q", "--", "decode", "examples/guess.t"]).current_dir(checkout).stdout(Stdio::null());
        (cargo.env("CARGO_TARGET_DIR", target.path()).spawn().expect("cargo runs"), target)
    });
    running.map(|(mut cargo, _target)| {
        let before = children_seconds();
        assert!(cargo.wait().expect("cargo has started").success());
        children_seconds() - before
    })
}

/// The user and system time of the child processes that have been waited for. It is NaN where there is no /proc.
fn children_seconds() -> f64 {
    // These are the 16th and 17th fields. The second is a name in parentheses, which may hold blanks.
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let Some((_, from_third)) = stat.rsplit_once(") ") else { return f64::NAN };
    let ticks = from_third.split(' ').skip(13).take(2).map(|field| field.parse().unwrap_or(f64::NAN));
    ticks.sum::<f64>() / TICKS_PER_SECOND
}
