//! Projects, macros and constants through the commands.

use serde_json::json;

use crate::support::Sandbox;

const ROOM: &[u8] = b"#include <doors.h>\n#include <gone.h>\nstring s = \"The \" + DOOR \" is\" + \" locked\";\n";

fn mudlib() -> Sandbox {
    Sandbox::with(&[
        ("mud/secure/master.c", b""),
        ("mud/secure/simul_efun.c", b""),
        ("mud/sys/doors.h", b"// doors\n#define DOOR \"oak door\"\n"),
        ("mud/other/doors.h", b"#define DOOR \"gate\"\n"),
        ("mud/d/room.c", ROOM),
    ])
}

#[test]
fn decode_lists_constants_by_the_guess_the_settings_or_the_flags() {
    let sandbox = mudlib();
    let text = |flags: &[&str]| {
        sandbox.run(&[&["decode", "--json", "--expand", "mud/d/room.c"], flags].concat()).column("text")
    };
    assert_eq!(text(&[]), json!(["The oak door is locked"]));
    sandbox.write("mud/unquote.toml", "include = ['other']");
    assert_eq!(text(&[]), json!(["The gate is locked"]));
    assert_eq!(text(&["-I", "mud/d"]), json!([null]));
    assert_eq!(text(&["-I", "mud/d", "-D", "DOOR=\"hatch\""]), json!(["The hatch is locked"]));
    assert_eq!(sandbox.run(&["decode", "--json", "mud/d/room.c"]).column("text"), json!(["The ", " is", " locked"]));
}

#[test]
fn grep_matches_across_plus_and_on_request_through_macros() {
    let sandbox = mudlib();
    assert_eq!(sandbox.run(&["grep", "-c", "is locked", "mud"]).stdout, "mud/d/room.c:1\n");
    assert_eq!(sandbox.run(&["grep", "door is", "mud"]).status, 1);
    let rows = sandbox.run(&["grep", "--expand", "--json", "door is", "mud"]).rows();
    let pieces = json!([
        { "path": "mud/sys/doors.h", "start": 27, "end": 31, "line": 2, "column": 19 },
        { "path": "mud/d/room.c", "start": 63, "end": 66, "line": 3, "column": 27 },
    ]);
    assert_eq!(rows[0]["matches"][0]["pieces"], pieces);
    let shown = sandbox.run(&["grep", "--expand", "door is l", "mud"]).stdout;
    let lines: Vec<_> = shown.lines().map(|line| line.rsplit("| ").next().unwrap().trim()).collect();
    assert_eq!((lines[2], lines[3], lines[5]), ("^^^     ^^", "from mud/sys/doors.h:2:19", "^^^^"), "{shown}");
}

#[test]
fn a_query_tests_the_value_of_a_constant() {
    let query = r#"((binary_expression) @c (#value-match? @c "^The oak.*ed$"))"#;
    assert_eq!(mudlib().run(&["query", "--json", query, "mud/d"]).column("text"), json!(["The oak door is locked"]));
}

#[test]
fn every_command_takes_code_that_parses_once_expanded() {
    let sandbox = Sandbox::with(&[("a.lpc", b"#define is ==\nint f() { return a is b; }\n")]);
    for command in [&["check"][..], &["decode"], &["parse"], &["highlight"], &["query", "(block) @b"]] {
        let outcome = sandbox.run(&[command, &["a.lpc"]].concat());
        assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    }
}

#[test]
fn fix_leaves_alone_what_a_macro_explains_or_the_compiler_skips() {
    let source = "#define retrun return\nint f() {\n    retrun 1;\n#ifdef U\n    g()\n    h();\n#endif\n}\n";
    let unknown = "#include <gone.h>\nint f() {\n    return 1 + endl endl;\n}\n";
    let sandbox = Sandbox::with(&[("a.lpc", source.as_bytes()), ("b.lpc", unknown.as_bytes())]);
    assert_eq!((sandbox.run(&["check", "--fix", "b.lpc"]).status, sandbox.read("b.lpc")), (1, unknown.into()));
    assert_eq!((sandbox.run(&["check", "--fix", "a.lpc"]).status, sandbox.read("a.lpc")), (0, source.into()));
}

#[test]
fn the_settings_hold_for_the_whole_project() {
    let sandbox = Sandbox::with(&[
        ("unquote.toml", b"dialects = ['lpc']\nencoding = 'windows-1252'\nallow = ['decimal-escape']"),
        ("d/a.c", b"unsigned u = \"\x80\\033\";"),
        ("d/b.t", b"put \"not one of ours\""),
    ]);
    assert_eq!(sandbox.run(&["decode", "--json"]).column("text"), json!(["€!"]));
    assert_eq!(sandbox.run(&["check", "--json"]).stdout, "");
    assert_eq!(sandbox.run(&["decode", "--json", "--encoding", "latin-1"]).column("value"), json!([[128, 33]]));
}

#[test]
fn a_misspelt_key_is_said_once_with_its_line() {
    let sandbox = mudlib();
    sandbox.write("mud/unquote.toml", "\ninclde = ['sys']");
    for command in [&["check"][..], &["decode"], &["grep", "x"], &["project"], &["project", "--quick"]] {
        let outcome = sandbox.run(&[command, &["mud"]].concat());
        assert_eq!(
            (outcome.status, outcome.stderr.matches("unquote.toml:2: unknown key \"inclde\"").count()),
            (2, 1),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn project_shows_what_was_guessed_and_what_is_missing() {
    let sandbox = mudlib();
    let expected = "root         mud (guessed: it has a master object)\n\
                    dialect      lpc (5 files)\n\
                    master       mud/secure/master.c\n\
                    include      mud/sys (guessed)\n             mud/secure (guessed)\n             mud (guessed)\n\
                    simul-efun   mud/secure/simul_efun.c\n\
                    not found    <gone.h> at mud/d/room.c:2 (1 file)\n\
                    not checked  any name may be declared by a file that includes this one (2 files)\n             \
                    any name may come from a file that d/room.c names and that was not found (1 file)\n";
    assert_eq!(sandbox.run(&["project", "mud"]).stdout, expected);
    sandbox.write("c/include/a.h", "");
    let quick = sandbox.run(&["project", "--json", "--quick", "mud/d/new.h", "c/new.c"]);
    assert_eq!((quick.column("is_mudlib"), quick.column("missing")), (json!([true, false]), json!([null, null])));
}

#[cfg(unix)]
#[test]
fn an_include_of_a_pipe_a_device_or_a_huge_file_is_not_read() {
    let sandbox = Sandbox::with(&[("a.lpc", b"#include \"pipe\"\n#include \"device\"\n#include \"huge\"\n")]);
    assert!(std::process::Command::new("mkfifo").arg(sandbox.path("pipe")).status().unwrap().success());
    std::os::unix::fs::symlink("/dev/zero", sandbox.path("device")).unwrap();
    std::fs::File::create(sandbox.path("huge")).unwrap().set_len(1 << 30).unwrap();
    assert_eq!(sandbox.run(&["check", "--json", "a.lpc"]).column("code"), json!(vec!["unreadable-include"; 3]));
}
