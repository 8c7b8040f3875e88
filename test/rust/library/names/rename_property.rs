//! After any rename that is made, every name means what it did, and every other value is the same.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tree_sitter_unquote::{Analysis, Dialect, Document};

use super::samples::{samples, words};
use super::{Fixture, MUDLIB};

/// There are few names, so that they often meet.
const NAMES: &[&str] = &["a", "b", "c", "d", "z"];

const STATEMENTS: &[&str] = &[
    "int 1 = 2;",
    "1 = 2 + 1;",
    "1(2);",
    "{ int 1; 1 = 2; }",
    "M(1);",
    "N;",
    "call_out(\"1\", 2);",
    "write(\"1\");",
    "foreach (int 1 : 2) 1++;",
    "this_object()->1();",
    "funcall(#'1, (: 2 :));",
    "S(1);",
    "D(1) 1 = 2;",
];

fn program() -> impl Strategy<Value = String> {
    let name = || select(NAMES);
    let statement = (select(STATEMENTS), name(), name()).prop_map(|(pattern, one, other)| {
        pattern
            .chars()
            .map(|c| match c {
                '1' => one.into(),
                '2' => other.into(),
                c => c.to_string(),
            })
            .collect::<String>()
    });
    let function = (name(), name(), prop::collection::vec(statement, 0..4));
    (name(), name(), prop::collection::vec(function, 1..4)).prop_map(|(global, in_macro, functions)| {
        let mut text = format!("#define M(x) x++\n#define N {in_macro}--\n#define S(x) write(\"x\")\n#define D(x) int x;\nnosave int {global};\n");
        for (name, parameter, statements) in functions {
            writeln!(text, "int {name}(int {parameter}) {{\n{}\n}}", statements.join("\n")).unwrap();
        }
        text
    })
}

/// For each word, the number of the word that declares it; and then the constants.
fn meaning(fixture: &Fixture, document: &Document) -> (Vec<Option<usize>>, Vec<String>) {
    let mut analysis = Analysis::new(&fixture.workspace, &fixture.path, document).unwrap();
    let (names, starts) = (analysis.names(document), words(&String::from_utf8_lossy(document.source())));
    // A word in a macro's body has no meaning of its own.
    let is_in_macro =
        |offset: usize| document.source()[..offset].rsplit(|&byte| byte == b'\n').next().unwrap().starts_with(b"#");
    let declaration = |&start: &usize| {
        let found = names.at(start).hover().filter(|_| !is_in_macro(start))?.location?;
        starts.iter().position(|&other| other == found.range.start)
    };
    let constants = analysis.expansion(document).constants(document);
    let values = constants.iter().filter_map(|constant| Some(constant.value()?.text().into_owned()));
    (starts.iter().map(declaration).collect(), values.collect())
}

proptest! {
    #![proptest_config(crate::support::seeded(300))]

    #[test]
    fn a_rename_changes_no_meaning_and_no_other_value(
        (dialect, text) in prop_oneof![4 => program().prop_map(|text| (Dialect::Lpc, text)), 1 => select(samples())],
        place in any::<Index>(),
        new in select(NAMES),
    ) {
        let mut fixture = Fixture::new(dialect, &format!("$0{text}{}", if dialect == Dialect::Lpc { MUDLIB } else { "" }));
        fixture.offset = *place.get(&words(&text));
        let Ok(edits) = fixture.cursor().rename(new) else { return Ok(()) };
        let (old, mut renamed) = (text[edits[0].range.clone()].to_string(), fixture.document.clone());
        edits.iter().rev().for_each(|edit| drop(renamed.edit(edit.range.clone(), new).unwrap()));
        let ((declarations, values), (new_declarations, new_values)) = (meaning(&fixture, &fixture.document), meaning(&fixture, &renamed));
        let shown = String::from_utf8_lossy(renamed.source());
        prop_assert_eq!(declarations, new_declarations, "{}\n{}", text, shown);
        let edited_strings = edits.iter().filter(|edit| text[..edit.range.start].ends_with("call_out(\"")).count();
        let changed: Vec<_> = values.iter().zip(&new_values).filter(|(was, is)| was != is).collect();
        prop_assert!(changed.len() == edited_strings || old == new, "{}\n{}", text, shown);
        prop_assert!(changed.iter().all(|(was, is)| **was == old && *is == new));
    }
}
