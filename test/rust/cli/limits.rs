//! Hostile sizes. Work that grew with the square of these would not end in any useful time.

use serde_json::json;

use crate::lsp_client::{Client, range};
use crate::support::Sandbox;

const MANY: usize = 100_000;

/// On the first `a` after the middle of a text of one line.
fn every_request_ends(dialect: &str, source: &str) {
    let mut client = Client::with_text(dialect, source, json!({}));
    let at = (source.len() / 2 + source[source.len() / 2..].find('a').unwrap_or(0)) as u32;
    let context = json!({ "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false, "diagnostics": [] });
    let place = range([0, at], [0, at]);
    let params = json!({ "position": place["start"], "range": place, "context": context, "newName": "z" });
    let methods = "hover inlayHint codeAction definition references documentHighlight documentSymbol rename completion \
                   signatureHelp semanticTokens/full";
    for method in methods.split_whitespace() {
        let reply = client.ask(method, params.clone());
        let is_refused = matches!(method, "references" | "rename") && reply["error"]["code"] == -32803;
        assert!(is_refused || reply.get("result").is_some(), "{method}: {reply}");
    }
    client.finish();
}

fn every_command_ends(dialect: &str, source: &str, literals: usize) {
    every_request_ends(dialect, source);
    let sandbox = Sandbox::with(&[("file", source.as_bytes())]);
    for command in
        [&["check"][..], &["decode"], &["grep", "a"], &["parse"], &["highlight"], &["query", "(_ . open: _) @l"]]
    {
        let outcome = sandbox.run(&[command, &["--dialect", dialect, "file"]].concat());
        assert!(outcome.status < 2, "{command:?}: {}", outcome.stderr);
        assert!(outcome.stdout.len() < 400 * source.len(), "{command:?}");
        if command == ["decode"] {
            assert_eq!(outcome.stdout.lines().count(), literals);
        }
    }
}

#[test]
fn nested_brackets() {
    every_command_ends("lpc", &format!("mixed a = {}\"a\"{};", "(".repeat(MANY), ")".repeat(MANY)), 1);
    every_command_ends("turing", &format!("put {}\"a\"", "(".repeat(MANY)), 1);
}

#[test]
fn joined_chunks() {
    every_command_ends("bar", &format!("char s[] = {};", "\"a\" ".repeat(MANY)), 1);
    every_command_ends("lpc", &format!("string s = {};", "\"a\" B ".repeat(MANY / 2)), MANY / 2);
}

#[test]
fn literals_on_one_line() {
    every_command_ends("irie_pascal", &format!("program p; begin f({}1) end.", "'b',".repeat(MANY)), MANY);
}

#[test]
fn openers_that_are_never_closed() {
    every_command_ends("yoix", &"@<<".repeat(MANY), 1);
    every_command_ends("bar", &"<![CDATA[".repeat(MANY), 1);
    every_command_ends("lpc", &"/* ".repeat(MANY), 0);
    every_command_ends("irie_pascal", &"(* ".repeat(MANY), 0);
}

#[test]
fn text_with_two_readings() {
    every_command_ends("yoix", &format!("x = {}1;", "(a)-".repeat(MANY / 4)), 0);
    every_command_ends("bar", &format!("long x = {}1;", "(a)-".repeat(MANY / 4)), 0);
    every_command_ends("lpc", &format!("void f() {{ {} }}", "A b;".repeat(MANY / 4)), 0);
}

#[test]
fn one_name_everywhere() {
    every_request_ends("lpc", &"int a; ".repeat(MANY / 4));
    every_request_ends("turing", &format!("put a{}", ".a".repeat(MANY / 4)));
}

#[test]
fn a_literal_of_ten_megabytes() {
    every_command_ends("yoix", &format!("x = \"{}\";", "b".repeat(10_000_000)), 1);
}

/// Tree-sitter would need some thousand times as long for this as for sound text.
#[test]
fn a_parse_past_its_budget_stops_with_one_message() {
    let sandbox = Sandbox::with(&[("a.lpc", "#include <a\n#undef A\n".repeat(MANY / 2).as_bytes())]);
    let outcome = sandbox.run(&["check", "--json", "a.lpc"]);
    let message = "unquote: a.lpc: the text has too many errors to parse; is it in another language?\n";
    assert_eq!((outcome.status, outcome.stdout.as_str(), outcome.stderr.as_str()), (2, "", message));
}

#[test]
fn check_shows_a_window_of_a_long_line_and_the_worst_diagnostics() {
    let sandbox = Sandbox::with(&[("a.yx", format!("f({}\"\\x\");", "\"\\q\",".repeat(5000)).as_bytes())]);
    let outcome = sandbox.run(&["check", "a.yx"]);
    assert_eq!(outcome.stdout.matches(" --> ").count(), 100);
    assert!(outcome.stdout.contains("error[invalid-escape]") && outcome.stdout.contains(" --> a.yx:1:25004\n"));
    assert!(outcome.stdout.lines().all(|line| line.len() < 200));
    assert!(outcome.stderr.contains("4901 more diagnostics not shown"), "{}", outcome.stderr);
    assert_eq!(
        sandbox.run(&["check", "--json", "--max-diagnostics", "1", "a.yx"]).column("severity"),
        json!(["error"])
    );
}

#[test]
fn a_file_over_the_limit_is_refused_naming_the_flag() {
    let sandbox = Sandbox::with(&[("small.yx", &[b' '; 2000])]);
    std::fs::File::create(sandbox.path("huge.yx")).unwrap().set_len((64 << 20) + 1).unwrap();
    let outcome = sandbox.run(&["check", "--json", "huge.yx"]);
    assert_eq!(
        (outcome.status, outcome.stderr.as_str()),
        (2, "unquote: huge.yx: larger than the limit of 64 MiB; raise it with --max-size\n")
    );
    assert_eq!(["1K", "2K"].map(|size| sandbox.run(&["check", "--max-size", size, "small.yx"]).status), [2, 0]);
    assert_eq!(sandbox.pipe(&[b' '; 2000], &["check", "--max-size", "1K", "-d", "bar", "-"]).status, 2);
}
