//! Paths, walks and files as they come.

use std::io::Read;

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn a_walk_is_in_order_whatever_the_number_of_jobs() {
    let sandbox = Sandbox::with(&[]);
    (0..60).for_each(|at| {
        sandbox.write(format!("d{}/{at:02}.yx", at / 20), format!("\"{at}\";{}", "a;".repeat((60 - at) * 50)))
    });
    let expected: serde_json::Value = (0..60).map(|at| at.to_string()).collect();
    for jobs in ["1", "4"] {
        assert_eq!(sandbox.run(&["decode", "--json", "--jobs", jobs, "."]).column("text"), expected);
    }
}

#[test]
fn a_walk_passes_over_other_languages_and_says_how_many() {
    let sandbox = Sandbox::with(&[
        ("my room.C", b"inherit \"lpc\";"),
        ("main.c", b"#include <stdio.h>\nchar *s = \"c\";"),
        ("perl.t", b"use strict;\nok(\"perl\");"),
        ("GAME.T", b"put \"turing\""),
        ("compiled.bar", b"BAR\0\0\x01\x02\"x\""),
        ("notes.txt", b"\"text\""),
        ("build/out.yx", b"\"ignored\";"),
        (".gitignore", b"build/\n"),
    ]);
    let walked = sandbox.run(&["decode", "--json", "."]);
    assert_eq!((walked.status, walked.column("text")), (0, json!(["turing", "lpc"])));
    assert!(walked.stderr.contains("passed over 3 files"), "{}", walked.stderr);
    assert_eq!(sandbox.run(&["decode", "--json", "--dialect", "lpc", "."]).column("text"), json!(["c", "lpc"]));
    assert_eq!(sandbox.run(&["decode", "--json", "--dialect", "yoix", "notes.txt"]).column("text"), json!(["text"]));
}

