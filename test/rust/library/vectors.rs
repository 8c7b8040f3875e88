//! Literals with the result that their compiler or manual gives.

use serde_json::Value as Json;
use tree_sitter_unquote::{Dialect, Document, Options, Severity};

use crate::invariants::{assert_sound, assert_tree_agrees, seen};
use crate::support::path;

fn check(dialect: Dialect, count: usize) {
    let lines = std::fs::read_to_string(path(&format!("test/vectors/{dialect}.jsonl"))).unwrap();
    assert_eq!(lines.lines().count(), count);
    for vector in lines.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()) {
        let label = vector["encoding"].as_str().unwrap_or("utf-8");
        let [before, literal, after] = ["before", "literal", "after"].map(|part| {
            let text = vector[part].as_str().unwrap();
            if label == "utf-8" {
                text.into()
            } else {
                text.chars().map(|character| character as u8).collect::<Vec<_>>()
            }
        });
        let options = Options::default().encoding(label.parse().unwrap());
        let document = Document::with_options(dialect, [&before[..], &literal, &after].concat(), options).unwrap();

        let worst = document.diagnostics().iter().map(|diagnostic| diagnostic.severity).max();
        assert_eq!(
            worst.filter(|&worst| worst > Severity::Hint).map_or("ok", Severity::name),
            vector["status"],
            "{vector}"
        );
        if vector["status"] != "error" {
            let found: Vec<_> = seen(document.literals()).into_iter().map(|(range, _, value)| (range, value)).collect();
            let value = serde_json::from_value(vector["value"].clone()).unwrap();
            assert_eq!(found, [(before.len()..before.len() + literal.len(), value)], "{vector}");
        }
        assert_sound(&document);
        assert_tree_agrees(&document);
    }
}

#[test]
fn bar() {
    check(Dialect::Bar, 146);
}

#[test]
fn irie_pascal() {
    check(Dialect::IriePascal, 1153);
}

#[test]
fn lpc() {
    check(Dialect::Lpc, 1173);
}

#[test]
fn turing() {
    check(Dialect::Turing, 1164);
}

#[test]
fn yoix() {
    check(Dialect::Yoix, 1156);
}
