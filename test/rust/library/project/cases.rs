//! The small projects of test/constants/, each with the value that its compiler gave one constant.

use serde_json::Value;
use tree_sitter_unquote::{Dialect, Severity};

use super::{expand, named, workspace};
use crate::support::path;

/// The driver refuses these for what only the compiler proper knows: that a name is not declared.
fn is_beyond_us(case: &Value) -> bool {
    let message = case["message"].as_str().unwrap_or_default();
    message.starts_with("Variable ")
}

fn fault(dialect: Dialect, case: &Value) -> Option<String> {
    let text = |key: &str| case[key].as_str().unwrap();
    let in_root = |name: &str| format!("/m/{}", name.trim_start_matches('/'));
    let (main, source) = (in_root(text("path")), [text("before"), text("use"), text("after")].concat());
    let (workspace, files) = workspace(&[(&main, &source)], named());
    for (name, content) in case["files"].as_object().unwrap() {
        files.insert(in_root(name), content.as_str().unwrap());
    }
    let (document, mut expansion) = expand(&workspace, dialect, &main, &source);
    let diagnostics = expansion.diagnostics(&document, document.diagnostics());
    let worst = diagnostics.iter().map(|found| found.severity).max().unwrap_or(Severity::Hint);
    let Some(expected) = case["value"].as_array() else {
        return (worst == Severity::Hint && !is_beyond_us(case)).then(|| "no diagnostic".into());
    };
    let range = text("before").len()..text("before").len() + text("use").len();
    let constant = expansion.constant_at(&document, range.start).filter(|constant| constant.range() == range);
    let units =
        constant.as_ref().and_then(|constant| Some(constant.value()?.units().map(Value::from).collect::<Vec<_>>()));
    let kind = constant.as_ref().map(|constant| constant.kind().name());
    if units.as_ref() != Some(expected) || case["kind"].as_str().is_some_and(|expected| Some(expected) != kind) {
        return Some(format!("{:.300}", format!("{:?}", expansion.constants(&document))));
    }
    // The lone file warns of a body that is never used, and the driver does not.
    let is_warned =
        text("status") != "ok" || document.diagnostics().iter().any(|found| found.severity == Severity::Warning);
    (worst > if is_warned { Severity::Warning } else { Severity::Hint }).then(|| format!("{diagnostics:?}"))
}

#[test]
fn each_constant_has_the_value_that_its_compiler_gave_it() {
    let mut faults = Vec::new();
    for dialect in [Dialect::IriePascal, Dialect::Lpc, Dialect::Turing, Dialect::Yoix] {
        let cases = std::fs::read_to_string(path(&format!("test/constants/{dialect}.jsonl"))).unwrap();
        assert!(cases.lines().count() > 40);
        for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
            faults.extend(fault(dialect, &case).map(|fault| format!("{} {}: {fault}", case["id"], case["note"])));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
