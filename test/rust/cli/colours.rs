//! Built-in names and the program's own, in `highlight` and in semantic tokens.

use serde_json::json;

use crate::lsp_client::Client;
use crate::support::Sandbox;

/// The colour of each stretch that reads `text`.
fn faces(name: &str, source: &str, text: &str) -> Vec<String> {
    let output = Sandbox::with(&[(name, source.as_bytes())]).run(&["highlight", "--json", name]);
    let [starts, ends, faces] = ["start", "end", "highlight"].map(|field| output.column(field));
    let offset = |column: &serde_json::Value, at: usize| column[at].as_u64().unwrap() as usize;
    let stretches = 0..faces.as_array().unwrap().len();
    let wanted = stretches.filter(|&at| &source[offset(&starts, at)..offset(&ends, at)] == text);
    wanted.map(|at| faces[at].as_str().unwrap().into()).collect()
}

#[test]
fn specifiers_are_coloured_in_formats_alone() {
    let source = r#"void f() { printf("é %-9s", "%-9s"); sscanf("%-9s", "%-9s", a); }"#;
    assert_eq!(faces("a.lpc", source, "%-9s"), ["character.special"; 2]);
}

#[test]
fn a_half_typed_call_has_its_colours() {
    for (name, source) in [("a.lpc", "void f() { printf(\"%d\", \n}\n"), ("a.yx", "printf(\"%d\", ")] {
        assert_eq!(faces(name, source, "printf"), ["function.builtin"], "{name}");
        assert_eq!(faces(name, source, "%d"), ["character.special"], "{name}");
    }
}

#[test]
fn a_name_is_built_in_only_where_nothing_declares_it() {
    let pascal = "program p; procedure q(pi: real); begin a := pi end; begin a := pi end.";
    assert_eq!(faces("a.pas", pascal, "pi"), ["variable", "variable", "function.builtin"]);
    let lpc = "void write() { write(); efun::write(1); }";
    assert_eq!(faces("a.lpc", lpc, "write"), ["function", "function", "function.builtin"]);
}

const TURING: &str =
    "var a : array 1 .. 2 of int\nfcn f (n : int) : int\nresult n\nend f\nput a (1), f (a (2)), ord (s)\n";

#[test]
fn an_element_is_no_call() {
    assert_eq!(faces("a.t", TURING, "a"), ["variable"; 3]);
    assert_eq!(faces("a.t", TURING, "f"), ["function"; 3]);
    assert_eq!(faces("a.t", TURING, "ord"), ["function.builtin"]);
}

#[test]
fn semantic_tokens_mark_what_the_queries_get_wrong() {
    let tokens = |language, text| {
        let mut client = Client::with_text(language, text, json!({}));
        let data = client.ask("semanticTokens/full", json!({}))["result"]["data"].take();
        client.finish();
        data
    };
    assert_eq!(tokens("turing", TURING), json!([4, 4, 1, 0, 0, 0, 10, 1, 0, 0]));
    let lpc = "/* é */ int time() {\n  return time() + random(g());\n}\nint g() {}";
    assert_eq!(tokens("lpc", lpc), json!([0, 12, 4, 3, 0, 1, 9, 4, 3, 0]));
}

#[test]
fn a_keyword_that_starts_a_function_is_a_keyword() {
    assert_eq!(faces("a.tu", "procedure a\nend a\n", "procedure"), ["keyword"]);
}
