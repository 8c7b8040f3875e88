//! What is kept from one key to the next must give the answers of a fresh start.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tree_sitter_unquote::{Analysis, Cursor, Dialect, Document, Names};

use super::samples::{samples, words};
use super::{Fixture, MUDLIB};

fn answers(cursor: &Cursor<'_>) -> impl PartialEq + std::fmt::Debug + use<> {
    (
        cursor.definition().unwrap(),
        cursor.highlights(),
        cursor.hover(),
        cursor.call(),
        cursor.completions(),
        cursor.rename("zz"),
    )
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(24) })]

    #[test]
    fn edits_give_the_answers_of_a_fresh_start(
        (dialect, text) in select(samples()),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(&["", " ", "\n", "n", "(", ".", "{", "}", "\"", "/*", "end ", "int k;", "é"][..])), 1..6),
    ) {
        let Fixture { names, project, path, mut document, .. } = Fixture::new(dialect, &format!("$0{text}"));
        for (place, removed, typed) in edits {
            names.outline(&path, &document);
            let start = place.index(document.source().len());
            document.edit(start..document.source().len().min(start + removed), typed).unwrap();
            let offsets = words(&String::from_utf8_lossy(document.source()));
            let ask = |names: &Names| {
                let here = answers(&names.at(&project, &path, &document, start + typed.len()));
                (here, names.declared_kinds(&project, &path, &document, &offsets))
            };
            prop_assert_eq!(ask(&names), ask(&Names::default()));
        }
    }
}

/// A program with many statements, in routines and outside them.
fn long_programs() -> Vec<(Dialect, String)> {
    let lpc = "#define ADD(x) (x + total)\nint total;\nint f#(int n) {\n  int m = n;\n  if (n) {\n    m = ADD(n) + lost;\n    f#(1, 2);\n  }\n  switch (m) { case 1: int k; { k++; m--; } }\n  return m;\n}\n";
    let turing = "var total# := 0\nproc p# (n : int)\n  var m := n\n  for i : 1 .. n\n    m := lost + i\n    n := 1\n  end for\nend p#\np# (total#)\nif total# > 1 then\n  var k := 1\n  put k\nend if\n";
    let pascal = "procedure q#(n: integer);\nvar m: integer;\nbegin\n  m := n;\n  for m := 1 to n do begin m := 1; nn := 2 end;\n  q#(1, 2)\nend;\n";
    let repeated = |text: &str| {
        (0..5)
            .map(|count| {
                text.replace("#(", &format!("{count}("))
                    .replace("l#", &format!("l{count}"))
                    .replace("p#", &format!("p{count}"))
            })
            .collect::<String>()
    };
    let (head, body) = lpc.split_at(lpc.find("int f").unwrap());
    vec![
        (Dialect::Lpc, format!("{head}{}{MUDLIB}", repeated(body))),
        (Dialect::Turing, repeated(turing)),
        (Dialect::IriePascal, format!("program p;\n{}begin\n  q0(1);\n  q1(2)\nend.\n", repeated(pascal))),
    ]
}

proptest! {
    #![proptest_config(crate::support::seeded(200))]

    #[test]
    fn an_analysis_that_follows_edits_is_like_a_fresh_one(
        (dialect, text) in prop_oneof![3 => select(long_programs()), 1 => select(samples())],
        edits in prop::collection::vec((any::<Index>(), 0..3usize, select(&["", " ", "\n", "n", "m", ", 1", "int lost;", "var lost := 1\n", "(", "}", "end ", "case 2:"][..])), 1..8),
    ) {
        let fixture = Fixture::new(dialect, &format!("$0{text}"));
        let (mut analysis, mut document) = (fixture.analysis(), fixture.document.clone());
        let answers = |analysis: &mut Analysis, document: &Document| {
            (analysis.diagnostics(document), analysis.misleading_names(document), analysis.names(document).outline())
        };
        answers(&mut analysis, &document);
        for (place, removed, typed) in edits {
            let (start, before) = (place.index(document.source().len()), document.source().to_vec());
            let end = before.len().min(start + removed);
            // Each edit is undone, so that most texts parse. One that does not may get another tree than a fresh parse gives.
            for (range, bytes) in [(start..end, typed.as_bytes()), (start..start + typed.len(), &before[start..end])] {
                document.edit(range, bytes).unwrap();
                let followed = answers(&mut analysis, &document);
                let mut fresh = Analysis::new(&fixture.workspace, &fixture.path, &document).unwrap();
                if !document.tree().root_node().has_error() {
                    prop_assert_eq!(followed, answers(&mut fresh, &document), "{}", String::from_utf8_lossy(document.source()));
                }
            }
        }
    }
}
