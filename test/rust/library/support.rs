use std::path::{Path, PathBuf};

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tree_sitter_unquote::{Dialect, Document};

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> = path(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty(), "{folder} is empty");
    files
}

pub fn example(dialect: Dialect) -> Vec<u8> {
    std::fs::read(files_in("examples").iter().find(|file| dialect.claims(file)).unwrap()).unwrap()
}

/// A file in which `expression` stands where any literal may.
pub fn framed(dialect: Dialect, expression: impl AsRef<[u8]>) -> Vec<u8> {
    let (before, after) = match dialect {
        Dialect::Bar => ("char s[] = ", ";\n"),
        Dialect::IriePascal => ("program p; begin s := ", "\nend.\n"),
        Dialect::Lpc => ("mixed s = ", ";\n"),
        Dialect::Turing => ("put ", "\n"),
        _ => ("s = ", ";\n"),
    };
    [before.as_bytes(), expression.as_ref(), after.as_bytes()].concat()
}

pub fn read(dialect: Dialect, source: impl Into<Vec<u8>>) -> Document {
    Document::new(dialect, source).unwrap()
}

pub fn texts(document: &Document) -> Vec<String> {
    document.literals().map(|literal| literal.value().map_or("refused".into(), |value| value.text().into())).collect()
}

/// A fixed seed for a property. `UNQUOTE_SEED` and `PROPTEST_CASES` widen the search.
pub fn seeded(cases: u32) -> Config {
    let number = |name| std::env::var(name).ok().map(|text: String| text.parse::<u64>().unwrap());
    Config {
        cases: number("PROPTEST_CASES").map_or(cases, |cases| cases as u32),
        rng_seed: RngSeed::Fixed(number("UNQUOTE_SEED").unwrap_or(1)),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let outcome = TestRunner::new(seeded(cases)).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}
