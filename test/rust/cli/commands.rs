use serde_json::json;

use crate::support::Sandbox;

#[test]
fn decode_prints_the_fixed_fields() {
    let sandbox = Sandbox::with(&[("a.yx", "x = \"hi\\t\";\n/*é*/y = '\\x';".as_bytes())]);
    let outcome = sandbox.run(&["decode", "--json", "a.yx"]);
    let first = r#"{"path":"a.yx","dialect":"yoix","kind":"string","start":4,"end":10,"line":1,"column":5,"value":[104,105,9],"text":"hi\t"}"#;
    assert_eq!(outcome.stdout.lines().next(), Some(first));
    let refused = &outcome.rows()[1];
    assert_eq!(
        json!([refused["line"], refused["column"], refused["value"], refused["text"]]),
        json!([2, 10, null, null])
    );
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.starts_with("unquote: a.yx:2:11: error: `\\x` needs a hex digit"), "{}", outcome.stderr);
}

#[test]
fn check_reads_like_rustc() {
    let outcome = Sandbox::with(&[("a.bar", b"long a;\nchar s[] = \"\\e\";\n")]).run(&["check", "a.bar"]);
    let expected = r#"error[invalid-escape]: `\e` is no escape; write `\\` for a backslash or `\x1B` for a code
 --> a.bar:2:13
  |
2 | char s[] = "\e";
  |             ^^

"#;
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, expected));
    assert_eq!(outcome.stderr, "unquote: checked 1 file: 1 error, 0 warnings, 0 hints\n");
}

#[test]
fn only_errors_that_are_not_allowed_fail_a_check() {
    let sandbox = Sandbox::with(&[("a.t", b"var a := \"\" a = \"mc^2\""), ("b.t", b"put ''")]);
    let mild = sandbox.run(&["check", "--json", "a.t"]);
    assert_eq!(
        (mild.status, mild.column("severity"), mild.column("fix")),
        (0, json!(["warning", "hint"]), json!([":=", "\\^"]))
    );
    assert_eq!(sandbox.run(&["check", "b.t"]).status, 1);
    let allowed = sandbox.run(&["check", "--json", "--allow", "empty-literal", "--allow", "caret-control", "."]);
    assert_eq!((allowed.status, allowed.column("code")), (0, json!(["equals-for-assignment"])));
    assert_eq!(sandbox.run(&["check", "--allow", "no-such-code", "."]).status, 2);
}

#[test]
fn grep_underlines_the_source_of_a_match() {
    let sandbox = Sandbox::with(&[
        ("a.c", b"// enter\nstring enter = \"You ent\"\n  \"\\101r.\";\n"),
        ("b.t", b"put \"ENTER\", \"a.b\""),
    ]);
    let found = sandbox.run(&["grep", "enter", "a.c"]);
    assert_eq!(sandbox.run(&["grep", "-n", "enter", "a.c"]).stdout, found.stdout);
    assert!(found.stdout.starts_with("a.c:2:21: \"You enter.\"\n"), "{}", found.stdout);
    assert!(found.stdout.contains("3 | |   \"\\101r.\";\n  | |________^"), "{}", found.stdout);
    assert_eq!(
        sandbox.run(&["grep", "--json", "enter", "."]).column("matches"),
        json!([[{"start": 29, "end": 42, "line": 2, "column": 21}]])
    );
    assert_eq!(sandbox.run(&["grep", "-il", "enter", "."]).stdout, "./a.c\n./b.t\n");
    assert_eq!(sandbox.run(&["grep", "-c", ".", "."]).stdout, "./a.c:1\n./b.t:2\n");
    assert_eq!(sandbox.run(&["grep", "-cF", ".", "b.t"]).stdout, "1\n");
    assert_eq!(
        [["string", "."], ["(", "."], ["enter", "gone.c"]]
            .map(|[pattern, path]| sandbox.run(&["grep", pattern, path]).status),
        [1, 2, 2]
    );
}

