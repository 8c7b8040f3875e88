//! How `check` shows a long list of diagnostics.

use crate::support::Sandbox;

#[test]
fn the_short_format_has_one_line_each_and_a_level_leaves_the_milder_out() {
    let sandbox = Sandbox::with(&[("a.t", b"var a := \"2^2\"\na = b")]);
    let lines = |level: &str| {
        let outcome = sandbox.run(&["check", "--format", "short", "--level", level]);
        outcome.stdout.lines().map(|line| line.split("]: ").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let all = [
        "./a.t:1:12: hint[caret-control",
        "./a.t:2:3: warning[equals-for-assignment",
        "./a.t:2:5: error[undeclared-name",
    ];
    assert_eq!(
        (lines("hint"), lines("warning"), lines("error")),
        (all.map(String::from).into(), all[1..].iter().map(|&line| line.into()).collect(), vec![all[2].into()])
    );
}

#[test]
fn a_long_run_ends_with_a_count_for_each_code() {
    let text: String = (0..25).map(|count| format!("put lost{count}\n")).collect();
    let outcome = Sandbox::with(&[("a.t", text.as_bytes()), ("b.t", b"put ''")]).run(&["check", "--format", "short"]);
    assert!(
        outcome
            .stderr
            .starts_with("unquote:     25 undeclared-name\nunquote:      1 empty-literal\nunquote: checked 2"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn an_entry_of_the_settings_that_leads_nowhere_is_named_once() {
    let sandbox = Sandbox::with(&[("unquote.toml", b"include = ['sys\\gone']"), ("a.lpc", b""), ("b.lpc", b"")]);
    assert_eq!(sandbox.run(&["check"]).stderr.matches("`include` names sys/gone, which does not exist").count(), 1);
}

#[test]
fn a_misspelt_return_before_a_string_is_one_error() {
    for (statement, message) in [
        ("retur \"text\";", "`retur` is not a keyword"),
        ("if (1) retrun \"a\" \"b\" + 1;", "`retrun` is not a keyword"),
        ("write(retur \"text\");", "only a macro may stand beside a string"),
        ("returns \"text\";", "only a macro may stand beside a string"),
    ] {
        let source = format!("string f() {{ {statement} return 0; }}\n");
        let sandbox =
            Sandbox::with(&[("secure/master.c", b""), ("secure/simul_efun.c", b""), ("a.c", source.as_bytes())]);
        let messages = sandbox.run(&["check", "--json", "a.c"]).column("message");
        let [only] = &messages.as_array().unwrap()[..] else { panic!("{statement}: {messages}") };
        assert!(only.as_str().unwrap().contains(message), "{statement}: {only}");
    }
}
