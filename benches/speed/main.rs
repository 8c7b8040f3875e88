//! Prints each speed figure as a ratio of medians from this one run. docs/speed.md describes the method.

mod edits;
mod garbage;
mod input;
mod parsing;
mod processes;
mod projects;
mod retyping;
mod timing;
mod typing;
mod weight;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use input::{Corpus, MEGABYTE, generate};
use tree_sitter_unquote::Dialect;
use tree_sitter_unquote::tree_sitter::Language;

#[derive(Parser)]
struct Arguments {
    /// Only these measurements
    only: Vec<Measure>,
    /// A folder of real files to use instead of generated ones
    #[arg(long, value_name = "DIR")]
    files: Option<PathBuf>,
    /// A shared library with another `tree_sitter_lpc`
    #[arg(long, value_name = "LIBRARY")]
    lpc_peer: Option<PathBuf>,
    /// A checkout of another commit, to compare the cost of a first build with
    #[arg(long, value_name = "DIR")]
    baseline: Option<PathBuf>,
    /// Only this dialect
    #[arg(long)]
    dialect: Option<Dialect>,
    #[arg(long, hide = true, num_args = 2)]
    read: Vec<String>,
    /// Cargo passes this when it is not merely testing that the benchmark builds.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Measure {
    Typing,
    Edits,
    Decoding,
    Peers,
    Jobs,
    Growth,
    Projects,
    Garbage,
    Weight,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Arguments::parse();
    if let [dialect, size] = arguments.read.as_slice() {
        processes::print_cost(dialect.parse()?, size.parse()?);
    }
    if !arguments.bench {
        return Ok(());
    }
    let wanted = |measure| arguments.only.is_empty() || arguments.only.contains(&measure);
    let lpc_peer = arguments.lpc_peer.as_deref().map(parsing::load_lpc_peer).transpose()?;
    for &dialect in arguments.dialect.as_ref().map_or(Dialect::ALL, std::slice::from_ref) {
        let real = arguments
            .files
            .as_deref()
            .map(|folder| Corpus::read(dialect, folder))
            .filter(|real| !real.files.is_empty());
        println!(
            "{dialect}, on {}",
            real.as_ref().map_or("generated files".into(), |real| format!("{} real files", real.files.len()))
        );
        if wanted(Measure::Weight) {
            println!("  parse states                {:7}", dialect.language().parse_state_count());
        }
        if wanted(Measure::Typing) || wanted(Measure::Edits) {
            let joined = real.as_ref().and_then(Corpus::joined);
            if real.is_some() && joined.is_none() {
                println!("  (the large file is generated, as the files do not join)");
            }
            let large = joined.unwrap_or_else(|| generate(dialect, MEGABYTE));
            if wanted(Measure::Typing) {
                let (open, key) = typing::measure(dialect, &large);
                print_keystroke("through the server", open, key);
            }
            if wanted(Measure::Edits) {
                let times = edits::measure(dialect, &large);
                print_keystroke("in a literal, bare", times.afresh, times.in_literal);
                print_keystroke("in a name, bare", times.afresh, times.in_code);
            }
        }
        let corpus = real.unwrap_or_else(|| Corpus::generated(dialect));
        if wanted(Measure::Decoding) {
            let (speed, share) = parsing::decoding_share(&corpus);
            println!("  decoding on top of parsing  {:7.1}%   (the parse runs at {speed:.1} MB/s)", share * 100.0);
            println!("  checking on top of reading  {:7.1}%", parsing::checking_share(&corpus) * 100.0);
        }
        let peer: Option<Language> = match dialect {
            Dialect::IriePascal => Some(tree_sitter_pascal::LANGUAGE.into()),
            Dialect::Lpc => lpc_peer.clone(),
            _ => None,
        };
        if let Some(peer) = peer.filter(|_| wanted(Measure::Peers)) {
            let (files, ratio) = parsing::against_peer(&corpus, &peer);
            println!("  speed against the peer      {ratio:7.2}x   (on the {files} files that both accept)");
            if let Some([median, slow]) = retyping::against_peer(&corpus, &peer) {
                println!("  retyping against the peer   {median:7.1}x   ({slow:.1}x at the 99th percentile)");
            }
        }
        if wanted(Measure::Growth) {
            let [(time, memory), (long_time, much_memory)] =
                [1, 10].map(|size| processes::cost(dialect, size * MEGABYTE));
            println!("  time for 10 MB against 1    {:7.1}x", long_time / time);
            println!(
                "  memory for 10 MB against 1  {:7.1}x   ({:.0} MB a MB)",
                much_memory / memory,
                much_memory / 1e7
            );
        }
    }
    if wanted(Measure::Jobs) {
        let scratch = tempfile::tempdir()?;
        let folder = arguments.files.clone().unwrap_or_else(|| {
            processes::write_folder(scratch.path());
            scratch.path().into()
        });
        println!("check with 2 jobs against 1   {:7.2}x", processes::second_job(&folder));
    }
    if wanted(Measure::Projects) {
        projects::print(arguments.files.as_deref());
    }
    if wanted(Measure::Garbage) {
        garbage::print();
    }
    if wanted(Measure::Weight) {
        println!("the binary                    {:7.1} MB", weight::binary_bytes() as f64 / MEGABYTE as f64);
    }
    if let Some(baseline) = arguments.baseline.filter(|_| wanted(Measure::Weight)) {
        let [theirs, ours] = weight::first_command([&baseline, env!("CARGO_MANIFEST_DIR").as_ref()]);
        println!("a first build                 {:7.2}x   ({ours:.0} s of CPU, against {theirs:.0} s)", ours / theirs);
    }
    Ok(())
}

fn print_keystroke(place: &str, whole: f64, key: f64) {
    println!(
        "  a key {place:<22}{:7.0}x   ({:.2} ms, against {:.0} ms for the file)",
        whole / key,
        key * 1e3,
        whole * 1e3
    );
}
