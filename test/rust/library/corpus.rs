//! The cases of `tree-sitter test`, run on the parsers as build.rs compiles them.

use std::collections::BTreeSet;

use regex::Regex;
use tree_sitter_unquote::{Dialect, Severity};

use crate::invariants::{assert_tree_agrees, nodes};
use crate::support::{example, files_in, read};

struct Case {
    name: String,
    source: String,
    /// `None` for a case that must have an error.
    tree: Option<String>,
}

fn cases(dialect: Dialect) -> Vec<Case> {
    let header = Regex::new(&format!(r"(?m)^=+\n(.+)\n:language\({dialect}\)\n(:error\n)?=+\n")).unwrap();
    let mut cases = Vec::new();
    for file in files_in(&format!("test/corpus/{dialect}")) {
        let text = std::fs::read_to_string(file).unwrap();
        assert_eq!(header.find_iter(&text).count(), text.matches("\n---\n").count());
        for (found, body) in header.captures_iter(&text).zip(header.split(&text).skip(1)) {
            let (source, tree) = body.rsplit_once("\n---\n").unwrap();
            let tree = found.get(2).is_none().then(|| tree.split_whitespace().collect::<Vec<_>>().join(" "));
            cases.push(Case { name: found[1].into(), source: source.into(), tree });
        }
    }
    cases
}

#[test]
fn every_case_gives_its_tree() {
    for &dialect in Dialect::ALL {
        for Case { name, source, tree } in cases(dialect) {
            let document = read(dialect, source);
            let root = document.tree().root_node();
            assert_eq!((!root.has_error()).then(|| root.to_sexp()), tree, "{dialect}: {name}");
            assert_tree_agrees(&document);
        }
    }
}

#[test]
fn every_kind_of_node_has_a_case() {
    for &dialect in Dialect::ALL {
        let types: Vec<serde_json::Value> = serde_json::from_str(dialect.grammar().node_types).unwrap();
        let named = types.iter().filter(|node| node["named"] == true && node["subtypes"].is_null());
        let mut uncovered: BTreeSet<_> = named.map(|node| node["type"].as_str().unwrap()).collect();
        let shared = [
            "string_literal",
            "character_literal",
            "string_content",
            "escape_sequence",
            "number_literal",
            "identifier",
            "comment",
        ];
        assert!(shared.iter().all(|kind| uncovered.contains(kind)), "{dialect}");
        for case in cases(dialect).into_iter().filter(|case| case.tree.is_some()) {
            for node in nodes(&read(dialect, case.source)) {
                uncovered.remove(node.kind());
            }
        }
        assert_eq!(uncovered, BTreeSet::new(), "{dialect}");
    }
}

#[test]
fn examples_and_samples_have_nothing_to_report() {
    let samples = files_in("test/samples").into_iter().map(|file| (Dialect::Bar, std::fs::read(file).unwrap()));
    for (dialect, source) in samples.chain(Dialect::ALL.iter().map(|&dialect| (dialect, example(dialect)))) {
        let document = read(dialect, source);
        assert!(document.literals().len() > 0);
        assert!(document.diagnostics().iter().all(|diagnostic| diagnostic.severity == Severity::Hint), "{dialect}");
    }
}

#[test]
fn long_lists_parse_at_every_length() {
    let items = [
        (Dialect::Bar, "long a;"),
        (Dialect::IriePascal, "var a: b;"),
        (Dialect::Lpc, "int a;"),
        (Dialect::Turing, "a "),
        (Dialect::Yoix, "a;"),
    ];
    for (dialect, item) in items {
        for count in (0..45).chain([215, 216, 217, 222, 259, 432, 700]) {
            let document = read(dialect, item.repeat(count));
            assert!(!document.tree().root_node().has_error(), "{dialect}, {count}");
            assert_eq!(document.tree().root_node().named_child_count(), count);
        }
    }
}
