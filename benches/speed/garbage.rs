//! Text that is nothing but errors.

use tree_sitter_unquote::{Dialect, Document};

use crate::input::MEGABYTE;
use crate::timing::{alternating, seconds};

/// The costliest kinds that are known.
const UNITS: [(Dialect, &str); 4] = [
    (Dialect::Lpc, "#include <a\n"),
    (Dialect::Lpc, "#include <a\n#undef A\n"),
    (Dialect::Lpc, "'a"),
    (Dialect::Turing, "loop\nend if\n"),
];

pub fn print() {
    let read = |lines| {
        let text = UNITS[0].1.repeat(lines);
        seconds(|| Document::new(Dialect::Lpc, text))
    };
    let (few, many) = alternating(5, || read(2_000), || read(20_000));
    println!("reading 20,000 lines of `#include <a` against 2,000 {:7.1}x", many / few);
    for (dialect, unit) in UNITS {
        let mut outcome = Ok(0);
        let text = unit.repeat(MEGABYTE / unit.len());
        let time = seconds(|| outcome = Document::new(dialect, text).map(|document| document.diagnostics().len()));
        let outcome = outcome.map_or_else(|error| error.to_string(), |count| format!("{count} diagnostics"));
        println!("checking a megabyte of {dialect} {unit:?}: {time:.1} s ({outcome})");
    }
}
