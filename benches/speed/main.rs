//! Prints each speed figure as a ratio of medians from this one run. docs/speed.md describes the method.

mod edits;
mod input;
mod parsing;
mod processes;
mod timing;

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
    Edits,
    Decoding,
    Peers,
    Jobs,
    Growth,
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
        if wanted(Measure::Edits) {
            print_edits(dialect, real.as_ref());
        }
        let corpus = real.unwrap_or_else(|| Corpus::generated(dialect));
        if wanted(Measure::Decoding) {
            let (speed, share) = parsing::decoding_share(&corpus);
            println!(
                "  decoding on top of parsing  {:7.1}%   (target: at most 15; the parse runs at {speed:.1} MB/s)",
                share * 100.0
            );
        }
        let peer: Option<Language> = match dialect {
            Dialect::IriePascal => Some(tree_sitter_pascal::LANGUAGE.into()),
            Dialect::Lpc => lpc_peer.clone(),
            _ => None,
        };
        if let Some(peer) = peer.filter(|_| wanted(Measure::Peers)) {
            let (files, ratio) = parsing::against_peer(&corpus, &peer);
            println!(
                "  speed against the peer      {ratio:7.2}x   (target: 1.2; on the {files} files that both accept)"
            );
        }
        if wanted(Measure::Growth) {
            let [(time, memory), (long_time, much_memory)] =
                [1, 10].map(|size| processes::cost(dialect, size * MEGABYTE));
            println!("  time for 10 MB against 1    {:7.1}x   (target: at most 12)", long_time / time);
            println!(
                "  memory for 10 MB against 1  {:7.1}x   (target: at most 12; {:.0} MB a MB)",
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
        println!("check with 2 jobs against 1   {:7.2}x   (target: 1.7)", processes::second_job(&folder));
    }
    Ok(())
}

fn print_edits(dialect: Dialect, real: Option<&Corpus>) {
    let joined = real.and_then(Corpus::joined);
    let note = if real.is_some() && joined.is_none() { "; generated, as the files do not join" } else { "" };
    let times = edits::measure(dialect, &joined.unwrap_or_else(|| generate(dialect, MEGABYTE)));
    for (place, time, target) in [("a literal", times.in_literal, 300), ("code", times.in_code, 50)] {
        println!(
            "  a keystroke in {place:<12} {:7.0}x   (target: {target}; {:.0} µs{note})",
            times.afresh / time,
            time * 1e6
        );
    }
}