#[test]
fn a_file_that_cannot_be_read_gets_one_line_and_the_others_run() {
    let sandbox = Sandbox::with(&[
        ("a.txt", b""),
        ("b.bar", b"\0\0\x01\x02"),
        ("c.yx", b"x\0=\0 \x001\0;\0"),
        ("good.yx", b"\"a\";"),
    ]);
    let outcome = sandbox.run(&["decode", "--json", "a.txt", "gone.yx", "b.bar", "c.yx", "-", "good.yx"]);
    assert_eq!((outcome.status, outcome.column("text")), (2, json!(["a"])));
    let causes =
        ["a.txt: no dialect has this extension", "gone.yx: No such file", "binary", "--encoding utf-16le", "--dialect"];
    assert_eq!(outcome.stderr.lines().count(), causes.len());
    for (line, cause) in outcome.stderr.lines().zip(causes) {
        assert!(line.contains(cause), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn symlink_loops_and_paths_that_are_not_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let sandbox = Sandbox::with(&[]);
    sandbox.write(std::ffi::OsStr::from_bytes(b"d/caf\xe9.yx"), "\"a\";");
    std::os::unix::fs::symlink("..", sandbox.path("d/up")).unwrap();
    std::os::unix::fs::symlink("nowhere", sandbox.path("d/dangling.txt")).unwrap();
    let outcome = sandbox.run(&["decode", "--json", "."]);
    assert_eq!((outcome.status, outcome.column("path")), (2, json!(["./d/caf\u{fffd}.yx"])));
    assert_eq!(outcome.stderr, "unquote: ./d/up: a symlink loop: it leads back to .\n");
}

#[test]
fn offsets_count_bytes_as_stored_and_columns_count_characters() {
    let text = "\u{feff}/*😀*/\"é\";\r\n\"b\";";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox =
        Sandbox::with(&[("8.yx", text.as_bytes()), ("16.yx", &utf16), ("1.yx", b"/*\xe9\xa9*/\"\xe9\";\r\"b\";")]);
    let places = |name| {
        let outcome = sandbox.run(&["decode", "--json", name]);
        assert_eq!(outcome.column("text"), json!(["é", "b"]));
        assert_eq!(outcome.stderr.matches("--encoding").count(), usize::from(name == "1.yx"));
        json!(["start", "end", "line", "column"].map(|field| outcome.column(field)))
    };
    assert_eq!(places("8.yx"), json!([[11, 18], [15, 21], [1, 2], [6, 1]]));
    assert_eq!(places("16.yx"), json!([[14, 26], [20, 32], [1, 2], [6, 1]]));
    assert_eq!(places("1.yx"), json!([[6, 11], [9, 14], [1, 2], [7, 1]]));
}

#[test]
fn curly_quotes_are_named_in_every_dialect() {
    let sandbox = Sandbox::with(&[]);
    for (dialect, before) in [
        ("bar", "char a[] = "),
        ("irie_pascal", "const a = "),
        ("lpc", "int a = "),
        ("turing", "put "),
        ("yoix", "a = "),
    ] {
        for quoted in ["“b”;".as_bytes(), b"\x93b\x94;", "\"b”;".as_bytes()] {
            let outcome = sandbox.pipe(&[before.as_bytes(), quoted].concat(), &["check", "--dialect", dialect, "-"]);
            assert!(outcome.stdout.contains("curly double quote"), "{dialect}: {}", outcome.stdout);
        }
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with(&[("a.yx", "\"a\";\n".repeat(50_000).as_bytes())]);
    let mut child = sandbox.command(&["decode", "a.yx"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn check_gives_its_verdict_on_every_file_after_a_closed_pipe() {
    let hints = "\"\\q\";\n".repeat(5000);
    let sandbox = Sandbox::with(&[("a.yx", hints.as_bytes()), ("z.yx", b"a = ;")]);
    let mut child = sandbox.command(&["check", "--json"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn ignore_rules_end_where_git_ends_them() {
    let sandbox = Sandbox::with(&[
        (".gitignore", b"*\n"),
        ("repository/.git/HEAD", b""),
        ("repository/.gitignore", b"b.yx\n"),
        ("repository/src/a.yx", b"'a';"),
        ("repository/src/b.yx", b"'b';"),
        ("plain/c.yx", b"'c';"),
    ]);
    let found = |arguments: &[&str]| sandbox.run(&[&["decode", "--json"], arguments].concat()).column("text");
    assert_eq!([found(&["repository"]), found(&["repository/src"])], [json!(["a"]), json!(["a"])]);
    assert_eq!([found(&["plain"]), found(&["--no-ignore"])], [json!(["c"]), json!(["c", "a", "b"])]);
    let hidden = sandbox.run(&["check"]);
    assert_eq!(hidden.status, 2);
    assert!(
        hidden.stderr.contains(".: ignore rules hide all its source files (3); pass --no-ignore"),
        "{}",
        hidden.stderr
    );
}

#[test]
fn grep_says_where_a_guessed_encoding_may_hide_a_match() {
    let sandbox = Sandbox::with(&[("a.tu", b"put \"caf\x82\""), ("b.lpc", b"string s = \"caf\x82\";")]);
    let notes = |arguments: &[&str]| {
        let outcome = sandbox.run(&[&["grep"], arguments].concat());
        (outcome.status, outcome.stderr.matches("--encoding").count())
    };
    assert_eq!([notes(&["café"]), notes(&[r"caf\xe9"])], [(1, 2); 2]);
    assert_eq!([notes(&["--encoding", "cp850", "café"]), notes(&["tea"])], [(0, 0), (1, 0)]);
}

#[test]
fn a_named_encoding_holds_for_detection_search_and_offsets() {
    let text = "// 欢迎光临北大侠客行\ninherit \"门\";";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox = Sandbox::with(&[("16/a.c", &utf16), ("gbk/a.c", b"/*\xc3\xc5*/inherit \"\x81\x5c\xc3\xc5\";")]);
    let found = sandbox.run(&["decode", "--json", "--encoding", "utf-16le", "16"]);
    assert_eq!((found.column("text"), found.column("start")), (json!(["门"]), json!([42])));
    assert!(sandbox.run(&["decode", "16"]).stderr.contains("--encoding utf-16le"));
    let found = sandbox.run(&["grep", "--json", "--encoding", "gbk", "乗门", "gbk"]);
    assert_eq!(["start", "end", "column"].map(|field| found.column(field)), [json!([14]), json!([20]), json!([14])]);
}

#[test]
fn a_dialect_may_be_spelt_in_several_ways() {
    for name in ["irie_pascal", "Irie-Pascal", "PASCAL"] {
        let outcome = Sandbox::with(&[]).pipe(b"const a = 'b';", &["decode", "--json", "--dialect", name, "-"]);
        assert_eq!(outcome.column("dialect"), json!(["irie_pascal"]));
    }
}
