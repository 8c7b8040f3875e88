//! What needs a process of its own: jobs, and growth with the input.

use std::path::Path;
use std::process::{Command, Stdio};

use tree_sitter_unquote::{Dialect, Document};

use crate::input::{Corpus, generate};
use crate::timing::{alternating, median, seconds};

/// `unquote check` with two jobs against one.
pub fn second_job(folder: &Path) -> f64 {
    let check = |jobs| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_unquote"));
        command.args(["check", "--jobs", jobs]).arg(folder).stdout(Stdio::null()).stderr(Stdio::null());
        seconds(|| command.status().expect("unquote runs"))
    };
    let (one, two) = alternating(5, || check("1"), || check("2"));
    one / two
}

pub fn write_folder(folder: &Path) {
    for &dialect in Dialect::ALL {
        let extension = dialect.extensions().iter().chain(dialect.shared_extensions()).next().expect("it has one");
        for (at, file) in Corpus::generated(dialect).files.iter().cycle().take(400).enumerate() {
            std::fs::write(folder.join(format!("{at}.{extension}")), file).expect("the folder is writable");
        }
    }
}

/// The seconds and the growth of peak memory, in bytes, that a fresh process needs to read `size` bytes.
pub fn cost(dialect: Dialect, size: usize) -> (f64, f64) {
    let run = |_| {
        let mut command = Command::new(std::env::current_exe().expect("the benchmark has a path"));
        let output = command.args(["--read", dialect.name(), &size.to_string()]).output().expect("it runs again");
        let printed = String::from_utf8_lossy(&output.stdout);
        let mut figures = printed.split_whitespace().map(|figure| figure.parse::<f64>().expect("it prints numbers"));
        figures.next().zip(figures.next()).expect("it prints two")
    };
    let (times, peaks) = (0..5).map(run).unzip();
    (median(times), median(peaks))
}

/// The other side of [`cost`].
pub fn print_cost(dialect: Dialect, size: usize) {
    let before = peak_memory();
    let source = generate(dialect, size);
    let time = seconds(|| Document::new(dialect, source));
    println!("{time} {}", peak_memory() - before);
}

/// NaN where there is no /proc.
fn peak_memory() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024.0
}