#[test]
fn query_gives_captures_with_values() {
    let query = b"(call_expression function: (_) @f arguments: (_ (_) @s) (#value-eq? @s \"A\"))";
    let sandbox = Sandbox::with(&[("a.yx", b"f(\"\\x41\"); g(\"B\");"), ("q.scm", query), ("b.bar", b"")]);
    assert_eq!(
        sandbox.run(&["query", "q.scm", "a.yx"]).stdout,
        "a.yx:1:1: @f identifier `f`\na.yx:1:3: @s string \"A\"\n"
    );
    assert_eq!(sandbox.run(&["query", "--json", "q.scm", "a.yx"]).column("value"), json!([null, [65]]));
    let bad = sandbox.run(&["query", "(comment)\n (nothing) @a", "."]);
    assert_eq!(bad.status, 2);
    assert!(bad.stderr.starts_with("unquote: query:2:3: "), "{}", bad.stderr);
    let partial = sandbox.run(&["query", "(named_block) @a (string_literal) @s", "."]);
    assert_eq!((partial.status, partial.stdout.lines().count()), (0, 2));
    assert_eq!(sandbox.run(&["query", "(named_block) @a", "b.bar"]).status, 2);
    assert!(partial.stderr.contains("no bar file was searched"), "{}", partial.stderr);
}

#[test]
fn parse_prints_the_tree() {
    let outcome = Sandbox::with(&[]).pipe(b"int a\nint b;", &["parse", "--dialect", "lpc", "-"]);
    assert!(
        outcome
            .stdout
            .starts_with("(source_file 1:1-2:7\n  (variable_declaration 1:1-1:6\n    type: (primitive_type 1:1-1:4)")
    );
    assert!(outcome.stdout.contains("(MISSING \";\" 1:6-1:6))"), "{}", outcome.stdout);
    assert_eq!(outcome.status, 1);
}

#[test]
fn highlight_keeps_escapes_apart_and_escapes_html() {
    let sandbox = Sandbox::with(&[("a.yx", b"x = \"<b>\\n&\";\n")]);
    assert_eq!(sandbox.run(&["highlight", "a.yx"]).stdout, sandbox.read("a.yx"));
    assert!(sandbox.run(&["highlight", "--color", "always", "a.yx"]).stdout.contains("\x1b[1m\x1b[31m\\n\x1b[0m"));
    let page = sandbox.run(&["highlight", "--html", "a.yx"]).stdout;
    assert!(
        page.contains(r#"<span class="string">&quot;&lt;b&gt;</span><span class="string-escape">\n</span>"#),
        "{page}"
    );
    assert!(page.starts_with("<!DOCTYPE html>") && page.ends_with("</html>\n"));
    assert!(
        sandbox
            .run(&["highlight", "--json", "a.yx"])
            .column("highlight")
            .as_array()
            .unwrap()
            .contains(&json!("string.escape"))
    );
}

#[test]
fn encode_writes_standard_input() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.pipe(b"a\n", &["encode", "--dialect", "lpc"]).stdout, "\"a\\n\"\n");
    assert_eq!(sandbox.pipe(b"\xff", &["encode", "--dialect", "lpc", "--form", "bytes"]).stdout, "b\"\\xff\"\n");
    assert_eq!(sandbox.pipe(b"\x80", &["encode", "--dialect", "lpc", "--encoding", "cp1252"]).stdout, "\"€\"\n");
    let too_long = sandbox.pipe(&[b'a'; 300], &["encode", "--dialect", "turing"]);
    assert_eq!((too_long.status, too_long.stdout.as_str()), (1, ""));
    assert!(too_long.stderr.contains("turing cannot hold this value"));
    assert_eq!(sandbox.run(&["encode", "--dialect", "turing", "--form", "cdata"]).status, 2);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let sandbox =
        Sandbox::with(&[("a\x1b.yx", "x = \"\x1b[2J\u{9b}\x7f\\x7\" \x1b \u{9b}; // \x07\r\u{202e}\n".as_bytes())]);
    for command in [
        &["decode"][..],
        &["check"],
        &["grep", "J"],
        &["query", "(_) @a"],
        &["parse"],
        &["highlight"],
        &["highlight", "--html"],
    ] {
        for format in [&[][..], &["--json"]].into_iter().take(if command.contains(&"--html") { 1 } else { 2 }) {
            let outcome = sandbox.run(&[command, format, &["."]].concat());
            let raw = |text: &str| text.chars().find(|&c| (c.is_control() && c != '\n') || c == '\u{202e}');
            assert!(!outcome.stdout.is_empty());
            assert_eq!((raw(&outcome.stdout), raw(&outcome.stderr)), (None, None), "{command:?} {format:?}");
        }
    }
}

#[test]
fn completions_and_the_manual_name_every_command() {
    let sandbox = Sandbox::with(&[]);
    for text in [sandbox.run(&["completions", "bash"]).stdout, sandbox.run(&["man"]).stdout.to_lowercase()] {
        for word in ["decode", "check", "grep", "query", "parse", "highlight", "encode", "lsp", "install", "uninstall"]
        {
            assert!(text.contains(word), "{word}");
        }
    }
}
